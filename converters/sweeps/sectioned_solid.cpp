// Sectioned solids and surfaces along an alignment. One rule gives a frame at every station. What a position adds to
// it, by offsets and axes of its own, is that section's pose, and poses are interpolated between sections. So the sweep
// passes through each section as the file places it, and follows the directrix in between.

#include <fmt/core.h>

#include <algorithm>

#include "converters/alignment/alignment.hpp"
#include "converters/placements/axes.hpp"
#include "converters/sweeps/guide_curves.hpp"
#include "converters/sweeps/section.hpp"
#include "converters/sweeps/section_rules.hpp"
#include "converters/sweeps/sweeps.hpp"
#include "kernel/sweep/sweep_along.hpp"
#include "kernel/tolerances/sweeps.hpp"

namespace ifckernel::converters {
namespace {

using kernel::CrossSection;
using kernel::Station;

struct SectionPosition {
  LinearPosition place;
  std::optional<Vec3> axis{};    ///< The section's y.
  std::optional<Vec3> normal{};  ///< Its RefDirection.
};

SectionPosition read_position(Reader& reader, const Value& value, const Alignment& along) {
  if (!value.is_reference()) return {{along.distance_of(reader, value)}};
  const Entity position = value.entity();
  if (!position.is(Type::IfcAxis2PlacementLinear)) return {read_linear_position(reader, position, along)};
  const auto direction = [&](Attr attribute) {
    return position[attribute] ? std::optional(read_direction(position[attribute])) : std::nullopt;
  };
  return {read_linear_position(reader, position[Attr::Location].entity(Type::IfcPointByDistanceExpression), along),
          direction(Attr::Axis), direction(Attr::RefDirection)};
}

std::vector<SectionPosition> read_positions(Reader& reader, Entity item, const std::vector<Value>& values,
                                            const Alignment& along) {
  std::vector<SectionPosition> positions;
  positions.reserve(values.size());
  for (const Value& value : values) positions.push_back(read_position(reader, value, along));

  // One release candidate allowed bare parameters, and some of its files run them from 0 to 1 over a whole layout.
  const auto is_fraction = [](const Value& value) {
    return value.is_typed("IfcParameterValue") && value.number() <= 1;
  };
  if (!along.has_parameters() && std::ranges::all_of(values, is_fraction)) {
    reader.context().debug(
        item.id(), "Its positions are parameters of at most 1, and are taken as fractions of the directrix's {:g} m.",
        along.directrix().last());
    for (std::size_t i = 0; i < values.size(); ++i)
      positions[i].place.distance = values[i].number() * along.directrix().last();
  }
  if (std::ranges::any_of(positions,
                          [](const SectionPosition& position) { return position.place.longitudinal != 0; })) {
    reader.warn(codes::kSectionLongitudinalOffset, item,
                "A position has a longitudinal offset (rule NoLongitudinalOffsets); it was applied.");
  }
  return positions;
}

/// A position names a curve of its own, which should be the directrix, or lie over or under it.
void check_basis_curves(Reader& reader, Entity curve, const std::vector<Value>& values,
                        const kernel::Directrix& directrix) {
  for (const Value& value : values) {
    const Entity point = value.entity_if_any() ? value.entity()[Attr::Location].entity_if_any() : Entity();
    const Entity own = point ? point[Attr::BasisCurve].entity_if_any() : Entity();
    if (!own || own == curve) continue;
    const std::shared_ptr<const Alignment> other = read_alignment(reader, own);
    const double distance = read_linear_position(reader, point, *other).distance;
    const Vec3 miss = other->directrix().at(distance).position - directrix.at(distance).position;
    if (std::hypot(miss.x, miss.y) <= tolerance::kAlignmentGap) continue;
    return reader.warn(codes::kAttributeIgnored, point,
                       "Its BasisCurve lies beside the directrix, along which it was measured instead.");
  }
}

/// The section with y along `axis`, and as perpendicular to `normal` as that allows.
Transform section_frame(const Vec3& origin, const Vec3& axis, const Vec3& normal) {
  const Transform upright = frame(origin, axis, normal);
  return {upright.y_axis, upright.z_axis, upright.x_axis, origin};
}

/// How sections stand between the positions.
kernel::FrameRule choose_rule(const Reader& reader, Entity item, const std::vector<SectionPosition>& positions,
                              const kernel::Directrix& directrix) {
  const auto upright_along = [](const Vec3& up) {
    return [up](const Station& station) { return section_frame(station.position, up, station.velocity); };
  };
  const auto has_first_axis = [&](const SectionPosition& position) { return position.axis == positions[0].axis; };
  if (positions[0].axis && std::ranges::all_of(positions, has_first_axis)) return upright_along(*positions[0].axis);
  // Some files set FixedAxisVertical on a canted curve, whose purpose is to tilt the sections.
  const auto is_canted = [&](const kernel::DirectrixPiece& piece) {
    return std::abs(piece.at(piece.from).left().z) > tolerance::kLeastCant;
  };
  if (item[Attr::FixedAxisVertical].boolean_or(false)) {
    if (std::ranges::none_of(directrix.pieces(), is_canted)) return upright_along({0, 0, 1});
    reader.context().debug(item.id(), "FixedAxisVertical is ignored, since the directrix has cant.");
  }
  return &Station::section_frame;
}

/// Explicit axes are in the directrix's own coordinates, and replace those of the rule. If one would then turn its
/// section nearly edge-on, the file must mean them all relative to the curve.
bool axes_follow_curve(const std::vector<SectionPosition>& positions, const kernel::Directrix& directrix) {
  return std::ranges::any_of(positions, [&](const SectionPosition& position) {
    return position.normal &&
           dot(*position.normal, directrix.at(position.place.distance).tangent()) < tolerance::kMostSkewedSection &&
           position.normal->x >= tolerance::kMostSkewedSection;
  });
}

Transform pose_of(const SectionPosition& position, Station station, const kernel::FrameRule& rule, bool relative) {
  station.position = {};
  const Transform usual = rule(station);
  const Vec3 offset = position.place.offset_at(station);
  if (!position.axis && !position.normal) return translation(inverse(usual).vector(offset));
  const Transform axes = relative ? Transform{station.tangent(), station.left(), station.up} : Transform{};
  const Vec3 normal = position.normal ? axes.vector(*position.normal) : usual.z_axis;
  const Vec3 axis = position.axis ? axes.vector(*position.axis) : rejection(usual.y_axis, normal);
  return inverse(usual) * section_frame(offset, axis, normal);
}

/// Sorts the sections, and ends them where the directrix does.
void clip_to_directrix(Reader& reader, Entity item, const kernel::Directrix& directrix,
                       std::vector<CrossSection>& sections) {
  if (!std::ranges::is_sorted(sections, {}, &CrossSection::distance)) {
    reader.warn(codes::kSectionsOutOfOrder, item, "Its positions do not ascend; the sections were sorted by distance.");
    std::ranges::stable_sort(sections, {}, &CrossSection::distance);
  }
  const double low = directrix.first() - tolerance::kPastEnd;
  const double high = directrix.last() + tolerance::kPastEnd;
  if (sections.front().distance >= low && sections.back().distance <= high) return;
  const std::string fault = fmt::format("Its sections run from {:g} to {:g} m, and the directrix is {:g} m long",
                                        sections.front().distance, sections.back().distance, directrix.last());
  if (sections.back().distance <= directrix.first() || sections.front().distance >= directrix.last()) {
    fail(codes::kPositionPastEnd, item, fault + ".");
  }
  reader.warn(codes::kPositionPastEnd, item, fault + "; it ends with the directrix.");
  if (sections.back().distance > high) {
    const auto past = std::ranges::lower_bound(sections, directrix.last(), {}, &CrossSection::distance);
    *past = section_between(*std::prev(past), *past, directrix.last());
    sections.erase(std::next(past), sections.end());
  }
  if (sections.front().distance < low) {
    const auto inside = std::ranges::upper_bound(sections, directrix.first(), {}, &CrossSection::distance);
    *std::prev(inside) = section_between(*std::prev(inside), *inside, directrix.first());
    sections.erase(sections.begin(), std::prev(inside));
  }
}

/// Two different sections at one distance are a step, at which one solid ends and the next begins.
Shapes sweep_runs(Reader& reader, Entity item, const kernel::Directrix& directrix,
                  const std::vector<CrossSection>& sections, const kernel::FrameRule& rule) {
  Shapes shapes;
  std::vector<CrossSection> run;
  const auto end_run = [&] {
    if (run.size() > 1) shapes.push_back(sweep_along(directrix, run, rule, item.id(), reader.context()));
    run.clear();
  };
  for (const CrossSection& section : sections) {
    if (!run.empty() && section.distance - run.back().distance <= tolerance::kStation) {
      if (section.profile == run.back().profile && section.pose == run.back().pose) continue;
      end_run();
    }
    run.push_back(section);
  }
  end_run();
  if (shapes.empty()) fail(codes::kDegenerateGeometry, item, "All its sections lie at one distance.");
  return shapes;
}

}  // namespace

Shapes convert_sectioned_item(Reader& reader, Entity item) {
  const Entity curve = item[Attr::Directrix].entity(Type::IfcCurve);
  const SectionLists lists = read_section_lists(reader, item, curve);
  const std::shared_ptr<const Alignment> alignment = read_alignment(reader, curve);
  const kernel::Directrix& directrix = alignment->directrix();
  const std::vector<SectionPosition> positions = read_positions(reader, item, lists.positions, *alignment);
  reader.attempt(
      item, [&] { check_basis_curves(reader, curve, lists.positions, directrix); }, Severity::warning);
  const auto profiles = read_matched_sections(reader, lists.profiles);

  const bool relative = axes_follow_curve(positions, directrix);
  if (relative) {
    reader.warn(codes::kSectionAxesRelative, item,
                "A RefDirection lies far off the tangent, so the axes were read as relative to the curve.");
  }
  const kernel::FrameRule rule = relative ? &Station::section_frame : choose_rule(reader, item, positions, directrix);
  std::vector<CrossSection> sections;
  for (std::size_t i = 0; i < positions.size(); ++i) {
    const double distance = positions[i].place.distance;
    // A last section at a kink belongs to the piece before it.
    const Station station = directrix.at(i + 1 == positions.size() ? distance - tolerance::kBeforeJoint : distance);
    sections.push_back({distance, profiles[i], pose_of(positions[i], station, rule, relative)});
  }
  reader.attempt(item, [&] { follow_guide_curves(reader, curve, lists.profiles, rule, sections); });
  clip_to_directrix(reader, item, directrix, sections);
  return sweep_runs(reader, item, directrix, sections, rule);
}

}  // namespace ifckernel::converters
