// The topology of ISO 10303-42, from the faces down. An edge or a vertex is written when it is first used, and only
// then, so whatever an instance refers to stands before it.

#include "exporters/step/body_encoder.hpp"

#include <optional>
#include <span>

#include "exporters/step/geometry_encoder.hpp"

namespace ifckernel::exporters::step {
namespace {

namespace boundary = kernel::boundary;
using kernel::Index;

class PieceEncoder {
 public:
  PieceEncoder(const boundary::Piece& piece, EncodedBody& body, GeometryEncoder& geometry,
               const kernel::Context& context)
      : piece_(piece),
        body_(body),
        fragment_(body.fragment),
        geometry_(geometry),
        context_(context),
        vertices_(piece.vertices.size()),
        edges_(piece.edges.size()) {}

  Ref solid() {
    const Ref outer = shell("CLOSED_SHELL", piece_.shells.front());
    std::vector<Ref> voids;
    for (const boundary::Shell& inner : std::span(piece_.shells).subspan(1)) {
      voids.push_back(fragment_.add("ORIENTED_CLOSED_SHELL('',*,%,.F.)", shell("CLOSED_SHELL", inner)));
    }
    return voids.empty() ? fragment_.add("MANIFOLD_SOLID_BREP('',%)", outer)
                         : fragment_.add("BREP_WITH_VOIDS('',%,%)", outer, voids);
  }

  Ref surface_model() {
    return fragment_.add("SHELL_BASED_SURFACE_MODEL('',(%))", shell("OPEN_SHELL", piece_.shells.front()));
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
      if (each.material) body_.styled.push_back({faces.back(), each.material});
    }
    return fragment_.add("%('',%)", kind, faces);
  }

  Ref face(const boundary::Face& source) {
    std::vector<Ref> bounds;
    for (const std::vector<boundary::OrientedEdge>& edges : source.loops) {
      const char* kind = bounds.empty() ? "FACE_OUTER_BOUND" : "FACE_BOUND";
      bounds.push_back(fragment_.add("%('',%,%)", kind, loop(edges), source.same_sense));
    }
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
  EncodedBody& body_;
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
  for (const boundary::Piece& piece : pieces) {
    PieceEncoder encoder(piece, body, geometry, context);
    const Ref item = piece.solid ? encoder.solid() : encoder.surface_model();
    (piece.solid ? body.solids : body.surface_models).push_back(item);
    if (piece.material) body.styled.push_back({item, piece.material});
  }
  return body;
}

}  // namespace ifckernel::exporters::step
