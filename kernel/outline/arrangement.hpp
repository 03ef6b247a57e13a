#pragma once

#include <optional>
#include <span>
#include <vector>

#include "kernel/outline/noding.hpp"

namespace ifckernel::kernel {

/// The faces into which closed paths divide the plane, and the operands that cover each.
///
/// An operand covers what its loops wind around, to either side and however often. Loops that lie apart from the rest
/// and within their own operand are holes in it, whichever way they run.
///
/// Edge e has the half-edges 2e, which runs along it, and 2e + 1. Each has its face on the left. Face 0 is unbounded.
class Arrangement {
 public:
  /// There is none if the loops cannot be told apart at this tolerance.
  static std::optional<Arrangement> of(std::span<const OperandLoop> loops, double tolerance, const Context& context);

  [[nodiscard]] const PlaneGraph& graph() const { return graph_; }

  [[nodiscard]] Index face_count() const { return static_cast<Index>(covers_.size()); }
  [[nodiscard]] Index face(Index half_edge) const { return faces_[half_edge]; }

  /// The operands that cover a face, ascending.
  [[nodiscard]] const std::vector<Index>& cover(Index face) const { return covers_[face]; }

  [[nodiscard]] Index half_edge_count() const { return static_cast<Index>(2 * graph_.edges.size()); }
  static Index twin(Index half_edge) { return half_edge ^ 1U; }
  static bool is_forward(Index half_edge) { return half_edge % 2 == 0; }

  /// The half-edge that follows along the same face.
  [[nodiscard]] Index next(Index half_edge) const { return next_[half_edge]; }

  [[nodiscard]] const PlaneGraph::Edge& edge(Index half_edge) const { return graph_.edges[half_edge / 2]; }
  [[nodiscard]] Index origin(Index half_edge) const {
    return is_forward(half_edge) ? edge(half_edge).start : edge(half_edge).end;
  }
  [[nodiscard]] TrimmedCurve piece(Index half_edge) const {
    return is_forward(half_edge) ? edge(half_edge).piece : reversed(edge(half_edge).piece);
  }

 private:
  class Builder;

  PlaneGraph graph_;
  std::vector<Index> next_;
  std::vector<Index> faces_;
  std::vector<std::vector<Index>> covers_;
};

}  // namespace ifckernel::kernel
