// An edge is the part of its curve between its two vertices, which are found on the curve by point inversion. The
// vertices decide: the path starts and ends exactly at them, and a trimmed curve gives only its basis and its sense.

#include "converters/topology/edge_curve.hpp"

#include "converters/curves/curve.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/reading.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Path;

Path straight(const Vec3& start, const Vec3& end) { return start == end ? Path{} : Path{{start, end}}; }

bool is_straight(const kernel::TrimmedCurve& segment) {
  const auto* spline = segment.curve ? std::get_if<kernel::BSplineCurve>(segment.curve.get()) : nullptr;
  return !segment.curve || (spline != nullptr && spline->points.size() == 2);
}

Path along_pieces(const ParametricCurve& curve, const Vec3& start, const Vec3& end, bool forward) {
  Path path = to_path(trimmed(curve, parameter_near(curve, start), parameter_near(curve, end), forward));
  // A vertex that is rounded to just beyond a corner leaves a sliver.
  if (path.size() > 1 && length(path.back()) <= tolerance::kShortEdge) path.pop_back();
  if (path.size() > 1 && length(path.front()) <= tolerance::kShortEdge) path.erase(path.begin());
  if (path.empty()) return straight(start, end);
  path.front().start = start;
  path.back().end = end;
  return path;
}

Path along(const ParametricCurve& whole, const Vec3& start, const Vec3& end, bool forward) {
  const kernel::TrimmedCurve& first = whole.pieces.front().segment;
  if (whole.pieces.size() > 1) return along_pieces(whole, start, end, forward);
  if (is_straight(first)) return straight(start, end);
  // From a vertex to itself, only a closed curve leads anywhere; some exporters write a pole as an edge.
  if (start == end &&
      (distance(first.start, first.end) > tolerance::kSegmentGap || length(first) <= tolerance::kShortEdge))
    return {};
  const bool follows_curve = first.from < first.to;
  return {trim_between(first.curve, start, end, forward == follows_curve)};
}

Path along_curve(Reader& reader, Entity curve, const Vec3& start, const Vec3& end, bool forward) {
  if (curve.is(Type::IfcLine)) return straight(start, end);
  const bool is_trimmed = curve.is(Type::IfcTrimmedCurve);
  if (!is_trimmed && !curve.is(Type::IfcSurfaceCurve)) return along(read_curve(reader, curve), start, end, forward);
  const Reader::Visit visit = reader.visit(curve);
  if (const auto healed = is_trimmed ? std::nullopt : heal_surface_curve(reader, curve))
    return along(*healed, start, end, forward);
  // The vertices trim the edge; a second trimming adds only its sense.
  const Entity inner = curve[is_trimmed ? Attr::BasisCurve : Attr::Curve3D].entity(Type::IfcCurve);
  return along_curve(reader, inner, start, end, forward == curve[Attr::SenseAgreement].boolean_or(true));
}

}  // namespace

Path read_edge_path(Reader& reader, Entity edge, const Vec3& start, const Vec3& end) {
  if (edge.is(Type::IfcEdgeCurve)) {
    const Entity curve = edge[Attr::EdgeGeometry].entity(Type::IfcCurve);
    return along_curve(reader, curve, start, end, edge[Attr::SameSense].boolean_or(true));
  }
  const Value parent = edge[edge.is(Type::IfcOrientedEdge) ? Attr::EdgeElement : Attr::ParentEdge];
  if (!parent) return straight(start, end);
  const Reader::Visit visit = reader.visit(edge);
  if (edge[Attr::Orientation].boolean_or(true)) return read_edge_path(reader, parent.entity(Type::IfcEdge), start, end);
  return kernel::reversed(read_edge_path(reader, parent.entity(Type::IfcEdge), end, start));
}

}  // namespace ifckernel::converters
