#pragma once

#include <optional>
#include <span>
#include <vector>

#include "kernel/math/path.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

/// A closed path, as part of the boundary of one of several areas, which are numbered from 0.
struct OperandLoop {
  const Path* path = nullptr;
  Index operand = 0;
};

/// A count for each of some operands, by ascending operand. None of the counts is zero.
using Windings = std::vector<std::pair<Index, int>>;

/// `a` and `factor` times `b`.
Windings sum(const Windings& a, const Windings& b, int factor);

/// Monotone pieces that meet only at their ends.
struct PlaneGraph {
  struct Edge {
    TrimmedCurve piece;  ///< It has the points of its vertices, which its curve may miss by the tolerance.
    Index start = 0;
    Index end = 0;
    Index segment = 0;  ///< The segment that it is part of, counted through all loops; of several, the first.
    Windings weights;   ///< How often each operand runs along it, less how often against it. Never empty.
  };

  std::vector<Edge> edges;  ///< In the order of their segments, and along each.
  Index vertex_count = 0;
  double tolerance = 0;
  bool loops_meet = false;     ///< Whether any loop crosses, touches or retraces itself or another.
  bool dropped_stubs = false;  ///< Whether any segment was shorter than the tolerance.
};

/// Cuts loops wherever they meet. Of points and pieces that coincide, the earliest stays as it is. There is no result
/// if features crowd so closely that cutting them does not come to an end.
std::optional<PlaneGraph> node(std::span<const OperandLoop> loops, double tolerance, const Context& context);

/// A quick test for short loops. True only if the loop nowhere comes within the tolerance of itself.
bool is_plainly_simple(const Path& loop, double tolerance);

}  // namespace ifckernel::kernel
