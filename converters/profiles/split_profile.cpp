// Clips regions to a half-plane. Each boundary is cut where it crosses the line, which bisection finds between its
// breakpoints. The chains on the left are kept, and linked along the line into closed loops that have their area on the
// left again.

#include "converters/profiles/split_profile.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "kernel/math/box.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/reading.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Path;
using kernel::TrimmedCurve;

struct Line {
  Vec3 origin;
  Vec3 direction;

  [[nodiscard]] double along(const Vec3& point) const { return dot(point - origin, direction); }
  [[nodiscard]] double left(const Vec3& point) const { return cross(direction, point - origin).z; }
  [[nodiscard]] bool has_on_left(const TrimmedCurve& segment, double fraction) const {
    return left(evaluate(segment, fraction).position) > tolerance::kPoint;
  }
};

bool any_segment(const kernel::Profile& profile, const auto& predicate) {
  const auto in_path = [&](const Path& path) { return std::ranges::any_of(path, predicate); };
  return std::ranges::any_of(profile.regions, [&](const kernel::Region& region) {
    return in_path(region.outer) || std::ranges::any_of(region.holes, in_path);
  });
}

/// The segment, cut where it passes from one side to the other.
Path cut_at(const TrimmedCurve& segment, const Line& line) {
  constexpr int kHalvings = 50;
  Path pieces;
  double from = 0;
  const std::vector<double> breaks = breakpoints(segment);
  for (std::size_t i = 1; i < breaks.size(); ++i) {
    double inside = breaks[i - 1];
    double outside = breaks[i];
    if (line.has_on_left(segment, inside) == line.has_on_left(segment, outside)) continue;
    if (line.has_on_left(segment, outside)) std::swap(inside, outside);
    for (int step = 0; step < kHalvings; ++step) {
      const double middle = (inside + outside) / 2;
      if (line.left(evaluate(segment, middle).position) > 0) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    pieces.push_back(subcurve(segment, from, outside));
    from = outside;
  }
  pieces.push_back(subcurve(segment, from, 1));
  std::erase_if(pieces, [](const TrimmedCurve& piece) { return length(piece) <= tolerance::kPoint; });
  return pieces;
}

/// Adds the chains of a loop that lie on the left, each from the line to the line. True if all of it lies there.
bool add_chains(const Path& loop, const Line& line, std::vector<Path>& chains) {
  Path pieces;
  for (const TrimmedCurve& segment : loop) std::ranges::move(cut_at(segment, line), std::back_inserter(pieces));
  const auto is_kept = [&](const TrimmedCurve& piece) { return line.has_on_left(piece, 0.5); };
  if (std::ranges::all_of(pieces, is_kept)) return true;
  std::ranges::rotate(pieces, std::ranges::find_if_not(pieces, is_kept));
  for (std::size_t i = 1; i < pieces.size(); ++i) {
    if (!is_kept(pieces[i])) continue;
    if (!is_kept(pieces[i - 1])) chains.emplace_back();
    kernel::append(chains.back(), pieces[i]);
  }
  return false;
}

/// With the area on its left, a boundary that reaches the line follows it forward to the next chain that leaves it.
std::vector<kernel::Region> link(std::vector<Path> chains, const Line& line) {
  std::erase_if(chains, [](const Path& path) { return path.empty(); });
  std::ranges::sort(chains, {}, [&](const Path& path) { return line.along(path.front().start); });
  std::vector<kernel::Region> regions;
  Path outer;
  for (auto next = chains.begin(); !chains.empty();) {
    for (const TrimmedCurve& segment : *next) kernel::append(outer, segment);
    chains.erase(next);
    const double arrival = line.along(outer.back().end) - tolerance::kCurveGap;
    const double loop_start = line.along(outer.front().start);
    next = std::ranges::find_if(chains, [&](const Path& path) { return line.along(path.front().start) >= arrival; });
    if (next == chains.end() || (loop_start >= arrival && loop_start <= line.along(next->front().start))) {
      regions.push_back(kernel::make_region(std::exchange(outer, {})));
      next = chains.begin();
    }
  }
  return regions;
}

}  // namespace

bool straddles(const kernel::Profile& profile, const Vec3& origin, const Vec3& direction) {
  const auto reaches_left_of = [&](const Line& line) {
    return any_segment(profile, [&](const TrimmedCurve& segment) {
      const auto is_left = [&](double fraction) {
        return line.left(evaluate(segment, fraction).position) > tolerance::kAcrossAxis;
      };
      return std::ranges::any_of(breakpoints(segment), is_left);
    });
  };
  return reaches_left_of({origin, direction}) && reaches_left_of({origin, -direction});
}

kernel::Profile left_of(const kernel::Profile& profile, const Vec3& origin, const Vec3& direction) {
  const Line line{origin, direction};
  kernel::Profile result;
  for (const kernel::Region& region : profile.regions) {
    std::vector<Path> chains;
    if (add_chains(region.outer, line, chains)) {
      result.regions.push_back(region);
      continue;
    }
    std::vector<Path> whole_holes;
    for (const Path& hole : region.holes) {
      if (add_chains(hole, line, chains)) whole_holes.push_back(hole);
    }
    for (kernel::Region& part : link(std::move(chains), line)) {
      const Box box = bounds(part.outer);
      std::ranges::copy_if(whole_holes, std::back_inserter(part.holes), [&](const Path& hole) {
        return overlap(box, {hole[0].start, hole[0].start});
      });
      result.regions.push_back(std::move(part));
    }
  }
  return result;
}

bool is_symmetric(const kernel::Profile& profile, const Vec3& origin, const Vec3& direction) {
  return !any_segment(profile, [&](const TrimmedCurve& segment) {
    return std::ranges::any_of(std::array{0.0, 0.3, 0.6}, [&](double fraction) {
      const Vec3 point = evaluate(segment, fraction).position;
      const Vec3 image = point - rejection(point - origin, direction) * 2;
      return !any_segment(profile, [&](const TrimmedCurve& other) {
        return distance(evaluate(other, project(other, image)).position, image) <= tolerance::kSymmetry;
      });
    });
  });
}

}  // namespace ifckernel::converters
