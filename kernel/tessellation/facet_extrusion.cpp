#include <array>
#include <numeric>

#include "kernel/tessellation/facet.hpp"

namespace ifckernel::kernel {
namespace {

/// An arc and its chord must not flatten to nothing.
constexpr Index kLeastChords = 2;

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
/// no greater share than a disc loses at the same angle.
MeshTolerance keeping_area(const Profile& profile, MeshTolerance mesh_tolerance, const Context& context) {
  constexpr int kMostHalvings = 3;
  constexpr double kSpare = 1.5;
  const double share = kSpare * mesh_tolerance.angle * mesh_tolerance.angle / 6;
  for (const Region& region : profile.regions) {
    const auto sum = [&](const auto& of_path) {
      return std::transform_reduce(region.holes.begin(), region.holes.end(), of_path(region.outer), std::plus{},
                                   of_path);
    };
    for (int i = 0; i < kMostHalvings; ++i) {
      const double lost = sum([&](const Path& path) { return area_lost(path, mesh_tolerance, context); });
      if (lost == 0 || std::abs(lost) <= share * sum([](const Path& path) { return signed_area(path); })) break;
      mesh_tolerance = {mesh_tolerance.deflection / 4, mesh_tolerance.angle / 2};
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
    std::vector<Index> ring_starts{point_count()};
    const auto add_ring = [&](const Path& path) {
      add_wall(path, true);
      ring_starts.push_back(point_count());
    };
    add_ring(region.outer);
    for (const Path& hole : region.holes) add_ring(hole);

    for (const bool top : {false, true}) {
      for (std::size_t ring = 1; ring < ring_starts.size(); ++ring) {
        for (Index k = ring_starts[ring - 1]; k < ring_starts[ring]; k += 2) {
          result_.corners.push_back(top ? k + 1 : ring_starts[ring] - 2 - (k - ring_starts[ring - 1]));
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
    add_post(point);
    result_.add_face(std::array{here, here + 2, here + 3, here + 1});
  }

  void add_post(const Vec3& point) {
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
    if (!closed) return add_post(path.back().end);
    result_.corners[result_.corner_count() - 3] = first;
    result_.corners[result_.corner_count() - 2] = first + 1;
  }

  void add_curved_panels(const TrimmedCurve& segment) {
    std::vector<double> shares = sample(segment, mesh_tolerance_, context_);
    if (shares.size() <= kLeastChords) shares = {0, 0.5, 1};
    const auto normal = [&](const Vec3& tangent) { return to_normal(normalized(cross(tangent, rise_))); };
    result_.normals.resize(result_.corner_count());
    Normal leaving = normal(tangents_at(segment, 0).second);
    for (std::size_t i = 1; i < shares.size(); ++i) {
      add_panel(i == 1 ? segment.start : evaluate(segment, shares[i - 1]).position);
      const auto [in, out] = tangents_at(segment, shares[i]);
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
  ExtrusionBuilder builder(extrusion.offset, keeping_area(extrusion.profile, mesh_tolerance, context), context);
  if (!extrusion.profile.regions.empty()) builder.reserve(extrusion.profile.regions[0].outer.size());
  for (const Region& region : extrusion.profile.regions) builder.add_region(region);
  for (const Path& curve : extrusion.profile.curves) builder.add_sheet(curve);
  return std::move(builder).finish();
}

}  // namespace ifckernel::kernel
