// Cuts a band open along an isoparametric seam. Candidate lines are the start of the surface's period, those through
// vertices of the borders, and evenly spaced ones. Each is priced by the edges that it would cut and the holes that it
// would cross, and the cheapest is taken. Nothing is changed until a usable line is known. The seam occurs twice in the
// outer loop, one period apart.

#include "kernel/exact/face/seam.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "kernel/repair/loop_rules.hpp"
#include "kernel/tolerances/exact_shapes.hpp"

namespace ifckernel::kernel::exact {
namespace {

// What speaks against a line for the seam.
constexpr int kCostOfCut = 2;
constexpr int kCostOfHole = 10;
constexpr int kCostOfMovedSeam = 5;  // exchange formats have no periodic B-splines, so their seam should stay
constexpr int kUnusable = 1000;

constexpr int kEvenLines = 13;  // tried besides those through vertices
constexpr std::size_t kMostVertexLines = 16;
constexpr int kEvenHeights = 4 * kEvenLines;  // tried for a circle around a torus
constexpr int kBisections = 52;

/// Where a loop meets the line.
struct Contact {
  std::size_t coedge = 0;
  double t = 0;
  double height = 0;  ///< Grows into the face from its lower border.
  bool at_vertex = false;
  bool at_pole = false;
};

/// Where the seam enters a hole and where it leaves it.
struct Passage {
  std::size_t hole = 0;
  Contact in;
  Contact out;
};

struct Route {
  double line = 0;
  int cost = 0;
  Contact lower_end;  ///< On the lower border.
  Contact upper_end;  ///< On the upper one.
  std::vector<Passage> passages;
};

class SeamCutter {
 public:
  SeamCutter(Band& band, const OcctChart& chart, Wireframe& wireframe, double snap_tolerance)
      : band_(band), chart_(chart), wireframe_(wireframe), snap_tolerance_(snap_tolerance) {}

  std::optional<UvLoop> cut() {
    std::optional<Route> best;
    for (const double line : candidate_lines()) {
      Route route = plan(line);
      if (!best || route.cost < best->cost) best = std::move(route);
      if (best->cost == 0) break;
    }
    if (best->cost >= kUnusable) return {};
    return follow(*best);
  }

 private:
  [[nodiscard]] double height_of(const Vec2& uv) const { return up_ * component(uv, across_); }

  [[nodiscard]] Vec2 uv_at(double line, double height) const {
    Vec2 uv;
    component(uv, around_) = line;
    component(uv, across_) = up_ * height;
    return uv;
  }

  [[nodiscard]] std::vector<double> candidate_lines() const {
    const double low = component(chart_.low(), around_);
    std::vector<double> lines{low};
    for (const UvLoop* border : {&band_.lower, &band_.upper}) {
      for (std::size_t i = 0; i < std::min(border->size(), kMostVertexLines); ++i) {
        const double line = component((*border)[i].start().uv, around_);
        lines.push_back(line - period_ * std::floor((line - low) / period_));
      }
    }
    for (int i = 1; i < kEvenLines; ++i) lines.push_back(low + period_ * i / kEvenLines);
    return lines;
  }

  [[nodiscard]] bool on_line(const Vec2& uv, double line) const {
    const double off = std::remainder(component(uv, around_) - line, period_);
    if (std::abs(off) > tolerance::kCusp * period_ && chart_.pole_at(uv) != nullptr) return false;
    // Near a pole all lines are close in space, so the parameter must be about right as well.
    return std::abs(off) < period_ / 8 &&
           distance(chart_.point(uv_at(line, height_of(uv))), chart_.point(uv)) <= snap_tolerance_;
  }

  [[nodiscard]] std::vector<Contact> contacts(const UvLoop& loop, double line) const {
    std::vector<Contact> found;
    const auto period_of = [&](const Vec2& uv) { return std::floor((component(uv, around_) - line) / period_); };
    for (std::size_t index = 0; index < loop.size(); ++index) {
      const Coedge& coedge = loop[index];
      const auto& trace = coedge.trace;
      const bool starts_on = on_line(coedge.start().uv, line);
      const bool ends_on = on_line(coedge.end().uv, line);
      const auto add = [&](double t, const Vec2& uv, bool at_vertex) {
        const bool at_pole = chart_.pole_at(uv) != nullptr || wireframe_.edge(coedge.edge).curve.IsNull();
        found.push_back({index, t, height_of(uv), at_vertex, at_pole});
      };
      if (starts_on) add(coedge.start().t, coedge.start().uv, true);
      for (std::size_t i = 1; i < trace.size(); ++i) {
        const bool at_end = (i == 1 && starts_on) || (i + 1 == trace.size() && ends_on);
        if (at_end || period_of(trace[i - 1].uv) == period_of(trace[i].uv)) continue;
        double before = trace[i - 1].t;
        double after = trace[i].t;
        for (int round = 0; round < kBisections; ++round) {
          const double middle = std::midpoint(before, after);
          if (period_of(coedge.at(middle)) == period_of(trace[i - 1].uv)) {
            before = middle;
          } else {
            after = middle;
          }
        }
        add(after, coedge.at(after), false);
      }
    }
    std::ranges::stable_sort(found, {}, &Contact::height);
    return found;
  }

  /// The periods to add to `height` that bring it just above `floor`.
  [[nodiscard]] double periods_above(double height, double floor) const {
    return across_period_ > 0
               ? across_period_ * std::ceil((floor - height) / across_period_ - tolerance::kPeriodRounding)
               : 0;
  }

  /// On a torus, a circle around it that keeps clear of the holes.
  [[nodiscard]] std::optional<double> clear_height() const {
    for (int i = 0; i < kEvenHeights; ++i) {
      const double level = component(chart_.low(), across_) + across_period_ * i / kEvenHeights;
      if (std::ranges::none_of(band_.holes, [&](const UvLoop& hole) { return spans(hole, across_, level); })) {
        return up_ * level;
      }
    }
    return {};
  }

  /// Whether a hole reaches or comes close to a line on which `axis` is constant.
  [[nodiscard]] bool spans(const UvLoop& hole, UvAxis axis, double line) const {
    const Box box = bounds(hole);
    const double low = component(Vec2{box.low.x, box.low.y}, axis);
    const double high = component(Vec2{box.high.x, box.high.y}, axis);
    const double from_middle = std::remainder(line - std::midpoint(low, high), component(chart_.period(), axis));
    return std::abs(from_middle) <= (0.5 + tolerance::kSeamClearance) * (high - low);
  }

  /// Where the seam ends if there is no border with that orientation.
  [[nodiscard]] std::optional<Contact> free_end(double orientation) const {
    if (const Pole* pole = chart_.pole_along(around_, orientation)) return Contact{.height = up_ * pole->value};
    const auto height =
        across_period_ > 0 && band_.lower.empty() && band_.upper.empty() ? clear_height() : std::nullopt;
    if (!height) return {};
    return Contact{.height = *height + (orientation < 0 ? across_period_ : 0)};
  }

  [[nodiscard]] std::optional<Contact> lower_end(double line) const {
    if (band_.lower.empty()) return free_end(1);
    const std::vector<Contact> all = contacts(band_.lower, line);
    if (all.empty()) return {};
    return all.back();
  }

  [[nodiscard]] std::optional<Contact> upper_end(double line, double floor) const {
    if (band_.upper.empty()) return free_end(-1);
    std::optional<Contact> lowest;
    for (Contact contact : contacts(band_.upper, line)) {
      contact.height += periods_above(contact.height, floor);
      if (contact.height >= floor - snap_tolerance_ && (!lowest || contact.height < lowest->height)) lowest = contact;
    }
    return lowest;
  }

  [[nodiscard]] Route plan(double line) const {
    const std::optional<Contact> from = lower_end(line);
    const std::optional<Contact> to = from ? upper_end(line, from->height) : std::nullopt;
    if (!to) return {.cost = kUnusable};
    Route route{line, 0, *from, *to, {}};
    const auto cost = [](const Contact& contact) {
      if (contact.at_pole) return kUnusable;
      return contact.at_vertex ? 0 : kCostOfCut;
    };
    if (!band_.lower.empty()) route.cost += cost(*from);
    if (!band_.upper.empty()) route.cost += cost(*to);
    if (!chart_.is_analytic() && line != component(chart_.low(), around_)) route.cost += kCostOfMovedSeam;
    // A torus whose tube touches its axis has a line that is a single point.
    const auto point_at = [&](double fraction) {
      return chart_.point(uv_at(line, std::lerp(from->height, to->height, fraction)));
    };
    if (!meet(*from, *to, line) && distance(point_at(0), point_at(0.5)) <= snap_tolerance_) route.cost += kUnusable;

    for (std::size_t hole = 0; hole < band_.holes.size(); ++hole) {
      if (!spans(band_.holes[hole], around_, line)) continue;
      std::vector<Contact> met = contacts(band_.holes[hole], line);
      if (met.size() < 2) return {.cost = kUnusable};
      const double lifted = periods_above(met.front().height, from->height);
      for (Contact& contact : met) contact.height += lifted;
      route.passages.push_back({hole, met.front(), met.back()});
      route.cost += kCostOfHole + cost(met.front()) + cost(met.back());
    }
    std::ranges::stable_sort(route.passages, {}, [](const Passage& passage) { return passage.in.height; });
    double reached = from->height;
    for (const Passage& passage : route.passages) {
      if (passage.in.height < reached - snap_tolerance_ || passage.out.height > to->height + snap_tolerance_)
        route.cost += kUnusable;
      reached = passage.out.height;
    }
    return route;
  }

  /// Whether two contacts are one point, so that no seam is needed between them.
  [[nodiscard]] bool meet(const Contact& a, const Contact& b, double line) const {
    return a.at_vertex && b.at_vertex && std::abs(a.height - b.height) <= tolerance::kSameSeamParameter &&
           distance(chart_.point(uv_at(line, a.height)), chart_.point(uv_at(line, b.height))) <= snap_tolerance_;
  }

  /// Cuts the loop at the contact if need be, and returns the index of the coedge that starts there.
  std::size_t open_at(UvLoop& loop, const Contact& contact) {
    if (contact.at_vertex) return contact.coedge;
    wireframe_.cut(loop[contact.coedge].edge, contact.t);
    Coedge rest = loop[contact.coedge].split(contact.t);
    loop.insert(loop.begin() + static_cast<std::ptrdiff_t>(contact.coedge + 1), std::move(rest));
    return contact.coedge + 1;
  }

  static void start_at(UvLoop& loop, std::size_t index) {
    std::ranges::rotate(loop, loop.begin() + static_cast<std::ptrdiff_t>(index));
  }

  /// Makes a border start on the seam. One that is missing becomes an edge along a pole, or around a torus.
  void open_border(UvLoop& border, const Contact& contact, double line, double orientation) {
    if (!border.empty()) return start_at(border, open_at(border, contact));
    if (orientation < 0 && across_period_ > 0) {
      border = band_.lower;
      return border.front().reverse();
    }
    const Vec2 from = uv_at(line, contact.height);
    const Index vertex = wireframe_.add_vertex(chart_.point(from));
    border = {add_iso_edge(wireframe_, chart_, around_, from, line + period_, vertex, vertex)};
    if (orientation < 0) border.front().reverse();
  }

  /// Makes a hole start where the seam enters it, and returns the index at which the seam leaves.
  std::size_t open_hole(UvLoop& hole, const Passage& passage) {
    const auto order = [&](const Contact& c) { return std::pair(c.coedge, hole[c.coedge].forward() ? c.t : -c.t); };
    const bool in_first = order(passage.in) < order(passage.out);
    const Contact& early = in_first ? passage.in : passage.out;
    // The later contact is opened first. A cut at the earlier one then moves its index up by one.
    const std::size_t late_index = open_at(hole, in_first ? passage.out : passage.in) + (early.at_vertex ? 0 : 1);
    const std::size_t early_index = open_at(hole, early);
    start_at(hole, in_first ? early_index : late_index);
    return in_first ? late_index - early_index : hole.size() - (late_index - early_index);
  }

  /// The outer loop: around the lower border, up the seam, around the upper border, and down the seam again.
  UvLoop follow(const Route& route) {
    open_border(band_.lower, route.lower_end, route.line, 1);
    open_border(band_.upper, route.upper_end, route.line, -1);
    UvLoop outer = band_.lower;
    UvLoop way_back;  // last coedge first
    Contact reached = route.lower_end;
    Index vertex = start_vertex(outer.front(), wireframe_);
    const auto seam_to = [&](const Contact& contact, const UvLoop& loop) {
      if (meet(reached, contact, route.line)) return;
      outer.push_back(add_iso_edge(wireframe_, chart_, across_, uv_at(route.line, reached.height), up_ * contact.height,
                                   vertex, start_vertex(loop.front(), wireframe_)));
      way_back.push_back(outer.back());
      way_back.back().reverse();
    };
    for (const Passage& passage : route.passages) {
      UvLoop hole = std::exchange(band_.holes[passage.hole], {});
      const auto exit = static_cast<std::ptrdiff_t>(open_hole(hole, passage));
      seam_to(passage.in, hole);
      outer.insert(outer.end(), hole.begin(), hole.begin() + exit);
      way_back.insert(way_back.end(), hole.rbegin(), hole.rend() - exit);
      reached = passage.out;
      vertex = start_vertex(hole[exit], wireframe_);
    }
    seam_to(route.upper_end, band_.upper);
    outer.insert(outer.end(), band_.upper.begin(), band_.upper.end());
    outer.insert(outer.end(), way_back.rbegin(), way_back.rend());
    std::erase_if(band_.holes, [](const UvLoop& hole) { return hole.empty(); });
    align(outer, chart_);
    return outer;
  }

  Band& band_;
  const OcctChart& chart_;
  Wireframe& wireframe_;
  double snap_tolerance_;
  UvAxis around_ = band_.around;
  UvAxis across_ = other(around_);
  double up_ = across_sign(around_);  ///< The sign of `across_` that leads into the face from its lower border.
  double period_ = component(chart_.period(), around_);
  double across_period_ = component(chart_.period(), across_);
};

}  // namespace

std::optional<UvLoop> cut_open(Band& band, const OcctChart& chart, Wireframe& wireframe, double snap_tolerance) {
  return SeamCutter(band, chart, wireframe, snap_tolerance).cut();
}

}  // namespace ifckernel::kernel::exact
