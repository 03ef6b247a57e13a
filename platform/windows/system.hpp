#pragma once

#include <windows.h>

#include <bit>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

/// What the files of this folder share.
namespace ifckernel::platform {

struct CloseWindowsHandle {
  void operator()(HANDLE handle) const { CloseHandle(handle); }
};
using Handle = std::unique_ptr<void, CloseWindowsHandle>;

/// Null for either of the values by which a call says that it has failed.
inline Handle owning(HANDLE handle) { return Handle(handle == INVALID_HANDLE_VALUE ? nullptr : handle); }

inline HANDLE to_handle(std::uintptr_t number) { return std::bit_cast<HANDLE>(number); }

/// As UTF-8.
std::string narrow(std::wstring_view wide);

/// Why the last call has failed: in the words of other systems, where they have that error.
std::string last_error();

/// The path in the form that may be longer than 260 characters, if it has to be.
std::wstring of_any_length(const std::filesystem::path& path);

/// A file, folder or device, for questions about it; null if there is none.
Handle open_to_inspect(const std::filesystem::path& path);

/// Where links have led; empty if it is no file on a disk.
std::filesystem::path path_of(HANDLE file);

/// Returns false if it fails.
bool write_all(HANDLE file, std::string_view bytes);

/// The most that one call reads or writes.
inline constexpr std::size_t kLargestTransfer = std::size_t{1} << 24U;

/// The exit code of a process that has called abort.
inline constexpr DWORD kAborted = 3;

}  // namespace ifckernel::platform
