// Sorts a healed polyhedron into pieces. It is what exact_polyhedron and boundary_topology give together, without the
// topology between them, which takes many times the memory of the result. Twin half-edges become one edge.

#include "kernel/exact/polyhedron_boundary.hpp"

#include <algorithm>

#include "kernel/math/transform.hpp"

namespace ifckernel::kernel {
namespace {

using boundary::FacetedPiece;

constexpr Index kFacesPerCheckpoint = 1024;

/// The furthest that a corner is from the plane through the first.
double warp_of(const Polyhedron& polyhedron, Index face) {
  const std::span corners(polyhedron.corners.begin() + polyhedron.first_corner(face),
                          polyhedron.corners.begin() + polyhedron.first_corner(face + 1));
  if (corners.size() == 3) return 0;
  const Vec3 normal = normalized(face_area_vector(polyhedron, face));
  double warp = 0;
  for (const Index point : corners)
    warp = std::max(warp, std::abs(dot(polyhedron.points[point] - polyhedron.points[corners[0]], normal)));
  return warp;
}

class PieceWriter {
 public:
  PieceWriter(const HealedPolyhedron& healed, const Context& context)
      : mesh_(healed.polyhedron),
        twins_(healed.twins),
        context_(context),
        vertices_(mesh_.points.size(), kNoIndex),
        edges_(mesh_.corner_count(), kNoIndex) {}

  void add_shell(const PolyhedronShell& shell, FacetedPiece& piece) {
    if (piece.edges.empty()) reserve(shell, piece);
    for (const Index face : shell.faces) {
      if (piece.faces.face_count() % kFacesPerCheckpoint == 0) context_.checkpoint();
      add_face(face, piece);
    }
    piece.shell_starts.push_back(piece.faces.face_count());
    // Shells that touch have vertices of their own.
    for (const Index point : used_points_) vertices_[point] = kNoIndex;
    used_points_.clear();
  }

 private:
  void reserve(const PolyhedronShell& shell, FacetedPiece& piece) const {
    std::size_t corners = 0;
    for (const Index face : shell.faces) corners += mesh_.first_corner(face + 1) - mesh_.first_corner(face);
    piece.edges.reserve(shell.closed ? corners / 2 : corners);
    piece.edge_of_corner.reserve(corners);
    piece.faces.points.reserve(std::min(corners, mesh_.points.size()));
    piece.faces.corners.reserve(corners);
    piece.faces.loop_starts.reserve(shell.faces.size() + 1);
    piece.faces.face_starts.reserve(shell.faces.size() + 1);
  }

  void add_face(Index face, FacetedPiece& piece) {
    for (Index loop = mesh_.face_starts[face]; loop < mesh_.face_starts[face + 1]; ++loop) {
      for_each_side(mesh_, loop, [&](Index from, Index to) {
        piece.faces.corners.push_back(vertex(from, piece));
        piece.edge_of_corner.push_back(edge(from, to, piece));
      });
      piece.faces.end_loop();
    }
    end_face_like(mesh_, face, piece.faces);
    piece.gap = std::max(piece.gap, warp_of(mesh_, face));
  }

  Index edge(Index from, Index to, FacetedPiece& piece) {
    if (twins_[from] != kNoIndex && edges_[twins_[from]] != kNoIndex) return edges_[twins_[from]];
    piece.edges.push_back({vertex(from, piece), vertex(to, piece)});
    return edges_[from] = static_cast<Index>(piece.edges.size() - 1);
  }

  Index vertex(Index corner, FacetedPiece& piece) {
    const Index point = mesh_.corners[corner];
    if (vertices_[point] == kNoIndex) {
      vertices_[point] = static_cast<Index>(piece.faces.points.size());
      piece.faces.points.push_back(mesh_.points[point]);
      used_points_.push_back(point);
    }
    return vertices_[point];
  }

  const Polyhedron& mesh_;
  const std::vector<Index>& twins_;
  const Context& context_;
  std::vector<Index> vertices_;  ///< For each point of the current shell.
  std::vector<Index> used_points_;
  std::vector<Index> edges_;  ///< For each corner at which an edge starts.
};

boundary::Face plane_face(const FacetedPiece& piece, Index face, bool same_sense) {
  const Polyhedron& faces = piece.faces;
  const Vec3 normal = normalized(face_area_vector(faces, face));
  const Transform axes = frame(faces.points[faces.corners[faces.first_corner(face)]], normal, perpendicular(normal));
  boundary::Face result{boundary::Plane{axes}, same_sense, {}, faces.material_of(face)};
  for (Index loop = faces.face_starts[face]; loop < faces.face_starts[face + 1]; ++loop) {
    std::vector<boundary::OrientedEdge>& edges = result.loops.emplace_back();
    edges.reserve(faces.loop(loop).size());
    for_each_side(faces, loop, [&](Index from, Index /*to*/) { edges.push_back(piece.side(from)); });
  }
  return result;
}

}  // namespace

std::vector<boundary::AnyPiece> polyhedron_boundary(const HealedPolyhedron& healed, const MaterialPtr& material,
                                                    const Context& context) {
  PieceWriter writer(healed, context);
  std::vector<boundary::AnyPiece> pieces;
  std::vector<std::size_t> piece_of(healed.shells.size());
  for (std::size_t index = 0; index < healed.shells.size(); ++index) {
    const PolyhedronShell& shell = healed.shells[index];
    if (shell.cavity_of != kNoIndex) continue;
    FacetedPiece piece{.faces = {.materials = healed.polyhedron.materials, .solid = shell.closed},
                       .material = material};
    writer.add_shell(shell, piece);
    piece_of[index] = pieces.size();
    pieces.emplace_back(std::move(piece));
  }
  for (const PolyhedronShell& shell : healed.shells) {
    if (shell.cavity_of != kNoIndex) writer.add_shell(shell, std::get<FacetedPiece>(pieces[piece_of[shell.cavity_of]]));
  }
  return pieces;
}

boundary::Piece with_geometry(const FacetedPiece& piece) {
  boundary::Piece result{
      .solid = piece.faces.solid, .vertices = piece.faces.points, .material = piece.material, .gap = piece.gap};
  result.edges.reserve(piece.edges.size());
  for (Index edge = 0; edge < piece.edges.size(); ++edge)
    result.edges.push_back({piece.edges[edge][0], piece.edges[edge][1], boundary::Line{{}, piece.direction(edge)}});
  for (std::size_t shell = 0; shell + 1 < piece.shell_starts.size(); ++shell) {
    boundary::Shell& faces = result.shells.emplace_back();
    faces.reserve(piece.shell_starts[shell + 1] - piece.shell_starts[shell]);
    for (Index face = piece.shell_starts[shell]; face < piece.shell_starts[shell + 1]; ++face)
      faces.push_back(plane_face(piece, face, shell == 0));
  }
  return result;
}

}  // namespace ifckernel::kernel
