// Builds the half-edge structure of a plane graph (de Berg et al., "Computational Geometry", chapter 2). The half-edges
// are sorted about each vertex, and followed into cycles. In each connected component, the cycle of least area is its
// outside, and the windings spread from there across the edges. A ray to the left finds the face that the component
// lies in; components are taken from left to right, so that face is known by then.
//
// Tangents are never compared, as those of curves that touch are equal: two pieces are compared where the shorter ends,
// and there noding has left them a tolerance apart. Euler's formula confirms that the order is that of a plane graph.

#include "kernel/outline/arrangement.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <utility>

#include "kernel/math/box_tree.hpp"
#include "kernel/math/disjoint_sets.hpp"
#include "kernel/outline/monotone.hpp"

namespace ifckernel::kernel {
namespace {

/// The direction in which a piece has gone after `reach`. It runs on steadily past pi, so that a piece keeps its place.
double bearing(const TrimmedCurve& piece, double reach) {
  const Vec3 chord = piece.end - piece.start;
  const double angle = std::atan2(chord.y, chord.x);
  if (!piece.curve) return angle;
  const Vec3 way = point_at_reach(piece, reach) - piece.start;
  return angle + std::atan2(cross(chord, way).z, dot(chord, way));
}

/// Of two pieces with the same start, counter-clockwise.
bool leaves_before(const TrimmedCurve& a, const TrimmedCurve& b) {
  const double reach = std::min(distance(a.start, a.end), distance(b.start, b.end)) / (a.end == b.end ? 2 : 1);
  return bearing(a, reach) < bearing(b, reach);
}

/// Of two pieces that have some heights in common.
bool lies_right_of(const TrimmedCurve& a, const TrimmedCurve& b) {
  const Box first = piece_box(a);
  const Box second = piece_box(b);
  const double y = (std::max(first.low.y, second.low.y) + std::min(first.high.y, second.high.y)) / 2;
  return x_at_height(a, y) > x_at_height(b, y);
}

}  // namespace

class Arrangement::Builder {
 public:
  Builder(PlaneGraph graph, const Context& context) : context_(context) { result_.graph_ = std::move(graph); }

  std::optional<Arrangement> build() && {
    link_half_edges();
    trace_cycles();
    std::vector<Component> components = find_components();
    if (!std::ranges::all_of(components, [](const Component& each) { return each.euler_characteristic == 2; })) {
      return std::nullopt;
    }
    std::ranges::stable_sort(components, {}, [](const Component& each) { return each.leftmost.x; });
    result_.faces_.assign(result_.half_edge_count(), kNoIndex);
    result_.covers_.emplace_back();
    std::vector<Box> boxes;
    if (components.size() > 1) {
      for (const PlaneGraph::Edge& edge : edges()) boxes.push_back(piece_box(edge.piece));
    }
    const BoxTree tree(boxes);
    for (const Component& component : components) {
      context_.checkpoint();
      add_faces(component, face_around(component, tree, components.front().leftmost.x));
    }
    return std::move(result_);
  }

 private:
  struct Cycle {
    Index first = 0;  ///< A half-edge.
    double area = 0;
    bool is_reached = false;
  };

  struct Component {
    Index outside = kNoIndex;  ///< A cycle.
    Vec3 leftmost{Box::kFar, 0, 0};
    double right = -Box::kFar;
    int euler_characteristic = 0;
  };

  [[nodiscard]] const std::vector<PlaneGraph::Edge>& edges() const { return result_.graph_.edges; }

  void for_each_half_edge(const Cycle& cycle, const auto& visit) const {
    Index half_edge = cycle.first;
    do {
      visit(half_edge);
      half_edge = result_.next(half_edge);
    } while (half_edge != cycle.first);
  }

  void link_half_edges() {
    std::vector<Index> leaving(result_.half_edge_count());
    std::iota(leaving.begin(), leaving.end(), 0);
    const auto origin = [&](Index half_edge) { return result_.origin(half_edge); };
    std::ranges::stable_sort(leaving, {}, origin);
    result_.next_.resize(leaving.size());
    for (auto first = leaving.begin(), end = first; first != leaving.end(); first = end) {
      end = std::find_if(first, leaving.end(), [&](Index other) { return origin(other) != origin(*first); });
      if (end - first > 2) {
        context_.checkpoint();
        std::stable_sort(first, end,
                         [&](Index a, Index b) { return leaves_before(result_.piece(a), result_.piece(b)); });
      }
      for (auto each = first; each != end; ++each) result_.next_[twin(*each)] = *std::prev(each == first ? end : each);
    }
  }

  void trace_cycles() {
    cycle_of_.assign(result_.half_edge_count(), kNoIndex);
    Path path;
    for (Index first = 0; first < cycle_of_.size(); ++first) {
      if (cycle_of_[first] != kNoIndex) continue;
      path.clear();
      for_each_half_edge({first}, [&](Index half_edge) {
        cycle_of_[half_edge] = static_cast<Index>(cycles_.size());
        path.push_back(result_.piece(half_edge));
      });
      cycles_.push_back({first, signed_area(path)});
    }
  }

  [[nodiscard]] std::vector<Component> find_components() const {
    DisjointSets joined(cycles_.size());
    for (Index half_edge = 0; half_edge < cycle_of_.size(); half_edge += 2) {
      joined.unite(cycle_of_[half_edge], cycle_of_[twin(half_edge)]);
    }
    std::vector<Component> components(cycles_.size());
    std::vector<bool> is_counted(result_.graph_.vertex_count);
    for (Index index = 0; index < cycles_.size(); ++index) {
      Component& component = components[joined.find(index)];
      if (component.outside == kNoIndex || cycles_[index].area < cycles_[component.outside].area) {
        component.outside = index;
      }
      ++component.euler_characteristic;
      for_each_half_edge(cycles_[index], [&](Index half_edge) {
        if (is_forward(half_edge)) --component.euler_characteristic;
        if (is_counted[result_.origin(half_edge)]) return;
        is_counted[result_.origin(half_edge)] = true;
        ++component.euler_characteristic;
        const Vec3 point = result_.piece(half_edge).start;
        if (point.x < component.leftmost.x) component.leftmost = point;
        component.right = std::max(component.right, point.x);
      });
    }
    std::erase_if(components, [](const Component& component) { return component.outside == kNoIndex; });
    return components;
  }

  /// The ray is doubled in length until it hits, so that it meets few boxes. Nothing lies left of `least_x`.
  [[nodiscard]] Index face_around(const Component& component, const BoxTree& tree, double least_x) const {
    const Vec3& from = component.leftmost;
    double reached = from.x;
    for (double reach = component.right - from.x + (from.x - least_x) / edges().size(); reached > least_x; reach *= 2) {
      reached = from.x - reach;
      Index hit = kNoIndex;
      tree.for_each_overlap({{reached, from.y, 0}, from}, [&](Index index) {
        const TrimmedCurve& piece = edges()[index].piece;
        if (result_.faces_[2 * index] == kNoIndex || (piece.start.y <= from.y) == (piece.end.y <= from.y)) return;
        const double x = x_at_height(piece, from.y);
        if (x < from.x && (hit == kNoIndex || lies_right_of(piece, edges()[hit].piece))) hit = index;
      });
      if (hit == kNoIndex) continue;
      const TrimmedCurve& piece = edges()[hit].piece;
      if (reached <= least_x || x_at_height(piece, from.y) > reached) {
        return result_.faces_[2 * hit + (piece.end.y > piece.start.y ? 1 : 0)];
      }
    }
    return 0;
  }

  Index add_face(const Windings& windings, Index surrounding) {
    std::vector<Index> own;
    for (const auto& [operand, count] : windings) own.push_back(operand);
    std::vector<Index> cover;
    std::ranges::set_symmetric_difference(own, result_.covers_[surrounding], std::back_inserter(cover));
    result_.covers_.push_back(std::move(cover));
    return result_.face_count() - 1;
  }

  void add_faces(const Component& component, Index surrounding) {
    std::vector<std::pair<Index, Windings>> waiting{{component.outside, {}}};
    cycles_[component.outside].is_reached = true;
    while (!waiting.empty()) {
      const Index cycle = waiting.back().first;
      const Windings windings = std::move(waiting.back().second);
      waiting.pop_back();
      const Index face = cycle == component.outside ? surrounding : add_face(windings, surrounding);
      for_each_half_edge(cycles_[cycle], [&](Index half_edge) {
        result_.faces_[half_edge] = face;
        const Index across = cycle_of_[twin(half_edge)];
        if (std::exchange(cycles_[across].is_reached, true)) return;
        waiting.emplace_back(across, sum(windings, result_.edge(half_edge).weights, is_forward(half_edge) ? -1 : 1));
      });
    }
  }

  const Context& context_;
  Arrangement result_;
  std::vector<Cycle> cycles_;
  std::vector<Index> cycle_of_;  ///< For each half-edge.
};

std::optional<Arrangement> Arrangement::of(std::span<const OperandLoop> loops, double tolerance,
                                           const Context& context) {
  // Three curves that are just the tolerance apart may be neither one nor several. They are several at a finer one.
  for (const double part : {1.0, 0.25}) {
    std::optional<PlaneGraph> graph = node(loops, part * tolerance, context);
    if (!graph) continue;
    if (std::optional<Arrangement> result = Builder(std::move(*graph), context).build()) return result;
  }
  return std::nullopt;
}

}  // namespace ifckernel::kernel
