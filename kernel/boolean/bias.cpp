// Prepares an operand of the mesh boolean. Faces that are flush would cross each other at random, as rounding has it.
// So each solid is grown or shrunk by a hair, the bias, and flush faces are plainly apart. A point moves by the step
// that comes nearest to offsetting the planes of all its faces, which is exact for up to three planes. Where a solid
// touches itself or another, each fan of faces gets a copy of the point to move.

#include "kernel/boolean/bias.hpp"

#include <algorithm>

#include "kernel/math/disjoint_sets.hpp"
#include "kernel/math/least_squares.hpp"
#include "kernel/repair/edge_table.hpp"
#include "kernel/repair/patches.hpp"
#include "kernel/repair/shells.hpp"
#include "kernel/support/shared_work.hpp"
#include "kernel/tolerances/booleans.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {
namespace {

struct HalfEdges {
  std::vector<Index> twins;
  std::vector<Index> nexts;
  std::vector<Index> faces;
};

/// Returns how far a corner strays from its face's plane at most.
double add_planes(const Polyhedron& polyhedron, std::vector<SupportPlane>& planes) {
  double warp = 0;
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    const Index first = polyhedron.first_corner(face);
    const Vec3& origin = polyhedron.points[polyhedron.corners[first]];
    const Vec3 area = face_area_vector(polyhedron, face);
    double squared_reach = 0;
    double height = 0;
    for (Index corner = first + 1; corner < polyhedron.first_corner(face + 1); ++corner) {
      const Vec3 offset = polyhedron.points[polyhedron.corners[corner]] - origin;
      squared_reach = std::max(squared_reach, squared_norm(offset));
      height = std::max(height, std::abs(dot(offset, area)));
    }
    const bool is_line = !(squared_norm(area) > tolerance::kPoint * tolerance::kPoint * squared_reach);
    const double scale = is_line ? 0 : 1 / norm(area);
    planes.push_back({origin, area * scale});
    warp = std::max(warp, height * scale);
  }
  return std::min(warp, tolerance::kPlanarity);
}

/// A point for each fan of faces. Returns that of each corner.
std::vector<Index> add_points(const Polyhedron& polyhedron, const HalfEdges& half_edges, BooleanGeometry& geometry) {
  const std::vector<Index>& corners = polyhedron.corners;
  DisjointSets fans(corners.size());
  for (Index corner = 0; corner < corners.size(); ++corner) {
    const Index next = half_edges.nexts[corner];
    if (half_edges.twins[corner] != kNoIndex) fans.unite(half_edges.twins[corner], next);
    if (corners[corner] == corners[next]) fans.unite(corner, next);
  }
  std::vector<Index> first_copies(polyhedron.points.size(), kNoIndex);
  std::vector<Index> corner_points(corners.size());
  for (Index corner = 0; corner < corners.size(); ++corner) {
    const Index fan = fans.find(corner);
    corner_points[corner] = fan == corner ? static_cast<Index>(geometry.points.size()) : corner_points[fan];
    if (fan != corner) continue;
    Index& first_copy = first_copies[corners[corner]];
    if (first_copy == kNoIndex) first_copy = corner_points[corner];
    geometry.first_copies.push_back(first_copy);
    geometry.points.push_back(polyhedron.points[corners[corner]]);
  }
  return corner_points;
}

void add_biased_points(const BiasedOperand& operand, const HalfEdges& half_edges, double bias, const Vec3& origin,
                       BooleanGeometry& geometry) {
  const std::size_t first = geometry.biased.size();
  std::vector<LeastSquaresStep> steps(geometry.points.size() - first);
  for (Index corner = 0; corner < operand.corner_points.size(); ++corner) {
    steps[operand.corner_points[corner] - first].add(
        geometry.planes[operand.first_face + half_edges.faces[corner]].normal, 1);
  }
  for (const LeastSquaresStep& step : steps) {
    const Vec3 outward = step.solve(tolerance::kBiasDamping);
    const double shortening = std::min(1.0, tolerance::kGreatestBiasFactor / norm(outward));
    geometry.biased.push_back(geometry.points[geometry.biased.size()] - origin + outward * (bias * shortening));
    // So that no difference of coordinates overflows.
    if (!std::isfinite(squared_norm(geometry.biased.back())))
      throw Fault(codes::kDegenerateGeometry, 0, "Its coordinates overflow.");
  }
}

/// The solid that each face bounds, and how many there are.
std::pair<std::vector<Index>, Index> solids_of_faces(const Polyhedron& polyhedron, const HalfEdges& half_edges,
                                                     const Context& context) {
  DisjointSets connected(polyhedron.face_count());
  for (Index corner = 0; corner < half_edges.twins.size(); ++corner) {
    if (half_edges.twins[corner] < corner)
      connected.unite(half_edges.faces[corner], half_edges.faces[half_edges.twins[corner]]);
  }
  Index first_apart = 0;
  while (first_apart < polyhedron.face_count() && connected.find(first_apart) == 0) ++first_apart;
  if (first_apart == polyhedron.face_count()) return {{}, 1};

  HealedPolyhedron nested{polyhedron, half_edges.twins, find_shells(polyhedron, half_edges.twins)};
  orient_outward(nested, extents_of(nested), context);
  std::vector<Index> solid_of_face(polyhedron.face_count());
  Index count = 0;
  for (const PolyhedronShell& shell : nested.shells) {
    if (shell.cavity_of != kNoIndex) continue;
    for (const Index face : shell.faces) solid_of_face[face] = count;
    ++count;
  }
  for (const PolyhedronShell& shell : nested.shells) {
    if (shell.cavity_of == kNoIndex) continue;
    for (const Index face : shell.faces) solid_of_face[face] = solid_of_face[nested.shells[shell.cavity_of].faces[0]];
  }
  return {std::move(solid_of_face), count};
}

void add_edges(BiasedOperand& operand, const HalfEdges& half_edges, bool by_solids, const Context& context) {
  const auto [solid_of_face, count] =
      by_solids ? solids_of_faces(*operand.polyhedron, half_edges, context) : std::pair{std::vector<Index>{}, Index{1}};
  operand.solids.resize(count);
  if (count == 1) operand.solids[0].reserve(half_edges.twins.size() / 2);
  for (Index corner = 0; corner < half_edges.twins.size(); ++corner) {
    const Index twin = half_edges.twins[corner];
    const Index face = half_edges.faces[corner];
    const WingedEdge edge{operand.corner_points[corner], operand.corner_points[half_edges.nexts[corner]],
                          operand.first_face + face,
                          twin == kNoIndex ? kNoIndex : operand.first_face + half_edges.faces[twin]};
    if (twin > corner && edge.from != edge.to) operand.solids[count == 1 ? 0 : solid_of_face[face]].push_back(edge);
  }
}

}  // namespace

BiasedOperand add_operand(const Polyhedron& polyhedron, bool by_solids, double bias, const Vec3& origin,
                          BooleanGeometry& geometry, const Context& context) {
  BiasedOperand operand{&polyhedron, static_cast<Index>(geometry.planes.size())};
  if (polyhedron.face_count() == 0) return operand;
  const bool is_large = polyhedron.face_count() > kWorthAThread;
  HalfEdges half_edges;
  double warp = 0;
  side_by_side(
      is_large, context,
      [&](const Context& /*own*/) { half_edges.twins = find_twins(polyhedron, EdgeTable(polyhedron)); },
      [&](const Context& /*own*/) {
        half_edges.nexts.resize(polyhedron.corner_count());
        for_each_side(polyhedron, [&](Index from, Index to) { half_edges.nexts[from] = to; });
        half_edges.faces = faces_of_corners(polyhedron);
        warp = add_planes(polyhedron, geometry.planes);
      });
  operand.corner_points = add_points(polyhedron, half_edges, geometry);
  side_by_side(
      is_large, context,
      [&](const Context& /*own*/) {
        add_biased_points(operand, half_edges, bias + std::copysign(warp, bias), origin, geometry);
      },
      [&](const Context& own) { add_edges(operand, half_edges, by_solids, own); });
  return operand;
}

}  // namespace ifckernel::kernel
