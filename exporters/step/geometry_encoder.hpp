#pragma once

#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>
#include <array>
#include <cstdint>
#include <map>
#include <optional>

#include "exporters/step/fragment.hpp"
#include "ifckernel/geometry.hpp"

class Geom_BSplineCurve;
class Geom_BSplineSurface;
class gp_Ax3;

namespace ifckernel::exporters::step {

/// Adds the geometry of ISO 10303-42 to a fragment. It takes metres, and writes each direction once.
class GeometryEncoder {
 public:
  /// `scale` is the number of the file's units in a metre.
  GeometryEncoder(Fragment& fragment, double scale);

  Ref point(const Vec3& point);

  /// The transform must be rigid.
  Ref placement(const Transform& t);

  Ref line(Ref origin, const Vec3& direction);

  /// A curve that holds the stretch between two parameters and runs the same way.
  Ref curve(const Handle(Geom_Curve) & curve, double first, double last);

  Ref surface(const Handle(Geom_Surface) & surface);

 private:
  struct Direction {
    Ref direction{};
    std::optional<Ref> vector;
  };

  [[nodiscard]] Fixed length(double metres) const { return {metres * scale_, decimals_}; }
  Direction& direction(const Vec3& unit);
  Ref vector(const Vec3& unit);
  Ref placement(const gp_Ax3& axes);
  Ref generatrix(const Handle(Geom_Curve) & curve);
  Ref spline(const Geom_BSplineCurve& curve);
  Ref spline(const Geom_BSplineSurface& surface);
  Ref revolved(Ref generatrix, const gp_Ax1& axis);

  Fragment& fragment_;
  double scale_;
  int decimals_;
  std::map<std::array<std::int64_t, 3>, Direction> directions_;
};

}  // namespace ifckernel::exporters::step
