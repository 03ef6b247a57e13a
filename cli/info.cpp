#include <fmt/core.h>

#include <algorithm>
#include <map>

#include <cmath>
#include <numbers>
#include "cli/commands.hpp"
#include "cli/messages.hpp"

namespace ifckernel::cli {
namespace {

void print_row(std::string_view label, std::string_view value) {
  if (!value.empty()) fmt::print("{:<14}{}\n", label, printable(value));
}

void print_georeference(const std::optional<Georeference>& place) {
  if (!place) return print_row("Georeference", "none");
  print_row("CRS", place->crs);
  if (const auto& origin = place->map_origin) {
    const auto [x, y] = place->is_geographic ? std::pair("longitude", "latitude") : std::pair("easting", "northing");
    print_row("Map origin", fmt::format("{} {}, {} {}, height {}", x, origin->x, y, origin->y, origin->z));
    print_row("Map rotation", fmt::format("{:.6g} degrees, scale {}", place->rotation, place->scale));
  }
  if (const Vec3& factors = place->factors; factors != Vec3{1, 1, 1})
    print_row("Map factors", fmt::format("x {}, y {}, z {}", factors.x, factors.y, factors.z));
  if (place->map_unit) print_row("Map unit", fmt::format("{} m", *place->map_unit));
  if (const Transform& world = place->world_system; world != Transform{}) {
    print_row("World offset",
              fmt::format("x {}, y {}, z {} m, turned by {:.6g} degrees", world.origin.x, world.origin.y,
                          world.origin.z, std::atan2(world.x_axis.y, world.x_axis.x) * 180 / std::numbers::pi));
  }
  if (place->true_north)
    print_row("True north", fmt::format("{:.6g} degrees counter-clockwise from y", *place->true_north));
  if (place->latitude && place->longitude) {
    print_row("Site", fmt::format("latitude {:.6f}, longitude {:.6f}", *place->latitude, *place->longitude));
  }
  if (place->elevation) print_row("Elevation", fmt::format("{} m", *place->elevation));
}

void print_spatial_tree(const std::vector<SpatialNode>& tree) {
  constexpr std::size_t kDeepestIndent = 32;
  std::vector<std::vector<std::size_t>> children(tree.size() + 1);
  for (std::size_t i = tree.size(); i-- > 0;) children[tree[i].parent.value_or(tree.size())].push_back(i);
  std::vector<std::size_t> depths(tree.size());
  for (std::vector<std::size_t> waiting = children.back(); !waiting.empty();) {
    const std::size_t i = waiting.back();
    waiting.pop_back();
    if (tree[i].type == "IfcSpace") continue;
    depths[i] = tree[i].parent ? std::min(depths[*tree[i].parent] + 1, kDeepestIndent) : 1;
    fmt::print("{:{}}{} {}\n", "", 2 * depths[i], tree[i].type, printable(tree[i].name));
    waiting.insert(waiting.end(), children[i].begin(), children[i].end());
  }
}

}  // namespace

ExitStatus run(const Info& command) {
  const Model model = command.input.open();
  const ModelInfo& info = model.info();
  print_row("Schema", info.schema);
  print_row("Project", info.project);
  print_row("Application", info.application);
  print_row("Time stamp", info.time_stamp);
  print_row("Length unit", fmt::format("{} m", info.length_unit));
  print_row("Entities", std::to_string(info.entities));
  print_georeference(info.georeference);

  const std::vector<Element> elements = model.elements();
  std::map<std::string_view, std::size_t> counts;
  for (const Element& element : elements) ++counts[element.type()];
  print_row("Elements", std::to_string(elements.size()));
  for (const auto& [type, count] : counts) fmt::print("{:>8} {}\n", count, type);
  if (!model.spatial_tree().empty()) fmt::print("Spatial structure\n");
  print_spatial_tree(model.spatial_tree());

  const Report report{{}, model.diagnostics(), {}};
  print_diagnostics(report, Severity::warning);
  return report.complete() ? ExitStatus::complete : ExitStatus::incomplete;
}

}  // namespace ifckernel::cli
