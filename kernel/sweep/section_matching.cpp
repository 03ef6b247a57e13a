// Solves the correspondence problem of a loft: which segment of one section becomes which of the next. Tags are merged
// into one sequence that holds each section's in order, and a section is split or padded where it lacks one. Without
// tags, equal counts correspond in order, and unequal ones by normalised arc length. Afterwards an outline has the same
// number of segments in every section, and no section has changed its shape.

#include "kernel/sweep/section_matching.hpp"

#include <algorithm>
#include <set>

#include "kernel/shape/shape.hpp"
#include "kernel/tolerances/curves.hpp"
#include "platform/assertion.hpp"

namespace ifckernel::kernel {
namespace {

/// One path of one section.
struct Outline {
  Path* path;
  std::vector<std::string> tags;
};

using Outlines = std::vector<Outline>;

bool is_point(const TrimmedCurve& segment) {
  return !segment.curve && distance(segment.start, segment.end) <= tolerance::kPoint;
}

bool have_equal_counts(const Outlines& outlines) {
  return std::ranges::all_of(outlines,
                             [&](const Outline& outline) { return outline.path->size() == outlines[0].path->size(); });
}

/// Splits segments evenly so that the path's vertex i becomes vertex `places[i]`; the last place is the path's end.
/// Places before the first become repeats of the first point, and those up to `count` repeats of the last.
void distribute_vertices(Path& path, const std::vector<std::size_t>& places, std::size_t count) {
  Path result(places[0], TrimmedCurve{path[0].start, path[0].start});
  for (std::size_t i = 0; i < path.size(); ++i) {
    const auto parts = static_cast<double>(places[i + 1] - places[i]);
    for (std::size_t k = 0; k < places[i + 1] - places[i]; ++k) {
      result.push_back(subcurve(path[i], static_cast<double>(k) / parts, static_cast<double>(k + 1) / parts));
    }
  }
  result.resize(count, TrimmedCurve{path.back().end, path.back().end});
  path = std::move(result);
}

/// Starts all closed outlines at a tag that they share.
bool start_at_common_tag(Outlines& outlines) {
  for (const std::string& tag : std::vector(outlines[0].tags)) {
    if (!std::ranges::all_of(outlines,
                             [&](const Outline& outline) { return std::ranges::count(outline.tags, tag) == 1; }))
      continue;
    for (Outline& outline : outlines) {
      const auto at = std::ranges::find(outline.tags, tag) - outline.tags.begin();
      std::rotate(outline.tags.begin(), outline.tags.begin() + at, outline.tags.end());
      std::rotate(outline.path->begin(), outline.path->begin() + at, outline.path->end());
    }
    return true;
  }
  return false;
}

/// A tag that one section repeats, and its neighbour has once, is a line that branches: the lone point is repeated.
void repeat_branch_points(Outlines& outlines) {
  for (Outline& outline : outlines) {
    for (std::size_t i = 0; i < outline.tags.size(); ++i) {
      const std::string tag = outline.tags[i];
      std::ptrdiff_t most = 0;
      for (const Outline& other : outlines) most = std::max(most, std::ranges::count(other.tags, tag));
      const Vec3 point = i < outline.path->size() ? (*outline.path)[i].start : outline.path->back().end;
      const auto missing = static_cast<std::size_t>(most - std::ranges::count(outline.tags, tag));
      outline.tags.insert(outline.tags.begin() + static_cast<std::ptrdiff_t>(i), missing, tag);
      outline.path->insert(outline.path->begin() + static_cast<std::ptrdiff_t>(i), missing, TrimmedCurve{point, point});
    }
  }
}

bool match_by_tags(Outlines& outlines, bool closed) {
  const auto has_useful_tags = [](const Outline& outline) {
    return std::set(outline.tags.begin(), outline.tags.end()).size() > 1 &&
           std::ranges::none_of(outline.tags, &std::string::empty);
  };
  if (!std::ranges::all_of(outlines, has_useful_tags) || (closed && !start_at_common_tag(outlines))) return false;
  repeat_branch_points(outlines);

  // A tag that is new goes in after the one before it in its own outline.
  std::vector<std::string> all;
  for (const Outline& outline : outlines) {
    auto next = all.begin();
    for (const std::string& tag : outline.tags) {
      const auto found = std::find(next, all.end(), tag);
      next = std::next(found != all.end() ? found : all.insert(next, tag));
    }
  }
  for (Outline& outline : outlines) {
    std::vector<std::size_t> places;
    auto next = all.begin();
    for (const std::string& tag : outline.tags) {
      next = std::find(next, all.end(), tag);
      places.push_back(static_cast<std::size_t>(next++ - all.begin()));
    }
    if (closed) places.push_back(all.size());
    distribute_vertices(*outline.path, places, closed ? all.size() : all.size() - 1);
  }
  return true;
}

/// Each vertex's fraction of the path's length, from 0 to 1.
std::vector<double> length_fractions(const Path& path) {
  std::vector<double> fractions{0};
  for (const TrimmedCurve& segment : path) fractions.push_back(fractions.back() + length(segment));
  const double total = std::max(fractions.back(), tolerance::kPoint);
  for (double& fraction : fractions) fraction /= total;
  return fractions;
}

/// Pairs each segment with the one at about the same normalised arc length in the outline that has most, and pads with
/// repeated points. Splitting segments would do too, but between two repeated points there is no face to build.
void match_by_length(Outlines& outlines) {
  const std::vector<double> reference = length_fractions(
      *std::ranges::max(outlines, {}, [](const Outline& outline) { return outline.path->size(); }).path);
  for (Outline& outline : outlines) {
    const std::vector<double> own = length_fractions(*outline.path);
    Path padded;
    for (std::size_t i = 0; i < outline.path->size(); ++i) {
      const TrimmedCurve& segment = (*outline.path)[i];
      const std::size_t furthest = reference.size() - (own.size() - i);
      while (padded.size() < furthest && reference[padded.size() + 1] * 2 < own[i] + own[i + 1])
        padded.push_back({segment.start, segment.start});
      padded.push_back(segment);
    }
    padded.resize(reference.size() - 1, TrimmedCurve{padded.back().end, padded.back().end});
    *outline.path = std::move(padded);
  }
}

void match(Outlines& outlines, bool closed, Context& context) {
  if (!match_by_tags(outlines, closed) && !have_equal_counts(outlines)) {
    context.debug(
        0, "The {} sections differ in their numbers of points and have no usable tags, so repeated points are dropped.",
        outlines.size());
    for (Outline& outline : outlines) {
      if (!std::ranges::all_of(*outline.path, is_point)) std::erase_if(*outline.path, is_point);
    }
    if (!have_equal_counts(outlines)) {
      context.warn(codes::kSectionsUnequal, 0,
                   "Its sections differ in their numbers of points, and no tags say which belong together; they were "
                   "matched by length.");
      match_by_length(outlines);
    }
  }
  IFCKERNEL_ASSERT(have_equal_counts(outlines), "matched outlines have equally many segments");
  // A segment that is a point in every section sweeps nothing.
  for (std::size_t i = outlines[0].path->size(); i-- > 0;) {
    if (!std::ranges::all_of(outlines, [&](const Outline& outline) { return is_point((*outline.path)[i]); })) continue;
    for (Outline& outline : outlines) outline.path->erase(outline.path->begin() + static_cast<std::ptrdiff_t>(i));
  }
  if (outlines[0].path->empty()) throw Fault(codes::kDegenerateGeometry, 0, "Its sections are mere points.");
}

bool have_same_layout(const Profile& a, const Profile& b) {
  return a.curves.size() == b.curves.size() &&
         std::ranges::equal(a.regions, b.regions,
                            [](const Region& x, const Region& y) { return x.holes.size() == y.holes.size(); });
}

TrimmedCurve blend(const TrimmedCurve& first, const TrimmedCurve& last, double t) {
  const auto at = [&](double s) {
    const CurvePoint a = evaluate(first, s);
    const CurvePoint b = evaluate(last, s);
    return CurvePoint{lerp(a.position, b.position, t), lerp(a.derivative, b.derivative, t)};
  };
  TrimmedCurve segment;
  const auto* a = std::get_if<Ellipse>(first.curve.get());
  const auto* b = std::get_if<Ellipse>(last.curve.get());
  const double sweep = std::abs(first.to - first.from);
  if (a != nullptr && b != nullptr && std::abs(std::abs(last.to - last.from) - sweep) <= tolerance::kDirection) {
    // Arcs of one angle blend into an affine image of a circle's.
    const Vec3 centre = lerp(a->centre, b->centre, t);
    const Transform image{at(0).position - centre, at(0).derivative / sweep, {0, 0, 1}, centre};
    segment = transformed(trim_curve(std::make_shared<const Curve>(Ellipse{}), 0, sweep), image);
  } else if (first.curve || last.curve) {
    constexpr int kSteps = 64;
    std::vector<Vec3> points;
    for (int i = 0; i <= kSteps; ++i) points.push_back(at(static_cast<double>(i) / kSteps).position);
    segment = trim_curve(std::make_shared<const Curve>(interpolate(points)));
  }
  segment.start = lerp(first.start, last.start, t);
  segment.end = lerp(first.end, last.end, t);
  return segment;
}

}  // namespace

std::vector<Path*> paths_of(Profile& profile) {
  std::vector<Path*> paths;
  for (Region& region : profile.regions) {
    paths.push_back(&region.outer);
    for (Path& hole : region.holes) paths.push_back(&hole);
  }
  for (Path& curve : profile.curves) paths.push_back(&curve);
  return paths;
}

std::vector<std::shared_ptr<const Profile>> match_sections(std::vector<TaggedProfile> sections, Context& context) {
  std::vector<Outlines> columns(paths_of(sections[0].profile).size());
  for (TaggedProfile& section : sections) {
    if (!have_same_layout(section.profile, sections[0].profile)) {
      throw Fault(codes::kSectionsIncompatible, 0, "Its sections differ in their numbers of outlines or voids.");
    }
    section.tags.resize(columns.size());
    const std::vector<Path*> paths = paths_of(section.profile);
    for (std::size_t i = 0; i < columns.size(); ++i) columns[i].push_back({paths[i], std::move(section.tags[i])});
  }
  for (std::size_t i = 0; i < columns.size(); ++i) {
    context.checkpoint();
    const bool closed = i < columns.size() - sections[0].profile.curves.size();  // The open curves come last.
    match(columns[i], closed, context);
  }

  std::vector<std::shared_ptr<const Profile>> matched;
  Fingerprint before;
  for (TaggedProfile& section : sections) {
    const Fingerprint content = fingerprint(section.profile);
    matched.push_back(content == before ? matched.back() : std::make_shared<const Profile>(std::move(section.profile)));
    before = content;
  }
  return matched;
}

Profile blend(const Profile& first, const Profile& last, double t) {
  Profile result = first;
  Profile other = last;
  const std::vector<Path*> paths = paths_of(result);
  const std::vector<Path*> others = paths_of(other);
  for (std::size_t i = 0; i < paths.size(); ++i) {
    for (std::size_t k = 0; k < paths[i]->size(); ++k) (*paths[i])[k] = blend((*paths[i])[k], (*others[i])[k], t);
  }
  return result;
}

}  // namespace ifckernel::kernel
