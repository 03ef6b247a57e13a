// Cuts a prism with round sides, such as a mitred beam, or cuts with one, by the boolean on polyhedra. Seen along the
// prism, the other operands' edges are lines, and the profile gets a node wherever one meets an arc. So over the sliver
// between a chord and its arc, the same planes lie in the same order as over the chord: the faceted result has the
// topology of the true one, and its vertices too. Only its facets are left to be rounded.

#include "kernel/exact/cut_prism.hpp"

#include <algorithm>

#include "kernel/exact/backend.hpp"
#include "kernel/exact/polyhedron_boundary.hpp"
#include "kernel/exact/prism_boundary.hpp"
#include "kernel/exact/round_facets.hpp"
#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/repair/face_polygon.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/exact_shapes.hpp"

namespace ifckernel::kernel {
namespace {

using Operation = Boolean::Operation;
using Pieces = std::vector<boundary::Piece>;

/// The prism stands on `region`, which lies in the rigid frame `base`, and reaches up its z axis.
struct UprightPrism {
  Transform base;
  Region region;
  double height = 0;
};

/// With its ends where they are in `flush`, which is its polyhedron in the boolean. None if more than those has moved.
std::optional<UprightPrism> as_upright_prism(const Placed& operand, const Polyhedron& flush, const Context& context) {
  const auto* extrusion = std::get_if<Extrusion>(&operand.shape->node);
  const Transform& placement = operand.placement;
  if (extrusion == nullptr || extrusion->profile.regions.size() != 1 ||
      !prism_boundary(*extrusion, placement, nullptr, context))
    return std::nullopt;
  Transform base = frame(placement.origin, normalized(cross(placement.x_axis, placement.y_axis)), placement.x_axis);
  const Transform to_base = inverse(base);
  Box box;
  for (const Vec3& point : flush.points) extend(box, to_base.point(point));

  Context unheard = context.branch(nullptr);
  const Polyhedron given = facet_in_planes(operand, MeshTolerance::of({}), facet_through_exact, unheard);
  const auto has_only_slid = [&](const Vec3& before, const Vec3& after) {
    const double level = to_base.point(after).z;
    return norm(rejection(after - before, base.z_axis)) <= tolerance::kPoint &&
           std::min(level - box.low.z, box.high.z - level) <= tolerance::kPoint;
  };
  if (!std::ranges::equal(given.points, flush.points, has_only_slid)) return std::nullopt;
  base.origin += base.z_axis * box.low.z;
  return UprightPrism{base, transformed(extrusion->profile, to_base * placement).regions.front(),
                      box.high.z - box.low.z};
}

/// The same prism over other outlines.
Polyhedron polyhedron_over(const ChordedProfile& profile, const UprightPrism& prism) {
  Polyhedron result;
  const std::vector<ChordedProfile::Node>& nodes = profile.nodes();
  for (Index i = 0; i < nodes.size(); ++i) {
    result.points.push_back(prism.base.point(nodes[i].point));
    result.points.push_back(result.points.back() + prism.base.z_axis * prism.height);
    result.add_face(std::array{2 * i, 2 * nodes[i].next, 2 * nodes[i].next + 1, 2 * i + 1});
  }
  for (const Index level : {0U, 1U}) {
    for (Index i = 0; i < nodes.size(); ++i) {
      result.corners.push_back(2 * i + level);
      if (nodes[i].next <= i) result.end_loop();
    }
    result.end_face();
  }
  reverse_face(result, result.face_count() - 2);
  return result;
}

/// The edges of the other operands within a block as high as the prism and wider, in the prism's frame.
std::vector<Trace> traces_of(std::vector<Polyhedron> operands, std::size_t round, const UprightPrism& prism,
                             const Context& context) {
  const Box box = bounds(prism.region.outer);
  const auto [low, high] = grown(box, diagonal(box) / 8);
  const std::array<Vec3, 5> corners{
      {{low.x, low.y, 0}, {high.x, low.y, 0}, {high.x, high.y, 0}, {low.x, high.y, 0}, {low.x, low.y, 0}}};
  operands[round] = polyhedron_over(ChordedProfile({polyline(corners)}, {}), prism);
  if (round > 0) {
    operands[0] = combine(Operation::intersect, std::array{operands[0], operands[round]}, true, context).polyhedron;
    operands.erase(operands.begin() + static_cast<std::ptrdiff_t>(round));
  }
  Polyhedron block = combine(Operation::subtract, operands, true, context).polyhedron;
  transform(block, inverse(prism.base));
  std::vector<Trace> traces;
  for_each_side(block, [&](Index from, Index to) {
    if (block.corners[from] < block.corners[to])
      traces.push_back({block.points[block.corners[from]], block.points[block.corners[to]]});
  });
  return traces;
}

bool has_simple_faces(const Polyhedron& polyhedron) {
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    if (!is_simple_face(polyhedron, face, tolerance::kTouchingLoops)) return false;
  }
  return true;
}

std::optional<Pieces> cut(std::vector<Polyhedron> operands, std::size_t round, const UprightPrism& prism,
                          const MaterialPtr& material, const Context& context) {
  const ChordedProfile profile(prism.region, traces_of(operands, round, prism, context));
  operands[round] = polyhedron_over(profile, prism);
  if (!has_simple_faces(operands[round])) return std::nullopt;
  const Polyhedron faceted = combine(Operation::subtract, operands, true, context).polyhedron;
  if (faceted.face_count() == 0) return std::nullopt;
  Context unheard = context.branch(nullptr);
  const HealedPolyhedron healed = heal(faceted, unheard);
  if (!has_simple_faces(healed.polyhedron)) return std::nullopt;
  Pieces pieces;
  for (const boundary::AnyPiece& piece : polyhedron_boundary(healed, material, context)) {
    std::optional<boundary::Piece> rounded =
        round_facets(with_geometry(std::get<boundary::FacetedPiece>(piece)), profile, prism.base, prism.height);
    if (!rounded) return std::nullopt;
    pieces.push_back(std::move(*rounded));
  }
  return pieces;
}

}  // namespace

bool may_be_cut_prism(const Boolean& boolean) {
  return boolean.operation == Operation::subtract && std::ranges::all_of(boolean.operands, [](const Placed& operand) {
           return std::holds_alternative<Extrusion>(operand.shape->node) || is_polyhedral(*operand.shape);
         });
}

std::optional<Pieces> cut_prism_boundary(const FacetedOperands& operands, const MaterialPtr& material,
                                         const Context& context) {
  const std::vector<OperandOrigin>& origins = operands.origins;
  if (operands.operation != Operation::subtract || !operands.host_is_closed || origins.front().is_closed_up ||
      std::ranges::count(origins, false, &OperandOrigin::is_polyhedral) != 1)
    return std::nullopt;
  const std::size_t round = std::ranges::find(origins, false, &OperandOrigin::is_polyhedral) - origins.begin();
  const std::optional<UprightPrism> prism = as_upright_prism(origins[round].shape, operands.polyhedra[round], context);
  if (!prism) return std::nullopt;
  std::optional<Pieces> pieces = cut(operands.polyhedra, round, *prism, material, context);
  if (pieces) {
    context.trace(0, "The polyhedral boolean applies {} tools, and its facets are rounded.", origins.size() - 1);
  } else {
    context.debug(0, "The facets of the polyhedral boolean cannot surely be rounded, so it is left to Open CASCADE.");
  }
  return pieces;
}

}  // namespace ifckernel::kernel
