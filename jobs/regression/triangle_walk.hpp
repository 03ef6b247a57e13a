#pragma once

#include <cstdint>
#include <optional>
#include <unordered_set>
#include <vector>

#include "ifckernel/mesh.hpp"
#include "kernel/math/vector.hpp"

namespace ifckernel::jobs {

/// What lies across a gate. Baselines hold these numbers.
enum class Move : std::uint8_t { new_near_from, new_near_to, new_opposite, ahead, behind, earlier, border, seed };

/// The edges that have a triangle on one side only, as the one that is missing would walk them.
class Front {
 public:
  using Index = kernel::Index;

  struct Gate {
    Index from = 0;
    Index to = 0;
    Index opposite = 0;  ///< In the triangle that is there.
  };

  void add(const Triangle& triangle);

  /// The latest that is still open.
  std::optional<Gate> next();

  void close(const Gate& gate);

  // The points next to a gate's ends on the front, or kNoIndex.
  [[nodiscard]] Index ahead(const Gate& gate) const { return ahead_[gate.to]; }
  [[nodiscard]] Index behind(const Gate& gate) const { return behind_[gate.from]; }

 private:
  std::unordered_set<std::uint64_t> open_;
  std::vector<Gate> gates_;
  std::vector<Index> ahead_;
  std::vector<Index> behind_;
};

/// The order in which a region grows over a mesh. It depends on the triangles' indices alone.
struct TriangleWalk {
  struct Step {
    Move move = Move::border;  ///< `new_opposite` stands for any new point.
    kernel::Index triangle = 0;
    Front::Gate gate{};  ///< By the points' numbers in the walk. For a seed, its three corners.
    kernel::Index tip = 0;
  };

  std::vector<Step> steps;
  std::vector<kernel::Index> positions;  ///< The mesh's, in the order in which they are met.
};

/// If it `is_mirrored`, each triangle is taken the other way round.
TriangleWalk walk_over(const Mesh& mesh, bool is_mirrored);

}  // namespace ifckernel::jobs
