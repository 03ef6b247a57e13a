#include "converters/alignment/segment_layouts.hpp"

#include <algorithm>

#include "converters/alignment/curve_segment.hpp"
#include "converters/placements/axes.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/tolerances/sweeps.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Directrix;
using kernel::Law;
using kernel::LawValue;

std::vector<CurveSegment> read_segments(Reader& reader, Entity curve, double angle_unit) {
  std::vector<CurveSegment> segments;
  for (const Value& segment : curve[Attr::Segments]) {
    reader.context().checkpoint();
    segments.push_back(read_curve_segment(reader, segment.entity(), angle_unit));
  }
  if (segments.empty()) fail(codes::kInvalidValue, curve[Attr::Segments], "is empty");
  return segments;
}

double widest_gap(const std::vector<CurveSegment>& segments) {
  double widest = 0;
  for (std::size_t i = 1; i < segments.size(); ++i) {
    const Directrix& course = segments[i - 1].course;
    if (!course.empty())
      widest = std::max(widest, distance(course.at(course.last()).position, segments[i].placement.origin));
  }
  return widest;
}

std::vector<CurveSegment> read_segments(Reader& reader, Entity curve) {
  std::vector<CurveSegment> segments = read_segments(reader, curve, reader.units().angle);
  if (reader.units().angle == 1 || widest_gap(segments) <= tolerance::kAlignmentGap) return segments;
  std::vector<CurveSegment> in_radians = read_segments(reader, curve, 1);
  if (const double gap = widest_gap(in_radians); gap > tolerance::kAlignmentGap) {
    reader.context().debug(
        curve.id(), "Its segments miss each other by {:.3g} m even with angles in radians, so the file's unit is kept.",
        gap);
    return segments;
  }
  reader.warn(codes::kAnglesInRadians, curve,
              "Its arcs join only if their angles are radians, against the file's unit; they were read so.");
  return in_radians;
}

/// What to add to the x of segments that are laid out over the distance along `base`. It is zero, unless they lie
/// wholly beside it: then they count from some station other than the start.
double shift_onto(Reader& reader, Entity curve, const std::vector<CurveSegment>& segments, const Directrix& base) {
  const double first = segments.front().placement.origin.x;
  const double last =
      segments.back().placement.origin.x + (segments.back().course.empty() ? 0 : segments.back().course.last());
  if (first < base.last() && last >= base.first()) return 0;
  reader.warn(codes::kLayoutShifted, curve,
              "Its segments lie wholly beside the base curve's distances, and were moved to its start.");
  return base.first() - first;
}

/// The angle by which a placement's Axis is tilted to the left: from the xz plane towards +y.
double cant_angle_of(const Transform& placement) {
  return std::atan2(placement.z_axis.y, norm(Vec2{placement.z_axis.x, placement.z_axis.z}));
}

/// From the value `first` to `last` over the distance `run`, in step with the segment's curvature.
kernel::LawPiece transition_law(const CurveSegment& segment, double from, double run, double first, double last) {
  if (!segment.transition || first == last) return kernel::linear_law(from, {first, (last - first) / run});
  return {from, [=, transition = segment.transition](double distance) {
            const double step = tolerance::kTransitionStep;
            const double fraction = (distance - from) / run;
            const double rate = (transition(fraction + step) - transition(fraction - step)) / (2 * step);
            return LawValue{std::lerp(first, last, transition(fraction)), (last - first) * rate / run};
          }};
}

}  // namespace

Directrix read_segment_chain(Reader& reader, Entity curve) {
  Directrix chain;
  for (const CurveSegment& segment : read_segments(reader, curve)) {
    for (const kernel::DirectrixPiece& piece : segment.course.pieces()) {
      chain.append(piece.to - piece.from, [piece](double s) { return piece.at(piece.from + s); });
    }
  }
  return chain;
}

Directrix read_gradient(Reader& reader, Entity curve, const Directrix& plan) {
  const std::vector<CurveSegment> segments = read_segments(reader, curve);
  const Transform shift = translation({shift_onto(reader, curve, segments, plan), 0, 0});
  Law heights;
  double end = 0;
  for (const CurveSegment& segment : segments) {
    for (const kernel::DirectrixPiece& own : segment.course.pieces()) {
      const kernel::DirectrixPiece piece = moved(own, shift);
      const kernel::Station last = piece.at(piece.to);
      if (!(piece.at(piece.from).velocity.x > tolerance::kVerticalGradient &&
            last.velocity.x > tolerance::kVerticalGradient)) {
        fail(codes::kInvalidValue, curve, "A segment of the gradient runs vertically or backwards.");
      }
      heights.push_back(height_of(piece));
      end = std::max(end, last.position.x);
    }
  }
  if (heights.empty()) fail(codes::kDegenerateGeometry, curve, "The gradient has no length.");
  std::ranges::stable_sort(heights, {}, &kernel::LawPiece::from);
  heights.insert(heights.begin(), kernel::linear_law(heights[0].from, heights[0].at(heights[0].from)));
  heights.push_back(kernel::linear_law(end, heights.back().at(end)));
  return with_heights(plan, heights);
}

Directrix read_cant(Reader& reader, Entity curve, const Directrix& base) {
  std::vector<CurveSegment> segments = read_segments(reader, curve);
  const double shift = shift_onto(reader, curve, segments, base);
  if (!segments.back().course.empty()) {
    const CurveSegment& last = segments.back();
    Transform end = last.placement;
    end.origin += end.x_axis * last.course.last();
    segments.push_back({curve[Attr::EndPoint] ? read_axes(reader, curve[Attr::EndPoint]) : end, {}});
  }

  const auto law = [&](const auto& value_of) {
    const auto level = [&](const Transform& at) { return kernel::linear_law(at.origin.x + shift, {value_of(at), 0}); };
    Law result{level(segments[0].placement)};
    for (std::size_t i = 1; i < segments.size(); ++i) {
      const Transform& from = segments[i - 1].placement;
      const Transform& to = segments[i].placement;
      const double run = to.origin.x - from.origin.x;
      if (run < -tolerance::kStation)
        fail(codes::kInvalidValue, curve, "A segment of the cant starts before the one before it.");
      if (run > tolerance::kStation) {
        result.push_back(transition_law(segments[i - 1], from.origin.x + shift, run, value_of(from), value_of(to)));
      }
    }
    result.push_back(level(segments.back().placement));
    return result;
  };
  return with_cant(base, law([](const Transform& at) { return at.origin.y; }), law(cant_angle_of));
}

}  // namespace ifckernel::converters
