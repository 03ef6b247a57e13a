#include "kernel/exact/cut_check.hpp"

#include <BRepClass3d_SolidClassifier.hxx>
#include <algorithm>
#include <array>
#include <vector>

#include "kernel/exact/occt_types.hpp"
#include "kernel/exact/solids.hpp"
#include "kernel/shape/box.hpp"
#include "kernel/tolerances.hpp"

namespace ifckernel::kernel::exact {
namespace {

/// In the order in which they prevail in a union.
enum class Place : std::uint8_t { outside, unsure, inside };

/// Where each point lies in the union of the solids.
std::vector<Place> places_of(std::span<const Vec3> points, std::span<const TopoDS_Shape> solids) {
  constexpr double kMargin = 2 * tolerance::kCoarseFlush;
  std::vector<Place> places(points.size(), Place::outside);
  for (const TopoDS_Shape& solid : solids) {
    const Box box = grown(bounds(solid), kMargin);
    BRepClass3d_SolidClassifier classifier(solid);
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (places[i] == Place::inside || !overlap(box, {points[i], points[i]})) continue;
      classifier.Perform(to_pnt(points[i]), kMargin);
      if (classifier.State() != TopAbs_OUT) places[i] = classifier.State() == TopAbs_IN ? Place::inside : Place::unsure;
    }
  }
  return places;
}

std::vector<Vec3> probes_of(const Box& host, std::span<const TopoDS_Shape> cutters) {
  constexpr std::array kShares{0.13, 0.47, 0.89};  // Not round, so as to miss the faces.
  const Vec3 size = host.high - host.low;
  std::vector<Vec3> probes;
  for (const double x : kShares) {
    for (const double y : kShares) {
      for (const double z : kShares) probes.push_back(host.low + Vec3{x * size.x, y * size.y, z * size.z});
    }
  }
  const auto within_host = [&](const Vec3& p) {
    return Vec3{std::clamp(p.x, host.low.x, host.high.x), std::clamp(p.y, host.low.y, host.high.y),
                std::clamp(p.z, host.low.z, host.high.z)};
  };
  for (const TopoDS_Shape& cutter : cutters) {
    const Box box = bounds(cutter);
    probes.push_back(centre({within_host(box.low), within_host(box.high)}));
  }
  return probes;
}

}  // namespace

bool looks_like_cut(const TopoDS_Shape& host, std::span<const TopoDS_Shape> cutters,
                    std::span<const TopoDS_Shape> result) {
  const std::vector<Vec3> probes = probes_of(bounds(host), cutters);
  const std::vector<Place> in_host = places_of(probes, {&host, 1});
  const std::vector<Place> in_cutters = places_of(probes, cutters);
  const std::vector<Place> in_result = places_of(probes, result);
  for (std::size_t i = 0; i < probes.size(); ++i) {
    const bool stays = in_host[i] == Place::inside && in_cutters[i] == Place::outside;
    if (stays && in_result[i] == Place::outside) return false;
    if (in_cutters[i] == Place::inside && in_result[i] == Place::inside) return false;
  }
  return true;
}

}  // namespace ifckernel::kernel::exact
