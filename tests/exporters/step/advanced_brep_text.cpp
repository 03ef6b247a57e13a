#include "tests/exporters/step/advanced_brep_text.hpp"

#include <fmt/core.h>

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepClass3d.hxx>
#include <BRepTools.hxx>
#include <BRepTools_WireExplorer.hxx>
#include <BRep_Tool.hxx>
#include <GeomConvert.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <NCollection_Array1.hxx>
#include <NCollection_DataMap.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <algorithm>
#include <vector>

namespace ifckernel::testing {
namespace {

using Edges = std::vector<TopoDS_Edge>;

std::string real(double value) { return fmt::format("{:.17E}", value); }
std::string flag(bool value) { return value ? ".T." : ".F."; }
std::string name_of(int id) { return fmt::format("#{}", id); }

template <class Range, class Format>
std::string list(const Range& range, const Format& format) {
  std::string text;
  for (const auto& item : range) text += (text.empty() ? "" : ",") + format(item);
  return "(" + text + ")";
}

std::string counts(const NCollection_Array1<int>& values) {
  return list(values, [](int value) { return std::to_string(value); });
}

/// Closed chains, found by shared vertices.
std::vector<Edges> chains(Edges loose) {
  std::vector<Edges> result;
  while (!loose.empty()) {
    const auto next = std::ranges::find_if(loose, [&](const TopoDS_Edge& edge) {
      return !result.empty() && TopExp::FirstVertex(edge, true).IsSame(TopExp::LastVertex(result.back().back(), true));
    });
    if (next == loose.end()) result.emplace_back();
    const auto taken = next == loose.end() ? loose.begin() : next;
    result.back().push_back(*taken);
    loose.erase(taken);
  }
  return result;
}

class BrepText {
 public:
  BrepText(bool with_seams, std::mt19937& chance) : with_seams_(with_seams), chance_(chance) {}

  std::string file(const TopoDS_Solid& solid) {
    const TopoDS_Shell outer = BRepClass3d::OuterShell(solid);
    std::vector<int> voids;
    for (TopExp_Explorer each(solid, TopAbs_SHELL); each.More(); each.Next()) {
      if (!each.Current().IsSame(outer)) voids.push_back(shell(each.Current()));
    }
    const int brep = voids.empty() ? add("IFCADVANCEDBREP(#{})", shell(outer))
                                   : add("IFCADVANCEDBREPWITHVOIDS(#{},{})", shell(outer), list(voids, name_of));
    const int context = add("IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-7,#{},$)", axes(gp_Ax3()));
    const int unit = add("IFCSIUNIT(*,.LENGTHUNIT.,{},.METRE.)", scale_ == 1 ? "$" : ".MILLI.");
    add("IFCPROJECT('0000000000000000000001',$,'Project',$,$,$,$,(#{}),#{})", context,
        add("IFCUNITASSIGNMENT((#{}))", unit));
    const int body = add("IFCSHAPEREPRESENTATION(#{},'Body','AdvancedBrep',(#{}))", context, brep);
    add("IFCBUILDINGELEMENTPROXY('0000000000000000000002',$,'Solid',$,$,#{},#{},$,$)",
        add("IFCLOCALPLACEMENT($,#{})", axes(gp_Ax3())), add("IFCPRODUCTDEFINITIONSHAPE($,$,(#{}))", body));
    std::ranges::shuffle(lines_, chance_);
    std::string text =
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n"
        "FILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n";
    for (const std::string& line : lines_) text += line;
    return text + "ENDSEC;\nEND-ISO-10303-21;\n";
  }

 private:
  template <class... Values>
  int add(std::string_view pattern, const Values&... values) {
    const int id = static_cast<int>(lines_.size()) + 1;
    lines_.push_back(name_of(id) + "=" + fmt::vformat(pattern, fmt::make_format_args(values...)) + ";\n");
    return id;
  }

  bool toss() { return chance_() % 2 == 0; }
  [[nodiscard]] std::string length(double metres) const { return real(metres * scale_); }
  int point(const gp_Pnt& p) {
    return add("IFCCARTESIANPOINT(({},{},{}))", length(p.X()), length(p.Y()), length(p.Z()));
  }
  int direction(const gp_Dir& d) { return add("IFCDIRECTION(({},{},{}))", real(d.X()), real(d.Y()), real(d.Z())); }

  int axes(const gp_Ax3& a) {
    return add("IFCAXIS2PLACEMENT3D(#{},#{},#{})", point(a.Location()), direction(a.Direction()),
               direction(a.XDirection()));
  }

  int vertex(const TopoDS_Vertex& shape) {
    if (!ids_.IsBound(shape)) ids_.Bind(shape, add("IFCVERTEXPOINT(#{})", point(BRep_Tool::Pnt(shape))));
    return ids_(shape);
  }

  int curve(const TopoDS_Edge& edge, bool backwards) {
    double first = 0;
    double last = 0;
    const Handle(Geom_Curve) basis = BRep_Tool::Curve(edge, first, last);
    const Handle(Geom_Curve) stretch = new Geom_TrimmedCurve(basis, first, last, !backwards, false);
    const GeomAdaptor_Curve kind(stretch);
    switch (kind.GetType()) {
      case GeomAbs_Line:
        return add("IFCLINE(#{},#{})", point(kind.Line().Location()),
                   add("IFCVECTOR(#{},1.)", direction(kind.Line().Direction())));
      case GeomAbs_Circle:
        return add("IFCCIRCLE(#{},{})", axes(kind.Circle().Position()), length(kind.Circle().Radius()));
      case GeomAbs_Ellipse:
        return add("IFCELLIPSE(#{},{},{})", axes(kind.Ellipse().Position()), length(kind.Ellipse().MajorRadius()),
                   length(kind.Ellipse().MinorRadius()));
      default:
        return spline(GeomConvert::CurveToBSplineCurve(stretch));
    }
  }

  int spline(const Handle(Geom_BSplineCurve) & c) {
    c->SetNotPeriodic();
    const std::string common = fmt::format("{},{},.UNSPECIFIED.,.U.,.U.,{},{},.UNSPECIFIED.", c->Degree(),
                                           list(c->Poles(), [&](const gp_Pnt& p) { return name_of(point(p)); }),
                                           counts(c->Multiplicities()), list(c->Knots(), real));
    return c->IsRational() ? add("IFCRATIONALBSPLINECURVEWITHKNOTS({},{})", common, list(*c->Weights(), real))
                           : add("IFCBSPLINECURVEWITHKNOTS({})", common);
  }

  int spline(const Handle(Geom_BSplineSurface) & s) {
    s->SetUNotPeriodic();
    s->SetVNotPeriodic();
    const auto grid = [&](const auto& cell) {
      std::vector<std::vector<std::string>> rows(s->NbUPoles());
      for (int i = 1; i <= s->NbUPoles(); ++i) {
        for (int j = 1; j <= s->NbVPoles(); ++j) rows[i - 1].push_back(cell(i, j));
      }
      return list(rows, [](const auto& row) { return list(row, std::identity{}); });
    };
    return add("IFCRATIONALBSPLINESURFACEWITHKNOTS({},{},{},.UNSPECIFIED.,.U.,.U.,.U.,{},{},{},{},.UNSPECIFIED.,{})",
               s->UDegree(), s->VDegree(), grid([&](int i, int j) { return name_of(point(s->Pole(i, j))); }),
               counts(s->UMultiplicities()), counts(s->VMultiplicities()), list(s->UKnots(), real),
               list(s->VKnots(), real), grid([&](int i, int j) { return real(s->Weight(i, j)); }));
  }

  /// IFC has no cone, so a line is revolved about the y axis of its plane.
  int cone(const gp_Cone& c, double first, double last) {
    const auto at = [&](double v) {
      return add("IFCCARTESIANPOINT(({},{}))", length(c.RefRadius() + v * std::sin(c.SemiAngle())),
                 length(v * std::cos(c.SemiAngle())));
    };
    const gp_Ax3& a = c.Position();
    const int profile =
        add("IFCARBITRARYOPENPROFILEDEF(.CURVE.,$,#{})", add("IFCPOLYLINE((#{},#{}))", at(first), at(last)));
    return add("IFCSURFACEOFREVOLUTION(#{},#{},#{})", profile,
               axes({a.Location(), a.XDirection().Crossed(a.Direction()), a.XDirection()}),
               add("IFCAXIS1PLACEMENT(#{},#{})", point({}), direction(gp::DY())));
  }

  /// The surface, and whether its normal is that of Open CASCADE's.
  std::pair<int, bool> surface(const TopoDS_Face& face) {
    const BRepAdaptor_Surface s(face);
    switch (s.GetType()) {
      case GeomAbs_Plane: {
        gp_Ax3 position = s.Plane().Position();
        const bool flipped = toss();
        if (flipped) position.ZReverse();
        return {add("IFCPLANE(#{})", axes(position)), s.Plane().Direct() != flipped};
      }
      case GeomAbs_Cylinder:
        return {
            add("IFCCYLINDRICALSURFACE(#{},{})", axes(spun(s.Cylinder().Position())), length(s.Cylinder().Radius())),
            s.Cylinder().Direct()};
      case GeomAbs_Sphere:
        return {add("IFCSPHERICALSURFACE(#{},{})", axes(spun(s.Sphere().Position())), length(s.Sphere().Radius())),
                s.Sphere().Direct()};
      case GeomAbs_Torus:
        return {add("IFCTOROIDALSURFACE(#{},{},{})", axes(spun(s.Torus().Position())), length(s.Torus().MajorRadius()),
                    length(s.Torus().MinorRadius())),
                s.Torus().Direct()};
      case GeomAbs_Cone:
        return {cone(s.Cone(), s.FirstVParameter(), s.LastVParameter()), s.Cone().Direct()};
      case GeomAbs_BSplineSurface: {
        const auto copy = Handle(Geom_BSplineSurface)::DownCast(s.BSpline()->Copy());
        const bool swapped = toss();
        if (swapped) copy->ExchangeUV();
        return {spline(copy), !swapped};
      }
      default:
        return {spline(GeomConvert::SurfaceToBSplineSurface(
                    new Geom_RectangularTrimmedSurface(BRep_Tool::Surface(face), s.FirstUParameter(),
                                                       s.LastUParameter(), s.FirstVParameter(), s.LastVParameter()))),
                true};
    }
  }

  /// Turned about its axis, so that the face may lie across the period.
  gp_Ax3 spun(const gp_Ax3& a) { return toss() ? a : a.Rotated(a.Axis(), static_cast<double>(chance_() % 628) / 100); }

  int oriented_edge(const TopoDS_Edge& edge) {
    if (!ids_.IsBound(edge)) {
      const bool swapped = toss();
      const bool backwards = toss();
      int start = vertex(TopExp::FirstVertex(edge));
      int end = vertex(TopExp::LastVertex(edge));
      if (swapped) std::swap(start, end);
      const int id =
          add("IFCEDGECURVE(#{},#{},#{},{})", start, end, curve(edge, backwards), flag(swapped == backwards));
      ids_.Bind(edge, swapped ? -id : id);
    }
    return add("IFCORIENTEDEDGE(*,*,#{},{})", std::abs(ids_(edge)),
               flag((edge.Orientation() == TopAbs_FORWARD) == (ids_(edge) > 0)));
  }

  /// The edges have the face on their left if `forward`.
  int bound(Edges edges, bool forward) {
    std::ranges::rotate(edges, edges.begin() + static_cast<std::ptrdiff_t>(chance_() % edges.size()));
    if (toss()) {
      std::ranges::reverse(edges);
      for (TopoDS_Edge& edge : edges) edge.Reverse();
      forward = !forward;
    }
    const int loop =
        add("IFCEDGELOOP({})", list(edges, [&](const TopoDS_Edge& edge) { return name_of(oriented_edge(edge)); }));
    return add("IFCFACEBOUND(#{},{})", loop, flag(forward));
  }

  int face(const TopoDS_Face& shape) {
    const bool forward = shape.Orientation() == TopAbs_FORWARD;
    const TopoDS_Face plain = TopoDS::Face(shape.Oriented(TopAbs_FORWARD));
    std::vector<int> bounds;
    for (TopExp_Explorer wire(plain, TopAbs_WIRE); wire.More(); wire.Next()) {
      Edges edges;
      bool whole = true;
      for (BRepTools_WireExplorer edge(TopoDS::Wire(wire.Current()), plain); edge.More(); edge.Next()) {
        const bool left_out = !with_seams_ && BRepTools::IsReallyClosed(edge.Current(), plain);
        whole = whole && !left_out;
        if (!left_out && !BRep_Tool::Degenerated(edge.Current())) edges.push_back(edge.Current());
      }
      for (Edges& chain : whole ? std::vector<Edges>{edges} : chains(edges))
        bounds.push_back(bound(std::move(chain), forward));
    }
    if (bounds.empty()) {
      const int lone = vertex(TopoDS::Vertex(TopExp_Explorer(plain, TopAbs_VERTEX).Current()));
      bounds.push_back(add("IFCFACEBOUND(#{},.T.)", add("IFCVERTEXLOOP(#{})", lone)));
    }
    std::ranges::shuffle(bounds, chance_);
    const auto [id, same_normal] = surface(plain);
    return add("IFCADVANCEDFACE({},#{},{})", list(bounds, name_of), id, flag(forward == same_normal));
  }

  int shell(const TopoDS_Shape& shape) {
    std::vector<int> faces;
    for (TopExp_Explorer each(shape, TopAbs_FACE); each.More(); each.Next())
      faces.push_back(face(TopoDS::Face(each.Current())));
    std::ranges::shuffle(faces, chance_);
    return add("IFCCLOSEDSHELL({})", list(faces, name_of));
  }

  bool with_seams_;
  std::mt19937& chance_;
  double scale_ = toss() ? 1 : 1000;
  std::vector<std::string> lines_;
  NCollection_DataMap<TopoDS_Shape, int, TopTools_ShapeMapHasher>
      ids_;  ///< Of vertices and edges; negative for an edge that is written backwards.
};

}  // namespace

std::string advanced_brep_text(const TopoDS_Shape& solid, bool with_seams, std::mt19937& chance) {
  return BrepText(with_seams, chance).file(TopoDS::Solid(solid));
}

}  // namespace ifckernel::testing
