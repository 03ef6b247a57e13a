// A map conversion scales, turns and moves a point, in that order, from the file's length unit to the map's. Its Scale
// should hold the ratio of those units, but exporters leave that out or invert it. No projection changes lengths by a
// hundredth, so the reading that keeps them nearly as they are is the one that was meant.

#include "model/map_transform.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <cmath>
#include "kernel/math/transform.hpp"
#include "kernel/tolerances/output.hpp"

namespace ifckernel::model {
namespace {

bool is_near_one(double stretch) { return std::abs(stretch - 1) < tolerance::kMapScale; }

/// In metres. If the file names none, it is the model's, unless the scale converts that to another usual one.
double map_unit_of(const Georeference& map, double length_unit) {
  if (map.map_unit) return *map.map_unit;
  if (is_near_one(map.scale)) return length_unit;
  constexpr std::array kUsual{1.0, 0.3048, 1200.0 / 3937, 0.001};
  const auto stretch = [&](double unit) { return map.scale * unit / length_unit; };
  const double best = std::ranges::min(kUsual, {}, [&](double unit) { return std::abs(stretch(unit) - 1); });
  return is_near_one(stretch(best)) ? best : length_unit;
}

/// By how much a length on the map exceeds that in the model, both in metres.
double stretch_of(double scale, double units, std::vector<Diagnostic>& diagnostics) {
  const auto warn = [&](std::string message) {
    diagnostics.push_back(
        {.code = codes::kMapScale.string(), .severity = Severity::warning, .message = std::move(message)});
  };
  const double as_written = scale * units;
  if (is_near_one(as_written)) return as_written;
  for (const double meant : {scale, units / scale, scale > 0 ? as_written : 1}) {
    if (!is_near_one(meant)) continue;
    warn(fmt::format("The map conversion's Scale of {:g} does not fit the units, and was taken as {:g}.", scale,
                     meant / units));
    return meant;
  }
  warn(fmt::format("The map conversion makes the model {:g} times as large.", as_written));
  return as_written;
}

}  // namespace

Transform map_transform(const ModelInfo& info, std::vector<Diagnostic>& diagnostics) {
  const Georeference& map = info.georeference.value();
  const double unit = map_unit_of(map, info.length_unit);
  const Vec3 stretch = map.factors * stretch_of(map.scale, unit / info.length_unit, diagnostics);
  if (!(stretch.x > 0 && stretch.y > 0 && stretch.z > 0))
    throw Error(codes::kNoSuchCoordinates, "The map conversion has a factor that is not positive.");
  return translation(map.map_origin.value() * unit) * rotation_by_degrees(map.rotation) *
         Transform{{stretch.x, 0, 0}, {0, stretch.y, 0}, {0, 0, stretch.z}, {}} * inverse(map.world_system);
}

Transform rotation_by_degrees(double degrees) {
  const double angle = std::fmod(degrees, 360) * kPi / 180;
  Vec3 x_axis{std::cos(angle), std::sin(angle), 0};
  if (std::fmod(degrees, 90) == 0) x_axis = {std::round(x_axis.x), std::round(x_axis.y), 0};
  return {x_axis, {-x_axis.y, x_axis.x, 0}, {0, 0, 1}, {}};
}

}  // namespace ifckernel::model
