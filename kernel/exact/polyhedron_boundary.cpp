// Writes a healed polyhedron down as plain data. It is what exact_polyhedron and boundary_topology give together,
// without the topology between them, which takes several times the memory of the result. Twin half-edges become one
// edge.

#include "kernel/exact/polyhedron_boundary.hpp"

#include <algorithm>

#include "kernel/math/transform.hpp"

namespace ifckernel::kernel {
namespace {

class PieceWriter {
 public:
  PieceWriter(const HealedPolyhedron& healed, const Context& context)
      : mesh_(healed.polyhedron),
        twins_(healed.twins),
        context_(context),
        vertices_(mesh_.points.size(), kNoIndex),
        edges_(mesh_.corner_count(), kNoIndex) {}

  void add_shell(const PolyhedronShell& shell, boundary::Piece& piece) {
    std::size_t corners = 0;
    for (const Index face : shell.faces) corners += mesh_.first_corner(face + 1) - mesh_.first_corner(face);
    if (piece.edges.empty()) piece.edges.reserve(shell.closed ? corners / 2 : corners);
    boundary::Shell& faces = piece.shells.emplace_back();
    faces.reserve(shell.faces.size());
    for (const Index index : shell.faces) {
      context_.checkpoint();
      faces.push_back(face(index, piece));
      faces.back().same_sense = shell.cavity_of == kNoIndex;
    }
    // Shells that touch have vertices of their own.
    for (const Index face : shell.faces) {
      for (Index corner = mesh_.first_corner(face); corner < mesh_.first_corner(face + 1); ++corner)
        vertices_[mesh_.corners[corner]] = kNoIndex;
    }
  }

 private:
  [[nodiscard]] const Vec3& point_of(Index corner) const { return mesh_.points[mesh_.corners[corner]]; }

  boundary::Face face(Index index, boundary::Piece& piece) {
    const Vec3& origin = point_of(mesh_.first_corner(index));
    const Vec3 normal = normalized(face_area_vector(mesh_, index));
    const Index material = mesh_.face_materials.empty() ? kNoIndex : mesh_.face_materials[index];
    boundary::Face result{boundary::Plane{frame(origin, normal, perpendicular(normal))},
                          true,
                          {},
                          material == kNoIndex ? nullptr : mesh_.materials[material]};
    for (Index loop = mesh_.face_starts[index]; loop < mesh_.face_starts[index + 1]; ++loop) {
      std::vector<boundary::OrientedEdge>& edges = result.loops.emplace_back();
      edges.reserve(mesh_.loop(loop).size());
      for_each_side(mesh_, loop, [&](Index from, Index to) {
        edges.push_back(edge(from, to, piece));
        piece.gap = std::max(piece.gap, std::abs(dot(point_of(from) - origin, normal)));
      });
    }
    return result;
  }

  boundary::OrientedEdge edge(Index from, Index to, boundary::Piece& piece) {
    if (twins_[from] != kNoIndex && edges_[twins_[from]] != kNoIndex) return {edges_[twins_[from]], false};
    edges_[from] = static_cast<Index>(piece.edges.size());
    piece.edges.push_back(
        {vertex(from, piece), vertex(to, piece), boundary::Line{{}, normalized(point_of(to) - point_of(from))}});
    return {edges_[from], true};
  }

  Index vertex(Index corner, boundary::Piece& piece) {
    Index& number = vertices_[mesh_.corners[corner]];
    if (number == kNoIndex) {
      number = static_cast<Index>(piece.vertices.size());
      piece.vertices.push_back(point_of(corner));
    }
    return number;
  }

  const Polyhedron& mesh_;
  const std::vector<Index>& twins_;
  const Context& context_;
  std::vector<Index> vertices_;  ///< For each point of the current shell.
  std::vector<Index> edges_;     ///< For each corner at which an edge starts.
};

}  // namespace

std::vector<boundary::Piece> polyhedron_boundary(const HealedPolyhedron& healed, const MaterialPtr& material,
                                                 const Context& context) {
  PieceWriter writer(healed, context);
  std::vector<boundary::Piece> pieces;
  std::vector<std::size_t> piece_of(healed.shells.size());
  for (std::size_t index = 0; index < healed.shells.size(); ++index) {
    const PolyhedronShell& shell = healed.shells[index];
    if (shell.cavity_of != kNoIndex) continue;
    piece_of[index] = pieces.size();
    writer.add_shell(shell, pieces.emplace_back(boundary::Piece{.solid = shell.closed, .material = material}));
  }
  for (const PolyhedronShell& shell : healed.shells) {
    if (shell.cavity_of != kNoIndex) writer.add_shell(shell, pieces[piece_of[shell.cavity_of]]);
  }
  return pieces;
}

}  // namespace ifckernel::kernel
