#pragma once

#include <array>
#include <span>
#include <string>
#include "ifckernel/mesh.hpp"
#include "platform/output_file.hpp"

namespace ifckernel::exporters {

/// The normal and the three corners.
using Facet = std::array<std::array<float, 3>, 4>;

Facet facet_of(std::span<const Vec3> points, const Triangle& triangle);

/// Begins a binary STL file. Throws Error if it cannot hold so many triangles.
void write_stl_header(platform::OutputFile& file, std::string remark, std::uint64_t triangles);

/// Sets `records` to those of the triangles.
void make_stl_records(std::span<const Vec3> points, std::span<const Triangle> triangles, std::string& records);

}  // namespace ifckernel::exporters
