#include "model/georeference.hpp"

#include <array>
#include <cmath>

#include <fmt/core.h>
#include <algorithm>
#include "converters/placements/axes.hpp"
#include "converters/source_model.hpp"
#include "converters/units.hpp"
#include "schema/text.hpp"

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

/// `value_of` gives each of an IfcMapConversion's attributes.
void read_conversion(const auto& value_of, Georeference& result) {
  const double east = value_of(Attr::XAxisAbscissa).number_or(1);
  result.rotation = std::atan2(value_of(Attr::XAxisOrdinate).number_or(0), east) * kDegreesPerRadian;
  result.scale = value_of(Attr::Scale).number_or(1);
  // The last release candidate has whole scales in place of factors.
  const auto factor = [&](Attr own, Attr whole) {
    return value_of(whole) && result.scale != 0 ? value_of(whole).number() / result.scale : value_of(own).number_or(1);
  };
  result.factors = {value_of(Attr::FactorX).number_or(1), factor(Attr::FactorY, Attr::ScaleY),
                    factor(Attr::FactorZ, Attr::ScaleZ)};
  result.map_origin = {value_of(Attr::Eastings).number(), value_of(Attr::Northings).number(),
                       value_of(Attr::OrthogonalHeight).number_or(0)};
}

void read_rigid_operation(const Reader& reader, Entity operation, Georeference& result) {
  result.is_geographic = operation[Attr::FirstCoordinate].is_typed("IfcPlaneAngleMeasure");
  const Value unit = operation[Attr::TargetCRS].entity()[Attr::AngleUnit];
  const double radians = unit ? converters::si_factor(unit.entity(), reader.limits()) : reader.units().angle;
  const double factor = result.is_geographic ? radians * kDegreesPerRadian : 1;
  result.map_origin = {factor * operation[Attr::FirstCoordinate].number(),
                       factor * operation[Attr::SecondCoordinate].number(), operation[Attr::Height].number_or(0)};
}

void read_operation(const Reader& reader, Entity operation, Georeference& result) {
  const Entity crs = operation[Attr::TargetCRS].entity();
  result.crs = crs[Attr::Name].text();
  if (operation.is(Type::IfcRigidOperation)) {
    read_rigid_operation(reader, operation, result);
  } else {
    read_conversion([&](Attr name) { return operation[name]; }, result);
  }
  if (const Value unit = crs[Attr::MapUnit] ? crs[Attr::MapUnit] : crs[Attr::HeightUnit])
    result.map_unit = converters::si_factor(unit.entity(), reader.limits());
}

/// The value of the single-valued property that is named like an attribute; absent if there is none.
Value property_of(Entity set, Attr name) {
  for (const Value& reference : set[Attr::HasProperties]) {
    const Entity property = reference.entity();
    if (schema::equal_ignoring_case(property[Attr::Name].text(), schema::name_of(name)))
      return property[Attr::NominalValue];
  }
  return {set, name, nullptr};
}

/// IFC2X3 has no entities for it. By convention, two property sets have the attributes of those in IFC4.
void read_property_sets(Reader& reader, Georeference& result) {
  for (const Entity set : reader.model().file.instances(Type::IfcPropertySet)) {
    bool is_crs = false;
    try {
      const std::string name = set[Attr::Name].text();
      is_crs = schema::equal_ignoring_case(name, "ePSet_ProjectedCRS");
      if (!is_crs && !schema::equal_ignoring_case(name, "ePSet_MapConversion")) continue;
    } catch (const schema::ReadError&) {
      continue;  // Few of them are about the map, and no other is read.
    }
    const auto read = [&] {
      if (is_crs && result.crs.empty()) result.crs = property_of(set, Attr::Name).text();
      if (!is_crs && !result.map_origin) read_conversion([&](Attr name) { return property_of(set, name); }, result);
    };
    reader.attempt(set, read, Severity::warning);
  }
}

void read_map_position(Reader& reader, Georeference& result) {
  const schema::File& file = reader.model().file;
  std::vector<Entity> operations = file.instances(Type::IfcCoordinateOperation);
  // Any other leads from one map to another.
  std::ranges::stable_partition(operations, [&](Entity operation) {
    Entity source;
    reader.attempt(
        operation, [&] { source = operation[Attr::SourceCRS].entity_if_any(); }, Severity::warning);
    return source && source.is(Type::IfcRepresentationContext);
  });
  for (const Entity operation : operations) {
    if (reader.attempt(
            operation, [&] { read_operation(reader, operation, result); }, Severity::warning))
      return;
  }
  if (file.version() == schema::Version::IFC2X3) read_property_sets(reader, result);
}

/// Placements are relative to the context's world coordinate system, which in turn is set off from some point on
/// the earth. Like all georeferencing, that offset is reported and not applied.
void read_context(Reader& reader, Entity context, Georeference& result) {
  if (const Value north = context[Attr::TrueNorth]; north && !result.true_north) {
    const Vec3 direction = converters::read_direction_or(reader, north, {0, 1, 0});
    result.true_north = std::atan2(0 - direction.x, direction.y) * kDegreesPerRadian;
  }
  if (result.world_system != Transform{}) return;
  result.world_system = converters::read_optional_axes(reader, context[Attr::WorldCoordinateSystem]);
  if (result.world_system == Transform{}) return;
  const Vec3& offset = result.world_system.origin;
  reader.context().note(codes::kWorldOffsetIgnored, context.id(),
                        fmt::format("WorldCoordinateSystem is set off from the origin by ({}, {}, {}) m, or turned; "
                                    "geometry is given relative to it.",
                                    offset.x, offset.y, offset.z));
}

void read_site(const Reader& reader, Entity site, Georeference& result) {
  result.longitude = compound_degrees(site[Attr::RefLongitude]);
  result.latitude = compound_degrees(site[Attr::RefLatitude]);
  if (site[Attr::RefElevation]) result.elevation = reader.length(site[Attr::RefElevation]);
}

}  // namespace

std::optional<Georeference> read_georeference(Reader& reader, Entity project,
                                              const std::vector<SpatialNode>& spatial_tree) {
  Georeference result;
  read_map_position(reader, result);
  for (const SpatialNode& node : spatial_tree) {
    const Entity site = reader.model().file.find(node.id);
    if (result.latitude || !site.is(Type::IfcSite)) continue;
    reader.attempt(
        site, [&] { read_site(reader, site, result); }, Severity::warning);
  }
  const auto read_contexts = [&] {
    if (!project[Attr::RepresentationContexts]) return;
    for (const Value& context : project[Attr::RepresentationContexts]) read_context(reader, context.entity(), result);
  };
  if (project) reader.attempt(project, read_contexts, Severity::warning);
  const bool says_anything = result.map_origin || result.latitude || !result.crs.empty() ||
                             result.world_system != Transform{} || result.true_north.value_or(0) != 0;
  return says_anything ? std::optional(result) : std::nullopt;
}

}  // namespace ifckernel::model
