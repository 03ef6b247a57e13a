// Holds each element's mesh against its exact shape. Lists those that differ by more than the deflection explains,
// and those whose exact shape is not valid.

#include <fmt/core.h>

#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <TopExp_Explorer.hxx>
#include <cmath>
#include <cstdio>
#include <set>
#include <string>
#include <vector>

#include "ifckernel/model.hpp"
#include "ifckernel/occt.hpp"
#include "kernel/math/transform.hpp"

namespace {

using namespace ifckernel;

struct Tally {
  std::size_t compared = 0;
  std::size_t differing = 0;
};

struct Measures {
  double volume = 0;
  double area = 0;
  bool closed = false;
};

Measures measure(const Mesh& mesh) {
  Measures result{.closed = mesh.closed};
  for (const Triangle& triangle : mesh.triangles) {
    const auto at = [&](std::size_t k) { return mesh.positions[triangle[k]] - mesh.positions[0]; };
    result.volume += dot(at(0), cross(at(1), at(2))) / 6;
    result.area += norm(cross(at(1) - at(0), at(2) - at(0))) / 2;
  }
  return result;
}

Measures measure(const TopoDS_Shape& shape) {
  constexpr double kPrecision = 1e-6;
  Measures result{.closed = !TopExp_Explorer(shape, TopAbs_FACE, TopAbs_SOLID).More()};
  GProp_GProps properties;
  for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next()) {
    BRepGProp::VolumeProperties(solid.Current(), properties, kPrecision);
    result.volume += properties.Mass();
  }
  BRepGProp::SurfaceProperties(shape, properties, kPrecision);
  result.area = properties.Mass();
  return result;
}

/// Empty if all is well.
std::string difference(const Element& element) {
  constexpr MeshOptions kOptions{.angle = 10};
  constexpr double kAreaShare = 0.01;  // Chords of 10 degrees lose half as much on a disc.
  const Result<Mesh> mesh = element.mesh(kOptions);
  const Result<TopoDS_Shape> shape = to_occt(element);
  if (!mesh || !shape) return mesh || shape ? "only one way gives a shape" : "";
  const Measures meshed = measure(*mesh);
  const Measures exact = measure(*shape);
  if (meshed.closed != exact.closed) return meshed.closed ? "only the mesh is closed" : "only the mesh is open";
  if (meshed.closed && std::abs(meshed.volume - exact.volume) > kOptions.deflection * meshed.area) {
    return fmt::format("volume {:.6g}, exactly {:.6g}", meshed.volume, exact.volume);
  }
  if (std::abs(meshed.area - exact.area) > kAreaShare * exact.area) {
    return fmt::format("area {:.6g}, exactly {:.6g}", meshed.area, exact.area);
  }
  // Far from the origin, rounding in the placement alone exceeds Open CASCADE's tolerances.
  for (const TopAbs_ShapeEnum kind : {TopAbs_SOLID, TopAbs_SHELL}) {
    for (TopExp_Explorer piece(*shape, kind, kind == TopAbs_SHELL ? TopAbs_SOLID : TopAbs_SHAPE); piece.More();
         piece.Next()) {
      if (!BRepCheck_Analyzer(piece.Current().Located({})).IsValid()) return "the exact shape is not valid";
    }
  }
  return "";
}

/// Elements that place the same meshes at the same scales are compared once.
void check(const char* path, Tally& tally) {
  std::set<std::vector<std::pair<std::shared_ptr<const Mesh>, long>>> seen;
  Model::open(path).for_each_instance({}, [&](const Element& element, const Result<std::vector<MeshInstance>>& uses) {
    if (!uses) return;
    decltype(seen)::key_type key;
    for (const MeshInstance& use : *uses) key.emplace_back(use.mesh, std::lround(1e6 * determinant(use.transform)));
    if (!seen.insert(key).second) return;
    ++tally.compared;
    if (const std::string fault = difference(element); !fault.empty()) {
      ++tally.differing;
      fmt::print("{} {}: {}\n", path, element.global_id(), fault);
    }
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
  fmt::print("{} of {} distinct meshes agree with valid exact shapes\n", tally.compared - tally.differing,
             tally.compared);
  return tally.compared > 0 && tally.differing == 0 ? 0 : 1;
}
