// The topology of ISO 10303-42, from the faces down. An edge or a vertex is written when it is first used, and only
// then, so whatever an instance refers to stands before it.

#include "exporters/step/body_encoder.hpp"

#include <optional>
#include <span>

#include <algorithm>
#include "exporters/step/geometry_encoder.hpp"

namespace ifckernel::exporters::step {
namespace {

namespace boundary = kernel::boundary;
using kernel::Index;

class PieceEncoder {
 public:
  PieceEncoder(const boundary::Piece& piece, Fragment& fragment, GeometryEncoder& geometry,
               const kernel::Context& context)
      : piece_(piece),
        fragment_(fragment),
        geometry_(geometry),
        context_(context),
        vertices_(piece.vertices.size()),
        edges_(piece.edges.size()) {}

  EncodedPiece encode() && {
    result_.members.push_back(shell(piece_.solid ? "CLOSED_SHELL" : "OPEN_SHELL", piece_.shells.front()));
    for (const boundary::Shell& inner : std::span(piece_.shells).subspan(1))
      result_.members.push_back(fragment_.add("ORIENTED_CLOSED_SHELL('',*,%,.F.)", shell("CLOSED_SHELL", inner)));
    return std::move(result_);
  }

 private:
  struct Vertex {
    Ref point{};
    Ref vertex{};
  };

  Ref shell(const char* kind, const boundary::Shell& source) {
    std::vector<Ref> faces;
    faces.reserve(source.size());
    for (const boundary::Face& each : source) {
      context_.checkpoint();
      faces.push_back(face(each));
      if (each.material) result_.styled.emplace_back(faces.back(), each.material);
    }
    return fragment_.add("%('',%)", kind, faces);
  }

  Ref face(const boundary::Face& source) {
    std::vector<Ref> bounds;
    for (const std::vector<boundary::OrientedEdge>& edges : source.loops) {
      const char* kind = bounds.empty() ? "FACE_OUTER_BOUND" : "FACE_BOUND";
      bounds.push_back(fragment_.add("%('',%,%)", kind, loop(edges), source.same_sense));
    }
    // A closed surface needs only some bound, and readers know it by having just one.
    const std::size_t poles =
        source.loops.empty() ? std::min<std::size_t>(source.poles.size(), 1) : source.poles.size();
    for (const Index pole : std::span(source.poles).first(poles))
      bounds.push_back(fragment_.add("FACE_BOUND('',%,.T.)", fragment_.add("VERTEX_LOOP('',%)", vertex(pole).vertex)));
    return fragment_.add("ADVANCED_FACE('',%,%,%)", bounds, geometry_.surface(source.surface), source.same_sense);
  }

  Ref loop(const std::vector<boundary::OrientedEdge>& edges) {
    std::vector<Ref> uses;
    uses.reserve(edges.size());
    for (const boundary::OrientedEdge& use : edges) {
      uses.push_back(fragment_.add("ORIENTED_EDGE('',*,*,%,%)", edge(use.edge), use.forward));
    }
    return fragment_.add("EDGE_LOOP('',%)", uses);
  }

  Ref edge(Index index) {
    if (edges_[index]) return *edges_[index];
    const boundary::Edge& source = piece_.edges[index];
    const Vertex start = vertex(source.start);
    const Vertex end = vertex(source.end);
    const auto* line = std::get_if<boundary::Line>(&source.curve);
    const Ref curve =
        line != nullptr && !line->origin ? geometry_.line(start.point, line->direction) : geometry_.curve(source.curve);
    return edges_[index].emplace(fragment_.add("EDGE_CURVE('',%,%,%,.T.)", start.vertex, end.vertex, curve));
  }

  Vertex vertex(Index index) {
    if (vertices_[index]) return *vertices_[index];
    const Ref point = geometry_.point(piece_.vertices[index]);
    return vertices_[index].emplace(Vertex{point, fragment_.add("VERTEX_POINT('',%)", point)});
  }

  const boundary::Piece& piece_;
  EncodedPiece result_{
      piece_.solid ? EncodedPiece::Kind::solid : EncodedPiece::Kind::sheet, {}, piece_.material, piece_.gap};
  Fragment& fragment_;
  GeometryEncoder& geometry_;
  const kernel::Context& context_;
  std::vector<std::optional<Vertex>> vertices_;  ///< Those that are written.
  std::vector<std::optional<Ref>> edges_;
};

}  // namespace

EncodedBody encode_body(const std::vector<boundary::Piece>& pieces, double scale, const kernel::Context& context) {
  EncodedBody body;
  GeometryEncoder geometry(body.fragment, scale);
  for (const boundary::Piece& piece : pieces)
    body.pieces.push_back(PieceEncoder(piece, body.fragment, geometry, context).encode());
  return body;
}

EncodedBody encode_wires(const kernel::Wires& wires, const kernel::ExactBackend& backend, double scale,
                         const kernel::Context& context) {
  EncodedBody body;
  GeometryEncoder geometry(body.fragment, scale);
  EncodedPiece& piece = body.pieces.emplace_back(EncodedPiece{.kind = EncodedPiece::Kind::wires});
  for (const kernel::Wire& wire : wires) {
    std::vector<Ref> segments;
    for (const kernel::TrimmedCurve& segment : wire.path) {
      context.checkpoint();
      const char* transition =
          &segment != &wire.path.back() || is_closed(wire.path) ? ".CONTINUOUS." : ".DISCONTINUOUS.";
      segments.push_back(body.fragment.add("COMPOSITE_CURVE_SEGMENT(%,.T.,%)", transition,
                                           geometry.generatrix(backend.boundary_of(segment))));
      piece.gap = std::max(piece.gap, distance(evaluate(segment, 0).position, segment.start) +
                                          distance(evaluate(segment, 1).position, segment.end));
    }
    piece.members.push_back(segments.empty() ? geometry.point(wire.start)
                                             : body.fragment.add("COMPOSITE_CURVE('',%,.U.)", segments));
    if (wire.material) piece.styled.emplace_back(piece.members.back(), wire.material);
  }
  return body;
}

}  // namespace ifckernel::exporters::step
