// Constrained Delaunay triangulation by incremental insertion into a super-triangle. Each point is located by a
// stochastic walk (Devillers, Pion and Teillaud, "Walking in a triangulation", 2002) and inserted with edge flips
// (Lawson, "Software for C1 surface interpolation", 1977). Each edge of a loop is then enforced by flipping the edges
// that cross it (Sloan, "A fast algorithm for generating constrained Delaunay triangulations", 1993). A flood fill from
// outside gives every triangle its winding number.
//
// Orientation is exact, so the triangulation is valid whatever the input. The in-circle test is not, and flips only
// where it is sure. No vertex is added where loops cross: one edge is rerouted through an end of the other, and a
// sliver triangle makes up the difference.

#include "kernel/polygon/delaunay.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <numbers>
#include <numeric>

#include "kernel/polygon/segment.hpp"
#include "platform/assertion.hpp"

namespace ifckernel::kernel {
namespace {

constexpr int kLatticeBits = 48;
// A bound on the rounding of the circle's determinant, relative to the sum of its terms' sizes.
constexpr double kCircleRounding = 16 * std::numeric_limits<double>::epsilon();

/// Exact for lattice points: 1 if c is to the left of a to b, -1 if to the right, 0 if in line.
int orientation(const Vec2& a, const Vec2& b, const Vec2& c) {
  const Vec2 u = b - a;
  const Vec2 v = c - a;
  const double left = u.x * v.y;
  const double right = u.y * v.x;
  if (left != right) return left > right ? 1 : -1;  // Rounding keeps the order of the products.
  // They differ by less than one rounding, so their difference modulo 2^64 is the true one.
  const auto wrapped = [](double x) { return static_cast<std::uint64_t>(static_cast<std::int64_t>(x)); };
  const auto exact = static_cast<std::int64_t>(wrapped(u.x) * wrapped(v.y) - wrapped(u.y) * wrapped(v.x));
  return static_cast<int>(exact > 0) - static_cast<int>(exact < 0);
}

/// A doubtful case counts as outside, so that flipping always ends.
bool surely_in_circle(Vec2 a, Vec2 b, Vec2 c, const Vec2& d) {
  a = a - d;
  b = b - d;
  c = c - d;
  const auto size = [](const Vec2& u, const Vec2& v) { return std::abs(u.x * v.y) + std::abs(u.y * v.x); };
  return dot(a, a) * cross(b, c) + dot(b, b) * cross(c, a) + dot(c, c) * cross(a, b) >
         kCircleRounding * (dot(a, a) * size(b, c) + dot(b, b) * size(c, a) + dot(c, c) * size(a, b));
}

double squared_distance_to_segment(const Vec2& point, const Vec2& a, const Vec2& b) {
  const Vec2 offset = offset_from_segment(point, a, b);
  return dot(offset, offset);
}

}  // namespace

Delaunay::Delaunay(std::span<const Vec2> points, std::span<const Index> loop_starts) {
  choose_lattice(points);
  std::vector<Index> merged(points.size());
  insert_vertices(static_cast<Index>(points.size()), merged);
  insert_loops(loop_starts, merged);
  count_windings();
  IFCKERNEL_ASSERT(twins_agree(), "twin half-edges run against each other, with opposite weights");
}

void Delaunay::choose_lattice(std::span<const Vec2> points) {
  lattice_origin_ = points.empty() ? Vec2{} : points[0];
  double extent = 0;
  for (const Vec2& p : points) {
    extent = std::max({extent, std::abs(p.x - lattice_origin_.x), std::abs(p.y - lattice_origin_.y)});
  }
  const int exponent = extent > 0 ? kLatticeBits - 1 - std::ilogb(extent) : 0;
  lattice_scale_ = std::ldexp(1.0, std::min(exponent, std::numeric_limits<double>::max_exponent - 1));
  points_.reserve(points.size() + 3);
  for (const Vec2& p : points) points_.push_back(snapped(p));
}

Vec2 Delaunay::snapped(const Vec2& point) const {
  const Vec2 scaled = (point - lattice_origin_) * lattice_scale_;
  return {static_cast<double>(static_cast<std::int64_t>(scaled.x)),
          static_cast<double>(static_cast<std::int64_t>(scaled.y))};
}

void Delaunay::insert_vertices(Index count, std::vector<Index>& merged) {
  const double beyond = std::ldexp(1.0, kLatticeBits + 3);
  points_.insert(points_.end(), {{-beyond, -beyond}, {beyond, -beyond}, {0, beyond}});
  leaving_.assign(count + 3, kNoIndex);
  edges_.reserve(6 * count + 3);
  winding_.reserve(2 * count + 1);
  add_triangle(0);
  for (Index k = 0; k < 3; ++k) place(k, {.origin = count + k});

  const auto insert = [&](Index vertex, Index neighbour) {
    const Location location = locate(points_[vertex], leaving_[neighbour]);
    merged[vertex] = location.on == Location::On::vertex ? origin(location.edge) : vertex;
    if (merged[vertex] == vertex) insert_at(location, vertex);
  };
  // The vertices go in by levels: the odd multiples of a stride that is halved each time. So each walk starts at a
  // neighbour along the loop, from an earlier level. Within a level they are scattered by a step near the golden
  // section, since in their own order each would take over a large fan of edges from the one before it.
  // They are scattered block by block, which keeps the work within the cache.
  constexpr Index kBlock = 1024;
  if (count > 0) insert(0, count);
  for (Index stride = std::bit_floor(count); stride > 0; stride /= 2) {
    const Index in_level = (count + stride - 1) / (2 * stride);
    for (Index first = 0; first < in_level; first += kBlock) {
      const Index size = std::min(kBlock, in_level - first);
      Index step = static_cast<Index>(size / std::numbers::phi) + 1;
      while (std::gcd(step, size) > 1) ++step;
      for (Index i = 0, place = 0; i < size; ++i, place = (place + step) % size) {
        insert((2 * (first + place) + 1) * stride, merged[2 * (first + place) * stride]);
      }
    }
  }
}

void Delaunay::insert_loops(std::span<const Index> loop_starts, const std::vector<Index>& merged) {
  // A detour can cross other edges in its turn, so the work has to be bounded.
  std::size_t budget = 1000 + 50 * merged.size();
  for (std::size_t loop = 0; loop + 1 < loop_starts.size(); ++loop) {
    for (Index from = loop_starts[loop]; from < loop_starts[loop + 1]; ++from) {
      const Index to = from + 1 < loop_starts[loop + 1] ? from + 1 : loop_starts[loop];
      if (merged[to] != to) slivers_.push_back({from, to, merged[to]});
      if (merged[from] != from) slivers_.push_back({from, merged[to], merged[from]});
      pending_.push_back({merged[from], merged[to], 1});
      while (!pending_.empty()) {
        if (--budget == 0) {
          detour_ = std::numeric_limits<double>::infinity();
          return;
        }
        const Constraint constraint = pending_.back();
        pending_.pop_back();
        if (constraint.from != constraint.to && constraint.weight != 0) constrain(constraint);
      }
    }
  }
}

void Delaunay::count_windings() {
  std::vector<bool> seen(triangle_count());
  std::vector<Index>& stack = flip_stack_;
  stack.assign(1, leaving_.back() / 3);
  seen[stack[0]] = true;
  while (!stack.empty()) {
    const Index triangle = stack.back();
    stack.pop_back();
    for (Index edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
      if (twin(edge) == kNoIndex || seen[twin(edge) / 3]) continue;
      const Index neighbour = twin(edge) / 3;
      seen[neighbour] = true;
      winding_[neighbour] = winding_[triangle] - edges_[edge].weight;
      stack.push_back(neighbour);
    }
  }
}

bool Delaunay::twins_agree() const {
  for (Index edge = 0; edge < edges_.size(); ++edge) {
    const Index other = twin(edge);
    if (other == kNoIndex) continue;
    if (twin(other) != edge || origin(other) != target(edge) || edges_[other].weight != -edges_[edge].weight)
      return false;
  }
  return true;
}

int Delaunay::side(Index a, Index b, Index c) const { return orientation(points_[a], points_[b], points_[c]); }

Index Delaunay::find_edge(Index from, Index to) const {
  // Circling both ends at once takes as long as the smaller fan. The fans of the super-triangle's corners are open.
  Index out = leaving_[from];
  Index back = leaving_[to];
  while (true) {
    if (out != kNoIndex && target(out) == to) return out;
    if (back != kNoIndex && target(back) == from) return twin(back);
    if (out != kNoIndex) out = twin(previous(out));
    if (back != kNoIndex) back = twin(previous(back));
    if (out == leaving_[from] || back == leaving_[to] || (out == kNoIndex && back == kNoIndex)) return kNoIndex;
  }
}

Delaunay::Location Delaunay::locate(const Vec2& point, Index start) {
  Index edge = start;
  while (true) {
    // A walk that always tried the edges in one order could go in circles.
    random_ = random_ * 1664525U + 1013904223U;
    edge = edge - edge % 3 + (random_ >> 16U) % 3;
    Index on_edge = kNoIndex;
    Index exit = kNoIndex;
    for (int k = 0; k < 3 && exit == kNoIndex; ++k, edge = next(edge)) {
      const Vec2& from = points_[origin(edge)];
      if (from == point) return {Location::On::vertex, edge};
      const int point_side = orientation(from, points_[target(edge)], point);
      if (point_side < 0) exit = edge;
      if (point_side == 0) on_edge = edge;
    }
    if (exit == kNoIndex) {
      return on_edge == kNoIndex ? Location{Location::On::triangle, edge} : Location{Location::On::edge, on_edge};
    }
    edge = twin(exit);
  }
}

Index Delaunay::add_triangle(int winding) {
  winding_.push_back(winding);
  edges_.insert(edges_.end(), 3, HalfEdge{});
  return static_cast<Index>(edges_.size() - 3);
}

void Delaunay::place(Index edge, const HalfEdge& value) {
  edges_[edge] = value;
  leaving_[value.origin] = edge;
  if (value.twin != kNoIndex) edges_[value.twin].twin = edge;
}

void Delaunay::join(Index edge, Index from, Index other_edge, Index to) {
  edges_[edge] = {.origin = from, .twin = other_edge};
  edges_[other_edge] = {.origin = to, .twin = edge};
  leaving_[from] = edge;
  leaving_[to] = other_edge;
}

void Delaunay::split_triangle(Index edge, Index vertex) {
  const HalfEdge second = edges_[next(edge)];
  const HalfEdge third = edges_[previous(edge)];
  const Index middle = add_triangle(winding_[edge / 3]);
  const Index last = add_triangle(winding_[edge / 3]);
  place(middle, second);
  place(last, third);
  join(next(edge), second.origin, middle + 2, vertex);
  join(middle + 1, third.origin, last + 2, vertex);
  join(last + 1, origin(edge), previous(edge), vertex);
  flip_stack_.insert(flip_stack_.end(), {middle, last});
}

void Delaunay::insert_at(const Location& location, Index vertex) {
  const Index edge = location.edge;
  split_triangle(edge, vertex);
  if (location.on == Location::On::edge) {
    const Index across = twin(edge);
    flip(edge);  // Does away with the triangle that has no area.
    flip_stack_.insert(flip_stack_.end(), {previous(edge), next(across)});
  } else {
    flip_stack_.push_back(edge);
  }
  // Each half-edge on the stack lies opposite the new vertex.
  while (!flip_stack_.empty()) {
    const Index candidate = flip_stack_.back();
    flip_stack_.pop_back();
    if (!should_flip(candidate)) continue;
    const Index across = twin(candidate);
    flip(candidate);
    flip_stack_.insert(flip_stack_.end(), {previous(candidate), next(across)});
  }
}

void Delaunay::flip(Index edge) {
  // Triangles a b c and b a d become d c a and c d b, each starting at the same half-edge as before.
  const Index across = twin(edge);
  const HalfEdge bc = edges_[next(edge)];
  const HalfEdge ca = edges_[previous(edge)];
  const HalfEdge ad = edges_[next(across)];
  const HalfEdge db = edges_[previous(across)];
  place(next(edge), ca);
  place(previous(edge), ad);
  place(next(across), db);
  place(previous(across), bc);
  join(edge, db.origin, across, ca.origin);
}

bool Delaunay::should_flip(Index edge) const {
  return !edges_[edge].constrained && twin(edge) != kNoIndex &&
         surely_in_circle(points_[origin(edge)], points_[target(edge)], points_[origin(previous(edge))],
                          points_[origin(previous(twin(edge)))]);
}

void Delaunay::restore_delaunay() {
  while (!flip_stack_.empty()) {
    const Index edge = flip_stack_.back();
    flip_stack_.pop_back();
    if (!should_flip(edge)) continue;
    flip(edge);
    flip_stack_.insert(flip_stack_.end(), {next(edge), previous(edge), next(twin(edge)), previous(twin(edge))});
  }
}

void Delaunay::mark_constrained(Index edge, int weight) {
  edges_[edge].weight += weight;
  edges_[twin(edge)].weight -= weight;
  edges_[edge].constrained = edges_[twin(edge)].constrained = true;
}

void Delaunay::reroute_through(const Constraint& constraint, Index vertex) {
  const auto [from, to, weight] = constraint;
  pending_.insert(pending_.end(), {{vertex, to, weight}, {from, vertex, weight}});
  slivers_.insert(slivers_.end(), static_cast<std::size_t>(std::abs(weight)),
                  weight > 0 ? Triangle{from, to, vertex} : Triangle{to, from, vertex});
  const double area = std::abs(cross(points_[to] - points_[from], points_[vertex] - points_[from])) / 2;
  detour_ = std::max(detour_, area / lattice_scale_ / lattice_scale_);
}

void Delaunay::constrain(const Constraint& constraint) {
  const Index from = constraint.from;
  const Index to = constraint.to;
  if (const Index edge = find_edge(from, to); edge != kNoIndex) return mark_constrained(edge, constraint.weight);

  // Finds the triangle at `from` through which the constraint leaves.
  Index edge = leaving_[from];
  for (;; edge = twin(previous(edge))) {
    const int apex_side = side(from, to, target(edge));
    if (apex_side == 0 && dot(points_[to] - points_[from], points_[target(edge)] - points_[from]) > 0) {
      return reroute_through(constraint, target(edge));
    }
    if (apex_side < 0 && side(from, to, origin(previous(edge))) > 0) break;
  }

  // Each crossed half-edge runs from the right of the constraint to its left.
  crossed_.clear();
  for (edge = next(edge);;) {
    if (edges_[edge].constrained) return resolve_crossing(constraint, edge);
    crossed_.push_back({origin(edge), target(edge)});
    const Index apex = origin(previous(twin(edge)));
    if (apex == to) return flip_crossed_edges(constraint);
    const int apex_side = side(from, to, apex);
    if (apex_side == 0) return reroute_through(constraint, apex);
    edge = apex_side > 0 ? next(twin(edge)) : previous(twin(edge));
  }
}

void Delaunay::resolve_crossing(const Constraint& constraint, Index crossed) {
  // The edge that passes nearer to an end of the other is rerouted through that end.
  const Constraint other{origin(crossed), target(crossed), edges_[crossed].weight};
  const auto gap = [&](const Constraint& edge, Index vertex) {
    return std::pair(squared_distance_to_segment(points_[vertex], points_[edge.from], points_[edge.to]), vertex);
  };
  const auto ours = std::min(gap(constraint, other.from), gap(constraint, other.to));
  const auto theirs = std::min(gap(other, constraint.from), gap(other, constraint.to));
  if (other.weight != 0 && ours.first <= theirs.first) return reroute_through(constraint, ours.second);

  for (const Index edge : {crossed, twin(crossed)}) {
    edges_[edge].weight = 0;
    edges_[edge].constrained = false;
  }
  pending_.push_back(constraint);
  if (other.weight != 0) reroute_through(other, theirs.second);
}

void Delaunay::flip_crossed_edges(const Constraint& constraint) {
  std::vector<std::array<Index, 2>> postponed;
  while (!crossed_.empty()) {
    for (const auto& [a, b] : crossed_) {
      const Index edge = find_edge(a, b);
      const Index c = origin(previous(edge));
      const Index d = origin(previous(twin(edge)));
      const bool is_convex = side(c, d, a) * side(c, d, b) < 0;
      if (!is_convex) {
        postponed.push_back({a, b});
        continue;
      }
      flip(edge);
      for (const Index side_edge : {edge, twin(edge)}) {
        flip_stack_.insert(flip_stack_.end(), {side_edge, next(side_edge), previous(side_edge)});
      }
      if (side(constraint.from, constraint.to, c) * side(constraint.from, constraint.to, d) < 0) {
        postponed.push_back({c, d});
      }
    }
    crossed_.swap(postponed);
    postponed.clear();
  }
  mark_constrained(find_edge(constraint.from, constraint.to), constraint.weight);
  restore_delaunay();
}

Index Delaunay::add_inner_point(const Vec2& point, Index neighbour, double clearance) {
  const Vec2 scaled = (point - lattice_origin_) * lattice_scale_;
  const double bound = std::ldexp(1.0, kLatticeBits);
  if (!(std::abs(scaled.x) <= bound && std::abs(scaled.y) <= bound)) return kNoIndex;

  const Vec2 p = snapped(point);
  const Location location = locate(p, leaving_[neighbour] == kNoIndex ? 0 : leaving_[neighbour]);
  if (location.on == Location::On::vertex || winding_[location.edge / 3] <= 0) return kNoIndex;
  if (location.on == Location::On::edge && edges_[location.edge].constrained) return kNoIndex;

  const auto is_too_near = [&](Index edge) {
    const Vec2& a = points_[origin(edge)];
    const Vec2& b = points_[target(edge)];
    return edges_[edge].constrained && squared_distance_to_segment(p, a, b) < clearance * clearance * dot(b - a, b - a);
  };
  for (const Index edge : {location.edge, next(location.edge), previous(location.edge)}) {
    if (is_too_near(edge)) return kNoIndex;
    if (!edges_[edge].constrained && (is_too_near(next(twin(edge))) || is_too_near(previous(twin(edge)))))
      return kNoIndex;
  }

  const auto vertex = static_cast<Index>(points_.size());
  points_.push_back(p);
  leaving_.push_back(kNoIndex);
  insert_at(location, vertex);
  return vertex;
}

void Delaunay::collect(std::vector<Triangle>& triangles) const {
  for (Index triangle = 0; triangle < triangle_count(); ++triangle) {
    Triangle corners{origin(3 * triangle), origin(3 * triangle + 1), origin(3 * triangle + 2)};
    if (winding_[triangle] < 0) std::swap(corners[1], corners[2]);
    for (int layer = std::abs(winding_[triangle]); layer > 0; --layer) triangles.push_back(corners);
  }
  for (const Triangle& sliver : slivers_) {
    if (sliver[0] != sliver[1] && sliver[1] != sliver[2] && sliver[2] != sliver[0]) triangles.push_back(sliver);
  }
}

}  // namespace ifckernel::kernel
