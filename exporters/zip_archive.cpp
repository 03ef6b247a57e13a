#include "exporters/zip_archive.hpp"

#include <zip.h>

#include <memory>

#include "ifckernel/diagnostic.hpp"

namespace ifckernel::exporters {
namespace {

using Source = std::unique_ptr<zip_source_t, decltype(&zip_source_free)>;

void require(bool has_worked) {
  if (!has_worked) throw Error(codes::kCannotWrite, "The archive could not be packed, perhaps for lack of memory.");
}

void add_entry(zip_t* archive, const ZipEntry& entry) {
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

}  // namespace

std::string zip_archive(std::span<const ZipEntry> entries) {
  const Source buffer(zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
  require(buffer != nullptr);
  std::unique_ptr<zip_t, decltype(&zip_discard)> archive(zip_open_from_source(buffer.get(), ZIP_TRUNCATE, nullptr),
                                                         zip_discard);
  require(archive != nullptr);
  zip_source_keep(buffer.get());  // The archive frees it too.
  for (const ZipEntry& entry : entries) add_entry(archive.get(), entry);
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

}  // namespace ifckernel::exporters
