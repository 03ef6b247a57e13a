// Iterated snapping, with a pool of points in place of a grid. Each round finds pairs of pieces through a tree of
// boxes, and cuts them: at an end of one that lies on the other, or else where they cross. Pieces that come to have the
// same ends and course become one, with the sum of their weights, and vanish if that is zero. Cutting bends a straight
// piece slightly, so the new ones are looked at again.
//
// A closed loop stays closed throughout: at each vertex, the weights that arrive equal those that leave. When a round
// cuts nothing, no two pieces cross, and no vertex is within the tolerance of another, or nearly so of a piece
// that it does not end.

#include "kernel/outline/noding.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>

#include "kernel/math/box_tree.hpp"
#include "kernel/math/point_pool.hpp"
#include "kernel/outline/contacts.hpp"
#include "kernel/outline/monotone.hpp"

namespace ifckernel::kernel {
namespace {

using Edge = PlaneGraph::Edge;

/// A vertex cuts a piece within this fraction of the tolerance. Under 1 / sqrt(2), both parts are shorter than the
/// piece, since vertices are a tolerance apart; so cutting at vertices cannot go round in circles.
constexpr double kReach = 0.7;

constexpr int kMostRounds = 24;
constexpr Index kEdgesPerCheck = 256;

std::size_t count_segments(std::span<const OperandLoop> loops) {
  std::size_t count = 0;
  for (const OperandLoop& loop : loops) count += loop.path->size();
  return count;
}

class Noder {
 public:
  Noder(std::span<const OperandLoop> loops, double tolerance, const Context& context)
      : tolerance_(tolerance), context_(context), pool_(tolerance, count_segments(loops)) {
    edges().reserve(count_segments(loops));
    for (const OperandLoop& loop : loops) add_loop(loop);
    is_new_.assign(edges().size(), true);
  }

  std::optional<PlaneGraph> run() && {
    for (int round = 0; round < kMostRounds; ++round) {
      merge_coincident_edges();
      find_cuts();
      if (cuts_.empty()) {
        graph_.vertex_count = static_cast<Index>(pool_.points().size());
        graph_.tolerance = tolerance_;
        return std::move(graph_);
      }
      graph_.loops_meet = true;
      apply_cuts();
    }
    return std::nullopt;
  }

 private:
  struct Cut {
    Index edge;
    double fraction;
    Index vertex;

    friend auto operator<=>(const Cut&, const Cut&) = default;
  };

  std::vector<Edge>& edges() { return graph_.edges; }

  void add_loop(const OperandLoop& loop) {
    context_.checkpoint();
    if (loop.path->empty()) return;
    const Index first = pool_.insert(loop.path->front().start);
    Index start = first;
    std::vector<TrimmedCurve> pieces;
    for (const TrimmedCurve& segment : *loop.path) {
      pieces.clear();
      add_monotone_pieces(segment, pieces);
      const std::size_t before = edges().size();
      for (TrimmedCurve& piece : pieces) {
        const bool closes = &segment == &loop.path->back() && &piece == &pieces.back();
        const Index end = closes ? first : pool_.insert(piece.end);
        if (end == start) continue;
        piece.start = pool_[start];
        piece.end = pool_[end];
        edges().push_back({std::move(piece), start, end, segment_count_, {{loop.operand, 1}}});
        arrive_at(start = end);
      }
      graph_.dropped_stubs = graph_.dropped_stubs || edges().size() == before;
      ++segment_count_;
    }
  }

  void arrive_at(Index vertex) {
    is_reached_.resize(pool_.points().size());
    graph_.loops_meet = graph_.loops_meet || is_reached_[vertex];
    is_reached_[vertex] = true;
  }

  void merge_coincident_edges() {
    std::vector<std::array<Index, 3>> order;
    order.reserve(edges().size());
    for (Index i = 0; i < edges().size(); ++i) {
      order.push_back({std::min(edges()[i].start, edges()[i].end), std::max(edges()[i].start, edges()[i].end), i});
    }
    std::ranges::stable_sort(order);
    std::vector<Edge*> courses;  // The different ways between the two vertices at hand.
    for (std::size_t i = 0; i < order.size(); ++i) {
      if (i > 0 && (order[i][0] != order[i - 1][0] || order[i][1] != order[i - 1][1])) courses.clear();
      Edge& edge = edges()[order[i][2]];
      const auto same = std::ranges::find_if(
          courses, [&](const Edge* other) { return coincide(edge.piece, other->piece, tolerance_); });
      if (same == courses.end()) {
        courses.push_back(&edge);
        continue;
      }
      (*same)->weights = sum((*same)->weights, edge.weights, (*same)->start == edge.start ? 1 : -1);
      edge.weights.clear();
      graph_.loops_meet = true;
    }
    drop_weightless_edges();
  }

  void drop_weightless_edges() {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < edges().size(); ++i) {
      if (!edges()[i].weights.empty()) is_new_[kept++] = is_new_[i];
    }
    is_new_.resize(kept);
    std::erase_if(edges(), [](const Edge& edge) { return edge.weights.empty(); });
  }

  void find_cuts() {
    cuts_.clear();
    std::vector<Box> boxes;
    boxes.reserve(edges().size());
    for (const Edge& edge : edges()) boxes.push_back(piece_box(edge.piece));
    const BoxTree tree(boxes);
    for (Index a = 0; a < edges().size(); ++a) {
      if (a % kEdgesPerCheck == 0) context_.checkpoint();
      if (!is_new_[a]) continue;
      tree.for_each_overlap(grown(boxes[a], tolerance_), [&](Index b) {
        if (b > a || !is_new_[b]) cut_pair(std::min(a, b), std::max(a, b));
      });
    }
  }

  void cut_pair(Index a, Index b) {
    const std::size_t before = cuts_.size();
    for (const auto& [cut_edge, other] : {std::pair(a, b), std::pair(b, a)}) {
      for (const Index vertex : {edges()[other].start, edges()[other].end}) {
        if (lies_within(pool_[vertex], edges()[cut_edge].piece, kReach * tolerance_)) cut(cut_edge, vertex);
      }
    }
    // Pieces that overlap in part must first have the same ends.
    if (cuts_.size() > before) return;
    crossings_.clear();
    add_crossings(edges()[a].piece, edges()[b].piece, tolerance_, crossings_);
    for (const Vec3& point : crossings_) {
      const Index vertex = pool_.insert(point);
      cut(a, vertex);
      cut(b, vertex);
    }
  }

  void cut(Index index, Index vertex) {
    const Edge& edge = edges()[index];
    if (vertex == edge.start || vertex == edge.end) return;
    const double fraction = foot_on(edge.piece, pool_[vertex]).fraction;
    if (fraction > 0 && fraction < 1) cuts_.push_back({index, fraction, vertex});
  }

  void apply_cuts() {
    std::ranges::sort(cuts_);
    std::vector<Edge> result;
    result.reserve(edges().size() + cuts_.size());
    is_new_.clear();
    auto next = cuts_.begin();
    for (Index index = 0; index < edges().size(); ++index) {
      Edge& rest = edges()[index];
      const double from = rest.piece.from;
      const std::size_t before = result.size();
      for (; next != cuts_.end() && next->edge == index; ++next) {
        if (next->vertex == rest.start) continue;
        Edge& part = result.emplace_back(rest);
        part.end = rest.start = next->vertex;
        part.piece.end = rest.piece.start = pool_[next->vertex];
        if (rest.piece.curve) part.piece.to = rest.piece.from = std::lerp(from, rest.piece.to, next->fraction);
        if (part.piece.from == part.piece.to) part.piece = {part.piece.start, part.piece.end};
      }
      result.push_back(std::move(rest));
      is_new_.resize(result.size(), result.size() > before + 1);
    }
    edges() = std::move(result);
  }

  double tolerance_;
  const Context& context_;
  PointPool pool_;
  PlaneGraph graph_;
  Index segment_count_ = 0;
  std::vector<bool> is_reached_;  ///< For each vertex, whether a loop has come to it.
  std::vector<bool> is_new_;      ///< For each edge, whether the last round made it.
  std::vector<Cut> cuts_;
  std::vector<Vec3> crossings_;
};

/// Whether two pieces of one loop keep apart, but for the vertices that they have in common as neighbours.
bool keep_apart(const TrimmedCurve& a, const TrimmedCurve& b, bool b_follows, bool a_follows, double tolerance) {
  const auto touches = [&](const Vec3& point, const TrimmedCurve& piece) {
    return overlap(grown(piece_box(piece), tolerance), {point, point}) && foot_on(piece, point).distance <= tolerance;
  };
  if (!b_follows && (touches(a.end, b) || touches(b.start, a))) return false;
  if (!a_follows && (touches(b.end, a) || touches(a.start, b))) return false;
  std::vector<Vec3> crossings;
  add_crossings(a, b, tolerance, crossings);
  return std::ranges::all_of(crossings, [&](const Vec3& point) {
    return (b_follows && distance(point, a.end) <= tolerance) || (a_follows && distance(point, b.end) <= tolerance);
  });
}

}  // namespace

Windings sum(const Windings& a, const Windings& b, int factor) {
  Windings result;
  auto next = a.begin();
  for (const auto& [operand, count] : b) {
    for (; next != a.end() && next->first < operand; ++next) result.push_back(*next);
    const int total = factor * count + (next != a.end() && next->first == operand ? (next++)->second : 0);
    if (total != 0) result.emplace_back(operand, total);
  }
  result.insert(result.end(), next, a.end());
  return result;
}

std::optional<PlaneGraph> node(std::span<const OperandLoop> loops, double tolerance, const Context& context) {
  return Noder(loops, tolerance, context).run();
}

bool is_plainly_simple(const Path& loop, double tolerance) {
  constexpr std::size_t kMostPieces = 64;
  if (loop.size() > kMostPieces) return false;
  std::vector<TrimmedCurve> cut;
  if (std::ranges::any_of(loop, [](const TrimmedCurve& segment) { return segment.curve != nullptr; })) {
    cut.reserve(loop.size() + 4);
    for (const TrimmedCurve& segment : loop) add_monotone_pieces(segment, cut);
  }
  const std::vector<TrimmedCurve>& pieces = cut.empty() ? loop : cut;
  if (pieces.size() < 3 || pieces.size() > kMostPieces) return false;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const Box vicinity = grown(piece_box(pieces[i]), tolerance);
    for (std::size_t j = i + 1; j < pieces.size(); ++j) {
      if (!overlap(vicinity, piece_box(pieces[j]))) continue;
      if (!keep_apart(pieces[i], pieces[j], j == i + 1, j + 1 == i + pieces.size(), tolerance)) return false;
    }
  }
  return true;
}

}  // namespace ifckernel::kernel
