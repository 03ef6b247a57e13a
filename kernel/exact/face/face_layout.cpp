// Lays a face out as Open CASCADE needs it: closed loops in the parameter plane, the outer one first, with the face on
// their left. The projected loops are sorted into contractible and non-contractible ones. A band is cut open along a
// seam; otherwise each loop, from the largest down, is a hole in an earlier one or begins a face of its own.
//
// tessellation/face_domain does the same job for the mesh, and both decide by repair/loop_rules.hpp. The rest is double
// on purpose. Here a loop is a chain of curves, and the seam is an isoparametric edge that may cut them; there it is a
// fixed list of points, and the seam may slant. And as neither is built from the other, the exact shape and the mesh
// check each other.

#include "kernel/exact/face/face_layout.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "kernel/exact/face/loop_projection.hpp"
#include "kernel/exact/face/seam.hpp"
#include "kernel/exact/geometry/exact_geometry.hpp"
#include "kernel/math/box.hpp"
#include "kernel/repair/loop_rules.hpp"
#include "kernel/tolerances/exact_shapes.hpp"

namespace ifckernel::kernel::exact {
namespace {

Vec2 middle(const Box& box) { return {centre(box).x, centre(box).y}; }

class FaceArranger {
 public:
  FaceArranger(const Brep& brep, const BrepFace& face, Wireframe& wireframe)
      : brep_(brep), face_(face), wireframe_(wireframe) {}

  FacePatches arrange() {
    if (face_.loops.empty() && !chart_.periodic_direction()) return {};
    ProjectedLoops projected = project_loops(brep_, face_, chart_, against_normal(), wireframe_);
    std::vector<UvLoop>& loops = projected.loops;

    std::vector<UvLoop> borders = take_noncontractible(loops);
    if (borders.size() == 1 && !has_closing_pole(borders.front())) {
      // Reversed, a loop through a pole passes it on the other side, and may become contractible.
      reverse(borders.front());
      loops.push_back(std::move(borders.front()));
      borders = take_noncontractible(loops);
    }
    if (loops.size() > 1) {
      std::ranges::stable_sort(loops, {}, [](const UvLoop& loop) { return -std::abs(signed_area(loop)); });
    }
    if (!borders.empty() || lies_outside(loops)) {
      add_band(std::move(borders), std::move(loops), projected.snap_tolerance);
    } else {
      for (UvLoop& loop : loops) add_loop(std::move(loop));
    }
    return std::move(result_);
  }

 private:
  /// The face may point against its described surface, and that surface against the exact one; both together cancel.
  [[nodiscard]] bool against_normal() const { return exact_.flipped ? face_.same_sense : !face_.same_sense; }

  /// Whether the face is all of its surface outside these contractible loops, the largest of which comes first.
  [[nodiscard]] bool lies_outside(const std::vector<UvLoop>& loops) const {
    if (!chart_.periodic_direction()) return false;
    return loops.empty() || role_of_largest_loop(signed_area(loops.front()), true) == LargestLoop::hole;
  }

  /// Takes out the loops that go around the surface.
  std::vector<UvLoop> take_noncontractible(std::vector<UvLoop>& loops) const {
    std::vector<UvLoop> borders;
    for (UvLoop& loop : loops) {
      if (winding(loop, chart_) != Vec2{}) borders.push_back(std::exchange(loop, {}));
    }
    std::erase_if(loops, [](const UvLoop& loop) { return loop.empty(); });
    return borders;
  }

  [[nodiscard]] UvAxis around(const UvLoop& border) const { return winding(border, chart_).x != 0 ? kU : kV; }
  [[nodiscard]] double orientation(const UvLoop& border) const {
    return component(winding(border, chart_), around(border)) > 0 ? 1 : -1;
  }

  [[nodiscard]] bool has_closing_pole(const UvLoop& border) const {
    return band_axes(chart_.ranges(), around(border)).across.poles[closing_end(orientation(border))].has_value();
  }

  /// The mean over the border of its height in the sense of BandAxes: of v if it goes around in u, else of -u.
  [[nodiscard]] double mean_height(const UvLoop& border) const {
    const Vec2 periods = winding(border, chart_);
    const double v_du = -signed_area(border);
    if (periods.x != 0) return v_du / periods.x;
    // By parts, the integral of u dv is the change of u * v less the integral of v du.
    const double u_dv = border.front().start().uv.x * periods.y - v_du;
    return -u_dv / periods.y;
  }

  void reverse(UvLoop& loop) {
    reverse_connected(loop, chart_, wireframe_);
    result_.reversed_loops = true;
  }

  void orient_borders(UvLoop& first, UvLoop& second) {
    const double across_period = component(chart_.period(), other(around(first)));
    const bool closed_across = across_period > 0;
    double rise = mean_height(second) - mean_height(first);
    // On a torus, two borders that run the same way are taken to bound the narrower band.
    if (closed_across) rise = std::remainder(rise, across_period);
    const bool first_is_lower = is_lower_border(orientation(first), orientation(second), rise, closed_across);
    UvLoop& lower = first_is_lower ? first : second;
    UvLoop& upper = first_is_lower ? second : first;
    if (orientation(lower) < 0) reverse(lower);
    if (orientation(upper) > 0) reverse(upper);
  }

  [[nodiscard]] bool goes_around_once(const UvLoop& border, UvAxis axis) const {
    const Vec2 periods = winding(border, chart_);
    return std::abs(component(periods, axis)) == component(chart_.period(), axis) &&
           component(periods, other(axis)) == 0;
  }

  void add_band(std::vector<UvLoop> borders, std::vector<UvLoop> holes, double snap_tolerance) {
    if (borders.size() == 2) orient_borders(borders[0], borders[1]);
    Band band{borders.empty() ? *chart_.periodic_direction() : around(borders.front()), {}, {}, std::move(holes)};
    for (UvLoop& border : borders) {
      UvLoop& side = orientation(border) > 0 ? band.lower : band.upper;
      if (!side.empty() || !goes_around_once(border, band.around)) {
        throw Fault(codes::kFaceFailed, 0, "Its loops go around the surface without enclosing a region.");
      }
      side = std::move(border);
    }
    for (UvLoop& hole : band.holes) {
      if (runs_wrong_way(signed_area(hole), true)) reverse(hole);
    }
    std::optional<UvLoop> outer = cut_open(band, chart_, wireframe_, snap_tolerance);
    // A torus without borders can be cut open either way.
    if (!outer && borders.empty() && component(chart_.period(), other(band.around)) > 0) {
      band.around = other(band.around);
      outer = cut_open(band, chart_, wireframe_, snap_tolerance);
    }
    if (!outer) throw Fault(codes::kFaceFailed, 0, "There is no way for a seam across it.");
    add_face(std::move(*outer));
    for (UvLoop& hole : band.holes) {
      move_into(hole, interior_of(result_.faces.size() - 1));
      result_.faces.back().loops.push_back(std::move(hole));
    }
  }

  const Interior& interior_of(std::size_t face) {
    return interiors_.try_emplace(face, result_.faces[face].loops.front()).first->second;
  }

  /// Moves a loop by whole periods to where `outer` encloses it; false if there is no such place.
  bool move_into(UvLoop& loop, const Interior& outer) const {
    move(loop, chart_.whole_periods(middle(outer.box()) - middle(bounds(loop))));
    for (const double i : {0, -1, 1}) {
      for (const double j : {0, -1, 1}) {
        const Vec2 shift{i * chart_.period().x, j * chart_.period().y};
        const auto inside = [&](const Coedge& coedge) {
          const auto& trace = coedge.trace;
          return outer.contains((trace[trace.size() / 2 - 1].uv + trace[trace.size() / 2].uv) * 0.5 + shift);
        };
        if (std::ranges::none_of(loop, inside)) continue;
        move(loop, shift);
        return true;
      }
    }
    return false;
  }

  /// Loops come by descending area. A sampled outline can miss a hole that follows it closely, as in a thin tube.
  void add_loop(UvLoop loop) {
    const double area = signed_area(loop);
    for (std::size_t face = 0; face < result_.faces.size(); ++face) {
      const Interior& outer = interior_of(face);
      const bool is_hole = move_into(loop, outer) || (area < 0 && outer.contains(middle(bounds(loop))));
      if (!is_hole) continue;
      if (runs_wrong_way(area, true)) reverse(loop);
      result_.faces[face].loops.push_back(std::move(loop));
      return;
    }
    if (runs_wrong_way(area, false)) reverse(loop);
    add_face(std::move(loop));
  }

  void add_face(UvLoop outer) {
    // Open CASCADE's algorithms do best if the face begins within the first period.
    const Box box = bounds(outer);
    const Vec2 start = Vec2{box.low.x, box.low.y} + chart_.period() * tolerance::kFirstPeriodSlack;
    move(outer, chart_.whole_periods(chart_.low() + chart_.period() * 0.5 - start));
    // Faces that share an edge must not share a surface, or they would share its parameter curve.
    const auto surface =
        result_.faces.empty() ? exact_.surface : Handle(Geom_Surface)::DownCast(exact_.surface->Copy());
    result_.faces.push_back({surface, {}, against_normal(), &face_});
    result_.faces.back().loops.push_back(std::move(outer));
  }

  const Brep& brep_;
  const BrepFace& face_;
  Wireframe& wireframe_;
  ExactSurface exact_ = exact_surface(*face_.surface);
  OcctChart chart_{exact_.surface};

  FacePatches result_;
  std::map<std::size_t, Interior> interiors_;  ///< Of the faces that have been tried for a hole.
};

}  // namespace

FacePatches lay_out_face(const Brep& brep, const BrepFace& face, Wireframe& wireframe) {
  return FaceArranger(brep, face, wireframe).arrange();
}

}  // namespace ifckernel::kernel::exact
