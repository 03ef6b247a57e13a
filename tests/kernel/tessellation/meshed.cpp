#include "tests/kernel/tessellation/meshed.hpp"

#include <algorithm>

#include "kernel/exact/backend.hpp"
#include "kernel/tessellation/mesh_body.hpp"

namespace ifckernel::testing {

Meshed meshed(const kernel::Placed& placed, const MeshOptions& options) {
  kernel::Context context;
  Meshed result{
      mesh_body(*kernel::make_body({{placed.shape, placed.placement}}), options, kernel::facet_through_exact, context)
          .mesh};
  for (const kernel::Finding& finding : context.findings()) result.codes += finding.code.name;
  std::vector<std::uint64_t> forward;
  std::vector<std::uint64_t> backward;
  for (const Triangle& t : result.mesh.triangles) {
    const auto at = [&](std::size_t k) { return result.mesh.positions[t[k]]; };
    result.volume += dot(at(0), cross(at(1), at(2))) / 6;
    result.area += norm(cross(at(1) - at(0), at(2) - at(0))) / 2;
    for (std::size_t k = 0; k < 3; ++k) {
      forward.push_back(std::uint64_t{t[k]} << 32U | t[(k + 1) % 3]);
      backward.push_back(std::uint64_t{t[(k + 1) % 3]} << 32U | t[k]);
    }
  }
  std::ranges::sort(forward);
  std::ranges::sort(backward);
  result.watertight = forward == backward;
  return result;
}

}  // namespace ifckernel::testing
