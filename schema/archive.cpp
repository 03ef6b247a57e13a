#include "schema/archive.hpp"

#define ZLIB_CONST
#include <fmt/core.h>
#include <zip.h>
#include <zlib.h>

#include <algorithm>
#include <memory>
#include <tuple>

#include "ifckernel/diagnostic.hpp"
#include "schema/text.hpp"

namespace ifckernel::schema::archive {
namespace {

constexpr std::size_t kBlockSize = std::size_t{1} << 18U;

[[noreturn]] void fail(std::string_view reason) {
  throw Error(codes::kDamagedArchive, fmt::format("the archive cannot be unpacked: {}", reason));
}

void check_expansion(std::uint64_t unpacked, std::size_t packed, std::uint64_t expansion) {
  if (static_cast<double>(unpacked) <= static_cast<double>(packed) * static_cast<double>(expansion)) return;
  throw Error(codes::kLimitExceeded,
              fmt::format("the archive unpacks to over {} times its size, the limit archive_expansion", expansion));
}

/// Collects blocks until `read`, which fills one and returns its size, gives an empty one.
std::string collect(std::size_t expected, std::size_t packed, std::uint64_t expansion, const auto& read) {
  std::string content;
  std::string block(kBlockSize, '\0');
  content.reserve(expected);
  while (const std::size_t size = read(block.data())) {
    check_expansion(content.size() + size, packed, expansion);
    content.append(block, 0, size);
  }
  return content;
}

using Zip = std::unique_ptr<zip_t, decltype(&zip_discard)>;

Zip open_zip(std::string_view bytes) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  Zip zip(source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr, zip_discard);
  if (zip) return zip;
  zip_source_free(source);
  fail("its directory is damaged or cut off");
}

}  // namespace

bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }
bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06"); }

std::string gunzip(std::string_view bytes, std::uint64_t expansion) {
  constexpr int kGzipWindow = MAX_WBITS + 16;
  z_stream stream{};
  if (inflateInit2(&stream, kGzipWindow) != Z_OK) fail("out of memory");
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> guard(&stream, inflateEnd);
  std::string_view rest = bytes;
  bool finished = false;
  return collect(bytes.size(), bytes.size(), expansion, [&](char* block) {
    stream.next_out = reinterpret_cast<Bytef*>(block);
    stream.avail_out = kBlockSize;
    while (!finished && stream.avail_out != 0) {
      const std::size_t offered = std::min(rest.size(), kBlockSize);
      stream.next_in = reinterpret_cast<const Bytef*>(rest.data());
      stream.avail_in = static_cast<uInt>(offered);
      const int status = inflate(&stream, Z_NO_FLUSH);
      rest.remove_prefix(offered - stream.avail_in);
      if (status == Z_STREAM_END) {
        finished = !is_gzip(rest);  // A gzip file may have several members.
        inflateReset(&stream);
      } else if (status != Z_OK) {
        fail(stream.msg != nullptr ? stream.msg : "it is cut short");
      }
    }
    return kBlockSize - stream.avail_out;
  });
}

std::string model_name(std::string_view zip) {
  const Zip archive = open_zip(zip);
  const zip_int64_t count = zip_get_num_entries(archive.get(), 0);
  std::tuple<int, zip_uint64_t, std::string> best{};
  for (zip_int64_t index = 0; index < count; ++index) {
    zip_stat_t entry;
    if (zip_stat_index(archive.get(), index, 0, &entry) != 0) continue;
    const std::string name = upper_case(entry.name);
    if (name.starts_with("__MACOSX/")) continue;
    // ifcXML, and a lone file of any name, are chosen so that their content says what they are.
    const int rank = name.ends_with(".IFC") ? 2 : name.ends_with(".IFCXML") || count == 1 ? 1 : 0;
    best = std::max(best, {rank, entry.size, entry.name});
  }
  if (std::get<int>(best) == 0) throw Error(codes::kNotIfc, "the zip archive holds no .ifc file");
  return std::get<std::string>(best);
}

std::optional<std::string> unzip(std::string_view zip, const std::string& name, std::uint64_t expansion) {
  const Zip archive = open_zip(zip);
  zip_stat_t entry;
  if (zip_stat(archive.get(), name.c_str(), 0, &entry) != 0) return std::nullopt;
  check_expansion(entry.size, zip.size(), expansion);
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen_index(archive.get(), entry.index, 0),
                                                                zip_fclose);
  if (!file) fail(zip_strerror(archive.get()));
  return collect(entry.size, zip.size(), expansion, [&](char* block) {
    const zip_int64_t size = zip_fread(file.get(), block, kBlockSize);
    if (size < 0) fail(zip_file_strerror(file.get()));
    return static_cast<std::size_t>(size);
  });
}

}  // namespace ifckernel::schema::archive
