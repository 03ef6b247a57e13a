// Each vertex is either below the plane or not, so a triangle is crossed along two of its sides or none. Lines are
// linked by those sides and never by coordinates, so those of a closed mesh always close.
#include "kernel/proximity/plane_section.hpp"

#include <map>
#include <set>
#include "kernel/math/transform.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {
namespace {

using Edge = std::pair<Index, Index>;  ///< The vertex below the plane, and the one that is not.

/// Without the points that lie on the way between their neighbours, which only the triangulation has put there.
void straighten(SectionLine& line) {
  const auto is_on_the_way = [](const Vec3& from, const Vec3& point, const Vec3& to) {
    return distance(nearest_on_segment(from, to, point), point) <= tolerance::kPoint;
  };
  std::vector<Vec3> kept;
  for (const Vec3& point : line.points) {
    while (kept.size() >= 2 && is_on_the_way(kept[kept.size() - 2], kept.back(), point)) kept.pop_back();
    if (kept.empty() || distance(kept.back(), point) > tolerance::kPoint) kept.push_back(point);
  }
  while (line.closed && kept.size() >= 3 && is_on_the_way(kept[kept.size() - 2], kept.back(), kept[0])) kept.pop_back();
  if (line.closed && kept.size() >= 3 && is_on_the_way(kept.back(), kept[0], kept[1])) kept.erase(kept.begin());
  line.points = std::move(kept);
}

}  // namespace

std::vector<SectionLine> plane_section(const Patch& patch, const Vec3& origin, const Vec3& normal) {
  const Mesh& mesh = patch.mesh->mesh();
  const Transform back = inverse(patch.place);
  const Vec3 own_origin = back.point(origin);
  const Vec3 own_normal = back.vector(normal);
  const auto height = [&](Index vertex) { return dot(mesh.positions[vertex] - own_origin, own_normal); };
  const auto is_below = [&](Index vertex) { return height(vertex) < -tolerance::kPoint; };

  std::multimap<Edge, Edge> steps;
  std::multiset<Edge> arrivals;
  for (const Triangle& triangle : mesh.triangles) {
    std::optional<Edge> rising;
    std::optional<Edge> falling;
    for (std::size_t k = 0; k < 3; ++k) {
      const Index from = triangle[k];
      const Index to = triangle[(k + 1) % 3];
      if (is_below(from) && !is_below(to)) rising = {from, to};
      if (!is_below(from) && is_below(to)) falling = {to, from};
    }
    if (!rising || !falling) continue;
    steps.emplace(*falling, *rising);
    arrivals.insert(*rising);
  }

  std::vector<SectionLine> lines;
  const auto follow = [&](const Edge start) {
    const auto point_on = [&](const Edge& edge) {
      const double share = std::min(1.0, height(edge.first) / (height(edge.first) - height(edge.second)));
      return patch.place.point(lerp(mesh.positions[edge.first], mesh.positions[edge.second], share));
    };
    SectionLine line{{point_on(start)}};
    for (auto step = steps.find(start); step != steps.end();) {
      const Edge next = steps.extract(step).mapped();
      line.closed = next == start;
      if (line.closed) break;
      line.points.push_back(point_on(next));
      step = steps.find(next);
    }
    if (determinant(patch.place) < 0) std::ranges::reverse(line.points);
    straighten(line);
    if (line.points.size() >= (line.closed ? 3 : 2)) lines.push_back(std::move(line));
  };
  std::vector<Edge> heads;
  for (const auto& [from, to] : steps) {
    if (!arrivals.contains(from)) heads.push_back(from);
  }
  std::ranges::for_each(heads, follow);
  while (!steps.empty()) follow(steps.begin()->first);
  return lines;
}

}  // namespace ifckernel::kernel
