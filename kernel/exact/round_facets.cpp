// Neighbouring facets of one arc become one face on its cylinder, and the edges along which a plane crosses them become
// one circle or ellipse. No vertex moves: each is first checked to lie over a node, and so on the cylinder, or clear of
// every chord. Every edge keeps its two faces, so the solid stays closed.

#include "kernel/exact/round_facets.hpp"

#include <algorithm>
#include <array>

#include "kernel/math/disjoint_sets.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/exact_shapes.hpp"

namespace ifckernel::kernel {
namespace {

using boundary::OrientedEdge;

/// A use of an edge of the faceted solid.
struct Side {
  OrientedEdge use;
  Index face = 0;
  Index next = 0;
};

class FacetRounder {
 public:
  FacetRounder(const boundary::Piece& faceted, const ChordedProfile& profile, const Transform& base, double height)
      : faceted_(faceted),
        faces_(faceted.shells.front()),
        profile_(profile),
        base_(base),
        height_(height),
        sides_of_edge_(faceted.edges.size(), {kNoIndex, kNoIndex}),
        new_vertices_(faceted.vertices.size(), kNoIndex),
        new_edges_(faceted.edges.size(), kNoIndex),
        result_{.shells = {{}}, .material = faceted.material, .gap = faceted.gap} {
    const Transform to_base = inverse(base);
    for (const Vec3& vertex : faceted.vertices) {
      points_.push_back(to_base.point(vertex));
      const bool is_beside = std::abs(points_.back().z - height / 2) <= height / 2 + tolerance::kOverNode;
      nodes_.push_back(is_beside ? profile.node_under(points_.back()) : kNoIndex);
    }
    for (Index face = 0; face < faces_.size(); ++face) add_sides(face);
  }

  std::optional<boundary::Piece> run() && {
    DisjointSets groups(faces_.size());
    std::vector<Index> chords(points_.size());
    stays_.resize(points_.size());
    for (Index edge = 0; edge < faceted_.edges.size(); ++edge) {
      if (!can_be_rounded(edge)) return std::nullopt;
      if (is_between_facets(edge)) {
        groups.unite(face_at(edge, 0), face_at(edge, 1));
        continue;
      }
      const std::array ends{faceted_.edges[edge].start, faceted_.edges[edge].end};
      const bool is_chord = chord_under(ends[0], ends[1]) != kNoIndex;
      // A vertex goes only if it is between two chords, and nothing else meets there.
      for (const Index end : ends) stays_[end] = stays_[end] || !is_chord || ++chords[end] > 2 || !is_within_arc(end);
    }

    std::vector<Index> new_faces(faces_.size(), kNoIndex);
    is_traced_.resize(sides_.size());
    for (Index side = 0; side < sides_.size(); ++side) {
      if (is_traced_[side] || is_between_facets(sides_[side].use.edge) || !stays_[start_of(side)]) continue;
      Index& face = new_faces[groups.find(sides_[side].face)];
      if (face == kNoIndex) face = add_face(sides_[side].face);
      add_loop(side, result_.shells.front()[face]);
    }
    if (!(result_.gap <= tolerance::kReportedGap) ||
        std::ranges::any_of(result_.shells.front(), [&](const auto& face) { return is_pinched(face); }))
      return std::nullopt;
    return std::move(result_);
  }

 private:
  [[nodiscard]] Index start_of(Index side) const {
    const auto& [edge, forward] = sides_[side].use;
    return forward ? faceted_.edges[edge].start : faceted_.edges[edge].end;
  }

  [[nodiscard]] Index end_of(Index side) const { return start_of(sides_[side].next); }
  [[nodiscard]] Index face_at(Index edge, std::size_t which) const { return sides_[sides_of_edge_[edge][which]].face; }
  [[nodiscard]] Index twin_of(Index side) const {
    return sides_of_edge_[sides_[side].use.edge][sides_[side].use.forward ? 1 : 0];
  }

  [[nodiscard]] bool is_within_arc(Index vertex) const {
    return nodes_[vertex] != kNoIndex && !profile_.nodes()[nodes_[vertex]].is_joint;
  }

  /// The first node of the chord that two vertices lie over, or kNoIndex.
  [[nodiscard]] Index chord_under(Index a, Index b) const {
    if (nodes_[a] == kNoIndex || nodes_[b] == kNoIndex) return kNoIndex;
    for (const auto& [from, to] : {std::pair{nodes_[a], nodes_[b]}, {nodes_[b], nodes_[a]}}) {
      if (profile_.nodes()[from].arc != kNoIndex && profile_.nodes()[from].next == to) return from;
    }
    return kNoIndex;
  }

  void add_sides(Index face) {
    const auto first = static_cast<Index>(sides_.size());
    for (const std::vector<OrientedEdge>& loop : faces_[face].loops) {
      const auto start = static_cast<Index>(sides_.size());
      for (const OrientedEdge& use : loop) {
        sides_of_edge_[use.edge][use.forward ? 0 : 1] = static_cast<Index>(sides_.size());
        sides_.push_back({use, face, static_cast<Index>(sides_.size() + 1)});
      }
      sides_.back().next = start;
    }
    // A facet has all its corners over the ends of one chord.
    Index chord = kNoIndex;
    for (Index side = first; side < sides_.size() && chord == kNoIndex; ++side)
      chord = chord_under(start_of(side), end_of(side));
    for (Index side = first; side < sides_.size() && chord != kNoIndex; ++side) {
      const Index node = nodes_[start_of(side)];
      if (node != chord && node != profile_.nodes()[chord].next) chord = kNoIndex;
    }
    arcs_.push_back(chord == kNoIndex ? kNoIndex : profile_.nodes()[chord].arc);
  }

  [[nodiscard]] const Vec3& normal_of(Index face) const {
    return std::get<boundary::Plane>(faces_[face].surface).frame.z_axis;
  }

  /// Of the two faces at an edge over a chord, the one that is no facet.
  [[nodiscard]] Index cutting_face(Index edge) const {
    return face_at(edge, arcs_[face_at(edge, 0)] == kNoIndex ? 0 : 1);
  }

  /// Only the part of an edge that lies beside the prism counts.
  [[nodiscard]] bool is_clear_of_chords(Vec3 low, Vec3 high) const {
    if (low.z > high.z) std::swap(low, high);
    if (high.z < -tolerance::kOverNode || low.z > height_ + tolerance::kOverNode) return true;
    const auto at = [&](double z) { return lerp(low, high, std::clamp((z - low.z) / (high.z - low.z), 0.0, 1.0)); };
    return profile_.is_clear_of({low.z < -tolerance::kOverNode && low.z < high.z ? at(0) : low,
                                 high.z > height_ + tolerance::kOverNode && low.z < high.z ? at(height_) : high});
  }

  [[nodiscard]] bool can_be_rounded(Index edge) const {
    const Index start = faceted_.edges[edge].start;
    const Index end = faceted_.edges[edge].end;
    if (chord_under(start, end) == kNoIndex) return is_clear_of_chords(points_[start], points_[end]);
    return (arcs_[face_at(edge, 0)] == kNoIndex) != (arcs_[face_at(edge, 1)] == kNoIndex) &&
           std::abs(dot(normal_of(cutting_face(edge)), base_.z_axis)) >= tolerance::kGrazingCut;
  }

  /// Such an edge goes. The one at the joint of a whole circle stays, as the seam.
  [[nodiscard]] bool is_between_facets(Index edge) const {
    return arcs_[face_at(edge, 0)] != kNoIndex && arcs_[face_at(edge, 1)] != kNoIndex &&
           is_within_arc(faceted_.edges[edge].start);
  }

  [[nodiscard]] Index next_that_stays(Index side) const {
    Index next = sides_[side].next;
    while (is_between_facets(sides_[next].use.edge)) next = sides_[twin_of(next)].next;
    return next;
  }

  Index add_face(Index source) {
    boundary::Shell& shell = result_.shells.front();
    shell.push_back({faces_[source].surface, true, {}, faces_[source].material});
    if (arcs_[source] != kNoIndex) {
      const auto& [own, radius, angle] = profile_.arcs()[arcs_[source]];
      const Transform& facet = std::get<boundary::Plane>(faces_[source].surface).frame;
      shell.back().same_sense = dot(facet.z_axis, facet.origin - base_.point(own.origin)) > 0;
      // The face begins where its surface does, so it never crosses the seam.
      const Vec3 first = own.z_axis.z > 0 ? own.x_axis : own.vector({std::cos(angle), std::sin(angle), 0});
      shell.back().surface = boundary::Cylinder{base_ * frame(own.origin, {0, 0, 1}, first), radius};
    }
    return static_cast<Index>(shell.size() - 1);
  }

  /// Positive if a side runs counter-clockwise about its cylinder, and zero unless it lies over a chord.
  [[nodiscard]] double way_around(Index side) const {
    const Index chord = chord_under(start_of(side), end_of(side));
    if (chord == kNoIndex) return 0;
    const ChordedProfile::Node& node = profile_.nodes()[chord];
    const double length = distance(node.point, profile_.nodes()[node.next].point);
    return length * profile_.arcs()[node.arc].frame.z_axis.z * (chord == nodes_[start_of(side)] ? 1 : -1);
  }

  void add_loop(Index side, boundary::Face& face) {
    std::vector<OrientedEdge> loop;
    double unrolled_area = 0;
    for (Index first = side; !is_traced_[side]; side = next_that_stays(side)) {
      is_traced_[side] = true;
      unrolled_area -= way_around(side) * (points_[start_of(side)].z + points_[end_of(side)].z) / 2;
      if (stays_[start_of(side)]) first = side;
      if (stays_[end_of(side)]) loop.push_back(edge_along(first, side));
    }
    if (!face.same_sense) {
      loop = boundary::reversed(std::move(loop));
      unrolled_area = -unrolled_area;
    }
    const bool is_outer = std::holds_alternative<boundary::Cylinder>(face.surface) && unrolled_area > 0;
    face.loops.insert(is_outer ? face.loops.begin() : face.loops.end(), std::move(loop));
  }

  /// One edge for the sides from `first` to `last`.
  OrientedEdge edge_along(Index first, Index last) {
    if (const Index known = new_edges_[sides_[first].use.edge]; known != kNoIndex) return {known, false};
    const auto edge = static_cast<Index>(result_.edges.size());
    new_edges_[sides_[last].use.edge] = edge;
    const Vec3& from = faceted_.vertices[start_of(first)];
    const Vec3& to = faceted_.vertices[end_of(last)];
    result_.edges.push_back(
        {vertex(start_of(first)), vertex(end_of(last)),
         way_around(first) == 0 ? boundary::Line{{}, normalized(to - from)} : conic_along(first, from, to)});
    return {edge, true};
  }

  /// Where the plane beside a side over a chord cuts the cylinder.
  boundary::Curve conic_along(Index side, const Vec3& from, const Vec3& to) {
    const ChordedProfile::Arc& arc = profile_.arcs()[profile_.nodes()[chord_under(start_of(side), end_of(side))].arc];
    const Vec3 axis = base_.z_axis * std::copysign(1.0, way_around(side));
    Vec3 normal = normal_of(cutting_face(sides_[side].use.edge));
    if (dot(normal, axis) < 0) normal = -normal;
    const bool is_square = arc.radius * norm(rejection(normal, axis)) <= tolerance::kPoint / 4;
    if (is_square) normal = axis;
    const double slant = dot(normal, axis);
    const Vec3 foot = base_.point(arc.frame.origin);
    const Vec3 centre = foot + axis * (dot(from - foot, normal) / slant);
    for (const Vec3& end : {from - centre, to - centre}) {
      const double miss = std::abs(norm(rejection(end, axis)) - arc.radius) + std::abs(dot(end, normal));
      result_.gap = std::max(result_.gap, miss / slant);
    }
    if (is_square) return boundary::Circle{frame(centre, normal, from - centre), arc.radius};
    const Vec3 minor = normalized(cross(axis, normal));
    return boundary::Ellipse{
        {normalized(cross(minor, normal)), minor, normal, centre}, arc.radius / std::min(slant, 1.0), arc.radius};
  }

  Index vertex(Index source) {
    if (new_vertices_[source] == kNoIndex) {
      new_vertices_[source] = static_cast<Index>(result_.vertices.size());
      result_.vertices.push_back(faceted_.vertices[source]);
    }
    return new_vertices_[source];
  }

  /// Whether its loops pass a vertex twice, other than along a seam.
  [[nodiscard]] bool is_pinched(const boundary::Face& face) const {
    std::vector<Index> edges;
    std::vector<Index> corners;
    for (const std::vector<OrientedEdge>& loop : face.loops) {
      for (const auto& [edge, forward] : loop) {
        edges.push_back(edge);
        corners.push_back(forward ? result_.edges[edge].start : result_.edges[edge].end);
      }
    }
    const auto repeats = [](std::vector<Index>& list) {
      std::ranges::sort(list);
      return std::ranges::unique(list).size();
    };
    return repeats(corners) != 2 * repeats(edges);
  }

  const boundary::Piece& faceted_;
  const boundary::Shell& faces_;
  const ChordedProfile& profile_;
  const Transform& base_;
  double height_;
  std::vector<Vec3> points_;  ///< For each vertex, in the frame of the profile.
  std::vector<Index> nodes_;  ///< For each vertex, the one under it.
  std::vector<bool> stays_;   ///< For each vertex.
  std::vector<Index> arcs_;   ///< For each face, the one that it is a facet of.
  std::vector<Side> sides_;
  std::vector<std::array<Index, 2>> sides_of_edge_;  ///< The forward one first.
  std::vector<bool> is_traced_;
  std::vector<Index> new_vertices_;
  std::vector<Index> new_edges_;  ///< For the edge with which the second use of a new one begins.
  boundary::Piece result_;
};

}  // namespace

std::optional<boundary::Piece> round_facets(const boundary::Piece& faceted, const ChordedProfile& profile,
                                            const Transform& base, double height) {
  if (!faceted.solid || faceted.shells.size() != 1) return std::nullopt;
  return FacetRounder(faceted, profile, base, height).run();
}

}  // namespace ifckernel::kernel
