// Facets an extrusion as a prism: each point of the sampled profile gives a bottom and a top vertex, each chord a
// quadrangle, and each region two caps over the same vertices. So a solid is watertight by construction, without
// welding. Vertex 2k is at the bottom and 2k + 1 above it.

#include <algorithm>
#include <array>
#include <numeric>

#include "kernel/polygon/simple.hpp"
#include "kernel/repair/edge_table.hpp"
#include "kernel/tessellation/facet.hpp"
#include "kernel/tolerances/meshes.hpp"
#include "platform/assertion.hpp"

namespace ifckernel::kernel {
namespace {

/// An arc and its chord must not flatten to nothing.
constexpr Index kLeastChords = 2;

constexpr int kMostHalvings = 3;

/// Gives twice as many chords.
MeshTolerance halved(const MeshTolerance& mesh_tolerance) {
  return {mesh_tolerance.deflection / 4, mesh_tolerance.angle / 2};
}

std::vector<double> chord_ends(const TrimmedCurve& segment, const MeshTolerance& mesh_tolerance,
                               const Context& context) {
  std::vector<double> fractions = sample(segment, mesh_tolerance, context);
  if (segment.curve && fractions.size() <= kLeastChords) fractions = {0, 0.5, 1};
  return fractions;
}

/// The area between a path's arcs and their chords, less that which concave arcs add.
double area_lost(const Path& path, const MeshTolerance& mesh_tolerance, const Context& context) {
  double lost = 0;
  for (const TrimmedCurve& segment : path) {
    const Ellipse* circle = as_circle(segment);
    if (circle == nullptr) continue;
    const double sweep = segment.to - segment.from;
    const double steps = std::max(kLeastChords, arc_steps(circle->x_radius, sweep, mesh_tolerance, context));
    const double radius = circle->x_radius;
    lost += cross(circle->x_axis, circle->y_axis).z * radius * radius / 2 * (sweep - steps * std::sin(sweep / steps));
  }
  return lost;
}

/// Chords that keep within the deflection can still change the area of a thin profile by much. It may lose or gain
/// no greater fraction than a disc loses at the same angle.
MeshTolerance keeping_area(const Profile& profile, MeshTolerance mesh_tolerance, const Context& context) {
  // Chords that each span the angle a take 1 - sin(a) / a of a disc, which is about a^2 / 6.
  const double allowed = tolerance::kAreaLossFactor * mesh_tolerance.angle * mesh_tolerance.angle / 6;
  for (const Region& region : profile.regions) {
    const auto sum = [&](const auto& of_path) {
      return std::transform_reduce(region.holes.begin(), region.holes.end(), of_path(region.outer), std::plus{},
                                   of_path);
    };
    for (int i = 0; i < kMostHalvings; ++i) {
      const double lost = sum([&](const Path& path) { return area_lost(path, mesh_tolerance, context); });
      if (lost == 0 || std::abs(lost) <= allowed * sum([](const Path& path) { return signed_area(path); })) break;
      context.trace(0, "Chords change the area of the profile by {:.3g} square metres, so their number is doubled.",
                    -lost);
      mesh_tolerance = halved(mesh_tolerance);
    }
  }
  return mesh_tolerance;
}

bool are_concentric(const TrimmedCurve& a, const TrimmedCurve& b) {
  return as_circle(a) != nullptr && as_circle(b) != nullptr && as_circle(a)->centre == as_circle(b)->centre;
}

bool chords_cross(const Region& region, const MeshTolerance& mesh_tolerance, const Context& context) {
  std::vector<Vec2> points;
  std::vector<Index> loop_starts{0};
  const auto add_loop = [&](const Path& path) {
    for (const TrimmedCurve& segment : path) {
      const std::vector<double> fractions = chord_ends(segment, mesh_tolerance, context);
      for (std::size_t i = 0; i + 1 < fractions.size(); ++i) {
        const Vec3 point = evaluate(segment, fractions[i]).position;
        points.push_back({point.x, point.y});
      }
    }
    loop_starts.push_back(static_cast<Index>(points.size()));
  };
  add_loop(region.outer);
  std::ranges::for_each(region.holes, add_loop);
  return !is_simple(points, loop_starts, 0);
}

/// The chords of a round outline must not cut into a hole that lies close to it.
MeshTolerance keeping_holes(const Profile& profile, MeshTolerance mesh_tolerance, const Context& context) {
  const auto is_curved = [](const TrimmedCurve& segment) { return segment.curve != nullptr; };
  for (const Region& region : profile.regions) {
    // The two circles of a tube are sampled alike.
    const bool is_tube =
        region.outer.size() == 1 && region.holes.size() == 1 && are_concentric(region.outer[0], region.holes[0][0]);
    if (region.holes.empty() || is_tube || std::ranges::none_of(region.outer, is_curved)) continue;
    for (int i = 0; i < kMostHalvings && chords_cross(region, mesh_tolerance, context); ++i) {
      context.trace(0, "Chords of the profile cross, so their number is doubled.");
      mesh_tolerance = halved(mesh_tolerance);
    }
  }
  return mesh_tolerance;
}

class ExtrusionBuilder {
 public:
  ExtrusionBuilder(const Vec3& offset, const MeshTolerance& mesh_tolerance, const Context& context)
      : bottom_(offset.z > 0 ? Vec3{} : offset),
        rise_(offset.z > 0 ? offset : -offset),
        mesh_tolerance_(mesh_tolerance),
        context_(context) {}

  void add_region(const Region& region) {
    std::vector<Index> loop_starts{point_count()};
    const auto add_loop = [&](const Path& path) {
      add_wall(path, true);
      loop_starts.push_back(point_count());
    };
    add_loop(region.outer);
    for (const Path& hole : region.holes) add_loop(hole);

    for (const bool top : {false, true}) {
      for (std::size_t loop = 1; loop < loop_starts.size(); ++loop) {
        for (Index k = loop_starts[loop - 1]; k < loop_starts[loop]; k += 2) {
          const Index backwards = loop_starts[loop] - 2 - (k - loop_starts[loop - 1]);  // The bottom faces down.
          result_.corners.push_back(top ? k + 1 : backwards);
        }
        result_.end_loop();
      }
      result_.end_face();
    }
  }

  void add_sheet(const Path& path) {
    if (!path.empty()) add_wall(path, is_closed(path));
    result_.solid = false;
  }

  Polyhedron finish() && {
    if (!result_.normals.empty()) result_.normals.resize(result_.corner_count());
    return std::move(result_);
  }

  void reserve(std::size_t segments) {
    result_.points.reserve(2 * segments);
    result_.corners.reserve(6 * segments);
    result_.loop_starts.reserve(segments + 3);
    result_.face_starts.reserve(segments + 3);
  }

 private:
  [[nodiscard]] Index point_count() const { return static_cast<Index>(result_.points.size()); }

  /// Adds the point at the bottom and then at the top, and the wall from there to the points that come next.
  void add_panel(const Vec3& point) {
    const Index here = point_count();
    add_vertex_pair(point);
    result_.add_face(std::array{here, here + 2, here + 3, here + 1});
  }

  void add_vertex_pair(const Vec3& point) {
    result_.points.push_back(point + bottom_);
    result_.points.push_back(point + (bottom_ + rise_));
  }

  void add_wall(const Path& path, bool closed) {
    const Index first = point_count();
    for (const TrimmedCurve& segment : path) {
      if (segment.curve) {
        add_curved_panels(segment);
      } else {
        add_panel(segment.start);
      }
    }
    if (!closed) return add_vertex_pair(path.back().end);
    // The last panel leads back to the first pair of vertices.
    result_.corners[result_.corner_count() - 3] = first;
    result_.corners[result_.corner_count() - 2] = first + 1;
  }

  void add_curved_panels(const TrimmedCurve& segment) {
    const std::vector<double> fractions = chord_ends(segment, mesh_tolerance_, context_);
    const auto normal = [&](const Vec3& tangent) { return to_normal(normalized(cross(tangent, rise_))); };
    result_.normals.resize(result_.corner_count());
    Normal leaving = normal(tangents_at(segment, 0).second);
    for (std::size_t i = 1; i < fractions.size(); ++i) {
      add_panel(i == 1 ? segment.start : evaluate(segment, fractions[i - 1]).position);
      const auto [in, out] = tangents_at(segment, fractions[i]);
      const Normal arriving = normal(in);
      result_.normals.insert(result_.normals.end(), {leaving, arriving, arriving, leaving});
      leaving = in == out ? arriving : normal(out);
    }
  }

  Vec3 bottom_;
  Vec3 rise_;
  MeshTolerance mesh_tolerance_;
  const Context& context_;
  Polyhedron result_;
};

}  // namespace

Polyhedron facet_extrusion(const Extrusion& extrusion, const MeshTolerance& mesh_tolerance, const Context& context) {
  const MeshTolerance fine_enough =
      keeping_holes(extrusion.profile, keeping_area(extrusion.profile, mesh_tolerance, context), context);
  ExtrusionBuilder builder(extrusion.offset, fine_enough, context);
  if (!extrusion.profile.regions.empty()) builder.reserve(extrusion.profile.regions[0].outer.size());
  for (const Region& region : extrusion.profile.regions) builder.add_region(region);
  for (const Path& curve : extrusion.profile.curves) builder.add_sheet(curve);
  Polyhedron prism = std::move(builder).finish();
  IFCKERNEL_ASSERT(!prism.solid || is_watertight(prism), "the prism of a region is watertight");
  return prism;
}

}  // namespace ifckernel::kernel
