// An IfcCurveSegment is a part of its parent curve, moved rigidly so that it starts at its placement and heads along
// that placement's x axis. Lines, circles and spirals are all read as a curvature over the length. Polynomials and
// other curves are reparametrised by arc length.

#include "converters/alignment/curve_segment.hpp"

#include <algorithm>
#include <array>

#include "converters/alignment/linear_placement.hpp"
#include "converters/curves/curve.hpp"
#include "converters/curves/transition_curves.hpp"
#include "converters/placements/axes.hpp"
#include "converters/source_model.hpp"
#include "kernel/math/quadrature.hpp"
#include "kernel/math/root_finding.hpp"
#include "kernel/math/subdivision.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Directrix;
using kernel::DirectrixPiece;
using kernel::Spiral;

bool is_parameter(const Value& measure) { return measure.is_typed("IfcParameterValue"); }

/// The parameter at a signed length from the parameter 0.
double parameter_at_length(const std::vector<Vec3>& coefficients, double length) {
  if (length == 0) return 0;
  const auto speed = [&](double t) { return norm(on_polynomial(coefficients, std::copysign(t, length)).derivative); };
  const auto covered = [&](double t) { return kernel::adaptive_integral(speed, 0, t); };
  constexpr int kDoublings = 64;
  double bracket = 1;
  for (int i = 0; i < kDoublings && covered(bracket) < std::abs(length); ++i) bracket *= 2;
  return std::copysign(kernel::solve_increasing(covered, speed, std::abs(length), 0, bracket, bracket / 2), length);
}

/// The rigid motion that takes a station to the origin, heading along +x.
Transform to_origin(const kernel::Station& station) {
  return inverse({station.tangent(), station.left(), station.up, station.position});
}

DirectrixPiece polynomial_between(const std::vector<Vec3>& coefficients, double from, double to) {
  constexpr int kCells = 16;
  DirectrixPiece piece = kernel::by_arc_length([coefficients](double t) { return on_polynomial(coefficients, t); },
                                               kernel::subdivided(std::array{from, to}, kCells));
  const Transform motion = to_origin(piece.at(0));
  return moved(std::move(piece), motion);
}

DirectrixPiece read_polynomial(const Reader& reader, Entity curve, const Value& start, const Value& length) {
  const std::vector<Vec3> coefficients = read_coefficients(reader, curve);
  if (!is_parameter(length)) return polynomial_piece(coefficients, reader.length_or(start, 0), reader.length(length));
  return polynomial_between(coefficients, start.number_or(0), start.number_or(0) + length.number());
}

/// Any other curve, cut by parameters or by lengths.
Directrix read_cut_path(Reader& reader, Entity curve, const Value& start, const Value& length) {
  const ParametricCurve whole = read_curve(reader, curve);
  const bool forward = length.number() > 0;
  if (is_parameter(length)) {
    return Directrix(to_path(trimmed(whole, start.number_or(0), start.number_or(0) + length.number(), forward)));
  }
  const kernel::Path path = forward ? to_path(whole) : kernel::reversed(to_path(whole));
  const Directrix all(path);
  if (all.empty()) fail(codes::kDegenerateGeometry, curve, "The curve has no length.");
  const double from = forward ? reader.length_or(start, 0) : all.last() - reader.length_or(start, 0);
  const std::vector<double> breaks = all.breaks(from, from + std::abs(reader.length(length)));
  Directrix part;
  for (std::size_t i = 1; i < breaks.size(); ++i) {
    const double begin = breaks[i - 1];
    part.append(breaks[i] - begin,
                [at = all.piece_at((begin + breaks[i]) / 2).at, begin](double s) { return at(begin + s); });
  }
  return part;
}

/// Lengths along a line, circle or spiral for one unit of a measure. On a spiral the specification's parameter is
/// not its length, but the files that give one mean the length.
double length_of_unit(const Reader& reader, Entity parent, const Value& measure, double angle_unit) {
  if (is_parameter(measure) && parent.is(Type::IfcCircle)) return reader.length(parent[Attr::Radius]) * angle_unit;
  if (is_parameter(measure) && parent.is(Type::IfcLine))
    return reader.length(parent[Attr::Dir].entity(Type::IfcVector)[Attr::Magnitude]);
  return reader.units().length;
}

CurveSegment as_placed_segment(Entity segment, const kernel::Path& path) {
  Directrix course(path);
  if (course.empty()) fail(codes::kDegenerateGeometry, segment, "The segment has no length.");
  const Transform placement = inverse(to_origin(course.at(0)));
  return {placement, std::move(course)};
}

/// The release candidates' files leave a straight segment's direction to its parent curve.
void take_parent_direction(Reader& reader, Entity parent, Transform& placement) {
  const schema::Version version = reader.model().file.version();
  if (version < schema::Version::IFC4X3_RC1 || version > schema::Version::IFC4X3_RC4 ||
      !(parent.is(Type::IfcLine) || parent.is(Type::IfcPolyline)))
    return;
  const Vec3 direction = tangent(read_curve(reader, parent).pieces[0].segment, 0);
  reader.context().debug(parent.id(),
                         "Its segment has no RefDirection, and takes the direction ({:.6g}, {:.6g}) from it.",
                         direction.x, direction.y);
  placement = frame(placement.origin, placement.z_axis, direction);
}

}  // namespace

DirectrixPiece polynomial_piece(const std::vector<Vec3>& coefficients, double start, double length) {
  return polynomial_between(coefficients, parameter_at_length(coefficients, start),
                            parameter_at_length(coefficients, start + length));
}

CurveSegment read_curve_segment(Reader& reader, Entity segment, double angle_unit) {
  if (!segment.is(Type::IfcCurveSegment))
    return as_placed_segment(segment, to_path(read_plain_segment(reader, segment)));
  const Value placement = segment[Attr::Placement] ? segment[Attr::Placement] : segment[Attr::StartPlacement];
  const Entity parent = segment[Attr::ParentCurve].entity(Type::IfcCurve);
  const Value start = segment[Attr::SegmentStart];
  const Value length = segment[Attr::SegmentLength];
  const bool is_linear = placement.entity().is(Type::IfcAxis2PlacementLinear);
  CurveSegment result{is_linear ? read_linear_axes(reader, placement.entity()) : read_axes(reader, placement), {}};
  if (length.number() == 0) return result;
  if (!placement.entity()[Attr::RefDirection]) take_parent_direction(reader, parent, result.placement);
  const auto append_moved = [&](DirectrixPiece piece, const Transform& motion) {
    const double from = piece.from;
    const double size = piece.to - from;
    result.course.append(size, [from, at = moved(std::move(piece), motion).at](double s) { return at(from + s); });
  };

  if (is_polynomial(parent)) {
    append_moved(read_polynomial(reader, parent, start, length), result.placement);
  } else if (parent.is(Type::IfcLine) || parent.is(Type::IfcCircle) || is_spiral(parent)) {
    const double from = start.number_or(0) * length_of_unit(reader, parent, start, angle_unit);
    const double size = length.number() * length_of_unit(reader, parent, length, angle_unit);
    Spiral spiral = read_spiral(reader, parent, size);
    if (parent.is(Type::IfcCircle)) spiral.polynomial[0] = 1 / reader.positive_length(parent[Attr::Radius]);
    append_moved(spiral_piece(spiral, from, size), result.placement);
    if (const double change = spiral.curvature(from + size) - spiral.curvature(from); change != 0) {
      result.transition = [=](double fraction) {
        return (spiral.curvature(from + size * fraction) - spiral.curvature(from)) / change;
      };
    }
  } else {
    const Directrix part = read_cut_path(reader, parent, start, length);
    for (const DirectrixPiece& piece : part.pieces()) append_moved(piece, result.placement * to_origin(part.at(0)));
  }
  return result;
}

}  // namespace ifckernel::converters
