// Each section of an IfcSectionedSpine is placed in space, and belongs to the nearest point of the spine beyond the
// section before it. Its pose relative to the spine's rotation-minimising frame there is interpolated to that of the
// next.

#include "converters/curves/curve.hpp"
#include "converters/placements/axes.hpp"
#include "converters/sweeps/section.hpp"
#include "converters/sweeps/section_rules.hpp"
#include "converters/sweeps/sweeps.hpp"
#include "kernel/sweep/sweep_along.hpp"
#include "kernel/tolerances/sweeps.hpp"

namespace ifckernel::converters {
namespace {

/// The length along the path to its point nearest to `point`, among those beyond `after` if there are any.
double length_to(const kernel::Path& path, const Vec3& point, double after) {
  double best = after;
  double least_gap = Box::kFar;
  double behind = 0;
  for (const kernel::TrimmedCurve& segment : path) {
    const double fraction = project(segment, point);
    const double gap = distance(evaluate(segment, fraction).position, point);
    const double along = behind + length(subcurve(segment, 0, fraction));
    if (along > after + tolerance::kStation && gap < least_gap) {
      best = along;
      least_gap = gap;
    }
    behind += length(segment);
  }
  return best;
}

}  // namespace

Shapes convert_sectioned_spine(Reader& reader, Entity item) {
  const Entity curve = item[Attr::SpineCurve].entity(Type::IfcCurve);
  const SectionLists lists = read_section_lists(reader, item, curve);
  const kernel::Path path = read_path(reader, curve);
  const kernel::Directrix plain(path);
  if (plain.empty()) fail(codes::kDegenerateGeometry, curve, "The curve has no length.");
  const kernel::Directrix spine = with_rotation_minimising_frames(plain);
  const auto profiles = read_matched_sections(reader, lists.profiles);

  std::vector<kernel::CrossSection> sections;
  for (std::size_t i = 0; i < profiles.size(); ++i) {
    reader.context().checkpoint();
    const Transform position = read_axes(reader, lists.positions[i]);
    const double before = i == 0 ? -1 : sections.back().distance;
    const double distance = length_to(path, position.origin, before);
    if (distance <= before)
      fail(codes::kSectionsOutOfOrder, item, "Its sections do not follow each other along the spine.");
    sections.push_back({distance, profiles[i], inverse(spine.at(distance).section_frame()) * position});
  }
  return {sweep_along(spine, sections, &kernel::Station::section_frame, item.id(), reader.context())};
}

}  // namespace ifckernel::converters
