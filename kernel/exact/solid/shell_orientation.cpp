// Tells which way a shell faces from few samples. Each face is integrated along its edges, as in exact_measures, by
// Gauss rules of two and of three points. The result counts only if their differences over all faces together are small
// beside it, so a thin shell is left to the full integration.

#include "kernel/exact/solid/shell_orientation.hpp"

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <algorithm>

#include "kernel/exact/geometry/surface_point.hpp"
#include "kernel/exact/measure/face_strips.hpp"
#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/math/quadrature.hpp"
#include "kernel/tolerances/exact_shapes.hpp"

namespace ifckernel::kernel::exact {
namespace {

/// One for each quarter turn, or for some spans of a spline.
int pieces_for(bool is_straight, bool is_angle, int spans, double range) {
  constexpr int kSpansOfPiece = 8;
  if (is_straight) return 1;
  return is_angle ? 1 + static_cast<int>(std::min(std::abs(range), kTwoPi) / (kPi / 2)) : 1 + spans / kSpansOfPiece;
}

/// The volume of the cone from `apex` to one face.
class ConeVolume {
 public:
  ConeVolume(const TopoDS_Face& face, const Vec3& apex)
      : face_(TopoDS::Face(face.Oriented(TopAbs_FORWARD))), surface_(face_, false), apex_(apex) {}

  /// By two rules.
  Vec2 estimate() {
    Vec2 sums;
    for (TopExp_Explorer edges(face_, TopAbs_EDGE); edges.More(); edges.Next()) {
      const BRepAdaptor_Curve2d edge(TopoDS::Edge(edges.Current()), face_);
      if (!first_u_) first_u_ = edge.Value(edge.FirstParameter()).X();
      sums = sums + Vec2{along<2>(edge), along<3>(edge)} * (edges.Current().Orientation() == TopAbs_FORWARD ? 1 : -1);
    }
    return sums;
  }

 private:
  template <std::size_t Points>
  [[nodiscard]] double along(const BRepAdaptor_Curve2d& edge) const {
    constexpr int kLeastPieces = 2;
    const GeomAbs_CurveType type = edge.GetType();
    const bool is_straight = type == GeomAbs_Line && surface_.GetType() == GeomAbs_Plane;
    const int pieces =
        pieces_for(is_straight, type == GeomAbs_Circle || type == GeomAbs_Ellipse,
                   type == GeomAbs_BSplineCurve ? edge.NbKnots() : 0, edge.LastParameter() - edge.FirstParameter());
    double sum = 0;
    const auto add_piece = [&](double from, double to) {
      for_each_strip<Points>(edge, from, to,
                             [&](double u, double v, double weight) { sum += weight * strip<Points>(u, v); });
    };
    for_each_piece(is_straight ? 1 : std::max(pieces, kLeastPieces), edge.FirstParameter(), edge.LastParameter(),
                   add_piece);
    return sum;
  }

  template <std::size_t Points>
  [[nodiscard]] double strip(double end, double v) const {
    const auto outflow = [&](double u) {
      const SurfacePoint point = surface_point(surface_, u, v);
      return dot(point.position - apex_, cross(point.du, point.dv)) / 3;
    };
    const GeomAbs_SurfaceType type = surface_.GetType();
    const bool is_spline = type == GeomAbs_BSplineSurface;
    const int pieces =
        pieces_for(type == GeomAbs_Plane, !is_spline, is_spline ? surface_.NbUKnots() : 0, end - *first_u_);
    double sum = 0;
    for_each_piece(pieces, *first_u_, end,
                   [&](double from, double to) { sum += gauss_integral<Points>(outflow, from, to); });
    return sum;
  }

  TopoDS_Face face_;
  BRepAdaptor_Surface surface_;
  Vec3 apex_;
  std::optional<double> first_u_;  ///< Where the strips begin. Any place on the surface will do.
};

}  // namespace

std::optional<double> rough_volume(const TopoDS_Shell& shell) {
  const TopExp_Explorer vertex(shell, TopAbs_VERTEX);
  if (!vertex.More()) return std::nullopt;
  const Vec3 apex = to_vec(BRep_Tool::Pnt(TopoDS::Vertex(vertex.Current())));
  double volume = 0;
  double doubt = 0;
  for (TopoDS_Iterator face(shell); face.More(); face.Next()) {
    const auto [coarse, fine] = ConeVolume(TopoDS::Face(face.Value()), apex).estimate();
    volume += face.Value().Orientation() == TopAbs_REVERSED ? -fine : fine;
    doubt += std::abs(fine - coarse);
  }
  return doubt < tolerance::kRoughVolumeFraction * std::abs(volume) ? std::optional(volume) : std::nullopt;
}

}  // namespace ifckernel::kernel::exact
