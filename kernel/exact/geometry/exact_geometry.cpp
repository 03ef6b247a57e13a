// Translates curves and surfaces without approximation. Each surface becomes the simplest kind that has the same
// points, since analytic kinds are what booleans and STEP readers handle best. Where that kind's normal is opposite to
// the description's, the result says so.

#include "kernel/exact/geometry/exact_geometry.hpp"

#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_Circle.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <algorithm>
#include <optional>

#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/support/context.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/exact_shapes.hpp"
#include "kernel/tolerances/surfaces.hpp"

namespace ifckernel::kernel::exact {
namespace {

using tolerance::kPoint;

/// Knots as Open CASCADE takes them: distinct values and their multiplicities.
struct Knots {
  NCollection_Array1<double> values;
  NCollection_Array1<int> counts;

  explicit Knots(const SplineBasis& basis) {
    const double least_step = tolerance::kParameter * (basis.last() - basis.first());
    std::vector<std::pair<double, int>> runs;
    for (const double knot : basis.knots) {
      if (runs.empty() || knot - runs.back().first > least_step) runs.emplace_back(knot, 0);
      ++runs.back().second;
    }
    values.Resize(1, static_cast<int>(runs.size()), false);
    counts.Resize(1, static_cast<int>(runs.size()), false);
    for (int i = 1; i <= values.Upper(); ++i) std::tie(values(i), counts(i)) = runs[i - 1];
  }
};

Handle(Geom_Curve) spline_curve(const BSplineCurve& spline) {
  NCollection_Array1<gp_Pnt> points(1, static_cast<int>(spline.points.size()));
  NCollection_Array1<double> weights(1, points.Upper());
  for (int i = 0; i < points.Length(); ++i) {
    points(i + 1) = to_pnt(spline.points[i]);
    weights(i + 1) = spline.weights.empty() ? 1 : spline.weights[i];
  }
  const Knots knots(spline.basis);
  return new Geom_BSplineCurve(points, weights, knots.values, knots.counts, spline.basis.degree);
}

bool is_circle(const Ellipse& ellipse) {
  return std::abs(ellipse.x_radius - ellipse.y_radius) <= std::min(kPoint, tolerance::kRoundEllipse * ellipse.x_radius);
}

ExactCurve conic(Ellipse ellipse, double from, double to) {
  const double sweep = std::min(std::abs(to - from), kTwoPi);
  if (from > to) {
    ellipse.y_axis = -ellipse.y_axis;
    from = -from;
  }
  if (!is_circle(ellipse) && ellipse.y_radius > ellipse.x_radius) {
    ellipse = {ellipse.centre, ellipse.y_axis, -ellipse.x_axis, ellipse.y_radius, ellipse.x_radius};
    from -= kPi / 2;
  }
  from -= kTwoPi * std::floor(from / kTwoPi + tolerance::kParameter);
  const gp_Ax2 axes(to_pnt(ellipse.centre), to_dir(cross(ellipse.x_axis, ellipse.y_axis)), to_dir(ellipse.x_axis));
  if (is_circle(ellipse)) return {new Geom_Circle(axes, ellipse.x_radius), from, from + sweep};
  return {new Geom_Ellipse(axes, ellipse.x_radius, ellipse.y_radius), from, from + sweep};
}

/// A generatrix, continued beyond its ends as far as it can be.
Handle(Geom_Curve) continued(const TrimmedCurve& segment) {
  Handle(Geom_Curve) curve = exact_curve(segment).curve;
  const auto spline = Handle(Geom_BSplineCurve)::DownCast(curve);
  if (!spline.IsNull() && spline->NbPoles() > 3 &&
      spline->StartPoint().Distance(spline->EndPoint()) <= tolerance::kClosure) {
    spline->SetPeriodic();
  }
  return curve;
}

/// The plane of a flat control net, facing as the surface does.
std::optional<Transform> plane_of(const BSplineSurface& spline) {
  const std::size_t columns = spline.v.size();
  const auto at = [&](std::size_t i, std::size_t j) { return spline.points[i * columns + j]; };
  Vec3 area;
  for (std::size_t i = 0; i + 1 < spline.u.size(); ++i) {
    for (std::size_t j = 0; j + 1 < columns; ++j)
      area += cross(at(i + 1, j + 1) - at(i, j), at(i, j + 1) - at(i + 1, j));
  }
  const Vec3 normal = normalized(area);
  const auto in_plane = [&](const Vec3& point) { return std::abs(dot(point - at(0, 0), normal)) <= kPoint; };
  if (normal == Vec3{} || !std::ranges::all_of(spline.points, in_plane)) return {};
  return frame(at(0, 0), normal, at(1, 0) - at(0, 0));
}

/// Whether each of `count` rows of the control net, `length` points long, comes back to its start.
template <class Pole>
bool rows_close(int count, int length, const Pole& pole) {
  double gap = 0;
  double width = 0;
  for (int row = 1; row <= count; ++row) {
    gap = std::max(gap, pole(row, 1).Distance(pole(row, length)));
    for (int k = 2; k < length; ++k) width = std::max(width, pole(row, 1).Distance(pole(row, k)));
  }
  return length > 3 && gap <= std::min(tolerance::kClosure, tolerance::kGapPerWidth * width);
}

void make_closed_sides_periodic(Geom_BSplineSurface& surface) {
  const int rows = surface.NbUPoles();
  const int columns = surface.NbVPoles();
  const bool closed_in_u = rows_close(columns, rows, [&](int j, int i) { return surface.Pole(i, j); });
  const bool closed_in_v = rows_close(rows, columns, [&](int i, int j) { return surface.Pole(i, j); });
  if (closed_in_u) surface.SetUPeriodic();
  if (closed_in_v) surface.SetVPeriodic();
}

/// Recognises planes, cylinders, cones, spheres and tori among surfaces of revolution.
class RevolvedSurfaceMaker {
 public:
  explicit RevolvedSurfaceMaker(const RevolvedSurface& surface) : surface_(surface) {
    for (const double fraction : {0.5, 0.25, 0.75}) {
      const CurvePoint candidate = evaluate(surface.generatrix, fraction);
      if (radius(candidate.position) > radius(probe_.position) * 2) probe_ = candidate;
    }
    outward_ = normalized(radial(probe_.position));
    if (outward_ == Vec3{}) throw Fault(codes::kDegenerateGeometry, 0, "The revolved curve lies on its axis.");
    normal_ = cross(cross(surface.axis, outward_), probe_.derivative);
  }

  [[nodiscard]] ExactSurface make() const {
    const TrimmedCurve& segment = surface_.generatrix;
    if (!segment.curve) return of_line(segment.start, segment.end);
    const auto* ellipse = std::get_if<Ellipse>(segment.curve.get());
    if (ellipse != nullptr && in_meridian(ellipse->centre + ellipse->x_axis * ellipse->x_radius) &&
        in_meridian(ellipse->centre + ellipse->y_axis * ellipse->y_radius) && in_meridian(ellipse->centre)) {
      return of_conic(*ellipse);
    }
    return of_curve(continued(segment));
  }

 private:
  [[nodiscard]] Vec3 radial(const Vec3& point) const { return rejection(point - surface_.origin, surface_.axis); }
  [[nodiscard]] double radius(const Vec3& point) const { return norm(radial(point)); }
  [[nodiscard]] bool in_meridian(const Vec3& point) const { return norm(rejection(radial(point), outward_)) <= kPoint; }

  /// On the axis, level with `point`.
  [[nodiscard]] gp_Ax3 axes_at(const Vec3& point, const Vec3& up) const {
    return {to_pnt(point - radial(point)), to_dir(up), to_dir(outward_)};
  }

  /// `normal` is the new surface's at the probe.
  [[nodiscard]] ExactSurface facing(Geom_Surface* surface, const Vec3& normal) const {
    return {surface, dot(normal, normal_) < 0};
  }

  [[nodiscard]] ExactSurface of_curve(const Handle(Geom_Curve) & curve) const {
    return {new Geom_SurfaceOfRevolution(curve, gp_Ax1(to_pnt(surface_.origin), to_dir(surface_.axis)))};
  }

  [[nodiscard]] ExactSurface of_line(const Vec3& start, const Vec3& end) const {
    const Vec3& axis = surface_.axis;
    const double rise = dot(end - start, axis);
    if (std::abs(rise) <= kPoint) return facing(new Geom_Plane(axes_at(start, axis)), axis);
    if (!in_meridian(start) || !in_meridian(end)) {
      // A skew line sweeps a hyperboloid, which is continued by its own length at both ends.
      const ExactCurve line = exact_curve(surface_.generatrix);
      return of_curve(new Geom_TrimmedCurve(line.curve, -line.last, 2 * line.last));
    }
    const double spread = dot(end - start, outward_);
    const Vec3& probe = probe_.position;
    if (std::abs(spread) <= kPoint) {
      return facing(new Geom_CylindricalSurface(axes_at(probe, axis), radius(probe)), outward_);
    }
    const Vec3 widening = rise * spread > 0 ? axis : -axis;
    const double slope = std::atan(std::abs(spread / rise));
    return facing(new Geom_ConicalSurface(axes_at(probe, widening), slope, radius(probe)),
                  outward_ * std::cos(slope) - widening * std::sin(slope));
  }

  [[nodiscard]] ExactSurface of_conic(const Ellipse& ellipse) const {
    // The distance from the axis is offset + amplitude * cos(t - widest).
    const double offset = dot(radial(ellipse.centre), outward_);
    const Vec2 swing{dot(ellipse.x_axis, outward_) * ellipse.x_radius,
                     dot(ellipse.y_axis, outward_) * ellipse.y_radius};
    const double amplitude = norm(swing);
    const TrimmedCurve& segment = surface_.generatrix;
    const gp_Ax3 axes = axes_at(ellipse.centre, surface_.axis);
    const Vec3 normal = probe_.position - ellipse.centre;
    const bool clear_of_axis =
        offset >= amplitude - kPoint || std::abs(segment.to - segment.from) >= kTwoPi - tolerance::kWholeConic;
    if (is_circle(ellipse) && std::abs(offset) <= kPoint) {
      return facing(new Geom_SphericalSurface(axes, ellipse.x_radius), normal);
    }
    if (is_circle(ellipse) && clear_of_axis && offset > 0) {
      return facing(new Geom_ToroidalSurface(axes, offset, ellipse.x_radius), normal);
    }
    if (clear_of_axis) return of_curve(continued(segment));
    const double widest = std::atan2(swing.y, swing.x);
    const double half = std::copysign(std::acos(std::clamp(-offset / amplitude, -1.0, 1.0)), segment.to - segment.from);
    const ExactCurve arc = conic(ellipse, widest - half, widest + half);
    return of_curve(new Geom_TrimmedCurve(arc.curve, arc.first, arc.last));
  }

  const RevolvedSurface& surface_;
  CurvePoint probe_{surface_.origin, {}};  ///< A point of the generatrix, well off the axis.
  Vec3 outward_;                           ///< From the axis to the probe.
  Vec3 normal_;                            ///< The description's, at the probe.
};

struct SurfaceMaker {
  ExactSurface operator()(const Plane& plane) const { return {new Geom_Plane(to_axes(plane.frame))}; }

  ExactSurface operator()(const Cylinder& cylinder) const {
    return {new Geom_CylindricalSurface(to_axes(cylinder.frame), cylinder.radius)};
  }

  ExactSurface operator()(const Sphere& sphere) const {
    return {new Geom_SphericalSurface(to_axes(sphere.frame), sphere.radius)};
  }

  ExactSurface operator()(const Torus& torus) const {
    const Transform& t = torus.frame;
    if (torus.major_radius >= torus.minor_radius - kPoint) {
      return {new Geom_ToroidalSurface(to_axes(t), torus.major_radius, torus.minor_radius)};
    }
    // The tube passes through the axis, and only its outer part is a surface.
    const Ellipse tube{t.point({torus.major_radius, 0, 0}), t.x_axis, t.z_axis, torus.minor_radius, torus.minor_radius};
    return (*this)(RevolvedSurface{trim_curve(std::make_shared<const Curve>(tube), -1, 1), t.origin, t.z_axis});
  }

  ExactSurface operator()(const RevolvedSurface& surface) const { return RevolvedSurfaceMaker(surface).make(); }

  ExactSurface operator()(const ExtrudedSurface& surface) const {
    const TrimmedCurve& segment = surface.generatrix;
    const Vec3& direction = surface.direction;
    if (!segment.curve) {
      const Vec3 along = segment.end - segment.start;
      return {new Geom_Plane(gp_Ax3(to_pnt(segment.start), to_dir(cross(along, direction)), to_dir(along)))};
    }
    if (const auto* ellipse = std::get_if<Ellipse>(segment.curve.get());
        ellipse != nullptr && looks_round(*ellipse, direction)) {
      const Vec3 x = rejection(ellipse->x_axis * ellipse->x_radius, direction);
      const gp_Ax3 axes(to_pnt(ellipse->centre), to_dir(direction), to_dir(x));
      return {new Geom_CylindricalSurface(axes, norm(x)),
              dot(cross(x, ellipse->y_axis), direction) * (segment.to - segment.from) < 0};
    }
    return {new Geom_SurfaceOfLinearExtrusion(continued(segment), to_dir(direction))};
  }

  ExactSurface operator()(const BSplineSurface& described) const {
    if (const std::string fault = inconsistency(described); !fault.empty())
      throw Fault(codes::kDegenerateGeometry, 0, fault);
    const BSplineSurface spline = clamped(described);
    if (const auto plane = plane_of(spline)) return (*this)(Plane{*plane});

    const int rows = static_cast<int>(spline.u.size());
    const int columns = static_cast<int>(spline.v.size());
    NCollection_Array2<gp_Pnt> points(1, rows, 1, columns);
    NCollection_Array2<double> weights(1, rows, 1, columns);
    for (int k = 0; k < rows * columns; ++k) {
      points(k / columns + 1, k % columns + 1) = to_pnt(spline.points[k]);
      weights(k / columns + 1, k % columns + 1) = spline.weights.empty() ? 1 : spline.weights[k];
    }
    const Knots u(spline.u);
    const Knots v(spline.v);
    const Handle(Geom_BSplineSurface) surface = new Geom_BSplineSurface(points, weights, u.values, v.values, u.counts,
                                                                        v.counts, spline.u.degree, spline.v.degree);
    make_closed_sides_periodic(*surface);
    return {surface.get()};
  }
};

}  // namespace

ExactCurve exact_curve(const TrimmedCurve& segment) {
  if (!segment.curve) {
    return {new Geom_Line(to_pnt(segment.start), to_dir(segment.end - segment.start)), 0,
            distance(segment.start, segment.end)};
  }
  if (const auto* ellipse = std::get_if<Ellipse>(segment.curve.get())) return conic(*ellipse, segment.from, segment.to);
  const auto [first, last] = std::minmax(segment.from, segment.to);
  BSplineCurve spline = clamped(std::get<BSplineCurve>(*segment.curve), first, last);
  if (segment.from > segment.to) spline = reversed(std::move(spline));
  const Handle(Geom_Curve) curve = spline_curve(spline);
  return {curve, curve->FirstParameter(), curve->LastParameter()};
}

bool looks_round(const Ellipse& ellipse, const Vec3& direction) {
  const Vec3 x = rejection(ellipse.x_axis * ellipse.x_radius, direction);
  const Vec3 y = rejection(ellipse.y_axis * ellipse.y_radius, direction);
  return std::abs(norm(x) - norm(y)) <= kPoint && std::abs(dot(normalized(x), y)) <= kPoint;
}

ExactSurface exact_surface(const Surface& surface) { return std::visit(SurfaceMaker{}, surface); }

}  // namespace ifckernel::kernel::exact
