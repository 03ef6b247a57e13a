// Lays a curved face out in its parameter plane, for meshing. The loops are traced and sorted into contractible and
// non-contractible ones. If the face is a band, a missing border is added along a pole or around a torus, and a
// straight seam between two existing nodes cuts it open. The result is a set of closed polygons with the face on their
// left.
//
// exact/face/face_layout does the same job for the exact shape, and both decide by repair/loop_rules.hpp. The rest is
// double on purpose. Here a loop is a fixed list of points, which the neighbouring faces use too, so no edge may be cut
// and the seam may slant; there it is a chain of curves, and the seam is an isoparametric edge that cuts them. And as
// neither is built from the other, the mesh and the exact shape check each other.

#include "kernel/tessellation/face_domain.hpp"

#include <algorithm>

#include "kernel/polygon/triangulate.hpp"
#include "kernel/tolerances/faces.hpp"
#include "kernel/tolerances/surfaces.hpp"

namespace ifckernel::kernel {
namespace {

std::vector<Vec2> outline_of(const DomainLoop& loop) {
  std::vector<Vec2> outline;
  outline.reserve(loop.size());
  for (const DomainNode& node : loop) outline.push_back(node.at);
  return outline;
}

double area_of(const DomainLoop& loop) { return signed_area(outline_of(loop)); }

void shift(DomainLoop& loop, const Vec2& offset) {
  for (DomainNode& node : loop) node.at = node.at + offset;
}

Vec2 mean_of(const DomainLoop& loop) {
  Vec2 sum;
  for (const DomainNode& node : loop) sum = sum + node.at;
  return sum * (1 / static_cast<double>(loop.size()));
}

/// As `is_borderless`, but a surface of revolution that was continued beyond its generatrix ends where that does.
bool is_borderless_as_described(const DomainFrame& frame) {
  if (const auto* revolved = std::get_if<RevolvedSurface>(&frame.chart().surface())) {
    const ParameterRange& v = frame.chart().range(kV);
    const bool continued = v.first < -tolerance::kGeneratrixOverrun || v.last > 1 + tolerance::kGeneratrixOverrun;
    if (continued || !revolved->generatrix.curve) return false;
  }
  return is_borderless(frame.axes());
}

class DomainBuilder {
 public:
  DomainBuilder(const DomainFrame& frame, std::vector<Vec3>& points, const MeshTolerance& mesh_tolerance,
                const Context& context)
      : frame_(frame), points_(points), mesh_tolerance_(mesh_tolerance), context_(context) {}

  /// Returns false if a loop goes round in y, or more than once.
  bool trace_loops(const std::vector<std::vector<Index>>& loops, bool backwards) {
    borders_.clear();
    contractible_.clear();
    for (std::vector<Index> loop : loops) {
      context_.checkpoint();
      if (backwards) std::ranges::reverse(loop);
      TracedLoop traced = trace_loop(frame_, std::move(loop), points_, mesh_tolerance_, context_);
      if (traced.y_winding != 0 || std::abs(traced.x_winding) > 1) return false;
      if (traced.nodes.empty()) continue;
      if (traced.x_winding != 0) {
        borders_.push_back(std::move(traced));
      } else {
        contractible_.push_back(std::move(traced.nodes));
      }
    }
    std::ranges::stable_sort(contractible_, std::greater{},
                             [](const DomainLoop& loop) { return std::abs(area_of(loop)); });
    return true;
  }

  /// Whether the loops, as they run, would bound something infinite.
  [[nodiscard]] bool runs_backwards() const {
    const bool borderless = is_borderless_as_described(frame_);
    if (borders_.size() == 1) return !borderless && !frame_.y().poles[closing_end(borders_[0].x_winding)];
    return borders_.empty() && !contractible_.empty() &&
           role_of_largest_loop(area_of(contractible_[0]), borderless) == LargestLoop::reversed_outer;
  }

  std::optional<FaceDomain> build() && {
    if (borders_.empty() && !contractible_.empty() && area_of(contractible_[0]) > 0) {
      DomainLoop outer = std::move(contractible_[0]);
      contractible_.erase(contractible_.begin());
      return with_holes(std::move(outer));
    }
    if (!complete_borders()) return std::nullopt;
    std::optional<DomainLoop> outer = join_borders();
    if (!outer) return std::nullopt;
    return with_holes(std::move(*outer));
  }

 private:
  Index add_point(const Vec3& point) {
    points_.push_back(point);
    return static_cast<Index>(points_.size() - 1);
  }

  /// A border at one height that runs towards +x, on a pole or as a seam. It is fine enough up to `other_y`.
  TracedLoop level_border(double y, double other_y, const std::optional<Vec3>& pole) {
    const ParameterRange& x = frame_.x();
    std::vector<double> columns = frame_.grid_lines(true, {x.first, std::min(y, other_y)},
                                                    {x.last, std::max(y, other_y)}, mesh_tolerance_, context_);
    columns.pop_back();
    TracedLoop border{{}, 1};
    const Index shared = pole ? add_point(*pole) : 0;
    for (const double column : columns) {
      border.nodes.push_back({{column, y}, pole ? shared : add_point(frame_.position({column, y})), pole.has_value()});
    }
    return border;
  }

  static void reverse(TracedLoop& border) {
    std::ranges::reverse(border.nodes);
    border.x_winding = -border.x_winding;
  }

  /// Adds the borders that a band lacks, along a pole or around a torus. Returns whether it has two then.
  bool complete_borders() {
    const ParameterRange& y = frame_.y();
    if (borders_.empty()) {
      if (!is_borderless_as_described(frame_)) return false;
      if (y.closed) {
        // A torus is cut opposite its largest hole, and the cut is both borders.
        const double height = contractible_.empty() ? y.first : mean_of(contractible_[0]).y + y.period() / 2;
        borders_.assign(2, level_border(height, height + y.period(), {}));
        shift(borders_[1].nodes, {0, y.period()});
        reverse(borders_[1]);
        return true;
      }
      borders_.push_back(level_border(y.first, y.last, y.poles[0]));
    }
    if (borders_.size() == 1) {
      const std::size_t end = closing_end(borders_[0].x_winding);
      if (!y.poles[end]) return false;
      borders_.push_back(level_border(y.bound(end), mean_of(borders_[0].nodes).y, y.poles[end]));
      if (orientation_along_pole(end) < 0) reverse(borders_[1]);
    }
    if (borders_.size() != 2) return false;
    order_borders();
    return true;
  }

  /// Puts the lower border first and has it run towards +x; the upper one then lies above it and runs towards -x.
  void order_borders() {
    const ParameterRange& y = frame_.y();
    const bool closed_across = y.closed && is_borderless_as_described(frame_);
    TracedLoop& lower = borders_[0];
    TracedLoop& upper = borders_[1];
    if (is_lower_border(upper.x_winding, lower.x_winding, mean_height(lower) - mean_height(upper), closed_across)) {
      std::swap(lower, upper);
    }
    if (orientations_select_band(lower.x_winding, upper.x_winding, closed_across)) {
      const double middle = mean_of(lower.nodes).y + y.period() * (0.5 + tolerance::kFullBand);
      shift(upper.nodes, {0, y.whole_periods(middle - mean_of(upper.nodes).y)});
    }
    if (lower.x_winding < 0) reverse(lower);
    if (upper.x_winding > 0) reverse(upper);
  }

  /// The count may go on past the last node, into the next period.
  [[nodiscard]] Vec2 node_at(const TracedLoop& border, std::size_t i) const {
    const std::size_t periods = i / border.nodes.size();
    return border.nodes[i % border.nodes.size()].at +
           Vec2{static_cast<double>(periods) * border.x_winding * frame_.x().period(), 0};
  }

  [[nodiscard]] double mean_height(const TracedLoop& border) const {
    double sum = 0;
    for (std::size_t i = 0; i < border.nodes.size(); ++i) {
      sum += (node_at(border, i + 1).x - node_at(border, i).x) * (node_at(border, i + 1).y + node_at(border, i).y) / 2;
    }
    return sum / (border.x_winding * frame_.x().period());
  }

  /// Whether a seam from `a` to `b` would meet a loop anywhere but at its two ends.
  [[nodiscard]] bool is_blocked(const Vec2& a, const Vec2& b) const {
    const Vec2 from = lerp(a, b, tolerance::kSeamEndInset);
    const Vec2 to = lerp(b, a, tolerance::kSeamEndInset);
    const Vec2 middle = lerp(a, b, 0.5);
    const auto blocks = [&](const TracedLoop& loop) {
      for (std::size_t i = 0; i < loop.nodes.size(); ++i) {
        const Vec2 start = node_at(loop, i);
        const Vec2 offset = frame_.whole_periods(middle - start);
        const Vec2 p = start + offset;
        const Vec2 q = node_at(loop, i + 1) + offset;
        const bool straddles_seam = cross(to - from, p - from) * cross(to - from, q - from) <= 0;
        if (straddles_seam && cross(q - p, from - p) * cross(q - p, to - p) < 0) return true;
      }
      return false;
    };
    return std::ranges::any_of(borders_, blocks) ||
           std::ranges::any_of(contractible_, [&](const DomainLoop& hole) { return blocks({hole}); });
  }

  /// Cuts the band between the borders open, along a seam between two of their nodes.
  std::optional<DomainLoop> join_borders() {
    const TracedLoop& lower = borders_[0];
    TracedLoop& upper = borders_[1];
    for (std::size_t from = 0; from < lower.nodes.size(); ++from) {
      context_.checkpoint();
      const Vec2 a = lower.nodes[from].at;
      const auto offset = [&](const DomainNode& node) {
        return std::abs(node.at.x + frame_.x().whole_periods(a.x - node.at.x) - a.x);
      };
      const auto nearest = std::ranges::min_element(upper.nodes, {}, offset);
      shift(upper.nodes, {frame_.x().whole_periods(a.x - nearest->at.x), 0});
      if (nearest->at.y > a.y && !is_blocked(a, nearest->at))
        return cut_open(from, static_cast<std::size_t>(nearest - upper.nodes.begin()));
    }
    return std::nullopt;
  }

  DomainLoop cut_open(std::size_t from, std::size_t to) {
    const Vec2 a = borders_[0].nodes[from].at;
    const Vec2 b = borders_[1].nodes[to].at;
    const Vec2 period{frame_.x().period(), 0};
    DomainLoop seam;
    const std::vector<double> rows = frame_.grid_lines(false, a, b, mesh_tolerance_, context_);
    for (std::size_t i = 1; i + 1 < rows.size(); ++i) {
      const Vec2 at = lerp(a, b, (rows[i] - a.y) / (b.y - a.y));
      seam.push_back({at, add_point(frame_.position(at))});
    }

    DomainLoop outer;
    const auto follow = [&](const TracedLoop& border, std::size_t start, const Vec2& offset) {
      for (std::size_t i = start; i <= start + border.nodes.size(); ++i) {
        outer.push_back(border.nodes[i % border.nodes.size()]);
        outer.back().at = node_at(border, i) + offset;
      }
    };
    follow(borders_[0], from, {});
    for (const DomainNode& node : seam) outer.push_back({node.at + period, node.point});
    follow(borders_[1], to, period);
    outer.insert(outer.end(), seam.rbegin(), seam.rend());
    return outer;
  }

  /// A loop that lies beside the outer one instead of in it bounds a further patch.
  FaceDomain with_holes(DomainLoop outer) {
    std::vector<std::vector<Vec2>> patches{outline_of(outer)};
    const Vec2 middle = mean_of(outer);
    FaceDomain domain{frame_, {std::move(outer)}};
    for (DomainLoop& loop : contractible_) {
      const Vec2 inside = lerp(loop[0].at, mean_of(loop), tolerance::kDomainProbeInset);
      const Vec2 nearest = frame_.whole_periods(middle - inside);
      const double period = frame_.x().closed ? frame_.x().period() : 0;
      const std::array offsets{nearest, nearest + Vec2{period, 0}, nearest - Vec2{period, 0}};
      const auto* fitting = std::ranges::find_if(offsets, [&](const Vec2& offset) {
        return std::ranges::any_of(patches,
                                   [&](const auto& patch) { return winding_number(patch, inside + offset) != 0; });
      });
      const bool is_hole = fitting != offsets.end();
      if (runs_wrong_way(area_of(loop), is_hole)) std::ranges::reverse(loop);
      shift(loop, is_hole ? *fitting : nearest);
      if (!is_hole) patches.push_back(outline_of(loop));
      domain.loops.push_back(std::move(loop));
    }
    return domain;
  }

  DomainFrame frame_;
  std::vector<Vec3>& points_;
  MeshTolerance mesh_tolerance_;
  const Context& context_;
  std::vector<TracedLoop> borders_;       ///< The non-contractible loops, which are the borders of a band.
  std::vector<DomainLoop> contractible_;  ///< The others, the largest first.
};

}  // namespace

std::optional<FaceDomain> make_face_domain(const SurfaceChart& chart, const std::vector<std::vector<Index>>& loops,
                                           std::vector<Vec3>& points, const MeshTolerance& mesh_tolerance,
                                           const Context& context) {
  for (const UvAxis around : {kU, kV}) {
    if (chart.range(around).has_pole()) continue;
    DomainBuilder builder(DomainFrame(chart, around), points, mesh_tolerance, context);
    const bool forwards = builder.trace_loops(loops, false) && !builder.runs_backwards();
    if (!forwards && !builder.trace_loops(loops, true)) continue;
    std::optional<FaceDomain> domain = std::move(builder).build();
    if (domain) domain->reversed_loops = !forwards;
    return domain;
  }
  return std::nullopt;
}

}  // namespace ifckernel::kernel
