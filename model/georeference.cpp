#include "model/georeference.hpp"

#include <array>
#include <cmath>

#include "converters/placements/axes.hpp"
#include "converters/source_model.hpp"

namespace ifckernel::model {
namespace {

using converters::Reader;
using schema::Attr;
using schema::Entity;
using schema::Type;
using schema::Value;

constexpr double kDegreesPerRadian = 180 / kPi;

/// From degrees, minutes, seconds and millionths of a second.
std::optional<double> compound_degrees(const Value& value) {
  if (!value) return std::nullopt;
  std::array<double, 4> parts{};
  value.numbers(parts);
  return parts[0] + parts[1] / 60 + (parts[2] + parts[3] / 1e6) / 3600;
}

void read_operation(Entity operation, Georeference& result) {
  result.crs = operation[Attr::TargetCRS].entity()[Attr::Name].text();
  if (operation.is(Type::IfcRigidOperation)) {
    result.map_origin = {operation[Attr::FirstCoordinate].number(), operation[Attr::SecondCoordinate].number(),
                         operation[Attr::Height].number_or(0)};
    return;
  }
  result.map_origin = {operation[Attr::Eastings].number(), operation[Attr::Northings].number(),
                       operation[Attr::OrthogonalHeight].number_or(0)};
  const double east = operation[Attr::XAxisAbscissa].number_or(1);
  result.rotation = std::atan2(operation[Attr::XAxisOrdinate].number_or(0), east) * kDegreesPerRadian;
  result.scale = operation[Attr::Scale].number_or(1);
}

/// Placements are relative to the context's world coordinate system, which in turn is set off from some point on
/// the earth. Like all georeferencing, that offset is reported and not applied.
void note_world_offset(Reader& reader, Entity project) {
  if (!project[Attr::RepresentationContexts]) return;
  for (const Value& value : project[Attr::RepresentationContexts]) {
    const Entity context = value.entity();
    if (converters::read_optional_axes(reader, context[Attr::WorldCoordinateSystem]) == Transform{}) continue;
    reader.context().note(codes::kWorldOffsetIgnored, context.id(),
                          "WorldCoordinateSystem is set off from the origin; geometry is given relative to it.");
    return;
  }
}

}  // namespace

std::optional<Georeference> read_georeference(Reader& reader, Entity project,
                                              const std::vector<SpatialNode>& spatial_tree) {
  const converters::SourceModel& model = reader.model();
  Georeference result;
  for (const Entity operation : model.file.instances(Type::IfcCoordinateOperation)) {
    const auto read = [&] { read_operation(operation, result); };
    if (reader.attempt(operation, read, Severity::warning)) break;
  }
  for (const SpatialNode& node : spatial_tree) {
    const Entity site = model.file.find(node.id);
    if (result.latitude || !site.is(Type::IfcSite)) continue;
    const auto read_site = [&] {
      result.longitude = compound_degrees(site[Attr::RefLongitude]);
      result.latitude = compound_degrees(site[Attr::RefLatitude]);
    };
    reader.attempt(site, read_site, Severity::warning);
  }
  const auto note_offset = [&] { note_world_offset(reader, project); };
  if (project) reader.attempt(project, note_offset, Severity::warning);
  return result.map_origin || result.latitude ? std::optional(result) : std::nullopt;
}

}  // namespace ifckernel::model
