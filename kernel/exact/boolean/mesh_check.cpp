// Compares an exact boolean with the same boolean on meshes, which shares no code with Open CASCADE's. What is compared
// is the change from the host to the result, so the chords of faces that are not cut cancel, and a small hole in a
// large curved host still counts. The slack comes from the curved facets that the boolean has added or taken away: each
// may be off by its sag, in place and along its border.

#include "kernel/exact/boolean/mesh_check.hpp"

#include <fmt/core.h>

#include <BRepGProp.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <algorithm>

#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/exact/solid/solids.hpp"
#include "kernel/math/box.hpp"
#include "kernel/shape/flatness.hpp"
#include "kernel/tolerances/booleans.hpp"

namespace ifckernel::kernel::exact {
namespace {

struct FaceSize {
  double area = 0;
  double perimeter = 0;
};

FaceSize size_of(const Polyhedron& polyhedron, Index face) {
  FaceSize size{norm(face_area_vector(polyhedron, face))};
  for (Index loop = polyhedron.face_starts[face]; loop < polyhedron.face_starts[face + 1]; ++loop) {
    for_each_side(polyhedron, loop, [&](Index from, Index to) {
      size.perimeter +=
          distance(polyhedron.points[polyhedron.corners[from]], polyhedron.points[polyhedron.corners[to]]);
    });
  }
  return size;
}

/// At least how far the true surface is from the face, which is that far under its corners' tangent planes at most.
double sag_of(const Polyhedron& polyhedron, Index face) {
  if (polyhedron.normals.empty()) return 0;
  const Index first = polyhedron.first_corner(face);
  const Index end = polyhedron.first_corner(face + 1);
  const auto at = [&](Index corner) { return polyhedron.points[polyhedron.corners[corner]]; };
  double sag = 0;
  for (Index corner = first; corner < end; ++corner) {
    for (const Index other : {corner == first ? end - 1 : corner - 1, corner + 1 == end ? first : corner + 1})
      sag = std::max(sag, std::abs(dot(at(other) - at(corner), to_vector(polyhedron.normals[corner]))) / 2);
  }
  return sag;
}

/// For each face. What is left of a facet in an earlier boolean no longer shows its sag.
std::vector<double> sags_of(const Polyhedron& polyhedron, const Shape& shape, double deflection) {
  std::vector<double> sags(polyhedron.face_count());
  if (is_polyhedral(shape)) return sags;
  const bool is_whole = !std::holds_alternative<Boolean>(shape.node);
  for (Index face = 0; face < sags.size(); ++face) {
    const double sag = sag_of(polyhedron, face);
    if (sag > tolerance::kLeastChordSag) sags[face] = is_whole ? std::min(sag, deflection) : deflection;
  }
  return sags;
}

Box box_of_vertices(std::span<const TopoDS_Shape> pieces) {
  Box box;
  for (const TopoDS_Shape& piece : pieces) {
    for (TopExp_Explorer vertex(piece, TopAbs_VERTEX); vertex.More(); vertex.Next())
      extend(box, to_vec(BRep_Tool::Pnt(TopoDS::Vertex(vertex.Current()))));
  }
  return box;
}

bool lies_within(const Box& inner, const Box& outer) {
  return overlap(outer, {inner.low, inner.low}) && overlap(outer, {inner.high, inner.high});
}

}  // namespace

Size size_of(std::span<const TopoDS_Shape> pieces) {
  Size size;
  for (const TopoDS_Shape& piece : pieces) {
    GProp_GProps surface;
    BRepGProp::SurfaceProperties(piece, surface);
    size.area += surface.Mass();
    if (is_solid(piece)) size.volume += signed_volume(piece);
  }
  return size;
}

MeshCheck::MeshCheck(const FacetedOperands& operands, double deflection, const std::optional<Size>& exact_host,
                     const Context& context) {
  const auto [result, sources] = combine(operands.operation, operands.polyhedra, operands.host_is_closed, context);
  std::vector<std::vector<double>> sags;
  for (std::size_t i = 0; i < operands.polyhedra.size(); ++i)
    sags.push_back(sags_of(operands.polyhedra[i], *operands.origins[i].shape.shape, deflection));
  double greatest_sag = 0;
  const auto allow_for = [&](const FaceSize& changed, double sag) {
    cut_area_ += changed.area;
    cut_perimeter_ += changed.perimeter;
    slack_.volume += tolerance::kSagFactor * sag * changed.area;
    slack_.area += tolerance::kSagFactor * sag * changed.perimeter;
    if (sag > 0) slack_.area += tolerance::kChordAreaFraction * changed.area;
  };

  const Polyhedron& host = operands.polyhedra[0];
  std::vector<double> kept_areas(host.face_count());
  for (Index face = 0; face < result.face_count(); ++face) {
    const FaceSize size = size_of(result, face);
    const double sag = sags[sources[face].operand][sources[face].face];
    expected_.area += size.area;
    greatest_sag = std::max(greatest_sag, sag);
    if (sources[face].operand == 0) {
      kept_areas[sources[face].face] += size.area;
    } else {
      allow_for(size, sag);
    }
  }
  Size mesh_host{signed_volume(host), 0};
  for (Index face = 0; face < host.face_count(); ++face) {
    const FaceSize size = size_of(host, face);
    const double lost = std::abs(size.area - kept_areas[face]);
    mesh_host.area += size.area;
    if (lost > tolerance::kFlush * size.perimeter) allow_for({lost, size.perimeter}, sags[0][face]);
  }

  if (operands.host_is_closed) expected_.volume = signed_volume(result);
  if (exact_host) {
    if (operands.host_is_closed) expected_.volume += exact_host->volume - mesh_host.volume;
    expected_.area += exact_host->area - mesh_host.area;
  }
  slack_.volume += tolerance::kQuadratureFraction * std::max(std::abs(mesh_host.volume), std::abs(expected_.volume));
  slack_.area += tolerance::kQuadratureFraction * std::max(mesh_host.area, expected_.area);
  box_ = bounds(result);
  // Where a curved face is all but tangent to another, their edge may be half a chord from where the mesh has it.
  box_slack_ = tolerance::kSkin + greatest_sag + 2 * std::sqrt(greatest_sag * diagonal(bounds(host)));
}

std::optional<std::string> MeshCheck::disagreement(std::span<const TopoDS_Shape> pieces, double fuzz) const {
  const Size size = size_of(pieces);
  const double shift = std::max(fuzz, tolerance::kSkin);
  if (!(std::abs(size.volume - expected_.volume) <= slack_.volume + shift * cut_area_))
    return fmt::format("Its volume is {:.6g} m3, but the mesh gives {:.6g}.", size.volume, expected_.volume);
  if (!(std::abs(size.area - expected_.area) <= slack_.area + shift * cut_perimeter_))
    return fmt::format("Its area is {:.6g} m2, but the mesh gives {:.6g}.", size.area, expected_.area);
  if (pieces.empty() || box_.empty()) return std::nullopt;
  // An exact shape's box is quickly known only from outside and from inside.
  Box around;
  for (const TopoDS_Shape& piece : pieces) extend(around, bounds(piece));
  if (!lies_within(box_, grown(around, box_slack_)) || !lies_within(box_of_vertices(pieces), grown(box_, box_slack_)))
    return "Its box is not that of the mesh.";
  return std::nullopt;
}

}  // namespace ifckernel::kernel::exact
