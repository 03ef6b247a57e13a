#include <array>

#include "kernel/tessellation/facet.hpp"

namespace ifckernel::kernel {
namespace {

class ExtrusionBuilder {
 public:
  ExtrusionBuilder(const Vec3& offset, const Fineness& fineness, const Context& context)
      : bottom_(offset.z > 0 ? Vec3{} : offset),
        rise_(offset.z > 0 ? offset : -offset),
        fineness_(fineness),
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

  void reserve(std::size_t spans) {
    result_.points.reserve(2 * spans);
    result_.corners.reserve(6 * spans);
    result_.loop_starts.reserve(spans + 3);
    result_.face_starts.reserve(spans + 3);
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
    for (const Span& span : path) {
      if (span.curve) {
        add_curved_panels(span);
      } else {
        add_panel(span.start);
      }
    }
    if (!closed) return add_post(path.back().end);
    result_.corners[result_.corner_count() - 3] = first;
    result_.corners[result_.corner_count() - 2] = first + 1;
  }

  void add_curved_panels(const Span& span) {
    std::vector<double> shares = sample(span, fineness_, context_);
    if (shares.size() == 2) shares = {0, 0.5, 1};  // An arc and its chord must not flatten to nothing.
    const auto normal = [&](const Vec3& tangent) { return to_normal(normalized(cross(tangent, rise_))); };
    result_.normals.resize(result_.corner_count());
    Normal leaving = normal(tangents_at(span, 0).second);
    for (std::size_t i = 1; i < shares.size(); ++i) {
      add_panel(i == 1 ? span.start : evaluate(span, shares[i - 1]).position);
      const auto [in, out] = tangents_at(span, shares[i]);
      const Normal arriving = normal(in);
      result_.normals.insert(result_.normals.end(), {leaving, arriving, arriving, leaving});
      leaving = in == out ? arriving : normal(out);
    }
  }

  Vec3 bottom_;
  Vec3 rise_;
  Fineness fineness_;
  const Context& context_;
  Polyhedron result_;
};

}  // namespace

Polyhedron facet_extrusion(const Extrusion& extrusion, const Fineness& fineness, const Context& context) {
  ExtrusionBuilder builder(extrusion.offset, fineness, context);
  if (!extrusion.profile.regions.empty()) builder.reserve(extrusion.profile.regions[0].outer.size());
  for (const Region& region : extrusion.profile.regions) builder.add_region(region);
  for (const Path& curve : extrusion.profile.curves) builder.add_sheet(curve);
  return std::move(builder).finish();
}

}  // namespace ifckernel::kernel
