#include "converters/sweeps/section_rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace ifckernel::converters {
namespace {

std::vector<Value> elements_of(const Value& list) {
  std::vector<Value> elements;
  for (const Value& element : list) elements.push_back(element);
  return elements;
}

/// Follows the references from which the schema derives a curve's Dim.
bool is_two_dimensional(Reader& reader, Entity item) {
  const Reader::Visit visit = reader.visit(item);
  std::array<double, 3> coordinates{};
  if (item.is(Type::IfcCartesianPoint)) return item[Attr::Coordinates].numbers(coordinates) == 2;
  if (item.is(Type::IfcCartesianPointList2D) || item.is(Type::IfcAxis2Placement2D) || item.is(Type::IfcCurveSegment2D))
    return true;
  if (item[Attr::BaseCurve] || item.is(Type::IfcOffsetCurveByDistances) || item.is(Type::IfcOffsetCurve3D))
    return false;
  for (const Attr source : {Attr::Points, Attr::ControlPointsList, Attr::Segments, Attr::ParentCurve, Attr::BasisCurve,
                            Attr::Position, Attr::Pnt}) {
    const Value value = item[source];
    if (value.is_reference()) return is_two_dimensional(reader, value.entity());
    if (value.is_list() && value.begin() != Value::end()) return is_two_dimensional(reader, (*value.begin()).entity());
  }
  return false;
}

void check_profiles(Reader& reader, Entity item, const std::vector<Value>& profiles) {
  const auto any = [&](const auto& test) {
    return std::ranges::any_of(profiles,
                               [&](const Value& profile) { return test(profile.entity(Type::IfcProfileDef)); });
  };
  const auto is_curve = [](Entity profile) { return profile[Attr::ProfileType].is("CURVE"); };
  const Entity first = profiles[0].entity(Type::IfcProfileDef);
  if (any([&](Entity profile) { return is_curve(profile) != is_curve(first); })) {
    reader.warn(codes::kSectionProfileTypesDiffer, item,
                "Some of its sections are areas and some are curves (rule ConsistentProfileTypes).");
  } else if (item.is(Type::IfcSectionedSolid) && is_curve(first)) {
    reader.warn(codes::kSectionNotAnArea, item,
                "Its sections are curves and not areas; open ones give a surface and no solid.");
  }
  if (!item.is(Type::IfcSectionedSpine) && any([&](Entity profile) { return profile.type() != first.type(); })) {
    reader.warn(codes::kSectionEntitiesDiffer, item, "Its sections are not all of one entity (rule SectionsSameType).");
  }
}

}  // namespace

SectionLists read_section_lists(Reader& reader, Entity item, Entity curve) {
  SectionLists lists{elements_of(item[Attr::CrossSections]), elements_of(item[Attr::CrossSectionPositions])};
  if (lists.profiles.size() != lists.positions.size()) {
    fail(codes::kSectionCountMismatch, item,
         fmt::format("It has {} sections for {} positions (rule CorrespondingSectionPositions).", lists.profiles.size(),
                     lists.positions.size()));
  }
  if (lists.profiles.size() < 2) fail(codes::kTooFewSections, item, "It has fewer than two sections.");
  check_profiles(reader, item, lists.profiles);
  if (is_two_dimensional(reader, curve)) {
    reader.warn(codes::kDirectrixNot3D, item,
                "Its directrix is two-dimensional (rule DirectrixIs3D), and was taken to lie in z = 0.");
  }
  return lists;
}

}  // namespace ifckernel::converters
