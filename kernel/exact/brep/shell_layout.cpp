#include "kernel/exact/brep/shell_layout.hpp"

#include <algorithm>

namespace ifckernel::kernel::exact {
namespace {

class FaceGraph {
 public:
  FaceGraph(std::vector<FaceLayout>& faces, Wireframe& wireframe)
      : faces_(faces), uses_(edge_uses(faces, wireframe)), shell_of_(faces.size(), kNoIndex) {}

  std::vector<ShellLayout> shells() {
    std::vector<ShellLayout> result;
    for (Index seed = 0; seed < faces_.size(); ++seed) {
      if (shell_of_[seed] == kNoIndex) result.push_back(grow(seed));
    }
    return result;
  }

 private:
  [[nodiscard]] bool runs_forward(const Use& use) const { return use.forward != faces_[use.face].reversed; }

  ShellLayout grow(Index seed) {
    ShellLayout shell{{seed}};
    shell_of_[seed] = seed;
    std::size_t reversed = 0;
    for (std::size_t next = 0; next < shell.faces.size(); ++next) {
      for_each_coedge(faces_[shell.faces[next]], [&](const Coedge& coedge) {
        const std::vector<Use>& uses = uses_[coedge.edge];
        if (uses.size() != 2) return;
        const Index neighbour = uses[shell_of_[uses[0].face] == seed ? 1 : 0].face;
        if (shell_of_[neighbour] != kNoIndex) return;
        shell_of_[neighbour] = seed;
        shell.faces.push_back(neighbour);
        if (runs_forward(uses[0]) != runs_forward(uses[1])) return;
        faces_[neighbour].reversed = !faces_[neighbour].reversed;
        ++reversed;
      });
    }
    std::ranges::sort(shell.faces);
    shell.reversed_faces = reversed > 0;
    shell.closed = std::ranges::all_of(shell.faces, [&](Index face) { return is_surrounded(face); });
    if (2 * reversed > shell.faces.size()) {
      for (const Index face : shell.faces) faces_[face].reversed = !faces_[face].reversed;
    }
    return shell;
  }

  /// Whether the face's shell runs along each of its edges equally often in both directions.
  [[nodiscard]] bool is_surrounded(Index face) const {
    bool balanced = true;
    for_each_coedge(faces_[face], [&](const Coedge& coedge) {
      int sum = 0;
      for (const Use& use : uses_[coedge.edge]) {
        if (shell_of_[use.face] == shell_of_[face]) sum += runs_forward(use) ? 1 : -1;
      }
      balanced = balanced && sum == 0;
    });
    return balanced;
  }

  std::vector<FaceLayout>& faces_;
  EdgeUses uses_;
  std::vector<Index> shell_of_;  ///< By the shell's first face.
};

}  // namespace

EdgeUses edge_uses(const std::vector<FaceLayout>& faces, Wireframe& wireframe) {
  EdgeUses uses(wireframe.edge_count());
  for (Index face = 0; face < faces.size(); ++face) {
    for_each_coedge(faces[face], [&](const Coedge& coedge) {
      const WireEdge& edge = wireframe.edge(coedge.edge);
      if (edge.curve && std::min(coedge.start().t, coedge.end().t) == edge.vertices.front().t) {
        uses[coedge.edge].push_back({face, coedge.forward()});
      }
    });
  }
  return uses;
}

std::vector<ShellLayout> connect_faces(std::vector<FaceLayout>& faces, Wireframe& wireframe) {
  return FaceGraph(faces, wireframe).shells();
}

}  // namespace ifckernel::kernel::exact
