#include "converters/units.hpp"

#include <array>
#include <cmath>

#include "kernel/math/vector.hpp"
#include "kernel/tolerances/reading.hpp"
#include "schema/file.hpp"

namespace ifckernel::converters {
namespace {

double prefix_factor(const Value& prefix) {
  constexpr std::array<std::pair<std::string_view, double>, 16> kPrefixes{{{"EXA", 1e18},
                                                                           {"PETA", 1e15},
                                                                           {"TERA", 1e12},
                                                                           {"GIGA", 1e9},
                                                                           {"MEGA", 1e6},
                                                                           {"KILO", 1e3},
                                                                           {"HECTO", 1e2},
                                                                           {"DECA", 1e1},
                                                                           {"DECI", 1e-1},
                                                                           {"CENTI", 1e-2},
                                                                           {"MILLI", 1e-3},
                                                                           {"MICRO", 1e-6},
                                                                           {"NANO", 1e-9},
                                                                           {"PICO", 1e-12},
                                                                           {"FEMTO", 1e-15},
                                                                           {"ATTO", 1e-18}}};
  if (!prefix) return 1;
  for (const auto& [name, factor] : kPrefixes) {
    if (prefix.is(name)) return factor;
  }
  fail(codes::kInvalidValue, prefix, "is no SI prefix");
}

Entity unit_assignment(const schema::File& file, Entity project) {
  if (project && project[Attr::UnitsInContext]) return project[Attr::UnitsInContext].entity(Type::IfcUnitAssignment);
  const std::vector<Entity> all = file.instances(Type::IfcUnitAssignment);
  return all.empty() ? Entity() : all.front();
}

/// The size of the assigned unit of one kind; none if there is no such unit.
std::optional<double> assigned_factor(const schema::File& file, Entity project, std::string_view kind) {
  const Entity assignment = unit_assignment(file, project);
  if (!assignment) return std::nullopt;
  for (const Value& value : assignment[Attr::Units]) {
    const Entity unit = value.entity_if_any();
    if (unit && unit[Attr::UnitType].is(kind)) return si_factor(value.entity(), file.limits());
  }
  // A unit that is lost may be the one that was looked for.
  for (const Value& value : assignment[Attr::Units]) (void)value.entity();
  return std::nullopt;
}

}  // namespace

double si_factor(const Entity named, const Limits& limits) {
  double factor = 1;
  Entity unit = named;
  for (std::uint64_t depth = 0; unit.is(Type::IfcConversionBasedUnit); ++depth) {
    if (depth == limits.reference_depth)
      fail(codes::kCyclicReference, named, "The unit is defined in terms of itself.");
    const Entity measure = unit[Attr::ConversionFactor].entity(Type::IfcMeasureWithUnit);
    factor *= measure[Attr::ValueComponent].number();
    unit = measure[Attr::UnitComponent].entity();
  }
  if (!unit.is(Type::IfcSIUnit)) fail_unsupported(unit, "a unit");
  factor *= prefix_factor(unit[Attr::Prefix]);
  const bool is_plausible = factor >= tolerance::kLeastScale && factor <= 1 / tolerance::kLeastScale;
  if (!is_plausible) {
    fail(codes::kInvalidValue, named, "The unit's size is not plausible.");
  }
  return factor;
}

Units read_units(const schema::File& file, Entity project, kernel::Context& context) {
  const EntityId source = project ? project.id() : 0;
  const auto factor = [&](std::string_view kind) -> std::optional<double> {
    try {
      return assigned_factor(file, project, kind);
    } catch (const std::exception&) {
      context.report(current_fault(source));
      return 1;
    }
  };
  const std::optional<double> length = factor("LENGTHUNIT");
  if (!length) context.warn(codes::kMissingUnit, source, "The file names no unit of length; metres are assumed.");
  const double angle = factor("PLANEANGLEUNIT").value_or(1);
  return {length.value_or(1), std::abs(angle / kDegree - 1) <= tolerance::kRoundedDegree ? kDegree : angle};
}

}  // namespace ifckernel::converters
