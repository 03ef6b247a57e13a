#include <zip.h>

#include <memory>

#include "zip/backend.hpp"

namespace ifckernel::zip {
namespace {

using Archive = std::unique_ptr<zip_t, decltype(&zip_discard)>;
using Source = std::unique_ptr<zip_source_t, decltype(&zip_source_free)>;

void require(bool has_worked) {
  if (!has_worked) throw Error(codes::kCannotWrite, "The archive could not be packed, perhaps for lack of memory.");
}

void add_entry(zip_t* archive, const Entry& entry) {
  Source content(zip_source_buffer(archive, entry.content.data(), entry.content.size(), 0), zip_source_free);
  require(content != nullptr);
  const zip_int64_t index = zip_file_add(archive, entry.name.c_str(), content.get(), ZIP_FL_ENC_UTF_8);
  require(index >= 0);
  [[maybe_unused]] const zip_source_t* const owned_by_archive = content.release();
  constexpr zip_uint16_t kFirstDay = 0x21;  // 1 January 1980, where ZIP's calendar starts.
  constexpr zip_uint32_t kQuickLevel = 3;
  require(zip_file_set_dostime(archive, static_cast<zip_uint64_t>(index), 0, kFirstDay, 0) == 0);
  require(zip_set_file_compression(archive, static_cast<zip_uint64_t>(index), ZIP_CM_DEFLATE, kQuickLevel) == 0);
}

Archive open_archive(std::string_view bytes) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  Archive archive(source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr, zip_discard);
  if (archive) return archive;
  zip_source_free(source);
  fail_to_unpack("its directory is damaged or cut off");
}

class LibzipBackend final : public Backend {
  [[nodiscard]] std::vector<Listing> list(std::string_view bytes) const override {
    const Archive archive = open_archive(bytes);
    std::vector<Listing> listings;
    const zip_int64_t count = zip_get_num_entries(archive.get(), 0);
    for (zip_int64_t index = 0; index < count; ++index) {
      if (zip_stat_t entry; zip_stat_index(archive.get(), index, 0, &entry) == 0)
        listings.push_back({entry.name, entry.size});
    }
    return listings;
  }

  void unpack(std::string_view bytes, const std::string& name,
              const std::function<void(std::uint64_t, const Read&)>& take) const override {
    const Archive archive = open_archive(bytes);
    zip_stat_t entry;
    if (zip_stat(archive.get(), name.c_str(), 0, &entry) != 0) return;
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen_index(archive.get(), entry.index, 0),
                                                                  zip_fclose);
    if (!file) fail_to_unpack(zip_strerror(archive.get()));
    take(entry.size, [&](std::span<char> block) {
      const zip_int64_t size = zip_fread(file.get(), block.data(), block.size());
      if (size < 0) fail_to_unpack(zip_file_strerror(file.get()));
      return static_cast<std::size_t>(size);
    });
  }

  [[nodiscard]] std::string pack(std::span<const Entry> entries) const override {
    const Source buffer(zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
    require(buffer != nullptr);
    Archive archive(zip_open_from_source(buffer.get(), ZIP_TRUNCATE, nullptr), zip_discard);
    require(archive != nullptr);
    zip_source_keep(buffer.get());  // The archive frees it too.
    for (const Entry& entry : entries) add_entry(archive.get(), entry);
    require(zip_close(archive.get()) == 0);
    [[maybe_unused]] const zip_t* const closed = archive.release();

    zip_stat_t status;
    require(zip_source_stat(buffer.get(), &status) == 0 && zip_source_open(buffer.get()) == 0);
    std::string bytes(status.size, '\0');
    const zip_int64_t read = zip_source_read(buffer.get(), bytes.data(), bytes.size());
    zip_source_close(buffer.get());
    require(read == std::ssize(bytes));
    return bytes;
  }
};

}  // namespace
}  // namespace ifckernel::zip

const ifckernel::zip::Backend* ifckernel_zip_backend() {
  static const ifckernel::zip::LibzipBackend backend;
  return &backend;
}
