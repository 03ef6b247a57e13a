#include "platform/draft_file.hpp"

#include "platform/windows/system.hpp"

namespace ifckernel::platform {
namespace {

/// Unlike the flag for that in CreateFile, this can be taken back.
bool delete_on_close(const Handle& file, bool wanted) {
  FILE_DISPOSITION_INFO disposition{static_cast<BOOLEAN>(wanted)};
  return SetFileInformationByHandle(file.get(), FileDispositionInfo, &disposition, sizeof disposition) != 0;
}

/// Virus scanners and indexers hold a new file for a moment.
bool move_patiently(const std::wstring& from, const std::wstring& to) {
  constexpr DWORD kLongestPause = 256;
  for (DWORD milliseconds = 1; MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING) == 0;
       milliseconds *= 2) {
    const bool is_held = GetLastError() == ERROR_SHARING_VIOLATION || GetLastError() == ERROR_ACCESS_DENIED;
    if (!is_held || milliseconds > kLongestPause) return false;
    Sleep(milliseconds);
  }
  return true;
}

}  // namespace

struct DraftFile::Native {
  Handle file;
  std::wstring name;
  bool vanishes = false;  ///< Not every file system can do that.
};

DraftFile::DraftFile(const std::filesystem::path& target) : target_(target), native_(std::make_unique<Native>()) {
  if (const Handle existing = open_to_inspect(target)) {
    const DWORD attributes = GetFileAttributesW(of_any_length(target).c_str());
    if (GetFileType(existing.get()) != FILE_TYPE_DISK || (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0)
      fail("it is there, and is not a file");
    if ((attributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0) {
      if (std::filesystem::path linked = path_of(existing.get()); !linked.empty()) target_ = std::move(linked);
    }
  }

  auto& [file, name, vanishes] = *native_;
  name = of_any_length(make_name());
  file =
      owning(CreateFileW(name.c_str(), GENERIC_WRITE | DELETE, 0, nullptr, CREATE_NEW, FILE_ATTRIBUTE_NORMAL, nullptr));
  if (!file) fail(last_error());
  vanishes = delete_on_close(file, true);
}

DraftFile::~DraftFile() {
  native_->file.reset();
  if (!native_->name.empty()) DeleteFileW(native_->name.c_str());
}

void DraftFile::append(std::string_view bytes) {
  if (!write_all(native_->file.get(), bytes)) fail(last_error());
}

void DraftFile::replace_target() {
  auto& [file, name, vanishes] = *native_;
  if (vanishes && !delete_on_close(file, false)) fail(last_error());
  if (CloseHandle(file.release()) == 0 || !move_patiently(name, of_any_length(target_))) fail(last_error());
  name.clear();
}

}  // namespace ifckernel::platform
