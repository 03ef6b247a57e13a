#include "exporters/stl_records.hpp"

#include <bit>
#include <cstring>
#include <limits>
#include "exporters/floats.hpp"
#include "kernel/math/vector.hpp"

namespace ifckernel::exporters {

static_assert(std::endian::native == std::endian::little, "Binary STL is little-endian.");

Facet facet_of(std::span<const Vec3> points, const Triangle& triangle) {
  const Vec3& a = points[triangle[0]];
  const Vec3& b = points[triangle[1]];
  const Vec3& c = points[triangle[2]];
  return {to_floats(normalized(cross(b - a, c - a))), to_floats(a), to_floats(b), to_floats(c)};
}

void write_stl_header(platform::OutputFile& file, std::string remark, std::uint64_t triangles) {
  if (triangles > std::numeric_limits<std::uint32_t>::max())
    throw Error(codes::kCannotWrite, "STL cannot hold so many triangles.");
  constexpr std::size_t kHeaderSize = 80;
  remark.resize(kHeaderSize, ' ');
  const auto count_bytes = std::bit_cast<std::array<char, 4>>(static_cast<std::uint32_t>(triangles));
  file.append(remark.append(count_bytes.data(), count_bytes.size()));
}

void make_stl_records(std::span<const Vec3> points, std::span<const Triangle> triangles, std::string& records) {
  constexpr std::size_t kRecordSize = 50;
  records.assign(triangles.size() * kRecordSize, '\0');
  char* record = records.data();
  for (const Triangle& triangle : triangles) {
    const Facet facet = facet_of(points, triangle);
    std::memcpy(record, facet.data(), sizeof(facet));
    record += kRecordSize;
  }
}

}  // namespace ifckernel::exporters
