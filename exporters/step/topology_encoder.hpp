#pragma once

#include <optional>
#include <vector>

#include "exporters/step/geometry_encoder.hpp"

namespace ifckernel::exporters::step {

/// The vertices and edges of a piece that are in its text so far.
struct WrittenTopology {
  struct Vertex {
    Ref point{};
    Ref vertex{};
  };

  struct Edge {
    Ref edge{};
    Ref direction{};  ///< Only in a faceted piece.
  };

  std::vector<std::optional<Vertex>> vertices;
  std::vector<std::optional<Edge>> edges;
};

/// Adds the topology of ISO 10303-42 to a fragment, from the faces down. An edge or a vertex is written when it is
/// first used, and only then, so whatever an instance refers to stands before it.
class TopologyEncoder {
 public:
  using Index = kernel::Index;
  using Piece = kernel::boundary::Piece;
  using FacetedPiece = kernel::boundary::FacetedPiece;

  TopologyEncoder(WrittenTopology& written, Fragment& fragment, GeometryEncoder& geometry)
      : written_(written), fragment_(fragment), geometry_(geometry) {}

  WrittenTopology::Vertex vertex(const std::vector<Vec3>& vertices, Index index);

  WrittenTopology::Edge edge(const Piece& piece, Index index);
  WrittenTopology::Edge edge(const FacetedPiece& piece, Index index);

  /// `index` counts within the shell.
  Ref face(const Piece& piece, std::size_t shell, Index index);
  Ref face(const FacetedPiece& piece, std::size_t shell, Index index);

 private:
  Ref add_edge(const WrittenTopology::Vertex& start, const WrittenTopology::Vertex& end, Ref curve);
  void add_side(Ref edge, bool forward);
  /// Of the sides since the last one.
  void add_bound(bool same_sense);
  /// With the bounds since the last one.
  Ref add_face(Ref surface, bool same_sense);

  WrittenTopology& written_;
  Fragment& fragment_;
  GeometryEncoder& geometry_;
  std::vector<Ref> sides_;
  std::vector<Ref> bounds_;
};

}  // namespace ifckernel::exporters::step
