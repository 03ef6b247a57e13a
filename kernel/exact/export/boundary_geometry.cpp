#include "kernel/exact/export/boundary_geometry.hpp"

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
#include <algorithm>

#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel::exact {
namespace {

template <class Kind, class Base>
const Kind* as(const opencascade::handle<Base>& geometry) {
  return dynamic_cast<const Kind*>(geometry.get());
}

template <class T>
std::vector<T> list(const NCollection_Array1<T>& array) {
  return {array.begin(), array.end()};
}

Transform frame_of(const gp_Ax3& axes) {
  return {to_vec(axes.XDirection()), to_vec(axes.YDirection()), to_vec(axes.Direction()), to_vec(axes.Location())};
}

boundary::Curve conic_of(const Handle(Geom_Curve) & curve, const Transform& frame) {
  if (const auto* circle = as<Geom_Circle>(curve)) return boundary::Circle{frame, circle->Radius()};
  if (const auto* ellipse = as<Geom_Ellipse>(curve)) {
    return boundary::Ellipse{frame, ellipse->MajorRadius(), ellipse->MinorRadius()};
  }
  if (const auto* hyperbola = as<Geom_Hyperbola>(curve)) {
    return boundary::Hyperbola{frame, hyperbola->MajorRadius(), hyperbola->MinorRadius()};
  }
  return boundary::Parabola{frame, as<Geom_Parabola>(curve)->Focal()};
}

boundary::SplineCurve spline_of(const Geom_BSplineCurve& curve) {
  boundary::SplineCurve spline{{curve.Degree(), curve.IsClosed(), list(curve.Multiplicities()), list(curve.Knots())}};
  for (const gp_Pnt& pole : curve.Poles()) spline.points.push_back(to_vec(pole));
  if (curve.IsRational()) spline.weights = list(*curve.Weights());
  return spline;
}

boundary::SplineSurface spline_of(const Geom_BSplineSurface& surface) {
  boundary::SplineSurface spline{
      {surface.UDegree(), surface.IsUClosed(), list(surface.UMultiplicities()), list(surface.UKnots())},
      {surface.VDegree(), surface.IsVClosed(), list(surface.VMultiplicities()), list(surface.VKnots())}};
  const bool rational = surface.IsURational() || surface.IsVRational();
  for (int i = 1; i <= surface.NbUPoles(); ++i) {
    spline.points.emplace_back();
    if (rational) spline.weights.emplace_back();
    for (int j = 1; j <= surface.NbVPoles(); ++j) {
      spline.points.back().push_back(to_vec(surface.Pole(i, j)));
      if (rational) spline.weights.back().push_back(surface.Weight(i, j));
    }
  }
  return spline;
}

boundary::Generatrix generatrix_of(const Handle(Geom_Curve) & curve) {
  boundary::Generatrix generatrix{to_boundary(curve, curve->FirstParameter(), curve->LastParameter())};
  if (as<Geom_TrimmedCurve>(curve) != nullptr) generatrix.trim = {curve->FirstParameter(), curve->LastParameter()};
  return generatrix;
}

boundary::RevolvedSurface revolved(const Handle(Geom_Curve) & curve, const gp_Ax1& axis) {
  return {generatrix_of(curve), to_vec(axis.Location()), to_vec(axis.Direction())};
}

}  // namespace

boundary::Curve to_boundary(const Handle(Geom_Curve) & curve, double first, double last) {
  if (const auto* trimmed = as<Geom_TrimmedCurve>(curve)) return to_boundary(trimmed->BasisCurve(), first, last);
  if (const auto* line = as<Geom_Line>(curve)) {
    return boundary::Line{to_vec(line->Position().Location()), to_vec(line->Position().Direction())};
  }
  if (const auto* conic = as<Geom_Conic>(curve)) return conic_of(curve, frame_of(conic->Position()));

  const auto* whole = as<Geom_BSplineCurve>(curve);
  if (whole != nullptr && !whole->IsPeriodic() && first <= whole->FirstParameter() && last >= whole->LastParameter()) {
    return spline_of(*whole);
  }
  // Only the part itself is given, so that a reader need not guess it from the vertices.
  if (!curve->IsPeriodic()) {
    first = std::max(first, curve->FirstParameter());
    last = std::min(last, curve->LastParameter());
  }
  const Handle(Geom_BSplineCurve) part = GeomConvert::CurveToBSplineCurve(new Geom_TrimmedCurve(curve, first, last));
  part->SetNotPeriodic();
  return spline_of(*part);
}

boundary::Surface to_boundary(const Handle(Geom_Surface) & surface) {
  if (const auto* plane = as<Geom_Plane>(surface)) return boundary::Plane{frame_of(plane->Position())};
  if (const auto* cylinder = as<Geom_CylindricalSurface>(surface)) {
    return boundary::Cylinder{frame_of(cylinder->Position()), cylinder->Radius()};
  }
  if (const auto* cone = as<Geom_ConicalSurface>(surface)) {
    return boundary::Cone{frame_of(cone->Position()), cone->RefRadius(), cone->SemiAngle()};
  }
  if (const auto* sphere = as<Geom_SphericalSurface>(surface)) {
    return boundary::Sphere{frame_of(sphere->Position()), sphere->Radius()};
  }
  if (const auto* torus = as<Geom_ToroidalSurface>(surface)) {
    if (torus->MajorRadius() < torus->MinorRadius()) return revolved(torus->UIso(0), torus->Axis());
    return boundary::Torus{frame_of(torus->Position()), torus->MajorRadius(), torus->MinorRadius()};
  }
  if (const auto* swept = as<Geom_SurfaceOfRevolution>(surface)) return revolved(swept->BasisCurve(), swept->Axis());
  if (const auto* swept = as<Geom_SurfaceOfLinearExtrusion>(surface)) {
    return boundary::ExtrudedSurface{generatrix_of(swept->BasisCurve()), to_vec(swept->Direction())};
  }

  const auto* spline = as<Geom_BSplineSurface>(surface);
  if (spline == nullptr) {
    throw Fault(codes::kExactFailed, 0, std::string("STEP has no ") + surface->DynamicType()->Name() + ".");
  }
  if (!spline->IsUPeriodic() && !spline->IsVPeriodic()) return spline_of(*spline);
  const auto opened = Handle(Geom_BSplineSurface)::DownCast(spline->Copy());
  opened->SetUNotPeriodic();
  opened->SetVNotPeriodic();
  return spline_of(*opened);
}

}  // namespace ifckernel::kernel::exact
