#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "kernel/boolean/winged_edges.hpp"
#include "kernel/shape/polyhedron.hpp"

namespace ifckernel::kernel {

/// Chains the sides of face after face into loops, which cannot fail as each face is closed. Sides that run against
/// each other cancel.
class LoopChainer {
 public:
  /// Pushes the loops' corners, and ends the loops.
  void add_loops(std::span<const Side> face, Polyhedron& target);

 private:
  struct Link {
    Index from = 0;
    Index to = 0;
    bool used = false;
  };

  static std::uint64_t key(const Link& side) { return std::uint64_t{side.from} << 32U | side.to; }
  Link* first_unused(const Link& least);

  std::vector<Link> sides_;
};

}  // namespace ifckernel::kernel
