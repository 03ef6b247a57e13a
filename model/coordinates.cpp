#include "model/coordinates.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include "converters/placements/object_placement.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/tolerances/reading.hpp"
#include "model/map_transform.hpp"
#include "model/model_data.hpp"
#include "platform/paths.hpp"

namespace ifckernel::model {
namespace {

using detail::ModelData;
using schema::Entity;
using schema::Type;

/// The site or building that holds the first element that lies in any, or else the first; none if there is none.
Entity holder_of(const ModelData& data, std::span<const Element> elements, Coordinates kind) {
  const std::vector<SpatialNode>& nodes = data.spatial_tree.nodes;
  const auto is_wanted = [&](const SpatialNode& node) {
    const Entity entity = data.file.find(node.id);
    return kind == Coordinates::site ? entity.is(Type::IfcSite)
                                     : entity.is(Type::IfcBuilding) || entity.is(Type::IfcFacility);
  };
  for (const Element& element : elements) {
    for (auto node = element.container(); node; node = nodes[*node].parent) {
      if (is_wanted(nodes[*node])) return data.file.find(nodes[*node].id);
    }
  }
  const auto first = std::ranges::find_if(nodes, is_wanted);
  return first == nodes.end() ? Entity() : data.file.find(first->id);
}

[[noreturn]] void refuse(const ModelData& data, Coordinates coordinates, std::string_view reason) {
  throw Error(codes::kNoSuchCoordinates, fmt::format("{} has no {} coordinates: {}.",
                                                     data.path.empty() ? "The model" : platform::to_text(data.path),
                                                     to_string(coordinates), reason));
}

Transform to_map(const ModelData& data, std::span<const Element> elements, std::vector<Diagnostic>& diagnostics) {
  const Georeference map = data.info.georeference.value_or(Georeference());
  if (map.is_geographic) refuse(data, Coordinates::map, "it is placed by longitude and latitude");
  if (map.map_origin) return map_transform(data.info, diagnostics);

  // Before there were map conversions, exporters put the map's coordinates into the context or the placements.
  const auto lies_far_out = [&](Entity product) {
    const std::optional<Transform> placement = product ? placement_of(data, product) : std::nullopt;
    return placement && norm(map.world_system.point(placement->origin)) > tolerance::kFarFromOrigin;
  };
  if (!lies_far_out(holder_of(data, elements, Coordinates::site)) &&
      (elements.empty() || !lies_far_out(elements.front().source().entity)))
    refuse(data, Coordinates::map, "it has no map conversion");
  diagnostics.push_back({.code = codes::kNoSuchCoordinates.string(),
                         .severity = Severity::warning,
                         .message = "The model has no map conversion. It lies far from the origin, and was taken to be "
                                    "in map coordinates already."});
  return map.world_system;
}

}  // namespace

std::optional<Transform> placement_of(const ModelData& data, Entity product) {
  kernel::Context context;
  converters::Reader reader(data.source, context);
  std::optional<Transform> placement;
  reader.attempt(product, [&] { placement = converters::read_world_placement(reader, product); });
  return placement;
}

Transform to_coordinates(Coordinates coordinates, const Model& model, std::span<const Element> elements,
                         std::vector<Diagnostic>& diagnostics) {
  const ModelData& data = *model.data();
  if (coordinates == Coordinates::map) return to_map(data, elements, diagnostics);
  if (coordinates != Coordinates::site && coordinates != Coordinates::building) return {};
  const Entity holder = holder_of(data, elements, coordinates);
  if (!holder) refuse(data, coordinates, fmt::format("it has no {}", to_string(coordinates)));
  const std::optional<Transform> placement = placement_of(data, holder);
  if (!placement) refuse(data, coordinates, fmt::format("the placement of #{} cannot be read", holder.id()));
  return inverse(*placement);
}

Transform to_own_coordinates(const Element& element) {
  return inverse(placement_of(*element.source().model, element.source().entity).value_or(Transform{}));
}

}  // namespace ifckernel::model

namespace ifckernel {
namespace {

constexpr std::array<std::string_view, 5> kCoordinatesNames{"world", "map", "site", "building", "element"};

}  // namespace

std::string_view to_string(Coordinates coordinates) {
  return kCoordinatesNames.at(static_cast<std::size_t>(coordinates));
}

Coordinates parse_coordinates(std::string_view name) {
  const auto* found = std::ranges::find(kCoordinatesNames, name);
  if (found != kCoordinatesNames.end()) return static_cast<Coordinates>(found - kCoordinatesNames.begin());
  throw Error(codes::kInvalidOption,
              fmt::format("The coordinates must be one of {}, not \"{}\".", fmt::join(kCoordinatesNames, ", "), name));
}

}  // namespace ifckernel
