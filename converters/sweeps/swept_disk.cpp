// A disk is swept on rotation-minimising frames, so that its faces do not twist. Before that, runs of nearly collinear
// segments of the directrix are merged greedily, its corners are filleted if the item has a FilletRadius, and bends
// that leave no room for the disk are eased.

#include <fmt/core.h>

#include <algorithm>

#include "converters/sweeps/sweep_range.hpp"
#include "converters/sweeps/sweeps.hpp"
#include "kernel/sweep/tight_bends.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/reading.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Path;
using kernel::TrimmedCurve;

/// Joins straight segments that stay near one line, so that a densely sampled directrix gives few faces, and the noise
/// in very short chords no wild mitres.
Path simplified(const Path& path) {
  constexpr std::size_t kLongestRun = 64;  // Keeps it linear.
  Path result;
  for (std::size_t first = 0, last = 0; first < path.size(); first = ++last) {
    const auto stays_near = [&](std::size_t end) {
      const TrimmedCurve chord{path[first].start, path[end].end};
      return std::all_of(&path[first], &path[end], [&](const TrimmedCurve& segment) {
        return distance(evaluate(chord, project(chord, segment.end)).position, segment.end) <= tolerance::kStraightRun;
      });
    };
    while (!path[first].curve && last + 1 < path.size() && last - first < kLongestRun && !path[last + 1].curve &&
           stays_near(last + 1))
      ++last;
    result.push_back(first == last ? path[first] : TrimmedCurve{path[first].start, path[last].end});
  }
  return result;
}

/// For the corner after each segment, how much of each side its fillet would take; 0 if it gets none.
std::vector<double> wanted_setbacks(const Path& path, double radius) {
  std::vector<double> setbacks(path.size());
  for (std::size_t i = 0; i + (is_closed(path) ? 0 : 1) < path.size(); ++i) {
    const TrimmedCurve& next = path[(i + 1) % path.size()];
    const double angle = angle_between(tangent(path[i], 1), tangent(next, 0));
    const bool is_collinear = angle < tolerance::kKink || angle > kPi - tolerance::kKink;
    if (!path[i].curve && !next.curve && !is_collinear) setbacks[i] = radius * std::tan(angle / 2);
  }
  return setbacks;
}

/// Rounds each corner between two straight segments. Where one is too short for the fillets at its ends, both shrink
/// alike.
Path filleted(Reader& reader, Entity item, const Path& path, double radius) {
  const std::size_t count = path.size();
  const bool closed = is_closed(path);
  const std::vector<double> wanted = wanted_setbacks(path, radius);
  const auto share_that_fits = [&](std::size_t i) {
    return length(path[i]) / (wanted[(i + count - 1) % count] + wanted[i]);
  };
  std::vector<TrimmedCurve> arcs;  // The one after each segment, or just the corner.
  double least_share = 1;
  for (std::size_t i = 0; i < count; ++i) {
    const Vec3& corner = path[i].end;
    arcs.push_back({corner, corner});
    if (wanted[i] == 0) continue;
    const double share = std::min({1.0, share_that_fits(i), share_that_fits((i + 1) % count)});
    const double setback = share * wanted[i];
    if (wanted[i] - setback > tolerance::kFilletFit) least_share = std::min(least_share, share);
    const Vec3 in = tangent(path[i], 1);
    const Vec3 out = tangent(path[(i + 1) % count], 0);
    const Vec3 middle = corner + normalized(out - in) * (setback * std::tan(angle_between(in, out) / 4));
    arcs.back() = kernel::arc_through(corner - in * setback, middle, corner + out * setback);
  }
  if (least_share < 1) {
    reader.warn(
        codes::kRadiusReduced, item,
        fmt::format("Not all fillets fit the directrix, and the least got the radius {:.3g} m.", radius * least_share));
  }
  Path result;
  for (std::size_t i = 0; i < count; ++i) {
    const Vec3& start = i > 0 || closed ? arcs[(i + count - 1) % count].end : path[i].start;
    kernel::append(result, path[i].curve ? path[i] : TrimmedCurve{start, arcs[i].start});
    kernel::append(result, arcs[i]);
  }
  return result;
}

Path with_room_for_disk(Reader& reader, Entity item, const Path& path, double radius) {
  Path result = without_stubs(path, radius);
  if (result.size() < path.size()) {
    reader.warn(
        codes::kDegenerateGeometry, item,
        fmt::format("{} segments of the directrix are too short for the mitres at their ends, and were left out.",
                    path.size() - result.size()));
  }
  if (ease_pinching_arcs(result, radius)) {
    reader.context().note(codes::kDegenerateGeometry, item.id(),
                          "A bend of the directrix is as tight as the disk, and was widened by a hair.");
  }
  return result;
}

Path circle(double radius) {
  return {trim_curve(std::make_shared<const kernel::Curve>(kernel::Ellipse{.x_radius = radius, .y_radius = radius}))};
}

}  // namespace

Shapes convert_swept_disk_solid(Reader& reader, Entity item) {
  const double radius = reader.positive_length(item[Attr::Radius]);
  const double inner_radius = reader.length_or(item[Attr::InnerRadius], 0);
  if (inner_radius >= radius) fail(codes::kInvalidValue, item[Attr::InnerRadius], "is not less than Radius");
  kernel::Region disk = kernel::make_region(
      circle(radius), inner_radius > 0 ? std::vector<Path>{circle(inner_radius)} : std::vector<Path>());

  const double fillet = reader.length_or(item[Attr::FilletRadius], 0);
  SweepRange range = read_sweep_range(reader, item, [&](const Path& path) {
    Path merged = simplified(path);
    if (merged.size() < path.size()) {
      reader.context().debug(item.id(), "Nearly collinear segments of the directrix are merged, which leaves {} of {}.",
                             merged.size(), path.size());
    }
    return with_room_for_disk(reader, item, fillet > 0 ? filleted(reader, item, merged, fillet) : merged, radius);
  });
  range.directrix = with_rotation_minimising_frames(range.directrix);
  return sweep_over(reader, item, range, {{std::move(disk)}}, &kernel::Station::section_frame);
}

}  // namespace ifckernel::converters
