#include "kernel/exact/face_graph.hpp"

#include <Geom_Plane.hxx>
#include <algorithm>
#include <array>
#include <optional>

#include "kernel/exact/occt_types.hpp"
#include "kernel/shape/box.hpp"
#include "kernel/tolerances.hpp"

namespace ifckernel::kernel::exact {
namespace {

struct Use {
  Index face = 0;
  bool forward = true;  ///< In the face's parameter plane.
};

using EdgeUses = std::vector<std::vector<Use>>;

template <class Visit>
void for_each_coedge(const FaceLayout& face, const Visit& visit) {
  for (const UvLoop& loop : face.loops) std::ranges::for_each(loop, visit);
}

/// An edge that was cut counts by its first piece; one along a pole has no neighbour, and does not count.
EdgeUses edge_uses(const std::vector<FaceLayout>& faces, Wireframe& wireframe) {
  EdgeUses uses(wireframe.edge_count());
  for (Index face = 0; face < faces.size(); ++face) {
    for_each_coedge(faces[face], [&](const Coedge& coedge) {
      const WireEdge& edge = wireframe.edge(coedge.edge);
      if (edge.curve && std::min(coedge.start().t, coedge.end().t) == edge.stops.front().t) {
        uses[coedge.edge].push_back({face, coedge.forward()});
      }
    });
  }
  return uses;
}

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
    std::size_t turned = 0;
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
        ++turned;
      });
    }
    std::ranges::sort(shell.faces);
    shell.turned_faces = turned > 0;
    shell.closed = std::ranges::all_of(shell.faces, [&](Index face) { return is_surrounded(face); });
    if (2 * turned > shell.faces.size()) {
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

bool is_plane(const FaceLayout& face) { return face.surface->IsKind(STANDARD_TYPE(Geom_Plane)); }

/// The only loop of `patch` as a hole of `host`, if it lies on that face and clear of its border.
std::optional<UvLoop> as_hole(const FaceLayout& patch, const FaceLayout& host, Wireframe& wireframe) {
  const gp_Pln plane = Handle(Geom_Plane)::DownCast(host.surface)->Pln();
  const gp_Pnt corner = to_pnt(wireframe.points()[start_vertex(patch.loops[0][0], wireframe)]);
  if (plane.Distance(corner) > tolerance::kCurveGap) return {};
  const Chart chart(host.surface);
  const auto on_host = [&](const TracePoint& point) {
    constexpr double kMargin = tolerance::kWeld;
    return std::ranges::all_of(
        std::array{Vec2{kMargin, kMargin / 2}, Vec2{-kMargin, -kMargin / 2}}, [&](const Vec2& step) {
          return std::ranges::count_if(host.loops,
                                       [&](const UvLoop& loop) { return encloses(loop, point.uv + step); }) == 1;
        });
  };
  UvLoop hole;
  for (const Coedge& coedge : patch.loops[0]) {
    const auto [first, last] = std::minmax(coedge.start().t, coedge.end().t);
    hole.push_back(project_edge(wireframe, coedge.edge, first, last, chart, 0));
    if (hole.back().deviation > tolerance::kCurveGap || !std::ranges::all_of(hole.back().trace, on_host)) return {};
    if (!coedge.forward()) hole.back().reverse();
  }
  if (signed_area(hole) > 0) turn_around(hole, chart, wireframe);
  return hole;
}

/// Whether the face only fills a hole whose edges already have their two faces.
bool is_surplus(Index face, const std::vector<FaceLayout>& faces, const EdgeUses& uses) {
  const auto is_hole_edge_of = [&](const Coedge& coedge, const Use& use) {
    const auto& loops = faces[use.face].loops;
    return use.face != face && is_plane(faces[use.face]) && loops.size() > 1 &&
           std::ranges::find(loops[0], coedge.edge, &Coedge::edge) == loops[0].end();
  };
  return std::ranges::all_of(faces[face].loops[0], [&](const Coedge& coedge) {
    const std::vector<Use>& all = uses[coedge.edge];
    return all.size() == 3 && std::ranges::any_of(all, [&](const Use& use) { return is_hole_edge_of(coedge, use); });
  });
}

/// Gives the face's loop to a face of another shell that it lies on, if there is one.
bool give_to_host(Index patch, const ShellLayout& other, std::vector<FaceLayout>& faces, Wireframe& wireframe) {
  for (const Index host : other.faces) {
    if (faces[host].loops.empty() || !is_plane(faces[host])) continue;
    if (std::optional<UvLoop> hole = as_hole(faces[patch], faces[host], wireframe)) {
      faces[host].loops.push_back(std::move(*hole));
      return true;
    }
  }
  return false;
}

}  // namespace

std::vector<ShellLayout> connect_faces(std::vector<FaceLayout>& faces, Wireframe& wireframe) {
  return FaceGraph(faces, wireframe).shells();
}

bool absorb_hole_faces(std::vector<FaceLayout>& faces, const std::vector<ShellLayout>& shells, Wireframe& wireframe) {
  const EdgeUses uses = edge_uses(faces, wireframe);
  std::vector<Box> boxes(shells.size());
  for (std::size_t shell = 0; shell < shells.size(); ++shell) {
    for (const Index face : shells[shell].faces) {
      for_each_coedge(faces[face], [&](const Coedge& coedge) {
        for (const auto& [t, uv] : coedge.trace) extend(boxes[shell], to_vec(faces[face].surface->Value(uv.x, uv.y)));
      });
    }
  }
  for (std::size_t shell = 0; shell < shells.size(); ++shell) {
    for (const Index patch : shells[shell].faces) {
      if (faces[patch].loops.size() != 1 || !is_plane(faces[patch])) continue;
      bool absorbed = is_surplus(patch, faces, uses);
      for (std::size_t other = 0; other < shells.size() && !absorbed; ++other) {
        const bool may_host = other != shell && overlap(grown(boxes[other], tolerance::kCurveGap), boxes[shell]);
        absorbed = may_host && give_to_host(patch, shells[other], faces, wireframe);
      }
      if (absorbed) faces[patch].loops.clear();
    }
  }
  return std::erase_if(faces, [](const FaceLayout& face) { return face.loops.empty(); }) > 0;
}

}  // namespace ifckernel::kernel::exact
