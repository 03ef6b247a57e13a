// Whatever a model says, each element ends as a well-formed mesh or as diagnostics.

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>

#include "ifckernel/model.hpp"

namespace ifckernel {
namespace {

// Small limits and coarse meshes buy more runs per second.
constexpr Limits kLimits{.instances = 2'000, .triangles = 20'000, .spline_points = 2'000, .image_pixels = 1U << 16U};
constexpr MeshOptions kCoarse{.deflection = 0.02, .angle = 45};
constexpr double kElementTimeout = 1;

void require(bool condition, const char* claim) {
  if (condition) return;
  std::fprintf(stderr, "It does not hold that %s.\n", claim);
  std::abort();
}

void check(const Mesh& mesh) {
  for (const Vec3& p : mesh.positions) require(std::isfinite(p.x + p.y + p.z), "positions are finite");
  for (const Normal& n : mesh.normals) require(std::abs(std::hypot(n[0], n[1], n[2]) - 1) < 1e-3F, "normals are unit");
  for (const TexCoord& t : mesh.tex_coords)
    require(std::isfinite(t[0]) && std::isfinite(t[1]), "texture coordinates are finite");
  for (const Triangle& t : mesh.triangles) require(std::ranges::max(t) < mesh.positions.size(), "indices are in range");
  const std::size_t corners = 3 * mesh.triangles.size();
  require(mesh.normals.size() == corners, "each corner has a normal");
  require(mesh.tex_coords.empty() || mesh.tex_coords.size() == corners, "each corner or none is textured");
  std::size_t covered = 0;
  for (const MeshPart& part : mesh.parts) {
    require(part.first_triangle == covered, "parts follow one another");
    covered += part.triangle_count;
  }
  require(covered == mesh.triangles.size(), "parts cover the triangles");
}

void receive(const Element& /*element*/, const Result<Mesh>& mesh) {
  if (mesh) check(*mesh);
  for (const Diagnostic& diagnostic : mesh.diagnostics) {
    if (diagnostic.code == "internal-error") std::fprintf(stderr, "%s\n", diagnostic.message.c_str());
    require(diagnostic.code != "internal-error", "every fault is foreseen");
  }
}

}  // namespace
}  // namespace ifckernel

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace ifckernel;
  try {
    Model::from_memory({data, data + size}, {.limits = kLimits, .threads = 1})
        .for_each_mesh({.mesh = kCoarse, .run = {.threads = 1, .element_timeout = kElementTimeout}}, receive);
  } catch (const Error&) {
    return -1;  // Keeps it out of the corpus: refusals are for the reader's fuzzer.
  }
  return 0;
}
