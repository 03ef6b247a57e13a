// Maps a B-rep's description, so that Open CASCADE never has to scale or shear. A similarity keeps the kind of each
// surface. Any other map is applied to a form that affine maps preserve: an extruded curve, or the control points of a
// rational B-spline. Nothing is approximated.

#include "kernel/exact/brep/transform_brep.hpp"

#include <algorithm>

#include "kernel/math/transform.hpp"
#include "kernel/repair/edge_uses.hpp"

namespace ifckernel::kernel::exact {
namespace {

TrimmedCurve arc(const Vec3& centre, const Vec3& x_axis, const Vec3& y_axis, double radius, double from, double to) {
  return trim_curve(std::make_shared<const Curve>(Ellipse{centre, x_axis, y_axis, radius, radius}), from, to);
}

/// The same points, with the same normal.
BSplineSurface as_spline(const RevolvedSurface& surface) {
  const BSplineCurve circle = to_bspline(arc({}, {1, 0, 0}, {0, 1, 0}, 1, 0, kTwoPi));
  const BSplineCurve generatrix = to_bspline(surface.generatrix);
  BSplineSurface result{circle.basis, generatrix.basis, {}, {}};
  for (std::size_t i = 0; i < circle.points.size(); ++i) {
    for (std::size_t j = 0; j < generatrix.points.size(); ++j) {
      const Vec3& point = generatrix.points[j];
      const Vec3 radial = rejection(point - surface.origin, surface.axis);
      result.points.push_back(point + radial * (circle.points[i].x - 1) +
                              cross(surface.axis, radial) * circle.points[i].y);
      result.weights.push_back(circle.weights[i] * (generatrix.weights.empty() ? 1 : generatrix.weights[j]));
    }
  }
  return result;
}

/// Maps the surface of one face.
class SurfaceMapper {
 public:
  struct Image {
    Surface surface;
    bool flipped = false;  ///< Its normal points to the other side.
  };

  SurfaceMapper(const Transform& t, const BrepFace& face, const Brep& brep) : t_(t), face_(face), brep_(brep) {}

  Image operator()(const Plane& plane) const {
    const Vec3 normal = normalized(cross(t_.vector(plane.frame.x_axis), t_.vector(plane.frame.y_axis)));
    return {Plane{frame(t_.point(plane.frame.origin), normal, t_.vector(plane.frame.x_axis))}, mirrors()};
  }

  Image operator()(const Cylinder& cylinder) const {
    const auto& [f, radius] = cylinder;
    if (is_similarity(t_)) return {Cylinder{mapped(f), radius * scale()}};
    return (*this)(ExtrudedSurface{arc(f.origin, f.x_axis, f.y_axis, radius, 0, kTwoPi), f.z_axis});
  }

  Image operator()(const Sphere& sphere) const {
    const auto& [f, radius] = sphere;
    if (is_similarity(t_)) return {Sphere{mapped(f), radius * scale()}};
    return (*this)(RevolvedSurface{arc(f.origin, f.x_axis, f.z_axis, radius, -kPi / 2, kPi / 2), f.origin, f.z_axis});
  }

  Image operator()(const Torus& torus) const {
    const auto& [f, major, minor] = torus;
    if (is_similarity(t_)) return {Torus{mapped(f), major * scale(), minor * scale()}};
    // Of a tube that reaches the axis, only the outer part is meant.
    const double half = std::acos(std::max(-1.0, -major / minor));
    return (*this)(
        RevolvedSurface{arc(f.point({major, 0, 0}), f.x_axis, f.z_axis, minor, -half, half), f.origin, f.z_axis});
  }

  Image operator()(const RevolvedSurface& surface) const {
    if (!is_similarity(t_)) return (*this)(as_spline(covering_face(surface)));
    return {RevolvedSurface{transformed(surface.generatrix, t_), t_.point(surface.origin),
                            normalized(t_.vector(surface.axis))}};
  }

  Image operator()(const ExtrudedSurface& surface) const {
    return {ExtrudedSurface{transformed(surface.generatrix, t_), normalized(t_.vector(surface.direction))}, mirrors()};
  }

  Image operator()(BSplineSurface spline) const {
    for (Vec3& point : spline.points) point = t_.point(point);
    return {std::move(spline), mirrors()};
  }

 private:
  [[nodiscard]] bool mirrors() const { return determinant(t_) < 0; }
  [[nodiscard]] double scale() const { return norm(t_.x_axis); }

  [[nodiscard]] Transform mapped(const Transform& f) const {
    return frame(t_.point(f.origin), normalized(t_.vector(f.z_axis)), t_.vector(f.x_axis));
  }

  /// A B-spline does not continue beyond its ends, so the generatrix must reach as far as the face does.
  [[nodiscard]] RevolvedSurface covering_face(RevolvedSurface surface) const {
    if (std::get_if<BSplineCurve>(surface.generatrix.curve.get()) != nullptr) return surface;
    double from = 0;
    double to = 1;
    for (const BrepLoop& loop : face_.loops) {
      for (const EdgeUse& use : loop.edges) {
        const double fraction = project(Surface{surface}, brep_.edges[use.edge].segment.start).y;
        from = std::min(from, fraction);
        to = std::max(to, fraction);
      }
    }
    const TrimmedCurve& segment = surface.generatrix;
    if (!segment.curve || std::abs(segment.to - segment.from) * (to - from) <= kTwoPi)
      surface.generatrix = subcurve(segment, from, to);
    return surface;
  }

  const Transform& t_;
  const BrepFace& face_;
  const Brep& brep_;
};

}  // namespace

Brep transformed(Brep brep, const Transform& t) {
  if (t == Transform{}) return brep;
  for (auto& shell : brep.shells) {
    for (BrepFace& face : shell) {
      auto [surface, flipped] = std::visit(SurfaceMapper(t, face, brep), *face.surface);
      face.surface = std::make_shared<const Surface>(std::move(surface));
      face.same_sense = face.same_sense != flipped;
      if (determinant(t) > 0) continue;
      for (BrepLoop& loop : face.loops) reverse_chain(loop.edges);
    }
  }
  for (Vec3& vertex : brep.vertices) vertex = t.point(vertex);
  for (BrepEdge& edge : brep.edges) edge.segment = transformed(edge.segment, t);
  return brep;
}

}  // namespace ifckernel::kernel::exact
