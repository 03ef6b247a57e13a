// Open CASCADE's optimal box of a trimmed face can miss a peak or be too wide, so it is trusted only with the edges.
// Within each doubly curved face, the extreme point in each direction is found by a compass search from the best point
// of a grid. Only points of the face are taken, so they never widen the box too much.

#include "kernel/exact/measure/exact_box.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <algorithm>
#include <numeric>
#include <optional>
#include <vector>

#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/exact/occt/occt_versions.hpp"
#include "kernel/math/box.hpp"
#include "kernel/tolerances/exact_shapes.hpp"

namespace ifckernel::kernel {
namespace {

constexpr int kGridSize = 12;
constexpr int kClimbingSteps = 60;
constexpr std::array<Vec3, 6> kDirections{{{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}}};

/// Finds the peaks within a curved face. Its places run from 0 to 1 in both parameters.
class PeakSearch {
 public:
  explicit PeakSearch(const TopoDS_Face& face) : surface_(face), region_(face, tolerance::kFaceClassification) {
    for (int i = 0; i < kGridSize; ++i) {
      for (int k = 0; k < kGridSize; ++k) {
        const Vec2 place{(i + 0.5) / kGridSize, (k + 0.5) / kGridSize};
        grid_.push_back({place, point_at(place)});
      }
    }
  }

  void extend_box(Box& box) {
    for (const Vec3& up : kDirections) {
      const auto height = [&](const Sample& sample) { return dot(sample.point, up); };
      std::vector<Index> order(grid_.size());
      std::iota(order.begin(), order.end(), 0);
      const auto height_of = [&](Index i) { return height(grid_[i]); };
      const auto is_in_face = [&](Index i) { return is_inside(grid_[i]); };
      auto start = std::ranges::max_element(order, {}, height_of);
      if (!is_in_face(*start)) {
        std::ranges::stable_sort(order, std::greater(), height_of);
        start = std::ranges::find_if(order, is_in_face);
      }
      if (start == order.end()) return;
      // Telling whether a place is in the face costs most, so a search heeds the edges only if it has to.
      Sample summit = climb(grid_[*start], up, Bounds::surface);
      if (!box.empty() && height(summit) <= std::max(dot(box.low, up), dot(box.high, up))) continue;
      if (!is_inside(summit)) summit = climb(grid_[*start], up, Bounds::face);
      extend(box, summit.point);
    }
  }

 private:
  enum class Bounds : std::uint8_t { surface, face };

  struct Sample {
    Vec2 place;
    Vec3 point;
    std::optional<bool> is_inside{};
  };

  /// In steps that are halved when none leads higher.
  Sample climb(Sample best, const Vec3& up, Bounds bounds) {
    double step = 0.5 / kGridSize;
    for (int count = 0; count < kClimbingSteps && step > tolerance::kPeakStep; ++count) {
      const Vec2 from = best.place;
      for (const Vec2& way : {Vec2{step, 0}, {-step, 0}, {0, step}, {0, -step}}) {
        const Vec2 place{std::clamp(from.x + way.x, 0.0, 1.0), std::clamp(from.y + way.y, 0.0, 1.0)};
        Sample next{place, point_at(place)};
        if (dot(next.point - best.point, up) > 0 && (bounds == Bounds::surface || is_inside(next))) best = next;
      }
      if (best.place == from) step /= 2;
    }
    return best;
  }

  [[nodiscard]] gp_Pnt2d parameters_of(const Vec2& place) const {
    return {std::lerp(surface_.FirstUParameter(), surface_.LastUParameter(), place.x),
            std::lerp(surface_.FirstVParameter(), surface_.LastVParameter(), place.y)};
  }

  [[nodiscard]] Vec3 point_at(const Vec2& place) const {
    const gp_Pnt2d at = parameters_of(place);
    return exact::to_vec(surface_.Value(at.X(), at.Y()));
  }

  bool is_inside(Sample& sample) {
    if (!sample.is_inside) sample.is_inside = region_.Perform(parameters_of(sample.place)) != TopAbs_OUT;
    return *sample.is_inside;
  }

  BRepAdaptor_Surface surface_;
  BRepTopAdaptor_FClass2d region_;
  std::vector<Sample> grid_;
};

/// A surface of straight lines has its extremes on its edges, provided that those lie on it.
bool has_extremes_on_edges(const TopoDS_Face& face) {
  const BRepAdaptor_Surface surface(face, false);
  const GeomAbs_SurfaceType type = surface.GetType();
  if (type == GeomAbs_BSplineSurface) {
    return (surface.NbUPoles() == 2 || surface.NbVPoles() == 2) &&
           BRep_Tool::MaxTolerance(face, TopAbs_EDGE) <= tolerance::kEdgeOnSurface;
  }
  return type == GeomAbs_Plane || type == GeomAbs_Cylinder || type == GeomAbs_Cone ||
         type == GeomAbs_SurfaceOfExtrusion;
}

}  // namespace

Box exact_box(const TopoDS_Shape& shape, const Context& context) {
  Bnd_Box of_edges;
  exact::IndexedShapes edges;
  TopExp::MapShapes(shape, TopAbs_EDGE, edges);
  for (int i = 1; i <= edges.Extent(); ++i) {
    context.checkpoint();
    BRepBndLib::AddOptimal(edges(i), of_edges, false, false);
  }
  of_edges.SetGap(0);
  Box box;
  if (!of_edges.IsVoid()) box = {exact::to_vec(of_edges.CornerMin()), exact::to_vec(of_edges.CornerMax())};
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
    context.checkpoint();
    const TopoDS_Face& face = TopoDS::Face(faces.Current());
    if (!has_extremes_on_edges(face)) PeakSearch(face).extend_box(box);
  }
  return box;
}

}  // namespace ifckernel::kernel
