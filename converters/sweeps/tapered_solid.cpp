#include "converters/items/swept_area_solid.hpp"
#include "converters/placements/axes.hpp"
#include "converters/sweeps/section.hpp"
#include "converters/sweeps/sweeps.hpp"

namespace ifckernel::converters {
namespace {

using Course = kernel::SweepLeg::Course;

std::vector<std::shared_ptr<const kernel::Profile>> read_ends(Reader& reader, Entity item) {
  return read_matched_sections(reader, {item[Attr::SweptArea], item[Attr::EndSweptArea]});
}

}  // namespace

Shapes convert_extruded_area_solid_tapered(Reader& reader, Entity item) {
  const auto ends = read_ends(reader, item);
  const auto frame = [offset = read_extrusion_offset(reader, item)](double t) { return translation(offset * t); };
  return place(kernel::Sweep{{{Course::straight, ends[0], ends[1], frame}}}, item,
               read_optional_axes(reader, item[Attr::Position]));
}

Shapes convert_revolved_area_solid_tapered(Reader& reader, Entity item) {
  const auto ends = read_ends(reader, item);
  const Transform position = read_optional_axes(reader, item[Attr::Position]);
  kernel::Revolution revolution =
      make_revolution(item, *ends[0], read_axis(reader, item[Attr::Axis]), reader.angle(item[Attr::Angle]));
  if (ends[0] == ends[1]) return place(std::move(revolution), item, position);
  const auto frame = [origin = revolution.origin, axis = revolution.axis, angle = revolution.angle](double t) {
    return rotation(origin, axis, angle * t);
  };
  return place(kernel::Sweep{{{Course::free, ends[0], ends[1], frame}}}, item, position);
}

}  // namespace ifckernel::converters
