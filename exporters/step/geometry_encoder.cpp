#include "exporters/step/geometry_encoder.hpp"

#include <GeomConvert.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_Circle.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Hyperbola.hxx>
#include <Geom_Line.hxx>
#include <Geom_Parabola.hxx>
#include <Geom_Plane.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <Geom_TrimmedCurve.hxx>

#include "kernel/exact/occt/occt_guard.hpp"
#include "kernel/exact/occt/occt_types.hpp"

namespace ifckernel::exporters::step {
namespace {

using kernel::exact::to_vec;

constexpr int kMetreDecimals = 13;
constexpr int kDirectionDecimals = 15;

template <class Kind, class Base>
const Kind* as(const opencascade::handle<Base>& geometry) {
  return dynamic_cast<const Kind*>(geometry.get());
}

template <class T>
std::vector<T> list(const NCollection_Array1<T>& array) {
  return {array.begin(), array.end()};
}

}  // namespace

GeometryEncoder::GeometryEncoder(Fragment& fragment, double scale)
    : fragment_(fragment),
      scale_(scale),
      decimals_(kMetreDecimals - static_cast<int>(std::lround(std::log10(scale)))) {}

Ref GeometryEncoder::point(const Vec3& point) {
  return fragment_.add("CARTESIAN_POINT('',(%,%,%))", length(point.x), length(point.y), length(point.z));
}

GeometryEncoder::Direction& GeometryEncoder::direction(const Vec3& unit) {
  const auto key = [](double x) { return static_cast<std::int64_t>(std::llrint(x * 1e14)); };
  const auto [entry, is_new] = directions_.try_emplace({key(unit.x), key(unit.y), key(unit.z)});
  if (is_new) {
    entry->second.direction = fragment_.add("DIRECTION('',(%,%,%))", Fixed{unit.x, kDirectionDecimals},
                                            Fixed{unit.y, kDirectionDecimals}, Fixed{unit.z, kDirectionDecimals});
  }
  return entry->second;
}

Ref GeometryEncoder::vector(const Vec3& unit) {
  Direction& known = direction(unit);
  if (!known.vector) known.vector = fragment_.add("VECTOR('',%,1.)", known.direction);
  return *known.vector;
}

Ref GeometryEncoder::placement(const Transform& t) {
  const Ref origin = point(t.origin);
  const Ref z_axis = direction(t.z_axis).direction;
  return fragment_.add("AXIS2_PLACEMENT_3D('',%,%,%)", origin, z_axis, direction(t.x_axis).direction);
}

Ref GeometryEncoder::placement(const gp_Ax3& axes) {
  return placement(Transform{to_vec(axes.XDirection()), to_vec(axes.YDirection()), to_vec(axes.Direction()),
                             to_vec(axes.Location())});
}

Ref GeometryEncoder::line(Ref origin, const Vec3& direction) {
  return fragment_.add("LINE('',%,%)", origin, vector(direction));
}

Ref GeometryEncoder::curve(const Handle(Geom_Curve) & curve, double first, double last) {
  if (const auto* trimmed = as<Geom_TrimmedCurve>(curve)) return this->curve(trimmed->BasisCurve(), first, last);
  if (const auto* straight = as<Geom_Line>(curve)) {
    return line(point(to_vec(straight->Position().Location())), to_vec(straight->Position().Direction()));
  }
  if (const auto* conic = as<Geom_Conic>(curve)) {
    const Ref axes = placement(conic->Position());
    if (const auto* circle = as<Geom_Circle>(curve))
      return fragment_.add("CIRCLE('',%,%)", axes, length(circle->Radius()));
    if (const auto* oval = as<Geom_Ellipse>(curve)) {
      return fragment_.add("ELLIPSE('',%,%,%)", axes, length(oval->MajorRadius()), length(oval->MinorRadius()));
    }
    if (const auto* open = as<Geom_Hyperbola>(curve)) {
      return fragment_.add("HYPERBOLA('',%,%,%)", axes, length(open->MajorRadius()), length(open->MinorRadius()));
    }
    return fragment_.add("PARABOLA('',%,%)", axes, length(as<Geom_Parabola>(curve)->Focal()));
  }
  const auto* whole = as<Geom_BSplineCurve>(curve);
  if (whole != nullptr && !whole->IsPeriodic() && first <= whole->FirstParameter() && last >= whole->LastParameter()) {
    return spline(*whole);
  }
  // Only the stretch itself is written, so that a reader need not guess it from the vertices.
  if (!curve->IsPeriodic()) {
    first = std::max(first, curve->FirstParameter());
    last = std::min(last, curve->LastParameter());
  }
  const Handle(Geom_BSplineCurve) stretch = GeomConvert::CurveToBSplineCurve(new Geom_TrimmedCurve(curve, first, last));
  stretch->SetNotPeriodic();
  return spline(*stretch);
}

Ref GeometryEncoder::generatrix(const Handle(Geom_Curve) & curve) {
  const Ref basis = this->curve(curve, curve->FirstParameter(), curve->LastParameter());
  const auto* trimmed = as<Geom_TrimmedCurve>(curve);
  if (trimmed == nullptr) return basis;
  const double unit = as<Geom_Line>(trimmed->BasisCurve()) != nullptr ? scale_ : 1;
  return fragment_.add("TRIMMED_CURVE('',%,(PARAMETER_VALUE(%)),(PARAMETER_VALUE(%)),.T.,.PARAMETER.)", basis,
                       curve->FirstParameter() * unit, curve->LastParameter() * unit);
}

Ref GeometryEncoder::spline(const Geom_BSplineCurve& curve) {
  std::vector<Ref> points;
  for (const gp_Pnt& pole : curve.Poles()) points.push_back(point(to_vec(pole)));
  if (!curve.IsRational()) {
    return fragment_.add("B_SPLINE_CURVE_WITH_KNOTS('',%,%,.UNSPECIFIED.,%,.F.,%,%,.UNSPECIFIED.)", curve.Degree(),
                         points, curve.IsClosed(), list(curve.Multiplicities()), list(curve.Knots()));
  }
  return fragment_.add(
      "(BOUNDED_CURVE()B_SPLINE_CURVE(%,%,.UNSPECIFIED.,%,.F.)B_SPLINE_CURVE_WITH_KNOTS(%,%,.UNSPECIFIED.)CURVE()\n"
      "GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_CURVE(%)REPRESENTATION_ITEM(''))",
      curve.Degree(), points, curve.IsClosed(), list(curve.Multiplicities()), list(curve.Knots()),
      list(*curve.Weights()));
}

Ref GeometryEncoder::spline(const Geom_BSplineSurface& surface) {
  std::vector<std::vector<Ref>> points(surface.NbUPoles());
  std::vector<std::vector<double>> weights(surface.NbUPoles());
  for (int i = 0; i < surface.NbUPoles(); ++i) {
    for (int j = 0; j < surface.NbVPoles(); ++j) {
      points[i].push_back(point(to_vec(surface.Pole(i + 1, j + 1))));
      weights[i].push_back(surface.Weight(i + 1, j + 1));
    }
  }
  const auto add = [&](std::string_view pattern, const auto&... rest) {
    return fragment_.add(pattern, surface.UDegree(), surface.VDegree(), points, surface.IsUClosed(),
                         surface.IsVClosed(), list(surface.UMultiplicities()), list(surface.VMultiplicities()),
                         list(surface.UKnots()), list(surface.VKnots()), rest...);
  };
  if (!surface.IsURational() && !surface.IsVRational()) {
    return add("B_SPLINE_SURFACE_WITH_KNOTS('',%,%,%,.UNSPECIFIED.,%,%,.F.,%,%,%,%,.UNSPECIFIED.)");
  }
  return add(
      "(BOUNDED_SURFACE()B_SPLINE_SURFACE(%,%,%,.UNSPECIFIED.,%,%,.F.)\n"
      "B_SPLINE_SURFACE_WITH_KNOTS(%,%,%,%,.UNSPECIFIED.)GEOMETRIC_REPRESENTATION_ITEM()\n"
      "RATIONAL_B_SPLINE_SURFACE(%)REPRESENTATION_ITEM('')SURFACE())",
      weights);
}

Ref GeometryEncoder::revolved(Ref generatrix, const gp_Ax1& axis) {
  const Ref origin = point(to_vec(axis.Location()));
  const Ref placed = fragment_.add("AXIS1_PLACEMENT('',%,%)", origin, direction(to_vec(axis.Direction())).direction);
  return fragment_.add("SURFACE_OF_REVOLUTION('',%,%)", generatrix, placed);
}

Ref GeometryEncoder::surface(const Handle(Geom_Surface) & surface) {
  if (const auto* plane = as<Geom_Plane>(surface)) return fragment_.add("PLANE('',%)", placement(plane->Position()));
  if (const auto* cylinder = as<Geom_CylindricalSurface>(surface)) {
    return fragment_.add("CYLINDRICAL_SURFACE('',%,%)", placement(cylinder->Position()), length(cylinder->Radius()));
  }
  if (const auto* cone = as<Geom_ConicalSurface>(surface)) {
    return fragment_.add("CONICAL_SURFACE('',%,%,%)", placement(cone->Position()), length(cone->RefRadius()),
                         cone->SemiAngle());
  }
  if (const auto* sphere = as<Geom_SphericalSurface>(surface)) {
    return fragment_.add("SPHERICAL_SURFACE('',%,%)", placement(sphere->Position()), length(sphere->Radius()));
  }
  if (const auto* torus = as<Geom_ToroidalSurface>(surface)) {
    if (torus->MajorRadius() < torus->MinorRadius()) return revolved(generatrix(torus->UIso(0)), torus->Axis());
    return fragment_.add("TOROIDAL_SURFACE('',%,%,%)", placement(torus->Position()), length(torus->MajorRadius()),
                         length(torus->MinorRadius()));
  }
  if (const auto* turned = as<Geom_SurfaceOfRevolution>(surface))
    return revolved(generatrix(turned->BasisCurve()), turned->Axis());
  if (const auto* extruded = as<Geom_SurfaceOfLinearExtrusion>(surface)) {
    const Ref swept = generatrix(extruded->BasisCurve());
    return fragment_.add("SURFACE_OF_LINEAR_EXTRUSION('',%,%)", swept, vector(to_vec(extruded->Direction())));
  }
  const auto* free_form = as<Geom_BSplineSurface>(surface);
  if (free_form == nullptr) {
    throw kernel::Fault(codes::kExactFailed, 0, std::string("STEP has no ") + surface->DynamicType()->Name() + ".");
  }
  if (!free_form->IsUPeriodic() && !free_form->IsVPeriodic()) return spline(*free_form);
  const auto opened = Handle(Geom_BSplineSurface)::DownCast(free_form->Copy());
  opened->SetUNotPeriodic();
  opened->SetVNotPeriodic();
  return spline(*opened);
}

}  // namespace ifckernel::exporters::step
