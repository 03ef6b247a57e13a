// Holds the volume of each closed mesh against that of the element's exact solids, and lists those that differ by
// more than the deflection explains.

#include <fmt/core.h>

#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <TopExp_Explorer.hxx>
#include <cmath>
#include <cstdio>
#include <set>
#include <vector>

#include "ifckernel/model.hpp"
#include "ifckernel/occt.hpp"
#include "kernel/shape/transform.hpp"

namespace {

using namespace ifckernel;

struct Tally {
  std::size_t compared = 0;
  std::size_t differing = 0;
};

void compare(const char* path, const Element& element, Tally& tally) {
  const Result<Mesh> mesh = element.mesh();
  if (!mesh || !mesh->closed) return;
  double volume = 0;
  double area = 0;
  for (const Triangle& triangle : mesh->triangles) {
    const auto at = [&](std::size_t k) { return mesh->positions[triangle[k]] - mesh->positions[0]; };
    volume += dot(at(0), cross(at(1), at(2))) / 6;
    area += norm(cross(at(1) - at(0), at(2) - at(0))) / 2;
  }
  double exact_volume = 0;
  const Result<TopoDS_Shape> exact = to_occt(element);
  for (TopExp_Explorer solid(exact.value.value_or(TopoDS_Shape()), TopAbs_SOLID); solid.More(); solid.Next()) {
    GProp_GProps properties;
    BRepGProp::VolumeProperties(solid.Current(), properties, 1e-6);
    exact_volume += properties.Mass();
  }
  ++tally.compared;
  if (std::abs(volume - exact_volume) <= MeshOptions().deflection * area) return;
  ++tally.differing;
  fmt::print("{} {}: mesh {:.6g}, exact {:.6g}\n", path, element.global_id(), volume, exact_volume);
}

/// Elements that place the same meshes at the same scales are compared once.
void check(const char* path, Tally& tally) {
  std::set<std::vector<std::pair<std::shared_ptr<const Mesh>, long>>> seen;
  Model::open(path).for_each_instance({}, [&](const Element& element, const Result<std::vector<MeshInstance>>& uses) {
    if (!uses) return;
    decltype(seen)::key_type key;
    for (const MeshInstance& use : *uses) key.emplace_back(use.mesh, std::lround(1e6 * determinant(use.transform)));
    if (seen.insert(key).second) compare(path, element, tally);
  });
}

}  // namespace

int main(int argc, char** argv) {
  std::setvbuf(stdout, nullptr, _IOLBF, 0);
  Tally tally;
  for (const char* path : std::vector(argv + 1, argv + argc)) {
    try {
      check(path, tally);
    } catch (const Error& error) {
      fmt::print(stderr, "{}: {}\n", path, error.what());
    }
  }
  fmt::print("{} of {} distinct closed meshes agree with their solids\n", tally.compared - tally.differing,
             tally.compared);
  return tally.compared > 0 && tally.differing == 0 ? 0 : 1;
}
