#include "converters/sweeps/section.hpp"

#include <algorithm>

#include "converters/curves/curve.hpp"
#include "converters/indices.hpp"
#include "converters/placements/axes.hpp"
#include "converters/profiles/profile.hpp"
#include "kernel/outline/resolve.hpp"
#include "kernel/sweep/section_matching.hpp"
#include "kernel/tolerances/outlines.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Path;
using kernel::TaggedProfile;
using Tags = std::vector<std::string>;

/// A path that keeps repeated points as segments without length.
struct Outline {
  Path path;
  Tags tags;  ///< For each point, the last included; or none.
};

Tags read_tags(const Value& list) {
  Tags tags;
  if (list) {
    for (const Value& tag : list) tags.push_back(tag.text());
  }
  return tags;
}

Path with_repeats(const std::vector<Vec3>& points) {
  Path path;
  for (std::size_t i = 1; i < points.size(); ++i) path.push_back({points[i - 1], points[i]});
  return path;
}

Outline read_indexed_outline(Reader& reader, Entity curve) {
  std::vector<Vec3> points = read_point_list(reader, curve[Attr::Points]);
  for (Vec3& point : points) point.z = 0;
  Tags tags = read_tags(curve[Attr::Points].entity()[Attr::TagList]);
  if (tags.size() != points.size()) tags.clear();
  const Value segments = curve[Attr::Segments];
  if (!segments || segments.begin() == Value::end()) return {with_repeats(points), tags};

  Outline outline;
  std::vector<std::uint32_t> visited;
  for (const Value& segment : segments) {
    std::vector<std::uint32_t> picked;
    for (const Value& index : segment) picked.push_back(read_index(index, points.size()));
    const bool is_arc = segment.is_typed("IfcArcIndex") && picked.size() == 3;
    for (std::size_t i = 0; i < picked.size(); i += is_arc ? 2 : 1) {
      if (i == 0 && !visited.empty() && points[visited.back()] == points[picked[0]]) continue;
      if (is_arc && i == 2) {
        outline.path.push_back(kernel::arc_through(points[picked[0]], points[picked[1]], points[picked[2]]));
      } else if (!visited.empty()) {
        outline.path.push_back({points[visited.back()], points[picked[i]]});
      }
      visited.push_back(picked[i]);
    }
  }
  for (std::size_t i = 0; i < visited.size() && !tags.empty(); ++i) outline.tags.push_back(tags[visited[i]]);
  return outline;
}

Outline read_outline(Reader& reader, const Value& reference, bool closed) {
  const Entity curve = reference.entity(Type::IfcCurve);
  Outline outline;
  if (curve.is(Type::IfcIndexedPolyCurve)) {
    outline = read_indexed_outline(reader, curve);
  } else if (curve.is(Type::IfcPolyline)) {
    std::vector<Vec3> points = read_curve_points(reader, curve);
    for (Vec3& point : points) point.z = 0;
    outline.path = with_repeats(points);
  } else {
    outline.path = closed ? read_boundary(reader, reference) : read_path(reader, curve);
  }
  if (outline.path.empty()) fail(codes::kDegenerateGeometry, curve, "The curve has fewer than two points.");
  if (closed) kernel::close(outline.path);
  if (closed && !outline.tags.empty()) outline.tags.resize(outline.path.size());
  return outline;
}

/// Runs a closed path the other way from the same point.
void reverse_outline(Path& path, Tags& tags) {
  path = kernel::reversed(path);
  if (!tags.empty()) std::reverse(tags.begin() + 1, tags.end());
}

TaggedProfile read_closed_section(Reader& reader, Entity profile) {
  TaggedProfile section{{{kernel::Region{}}}, {}};
  const auto read_loop = [&](const Value& curve, bool is_hole) {
    Outline outline = read_outline(reader, curve, true);
    const double area = signed_area(outline.path);
    if (is_hole ? area > 0 : area < 0) reverse_outline(outline.path, outline.tags);
    section.tags.push_back(std::move(outline.tags));
    return std::move(outline.path);
  };
  kernel::Region& region = section.profile.regions[0];
  region.outer = read_loop(profile[Attr::OuterCurve], false);
  if (const Value holes = profile[Attr::InnerCurves]) {
    for (const Value& hole : holes) region.holes.push_back(read_loop(hole, true));
  }
  return section;
}

TaggedProfile read_section(Reader& reader, const Value& reference) {
  const Entity profile = reference.entity(Type::IfcProfileDef);
  if (profile.is(Type::IfcArbitraryClosedProfileDef)) return read_closed_section(reader, profile);
  if (profile.type() == Type::IfcArbitraryOpenProfileDef) {
    Outline outline = read_outline(reader, profile[Attr::Curve], false);
    return {{.curves = {std::move(outline.path)}}, {std::move(outline.tags)}};
  }
  if (profile.is(Type::IfcOpenCrossProfileDef)) {
    const std::vector<Vec3> points = read_open_cross_points(reader, profile);
    const Tags tags = read_tags(profile[Attr::Tags]);
    return {{.curves = {with_repeats(points)}}, {tags.size() == points.size() ? tags : Tags()}};
  }
  if (!profile.is(Type::IfcDerivedProfileDef)) return {read_drawn_profile(reader, profile)};

  const Reader::Visit visit = reader.visit(profile);
  TaggedProfile section = read_section(reader, profile[Attr::ParentProfile]);
  const Transform derivation = read_derivation(reader, profile);
  section.profile = transformed(section.profile, derivation);
  // Mirroring has reversed the closed paths, which come first.
  const bool mirrors = determinant(derivation) < 0;
  for (std::size_t i = 0; mirrors && i + section.profile.curves.size() < section.tags.size(); ++i) {
    if (!section.tags[i].empty()) std::reverse(section.tags[i].begin() + 1, section.tags[i].end());
  }
  return section;
}

bool have_equal_counts(const kernel::Region& a, const kernel::Region& b) {
  return a.outer.size() == b.outer.size() && std::ranges::equal(a.holes, b.holes, {}, &Path::size, &Path::size);
}

/// Sections must go on corresponding, so they are resolved only if all need it and come to the same layout. Otherwise
/// they stay as drawn: that a section touches itself, or shrinks to a line, is how a solid thins out.
void resolve_sections(Reader& reader, Entity item, std::vector<TaggedProfile>& sections) {
  std::vector<kernel::Profile> profiles;
  std::string_view repair;
  std::size_t repaired = 0;
  bool overlaps = false;
  for (const TaggedProfile& section : sections) {
    kernel::Profile& profile = profiles.emplace_back(kernel::Profile{.curves = section.profile.curves});
    bool is_repaired = false;
    for (const kernel::Region& region : section.profile.regions) {
      const kernel::Resolution resolution =
          kernel::resolve(region, reader.context()).value_or(kernel::Resolution{{region}, {}});
      profile.regions.insert(profile.regions.end(), resolution.regions.begin(), resolution.regions.end());
      if (resolution.repair.empty()) continue;
      repair = resolution.repair;
      is_repaired = true;
    }
    repaired += is_repaired ? 1 : 0;
    overlaps = overlaps || (!profile.regions.empty() && std::abs(area(profile) - area(section.profile)) >
                                                            tolerance::kOverlappingSection * area(profile));
  }
  if (repaired == 0) return;
  const auto corresponds = [&](const kernel::Profile& profile) {
    return !profile.regions.empty() && std::ranges::equal(profile.regions, profiles[0].regions, have_equal_counts);
  };
  if (repaired == sections.size() && std::ranges::all_of(profiles, corresponds)) {
    reader.warn(codes::kOutlineResolved, item, std::string(repair));
    for (std::size_t i = 0; i < sections.size(); ++i) sections[i] = {std::move(profiles[i])};
  } else if (overlaps) {
    reader.warn(codes::kCrossingBounds, item,
                "The curves of some sections cross, in different ways. They were swept as drawn, so the solid overlaps "
                "itself.");
  }
}

}  // namespace

std::vector<std::shared_ptr<const kernel::Profile>> read_matched_sections(Reader& reader,
                                                                          const std::vector<Value>& profiles) {
  std::vector<TaggedProfile> sections;
  sections.reserve(profiles.size());
  for (const Value& profile : profiles) sections.push_back(read_section(reader, profile));
  const Entity item = profiles[0].owner();
  resolve_sections(reader, item, sections);
  kernel::Context own = reader.context().branch();
  auto matched = match_sections(std::move(sections), own);
  reader.context().report(own.findings(), item.id());
  const auto is_curve = [](const Value& profile) { return profile.entity()[Attr::ProfileType].is("CURVE"); };
  if (!item.is(Type::IfcSectionedSurface) &&
      !(item.is(Type::IfcSectionedSpine) && std::ranges::all_of(profiles, is_curve)))
    return matched;
  std::shared_ptr<const kernel::Profile> before;
  for (std::size_t i = 0; i < matched.size(); ++i) {
    const bool is_repeated = matched[i] == before;
    before = matched[i];
    matched[i] = is_repeated ? matched[i - 1] : std::make_shared<const kernel::Profile>(as_curves(*before));
  }
  return matched;
}

std::vector<TaggedPoint> read_tagged_points(Reader& reader, const Value& profile) {
  TaggedProfile section = read_section(reader, profile);
  const std::vector<Path*> paths = paths_of(section.profile);
  std::vector<TaggedPoint> points;
  for (std::size_t i = 0; i < std::min(paths.size(), section.tags.size()); ++i) {
    const Path& path = *paths[i];
    for (std::size_t k = 0; k < section.tags[i].size(); ++k)
      points.push_back({section.tags[i][k], k < path.size() ? path[k].start : path.back().end});
  }
  return points;
}

}  // namespace ifckernel::converters
