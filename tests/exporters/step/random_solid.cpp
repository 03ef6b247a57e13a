#include "tests/exporters/step/random_solid.hpp"

#include <BRepAlgoAPI_Common.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepOffsetAPI_ThruSections.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <gp_Elips.hxx>

#include "kernel/math/vector.hpp"
#include "tests/kernel/exact/shape_checks.hpp"

namespace ifckernel::testing {
namespace {

/// Shapes about the origin, of about unit size. Draws are made in braces or one at a time, which fixes their order.
class Modeller {
 public:
  explicit Modeller(std::mt19937& chance) : chance_(chance) {}

  TopoDS_Shape make(unsigned kind) {
    switch (kind) {
      case 0:
        return sphere();
      case 1:
        return torus();
      case 2:
        return cone();
      case 3:
        return BRepPrimAPI_MakeSphere{1, toss() ? -kPi / 2 : between(-1.2, -0.2), toss() ? kPi / 2 : between(0.2, 1.2),
                                      sweep()};
      case 4:
        return BRepPrimAPI_MakeTorus{1, between(0.1, 0.8), between(0.5, 6)};
      case 5:
        return filleted(box());
      case 6:
        return filleted(BRepPrimAPI_MakeCylinder{between(0.8, 1.5), between(1, 2)});
      case 7:
        return loft();
      case 8:
        return BRepBuilderAPI_NurbsConvert(primitive());
      case 9:
        return BRepAlgoAPI_Cut{box(), moved(sphere(), 0.05, 0.3)};
      case 10:
        return BRepAlgoAPI_Cut{toss() ? sphere() : torus(), moved(rod(), 0.8)};
      case 11:
        return BRepAlgoAPI_Cut{BRepAlgoAPI_Cut{cone(), moved(rod(), 0.3)}, moved(rod(), 0.3)};
      case 12:
        return BRepAlgoAPI_Cut{loft(), moved(rod(), 0.5)};
      case 13:
        return BRepAlgoAPI_Fuse{primitive(), moved(primitive(), 0.6)};
      case 14:
        return BRepAlgoAPI_Common{primitive(), moved(primitive(), 0.6)};
      default:
        return BRepAlgoAPI_Cut{primitive(), moved(primitive(), 0.8)};
    }
  }

  TopoDS_Shape moved(const TopoDS_Shape& shape, double reach, double scale = 1) {
    gp_Trsf turn;
    turn.SetDisplacement(gp_Ax3(), gp_Ax3{gp_Pnt(vector() * reach), gp_Dir(vector()), gp_Dir(vector())});
    gp_Trsf scaling;
    scaling.SetScale({}, scale);
    return BRepBuilderAPI_Transform(shape, turn * scaling, true);
  }

  double between(double low, double high) { return std::lerp(low, high, static_cast<double>(chance_()) / 0x1p32); }

 private:
  bool toss() { return chance_() % 2 == 0; }
  double sweep() { return toss() ? kTwoPi : between(0.5, 6); }
  gp_XYZ vector() { return {between(-1, 1), between(-1, 1), between(-1, 1)}; }

  TopoDS_Shape box() {
    return BRepPrimAPI_MakeBox{gp_Pnt(-0.7, -0.6, -0.5), between(1.2, 2), between(1.2, 2), between(1.2, 2)};
  }
  TopoDS_Shape sphere() { return BRepPrimAPI_MakeSphere(between(0.6, 1.2)); }
  TopoDS_Shape torus() { return BRepPrimAPI_MakeTorus{between(0.8, 1.2), between(0.2, 0.6)}; }
  TopoDS_Shape rod() { return BRepPrimAPI_MakeCylinder{gp_Ax2({0, 0, -3}, gp::DZ()), between(0.1, 0.4), 6}; }

  TopoDS_Shape cone() {
    return BRepPrimAPI_MakeCone{gp_Ax2({0, 0, -0.7}, gp::DZ()), between(0.9, 1.4), toss() ? 0 : between(0.2, 0.8),
                                between(1.5, 2.5), sweep()};
  }

  TopoDS_Shape primitive() {
    switch (chance_() % 5) {
      case 0:
        return box();
      case 1:
        return sphere();
      case 2:
        return torus();
      case 3:
        return cone();
      default:
        return BRepPrimAPI_MakeCylinder{gp_Ax2({0, 0, -1}, gp::DZ()), between(0.5, 1), 2};
    }
  }

  TopoDS_Shape filleted(const TopoDS_Shape& shape) {
    BRepFilletAPI_MakeFillet fillet(shape);
    const double radius = between(0.05, 0.35);
    const bool all = toss();
    for (TopExp_Explorer edge(shape, TopAbs_EDGE); edge.More(); edge.Next()) {
      if (all || chance_() % 4 == 0) fillet.Add(radius, TopoDS::Edge(edge.Current()));
    }
    return fillet.Shape();
  }

  TopoDS_Shape loft() {
    BRepOffsetAPI_ThruSections sections(true, toss());
    for (const double z : {-1.0, 0.0, 1.0}) {
      const gp_Pnt centre{between(-0.2, 0.2), between(-0.2, 0.2), z};
      if (z > 0 && toss()) {
        sections.AddVertex(BRepBuilderAPI_MakeVertex(centre));
      } else {
        const gp_Elips outline{gp_Ax2(centre, gp::DZ(), gp::DX()), between(0.9, 1.3), between(0.5, 0.9)};
        sections.AddWire(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(outline)));
      }
    }
    return sections.Shape();
  }

  std::mt19937& chance_;
};

}  // namespace

TopoDS_Shape random_solid(unsigned kind, std::mt19937& chance) {
  Modeller modeller(chance);
  // Open CASCADE fails on some draws, or is too imprecise to serve as the reference.
  for (;;) {
    try {
      const TopExp_Explorer solid(modeller.make(kind), TopAbs_SOLID);
      if (!solid.More() || BRep_Tool::MaxTolerance(solid.Current(), TopAbs_VERTEX) > 2e-6) continue;
      if (!is_valid(solid.Current()) || volume_of(solid.Current()) < 0.01) continue;
      const double scale = std::pow(10, modeller.between(-1.3, 1));
      return modeller.moved(solid.Current(), 50 * scale, scale);
    } catch (const Standard_Failure&) {
      continue;
    }
  }
}

}  // namespace ifckernel::testing
