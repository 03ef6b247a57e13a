// An alignment as its designer gave it: radii and lengths in plan, gradients over the distance, and each rail's cant.
// Every segment is laid at its own start, so that a rounded figure in one does not move those after it.

#include "converters/alignment/design_parameters.hpp"

#include <algorithm>
#include <cmath>
#include <vector>
#include "converters/alignment/transitions.hpp"
#include "converters/placements/axes.hpp"
#include "converters/source_model.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::converters {
namespace {

using kernel::DirectrixPiece;
using kernel::Law;
using kernel::LawValue;

std::vector<Entity> nested_in(const SourceModel& model, Entity host) {
  std::vector<Entity> nested;
  for (const Entity relation : model.relations.nestings_of_host.of(host)) {
    for (const Value& object : relation[Attr::RelatedObjects]) nested.push_back(object.entity());
  }
  return nested;
}

/// The parameters of a layout's segments that have a length, in order.
std::vector<Entity> segments_of(const Reader& reader, Entity layout) {
  std::vector<Entity> segments;
  if (!layout) return segments;
  if (const Value listed = layout[Attr::Segments]) {
    for (const Value& segment : listed) segments.push_back(segment.entity(Type::IfcAlignmentParameterSegment));
  } else {
    for (const Entity segment : nested_in(reader.model(), layout)) {
      if (!segment.is(Type::IfcAlignmentSegment)) continue;
      const Attr name = segment[Attr::DesignParameters] ? Attr::DesignParameters : Attr::GeometricParameters;
      segments.push_back(segment[name].entity(Type::IfcAlignmentParameterSegment));
    }
  }
  std::erase_if(segments, [&](Entity segment) {
    const Value length = segment[segment[Attr::SegmentLength] ? Attr::SegmentLength : Attr::HorizontalLength];
    return std::abs(reader.length(length)) <= tolerance::kPoint;
  });
  return segments;
}

/// From where the distances of a layout's segments count: the horizontal layout's start, unless they begin nearer to 0.
double first_distance(const Reader& reader, const Layouts& layouts, const std::vector<Entity>& segments) {
  const double start = reader.length_or(layouts.horizontal[Attr::StartDistAlong], 0);
  const double first = reader.length(segments.front()[Attr::StartDistAlong]);
  return std::abs(first - start) < std::abs(first) ? start : 0;
}

void add_piece(Law& law, kernel::LawPiece piece, Entity segment) {
  if (!law.empty() && piece.from < law.back().from)
    fail(codes::kInvalidValue, segment, "The segment starts before the one before it.");
  law.push_back(std::move(piece));
}

struct Cant {
  Law lift;
  Law angle;  ///< To the left, so it is positive if the right rail is the higher.
};

/// Level before its first segment and after its last.
Cant read_cant(const Reader& reader, const Layouts& layouts, const std::vector<Entity>& segments) {
  const double first = first_distance(reader, layouts, segments);
  const double rail_distance = reader.positive_length(layouts.cant[Attr::RailHeadDistance]);
  const auto law_of = [&](double left_weight, double right_weight) {
    Law law;
    double end = 0;
    for (const Entity segment : segments) {
      const double left = reader.length(segment[Attr::StartCantLeft]);
      const double right = reader.length(segment[Attr::StartCantRight]);
      const double start = left_weight * left + right_weight * right;
      const double change = left_weight * reader.length_or(segment[Attr::EndCantLeft], left) +
                            right_weight * reader.length_or(segment[Attr::EndCantRight], right) - start;
      const double from = reader.length(segment[Attr::StartDistAlong]) - first;
      const double run = reader.positive_length(segment[Attr::HorizontalLength]);
      const auto at = [=, kind = read_transition(segment[Attr::PredefinedType])](double distance) {
        const LawValue share = share_at(kind, (distance - from) / run);
        return LawValue{start + change * share.value, change * share.slope / run};
      };
      if (law.empty()) law.push_back(kernel::linear_law(from, {start, 0}));
      add_piece(law, {from, at}, segment);
      end = from + run;
    }
    law.push_back(kernel::linear_law(end, {law.back().at(end).value, 0}));
    return law;
  };
  return {law_of(0.5, 0.5), law_of(-1 / rail_distance, 1 / rail_distance)};
}

/// A radius of 0 means straight.
double read_curvature(const Reader& reader, const Value& radius) {
  const double metres = reader.length_or(radius, 0);
  return metres == 0 ? 0 : 1 / metres;
}

kernel::Directrix read_plan(const Reader& reader, const std::vector<Entity>& segments, const Law& cant_angle) {
  kernel::Directrix plan;
  for (const Entity segment : segments) {
    reader.context().checkpoint();
    const Value type = segment[Attr::PredefinedType];
    const double length = reader.positive_length(segment[Attr::SegmentLength]);
    const double from = type.is("LINE") ? 0 : read_curvature(reader, segment[Attr::StartRadiusOfCurvature]);
    const double to =
        type.is("LINE") || type.is("CIRCULARARC") ? from : read_curvature(reader, segment[Attr::EndRadiusOfCurvature]);
    const double begin = plan.empty() ? 0 : plan.last();
    const double tilt = cant_angle.empty() ? 0 : value_at(cant_angle, begin + length) - value_at(cant_angle, begin);
    const double sway = reader.length_or(segment[Attr::GravityCenterLineHeight], 0) * tilt;

    const double heading = reader.angle(segment[Attr::StartDirection]);
    const Transform start =
        frame(read_point(reader, segment[Attr::StartPoint]), {0, 0, 1}, {std::cos(heading), std::sin(heading), 0});
    DirectrixPiece piece = moved(transition_piece(read_transition(type), from, to, length, sway), start);
    plan.append(piece.to, std::move(piece.at));
  }
  return plan;
}

/// A clothoid in the plane of distance and height that turns by `turn` from the angle `start` over the distance `run`.
/// Its length is found by iteration, which converges quickly because gradients are small.
DirectrixPiece vertical_clothoid(double start, double turn, double start_curvature, double run) {
  constexpr int kSteps = 20;
  const Transform tilt = frame({}, {0, 0, 1}, {std::cos(start), std::sin(start), 0});
  DirectrixPiece piece;
  double length = run;
  for (int step = 0; step < kSteps; ++step) {
    const double end_curvature = 2 * turn / length - start_curvature;
    piece = moved(transition_piece(Transition::linear, start_curvature, end_curvature, length), tilt);
    length *= run / piece.at(length).position.x;
  }
  return piece;
}

/// Beyond its segments, the gradient stays as it is.
Law read_heights(const Reader& reader, const Layouts& layouts, const std::vector<Entity>& segments) {
  const double first = first_distance(reader, layouts, segments);
  Law heights;
  double end = 0;
  double curvature = 0;  // At the end of the segment before.
  for (const Entity segment : segments) {
    const Value type = segment[Attr::PredefinedType];
    const double from = reader.length(segment[Attr::StartDistAlong]) - first;
    const double run = reader.positive_length(segment[Attr::HorizontalLength]);
    const LawValue start{reader.length(segment[Attr::StartHeight]), segment[Attr::StartGradient].number()};
    const double end_slope = segment[Attr::EndGradient].number_or(start.slope);
    const double angle = std::atan(start.slope);
    const double turn = std::atan(end_slope) - angle;
    const auto add_course = [&](const DirectrixPiece& course) {
      add_piece(heights, height_of(moved(course, translation({from, start.value, 0}))), segment);
    };

    if (heights.empty()) heights.push_back(linear_law(from, start));
    if (turn == 0 || type.is("CONSTANTGRADIENT") || type.is("PARABOLICARC")) {
      curvature = type.is("PARABOLICARC") ? (end_slope - start.slope) / run : 0;
      add_piece(heights, parabolic_law(from, start, curvature), segment);
    } else if (type.is("CIRCULARARC")) {
      curvature = (std::sin(angle + turn) - std::sin(angle)) / run;
      add_course(
          moved(kernel::spiral_piece({{curvature}}, 0, turn / curvature), frame({}, {0, 0, 1}, {1, start.slope, 0})));
    } else if (type.is("CLOTHOID")) {
      const DirectrixPiece course = vertical_clothoid(angle, turn, curvature, run);
      curvature = 2 * turn / course.to - curvature;
      add_course(course);
    } else {
      fail(codes::kInvalidValue, type, "is no kind of vertical segment");
    }
    end = from + run;
  }
  heights.push_back(linear_law(end, heights.back().at(end)));
  return heights;
}

}  // namespace

Layouts layouts_of(const SourceModel& model, Entity alignment) {
  const auto first_of = [&](Entity host, Type type) {
    const std::vector<Entity> nested = host ? nested_in(model, host) : std::vector<Entity>();
    const auto found = std::ranges::find(nested, type, &Entity::type);
    return found == nested.end() ? Entity() : *found;
  };
  Layouts layouts{first_of(alignment, Type::IfcAlignmentHorizontal), first_of(alignment, Type::IfcAlignmentVertical),
                  first_of(alignment, Type::IfcAlignmentCant)};
  if (!layouts.horizontal && layouts.vertical)
    layouts.horizontal = first_of(model.relations.aggregations.across(alignment), Type::IfcAlignmentHorizontal);
  return layouts;
}

kernel::Directrix read_design(Reader& reader, const Layouts& layouts) {
  const std::vector<Entity> horizontal = segments_of(reader, layouts.horizontal);
  if (horizontal.empty()) return {};
  const std::vector<Entity> vertical = segments_of(reader, layouts.vertical);
  const std::vector<Entity> canted = segments_of(reader, layouts.cant);

  const Cant cant = canted.empty() ? Cant() : read_cant(reader, layouts, canted);
  kernel::Directrix curve = read_plan(reader, horizontal, cant.angle);
  if (!vertical.empty()) curve = with_heights(curve, read_heights(reader, layouts, vertical));
  return canted.empty() ? curve : with_cant(curve, cant.lift, cant.angle);
}

}  // namespace ifckernel::converters
