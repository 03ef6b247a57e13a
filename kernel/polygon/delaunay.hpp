#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "ifckernel/mesh.hpp"
#include "kernel/math/vec2.hpp"

namespace ifckernel::kernel {

/// A constrained Delaunay triangulation of what some loops wind around, to which inner points can be added.
/// Points are snapped to an integer lattice of 2^48 steps, on which orientation is decided exactly.
///
/// Triangle t has the half-edges 3t, 3t + 1 and 3t + 2. Vertices are numbered as they were given.
class Delaunay {
 public:
  /// Loop i is points[loop_starts[i]] up to points[loop_starts[i + 1]]. The points must be finite.
  Delaunay(std::span<const Vec2> points, std::span<const Index> loop_starts);

  /// Where loops cross, a boundary edge is rerouted through a vertex. This is the largest area between such an edge
  /// and its detour; infinite if the crossings could not be resolved.
  [[nodiscard]] double detour() const { return detour_; }

  /// Adds a point strictly inside the region, looking for it from the vertex `neighbour`. Returns its number, or
  /// kNoIndex if it is outside, on a vertex, or nearer to a boundary edge than `clearance` times that edge's length.
  Index add_inner_point(const Vec2& point, Index neighbour, double clearance);

  /// Appends triangles whose edges cancel but for exactly the loops' edges, whatever the loops are like.
  void collect(std::vector<Triangle>& triangles) const;

  [[nodiscard]] Index triangle_count() const { return static_cast<Index>(winding_.size()); }
  [[nodiscard]] int winding(Index triangle) const { return winding_[triangle]; }
  [[nodiscard]] Index origin(Index edge) const { return edges_[edge].origin; }
  [[nodiscard]] Index twin(Index edge) const { return edges_[edge].twin; }
  [[nodiscard]] bool is_boundary(Index edge) const { return edges_[edge].constrained; }
  static Index next(Index edge) { return edge % 3 == 2 ? edge - 2 : edge + 1; }
  static Index previous(Index edge) { return edge % 3 == 0 ? edge + 2 : edge - 1; }

 private:
  struct HalfEdge {
    Index origin = kNoIndex;
    Index twin = kNoIndex;
    int weight = 0;  ///< How often loops run along it, less how often they run against it.
    bool constrained = false;
  };

  struct Constraint {
    Index from;
    Index to;
    int weight;
  };

  struct Location {
    enum class On : std::uint8_t { triangle, edge, vertex };
    On on;
    Index edge;
  };

  void choose_lattice(std::span<const Vec2> points);
  void insert_vertices(Index count, std::vector<Index>& merged);
  void insert_loops(std::span<const Index> loop_starts, const std::vector<Index>& merged);
  void count_windings();
  [[nodiscard]] bool twins_agree() const;

  [[nodiscard]] Vec2 snapped(const Vec2& point) const;
  [[nodiscard]] int side(Index a, Index b, Index c) const;
  [[nodiscard]] Index target(Index edge) const { return origin(next(edge)); }
  [[nodiscard]] Index find_edge(Index from, Index to) const;
  Location locate(const Vec2& point, Index start);

  Index add_triangle(int winding);
  void place(Index edge, const HalfEdge& value);
  void join(Index edge, Index from, Index other_edge, Index to);
  void split_triangle(Index edge, Index vertex);
  void insert_at(const Location& location, Index vertex);
  void flip(Index edge);
  [[nodiscard]] bool should_flip(Index edge) const;
  void restore_delaunay();

  void constrain(const Constraint& constraint);
  void mark_constrained(Index edge, int weight);
  void reroute_through(const Constraint& constraint, Index vertex);
  void resolve_crossing(const Constraint& constraint, Index crossed);
  void flip_crossed_edges(const Constraint& constraint);

  Vec2 lattice_origin_;
  double lattice_scale_ = 1;
  std::vector<Vec2> points_;    ///< Whole numbers. The three corners of the super-triangle follow the loops' points.
  std::vector<Index> leaving_;  ///< For each vertex, a half-edge that starts there.
  std::vector<HalfEdge> edges_;
  std::vector<int> winding_;
  std::vector<Triangle> slivers_;              ///< Fill the space between boundary edges and their detours.
  std::vector<Constraint> pending_;            ///< Still to be inserted.
  std::vector<Index> flip_stack_;              ///< Half-edges that may not be locally Delaunay.
  std::vector<std::array<Index, 2>> crossed_;  ///< The ends of the edges that cross the current constraint.
  std::uint32_t random_ = 1;
  double detour_ = 0;
};

}  // namespace ifckernel::kernel
