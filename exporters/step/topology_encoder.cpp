#include "exporters/step/topology_encoder.hpp"

#include <algorithm>
#include <span>

#include "kernel/tolerances/curves.hpp"

namespace ifckernel::exporters::step {

namespace boundary = kernel::boundary;

WrittenTopology::Vertex TopologyEncoder::vertex(const std::vector<Vec3>& vertices, Index index) {
  std::optional<WrittenTopology::Vertex>& written = written_.vertices[index];
  if (written) return *written;
  const Ref point = geometry_.point(vertices[index]);
  return written.emplace(WrittenTopology::Vertex{point, fragment_.add("VERTEX_POINT('',%)", point)});
}

WrittenTopology::Edge TopologyEncoder::edge(const Piece& piece, Index index) {
  std::optional<WrittenTopology::Edge>& written = written_.edges[index];
  if (written) return *written;
  const boundary::Edge& source = piece.edges[index];
  const WrittenTopology::Vertex start = vertex(piece.vertices, source.start);
  const WrittenTopology::Vertex end = vertex(piece.vertices, source.end);
  const auto* line = std::get_if<boundary::Line>(&source.curve);
  const Ref curve = line != nullptr && !line->origin ? geometry_.line(start.point, line->direction).line
                                                     : geometry_.curve(source.curve);
  return written.emplace(WrittenTopology::Edge{add_edge(start, end, curve)});
}

WrittenTopology::Edge TopologyEncoder::edge(const FacetedPiece& piece, Index index) {
  std::optional<WrittenTopology::Edge>& written = written_.edges[index];
  if (written) return *written;
  const WrittenTopology::Vertex start = vertex(piece.faces.points, piece.edges[index][0]);
  const WrittenTopology::Vertex end = vertex(piece.faces.points, piece.edges[index][1]);
  const auto [line, direction] = geometry_.line(start.point, piece.direction(index));
  return written.emplace(WrittenTopology::Edge{add_edge(start, end, line), direction});
}

Ref TopologyEncoder::face(const Piece& piece, std::size_t shell, Index index) {
  const boundary::Face& source = piece.shells[shell][index];
  for (const std::vector<boundary::OrientedEdge>& loop : source.loops) {
    for (const boundary::OrientedEdge& side : loop) add_side(edge(piece, side.edge).edge, side.forward);
    add_bound(source.same_sense);
  }
  // A closed surface needs only some bound, and readers know it by having just one.
  const std::size_t poles = source.loops.empty() ? std::min<std::size_t>(source.poles.size(), 1) : source.poles.size();
  for (const Index pole : std::span(source.poles).first(poles)) {
    const Ref loop = fragment_.add("VERTEX_LOOP('',%)", vertex(piece.vertices, pole).vertex);
    bounds_.push_back(fragment_.add("FACE_BOUND('',%,.T.)", loop));
  }
  return add_face(geometry_.surface(source.surface), source.same_sense);
}

Ref TopologyEncoder::face(const FacetedPiece& piece, std::size_t shell, Index index) {
  const kernel::Polyhedron& faces = piece.faces;
  const Index face = piece.shell_starts[shell] + index;
  // The shell of a void is written facing away from what it encloses.
  const bool same_sense = shell == 0;
  for (Index loop = faces.face_starts[face]; loop < faces.face_starts[face + 1]; ++loop) {
    for (Index corner = faces.loop_starts[loop]; corner < faces.loop_starts[loop + 1]; ++corner) {
      const boundary::OrientedEdge side = piece.side(corner);
      add_side(edge(piece, side.edge).edge, side.forward);
    }
    add_bound(same_sense);
  }
  // The plane borrows the point and the direction of the first side, which saves a seventh of the text.
  const Index first = faces.first_corner(face);
  const Index side = piece.edge_of_corner[first];
  const Vec3 normal = normalized(face_area_vector(faces, face));
  const Ref x_axis = std::abs(dot(piece.direction(side), normal)) <= tolerance::kDirection
                         ? edge(piece, side).direction
                         : geometry_.direction(perpendicular(normal));
  return add_face(geometry_.plane(vertex(faces.points, faces.corners[first]).point, normal, x_axis), same_sense);
}

Ref TopologyEncoder::add_edge(const WrittenTopology::Vertex& start, const WrittenTopology::Vertex& end, Ref curve) {
  return fragment_.add("EDGE_CURVE('',%,%,%,.T.)", start.vertex, end.vertex, curve);
}

void TopologyEncoder::add_side(Ref edge, bool forward) {
  sides_.push_back(fragment_.add("ORIENTED_EDGE('',*,*,%,%)", edge, forward));
}

void TopologyEncoder::add_bound(bool same_sense) {
  const Ref loop = fragment_.add("EDGE_LOOP('',%)", sides_);
  sides_.clear();
  bounds_.push_back(bounds_.empty() ? fragment_.add("FACE_OUTER_BOUND('',%,%)", loop, same_sense)
                                    : fragment_.add("FACE_BOUND('',%,%)", loop, same_sense));
}

Ref TopologyEncoder::add_face(Ref surface, bool same_sense) {
  const Ref face = fragment_.add("ADVANCED_FACE('',%,%,%)", bounds_, surface, same_sense);
  bounds_.clear();
  return face;
}

}  // namespace ifckernel::exporters::step
