#include "kernel/tessellation/face_domain.hpp"

#include <algorithm>

#include "kernel/polygon/triangulate.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/faces.hpp"

namespace ifckernel::kernel {
namespace {

/// A loop followed through the parameter plane without jumps.
struct Trace {
  DomainLoop nodes;
  int x_winding = 0;  ///< How often it goes round the surface before it closes.
  int y_winding = 0;
};

/// The number of periods that brings `value` nearest to `near`.
double periods_to(const ParameterRange& range, double value, double near) {
  return range.closed ? std::round((near - value) / range.period()) : 0;
}

double shift_to(const ParameterRange& range, double value, double near) {
  return range.closed ? periods_to(range, value, near) * range.period() : 0;
}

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

/// Whether what lies outside a loop is a finite face too, so that the loop's direction must be believed.
bool has_two_sides(const DomainFrame& chart) {
  if (const auto* revolved = std::get_if<RevolvedSurface>(&chart.chart().surface())) {
    const ParameterRange& v = chart.chart().range(1);
    if (v.first < -tolerance::kKink || v.last > 1 + tolerance::kKink || !revolved->generatrix.curve) return false;
  }
  return chart.x().closed && (chart.y().closed || (chart.y().poles[0] && chart.y().poles[1]));
}

class DomainBuilder {
 public:
  DomainBuilder(const DomainFrame& chart, std::vector<Vec3>& points, const MeshTolerance& mesh_tolerance,
                const Context& context)
      : frame_(chart), points_(points), mesh_tolerance_(mesh_tolerance), context_(context) {}

  /// Returns false if a loop goes round in y, or more than once.
  bool trace_loops(const std::vector<std::vector<Index>>& loops, bool backwards) {
    rings_.clear();
    islands_.clear();
    for (std::vector<Index> loop : loops) {
      if (backwards) std::ranges::reverse(loop);
      Trace traced = trace(std::move(loop));
      if (traced.y_winding != 0 || std::abs(traced.x_winding) > 1) return false;
      if (traced.nodes.empty()) continue;
      if (traced.x_winding != 0) {
        rings_.push_back(std::move(traced));
      } else {
        islands_.push_back(std::move(traced.nodes));
      }
    }
    std::ranges::stable_sort(islands_, std::greater{}, [](const DomainLoop& loop) { return std::abs(area_of(loop)); });
    return true;
  }

  /// Whether the loops, as they run, would bound something infinite.
  [[nodiscard]] bool runs_backwards() const {
    if (has_two_sides(frame_)) return false;
    if (rings_.size() == 1) return !frame_.y().poles[rings_[0].x_winding > 0 ? 1 : 0];
    return rings_.empty() && !islands_.empty() && area_of(islands_[0]) < 0;
  }

  std::optional<FaceDomain> build() && {
    if (rings_.empty() && !islands_.empty() && area_of(islands_[0]) > 0) {
      DomainLoop outer = std::move(islands_[0]);
      islands_.erase(islands_.begin());
      return with_holes(std::move(outer));
    }
    if (!complete_rings()) return std::nullopt;
    std::optional<DomainLoop> outer = join_rings();
    if (!outer) return std::nullopt;
    return with_holes(std::move(*outer));
  }

 private:
  [[nodiscard]] int pole_of(Index point) const {
    for (const int end : {0, 1}) {
      const std::optional<Vec3>& pole = frame_.y().poles[static_cast<std::size_t>(end)];
      if (pole && squared_norm(*pole - points_[point]) <= tolerance::kPole * tolerance::kPole) return end;
    }
    return -1;
  }

  [[nodiscard]] double y_of_pole(int end) const { return end == 0 ? frame_.y().first : frame_.y().last; }

  /// How far a loop moves in x while it rests on a pole: always the way that keeps the face on its left.
  [[nodiscard]] double way_along_pole(int end, double from, double to) const {
    if (!frame_.x().closed) return to - from;
    const double period = frame_.x().period();
    const double sign = end == 0 ? 1 : -1;
    constexpr double kSameMeridian = 1e-3;
    const double fraction = sign * (to - from) / period - kSameMeridian;
    return sign * period * (fraction - std::floor(fraction) + kSameMeridian);
  }

  [[nodiscard]] Trace trace(std::vector<Index> loop) const {
    const auto start = std::ranges::find_if(loop, [&](Index point) { return pole_of(point) < 0; });
    if (start == loop.end()) return {};
    std::rotate(loop.begin(), start, loop.end());

    Trace result;
    result.nodes.reserve(loop.size() + 1);
    const Vec2 first = frame_.from_uv(frame_.chart().project(points_[loop[0]]));
    Vec2 here = first;
    result.nodes.push_back({here, loop[0]});
    for (std::size_t i = 1, resting = 0; i <= loop.size(); ++i) {
      const Index point = loop[i % loop.size()];
      if (pole_of(point) >= 0) {
        ++resting;
        continue;
      }
      Vec2 next = i == loop.size() ? first : frame_.from_uv(frame_.chart().project(points_[point], frame_.to_uv(here)));
      next = next + Vec2{shift_to(frame_.x(), next.x, here.x), shift_to(frame_.y(), next.y, here.y)};
      if (resting > 0) {
        const int end = pole_of(loop[i - 1]);
        next.x = here.x + way_along_pole(end, here.x, next.x);
        for (std::size_t k = i - resting; k < i; ++k) result.nodes.push_back({{here.x, y_of_pole(end)}, loop[k], true});
        add_pole_line(result.nodes, {next.x, y_of_pole(end)}, (here.y + next.y) / 2);
        resting = 0;
      }
      here = next;
      if (i < loop.size()) result.nodes.push_back({here, point});
    }
    result.x_winding = static_cast<int>(periods_to(frame_.x(), first.x, here.x));
    result.y_winding = static_cast<int>(periods_to(frame_.y(), first.y, here.y));
    return result;
  }

  /// Goes on along a pole to `end`, with a node for each column of a grid that is fine enough at the height `y`.
  void add_pole_line(DomainLoop& nodes, const Vec2& end, double y) const {
    const DomainNode from = nodes.back();
    const auto [left, right] = std::minmax(from.at.x, end.x);
    std::vector<double> columns = frame_.grid_lines(true, {left, y}, {right, y}, mesh_tolerance_, context_);
    if (from.at.x > end.x) std::ranges::reverse(columns);
    for (const double x : std::span(columns).subspan(1)) nodes.push_back({{x, end.y}, from.point, true});
  }

  Index add_point(const Vec3& point) {
    points_.push_back(point);
    return static_cast<Index>(points_.size() - 1);
  }

  /// A ring at one height, running towards +x: on a pole, or a seam. It is fine enough up to the height `other_y`.
  Trace level_ring(double y, double other_y, const std::optional<Vec3>& pole) {
    const ParameterRange& x = frame_.x();
    std::vector<double> columns = frame_.grid_lines(true, {x.first, std::min(y, other_y)},
                                                    {x.last, std::max(y, other_y)}, mesh_tolerance_, context_);
    columns.pop_back();
    Trace ring{{}, 1};
    const Index shared = pole ? add_point(*pole) : 0;
    for (const double column : columns) {
      ring.nodes.push_back({{column, y}, pole ? shared : add_point(frame_.position({column, y})), pole.has_value()});
    }
    return ring;
  }

  static void reverse(Trace& ring) {
    std::ranges::reverse(ring.nodes);
    ring.x_winding = -ring.x_winding;
  }

  /// Leaves two rings: the lower running towards +x, the upper towards -x.
  bool complete_rings() {
    const ParameterRange& y = frame_.y();
    if (rings_.empty()) {
      if (!has_two_sides(frame_)) return false;
      if (y.closed) {
        const double free = islands_.empty() ? y.first : mean_of(islands_[0]).y + y.period() / 2;
        rings_.assign(2, level_ring(free, free + y.period(), {}));
        shift(rings_[1].nodes, {0, y.period()});
        reverse(rings_[1]);
        return true;
      }
      rings_.push_back(level_ring(y.first, y.last, y.poles[0]));
    }
    if (rings_.size() == 1) {
      const int end = rings_[0].x_winding > 0 ? 1 : 0;
      const std::optional<Vec3>& pole = y.poles[static_cast<std::size_t>(end)];
      if (!pole) return false;
      rings_.push_back(level_ring(y_of_pole(end), mean_of(rings_[0].nodes).y, pole));
      if (end == 1) reverse(rings_[1]);
    }
    if (rings_.size() != 2) return false;

    if (y.closed && has_two_sides(frame_) && rings_[0].x_winding != rings_[1].x_winding) {
      if (rings_[0].x_winding < 0) std::swap(rings_[0], rings_[1]);
      const double middle = mean_of(rings_[0].nodes).y + y.period() * (0.5 + tolerance::kKink);
      shift(rings_[1].nodes, {0, shift_to(y, mean_of(rings_[1].nodes).y, middle)});
      return true;
    }
    if (mean_height(rings_[0]) > mean_height(rings_[1])) std::swap(rings_[0], rings_[1]);
    if (rings_[0].x_winding < 0) reverse(rings_[0]);
    if (rings_[1].x_winding > 0) reverse(rings_[1]);
    return true;
  }

  [[nodiscard]] Vec2 node_at(const Trace& ring, std::size_t i) const {
    const std::size_t laps = i / ring.nodes.size();
    return ring.nodes[i % ring.nodes.size()].at +
           Vec2{static_cast<double>(laps) * ring.x_winding * frame_.x().period(), 0};
  }

  [[nodiscard]] double mean_height(const Trace& ring) const {
    double sum = 0;
    for (std::size_t i = 0; i < ring.nodes.size(); ++i) {
      sum += (node_at(ring, i + 1).x - node_at(ring, i).x) * (node_at(ring, i + 1).y + node_at(ring, i).y) / 2;
    }
    return sum / (ring.x_winding * frame_.x().period());
  }

  /// Whether a seam from `a` to `b` would meet a loop anywhere but at its two ends.
  [[nodiscard]] bool is_blocked(const Vec2& a, const Vec2& b) const {
    const Vec2 from = lerp(a, b, tolerance::kKink);
    const Vec2 to = lerp(b, a, tolerance::kKink);
    const Vec2 middle = lerp(a, b, 0.5);
    const auto blocks = [&](const Trace& loop) {
      for (std::size_t i = 0; i < loop.nodes.size(); ++i) {
        const Vec2 start = node_at(loop, i);
        const Vec2 offset{shift_to(frame_.x(), start.x, middle.x), shift_to(frame_.y(), start.y, middle.y)};
        const Vec2 p = start + offset;
        const Vec2 q = node_at(loop, i + 1) + offset;
        if (cross(to - from, p - from) * cross(to - from, q - from) <= 0 &&
            cross(q - p, from - p) * cross(q - p, to - p) < 0)
          return true;
      }
      return false;
    };
    return std::ranges::any_of(rings_, blocks) ||
           std::ranges::any_of(islands_, [&](const DomainLoop& hole) { return blocks({hole}); });
  }

  /// Cuts the band between the rings open, along a seam between two of their nodes.
  std::optional<DomainLoop> join_rings() {
    const Trace& lower = rings_[0];
    Trace& upper = rings_[1];
    for (std::size_t from = 0; from < lower.nodes.size(); ++from) {
      const Vec2 a = lower.nodes[from].at;
      const auto offset = [&](const DomainNode& node) {
        return std::abs(node.at.x + shift_to(frame_.x(), node.at.x, a.x) - a.x);
      };
      const auto nearest = std::ranges::min_element(upper.nodes, {}, offset);
      shift(upper.nodes, {shift_to(frame_.x(), nearest->at.x, a.x), 0});
      if (nearest->at.y > a.y && !is_blocked(a, nearest->at))
        return cut_open(from, static_cast<std::size_t>(nearest - upper.nodes.begin()));
    }
    return std::nullopt;
  }

  DomainLoop cut_open(std::size_t from, std::size_t to) {
    const Vec2 a = rings_[0].nodes[from].at;
    const Vec2 b = rings_[1].nodes[to].at;
    const Vec2 period{frame_.x().period(), 0};
    DomainLoop seam;
    const std::vector<double> rows = frame_.grid_lines(false, a, b, mesh_tolerance_, context_);
    for (std::size_t i = 1; i + 1 < rows.size(); ++i) {
      const Vec2 at = lerp(a, b, (rows[i] - a.y) / (b.y - a.y));
      seam.push_back({at, add_point(frame_.position(at))});
    }

    DomainLoop outer;
    const auto go_round = [&](const Trace& ring, std::size_t start, const Vec2& offset) {
      for (std::size_t i = start; i <= start + ring.nodes.size(); ++i) {
        outer.push_back(ring.nodes[i % ring.nodes.size()]);
        outer.back().at = node_at(ring, i) + offset;
      }
    };
    go_round(rings_[0], from, {});
    for (const DomainNode& node : seam) outer.push_back({node.at + period, node.point});
    go_round(rings_[1], to, period);
    outer.insert(outer.end(), seam.rbegin(), seam.rend());
    return outer;
  }

  /// A loop that lies beside the outer one instead of in it bounds a further patch.
  FaceDomain with_holes(DomainLoop outer) {
    std::vector<std::vector<Vec2>> patches{outline_of(outer)};
    const Vec2 middle = mean_of(outer);
    FaceDomain domain{frame_, {std::move(outer)}};
    for (DomainLoop& loop : islands_) {
      const Vec2 inside = lerp(loop[0].at, mean_of(loop), tolerance::kKink);
      const Vec2 nearest{shift_to(frame_.x(), inside.x, middle.x), shift_to(frame_.y(), inside.y, middle.y)};
      const double lap = frame_.x().closed ? frame_.x().period() : 0;
      const std::array offsets{nearest, nearest + Vec2{lap, 0}, nearest - Vec2{lap, 0}};
      const auto* fitting = std::ranges::find_if(offsets, [&](const Vec2& offset) {
        return std::ranges::any_of(patches,
                                   [&](const auto& patch) { return winding_number(patch, inside + offset) != 0; });
      });
      const bool is_hole = fitting != offsets.end();
      if ((area_of(loop) > 0) == is_hole) std::ranges::reverse(loop);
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
  std::vector<Trace> rings_;         ///< The loops that go round the surface.
  std::vector<DomainLoop> islands_;  ///< The others, the largest first.
};

}  // namespace

std::optional<FaceDomain> make_face_domain(const SurfaceChart& chart, const std::vector<std::vector<Index>>& loops,
                                           std::vector<Vec3>& points, const MeshTolerance& mesh_tolerance,
                                           const Context& context) {
  const auto has_poles = [&](int direction) {
    return chart.range(direction).poles[0] || chart.range(direction).poles[1];
  };
  if (has_poles(0) && has_poles(1)) return std::nullopt;
  for (const bool rotated : {false, true}) {
    if (has_poles(rotated ? 1 : 0)) continue;
    DomainBuilder builder(DomainFrame(chart, rotated), points, mesh_tolerance, context);
    const bool forwards = builder.trace_loops(loops, false) && !builder.runs_backwards();
    if (!forwards && !builder.trace_loops(loops, true)) continue;
    return std::move(builder).build();
  }
  return std::nullopt;
}

}  // namespace ifckernel::kernel
