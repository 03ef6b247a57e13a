#include "schema/archive.hpp"

#define ZLIB_CONST
#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <memory>
#include <tuple>

#include "ifckernel/diagnostic.hpp"
#include "schema/text.hpp"
#include "zip/backend.hpp"

namespace ifckernel::schema::archive {
namespace {

constexpr std::size_t kBlockSize = std::size_t{1} << 18U;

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

}  // namespace

bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }
bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06"); }

std::string gunzip(std::string_view bytes, std::uint64_t expansion) {
  constexpr int kGzipWindow = MAX_WBITS + 16;
  z_stream stream{};
  if (inflateInit2(&stream, kGzipWindow) != Z_OK) zip::fail_to_unpack("out of memory");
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
        zip::fail_to_unpack(stream.msg != nullptr ? stream.msg : "it is cut short");
      }
    }
    return kBlockSize - stream.avail_out;
  });
}

std::string model_name(std::string_view archive) {
  const std::vector<zip::Listing> entries = zip::backend().list(archive);
  std::tuple<int, std::uint64_t, std::string> best{};
  for (const zip::Listing& entry : entries) {
    const std::string name = upper_case(entry.name);
    if (name.starts_with("__MACOSX/")) continue;
    // ifcXML, and a lone file of any name, are chosen so that their content says what they are.
    const int rank = name.ends_with(".IFC") ? 2 : name.ends_with(".IFCXML") || entries.size() == 1 ? 1 : 0;
    best = std::max(best, {rank, entry.size, entry.name});
  }
  if (std::get<int>(best) == 0) throw Error(codes::kNotIfc, "the zip archive holds no .ifc file");
  return std::get<std::string>(best);
}

std::optional<std::string> unzip(std::string_view archive, const std::string& name, std::uint64_t expansion) {
  std::optional<std::string> content;
  zip::backend().unpack(archive, name, [&](std::uint64_t size, const zip::Read& read) {
    check_expansion(size, archive.size(), expansion);
    content = collect(size, archive.size(), expansion, [&](char* block) { return read({block, kBlockSize}); });
  });
  return content;
}

}  // namespace ifckernel::schema::archive
