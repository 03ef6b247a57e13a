// Checks a boolean by point membership: each sample point is classified against the operands and the result, which must
// agree with the operation. Points near a face are passed over, so a right result is never refused for its tolerance.

#include "kernel/exact/boolean/spot_check.hpp"

#include <BRepClass3d_SolidClassifier.hxx>
#include <algorithm>
#include <array>
#include <vector>

#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/exact/solid/solids.hpp"
#include "kernel/math/box.hpp"
#include "kernel/tolerances/booleans.hpp"

namespace ifckernel::kernel::exact {
namespace {

/// In the order in which they prevail in a union.
enum class Place : std::uint8_t { outside, unsure, inside };

/// Where each point lies in the union of the solids.
std::vector<Place> places_of(std::span<const Vec3> points, std::span<const TopoDS_Shape> solids) {
  std::vector<Place> places(points.size(), Place::outside);
  for (const TopoDS_Shape& solid : solids) {
    const Box box = grown(bounds(solid), tolerance::kSpotCheckMargin);
    BRepClass3d_SolidClassifier classifier(solid);
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (places[i] == Place::inside || !overlap(box, {points[i], points[i]})) continue;
      classifier.Perform(to_pnt(points[i]), tolerance::kSpotCheckMargin);
      if (classifier.State() != TopAbs_OUT) places[i] = classifier.State() == TopAbs_IN ? Place::inside : Place::unsure;
    }
  }
  return places;
}

/// Fractions of a box: not round, so as to miss the faces, and no two alike along any axis.
constexpr std::array<Vec3, 7> kFractions{{{0.47, 0.53, 0.49},
                                          {0.19, 0.29, 0.83},
                                          {0.79, 0.17, 0.23},
                                          {0.27, 0.81, 0.13},
                                          {0.73, 0.71, 0.87},
                                          {0.07, 0.41, 0.37},
                                          {0.93, 0.61, 0.67}}};

void add_probes(const Box& box, std::size_t count, std::vector<Vec3>& probes) {
  if (box.empty()) return;
  const Vec3 size = box.high - box.low;
  for (const Vec3& fraction : std::span(kFractions).first(count))
    probes.push_back(box.low + Vec3{fraction.x * size.x, fraction.y * size.y, fraction.z * size.z});
}

Place expected(Boolean::Operation operation, Place in_host, Place in_tools) {
  if (operation == Boolean::Operation::unite) return std::max(in_host, in_tools);
  if (operation == Boolean::Operation::intersect || in_tools == Place::unsure) return std::min(in_host, in_tools);
  return in_tools == Place::inside ? Place::outside : in_host;
}

}  // namespace

bool passes_spot_check(Boolean::Operation operation, const TopoDS_Shape& host, std::span<const TopoDS_Shape> tools,
                       std::span<const TopoDS_Shape> result) {
  const Box host_box = bounds(host);
  std::vector<Vec3> probes;
  add_probes(host_box, kFractions.size(), probes);
  constexpr std::size_t kEnough = 100;  // Each costs more, the more tools there are.
  const std::size_t each = std::clamp<std::size_t>(kEnough / (tools.size() + 1), 1, kFractions.size());
  for (const TopoDS_Shape& tool : tools) {
    add_probes(operation == Boolean::Operation::unite ? bounds(tool) : intersection(bounds(tool), host_box), each,
               probes);
  }
  const std::vector<Place> in_host = places_of(probes, {&host, 1});
  const std::vector<Place> in_tools = places_of(probes, tools);
  const std::vector<Place> in_result = places_of(probes, result);
  for (std::size_t i = 0; i < probes.size(); ++i) {
    const Place wanted = expected(operation, in_host[i], in_tools[i]);
    if (wanted != Place::unsure && in_result[i] != Place::unsure && in_result[i] != wanted) return false;
  }
  return true;
}

}  // namespace ifckernel::kernel::exact
