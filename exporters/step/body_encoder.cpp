// The topology of ISO 10303-42, from the faces down. An edge or a vertex is written when it is first used, and only
// then, so whatever an instance refers to stands before it. A large piece has all its vertices written first, then its
// edges and then its faces, each in batches that threads share. The batches do not depend on the number of threads.

#include "exporters/step/body_encoder.hpp"

#include <algorithm>
#include <optional>
#include <span>

#include "exporters/step/geometry_encoder.hpp"

namespace ifckernel::exporters::step {
namespace {

namespace boundary = kernel::boundary;
using kernel::Index;

constexpr std::size_t kBatchSize = 4096;

struct Vertex {
  Ref point{};
  Ref vertex{};
};

/// What is in the text of a piece so far.
struct Written {
  std::vector<std::optional<Vertex>> vertices;
  std::vector<std::optional<Ref>> edges;
};

class TopologyEncoder {
 public:
  TopologyEncoder(const boundary::Piece& piece, Written& written, Fragment& fragment, GeometryEncoder& geometry)
      : piece_(piece), fragment_(fragment), geometry_(geometry), vertices_(written.vertices), edges_(written.edges) {}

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

 private:
  Ref loop(const std::vector<boundary::OrientedEdge>& edges) {
    std::vector<Ref> uses;
    uses.reserve(edges.size());
    for (const boundary::OrientedEdge& use : edges) {
      uses.push_back(fragment_.add("ORIENTED_EDGE('',*,*,%,%)", edge(use.edge), use.forward));
    }
    return fragment_.add("EDGE_LOOP('',%)", uses);
  }

  const boundary::Piece& piece_;
  Fragment& fragment_;
  GeometryEncoder& geometry_;
  std::vector<std::optional<Vertex>>& vertices_;
  std::vector<std::optional<Ref>>& edges_;
};

class PieceEncoder {
 public:
  PieceEncoder(boundary::Piece piece, Fragment& fragment, GeometryEncoder& geometry, double scale,
               kernel::Context& context)
      : piece_(std::move(piece)), fragment_(fragment), geometry_(geometry), scale_(scale), context_(context) {
    written_.vertices.resize(piece_.vertices.size());
    written_.edges.resize(piece_.edges.size());
  }

  EncodedPiece encode() && {
    if (is_large()) write_vertices_and_edges();
    result_.members.push_back(shell(piece_.solid ? "CLOSED_SHELL" : "OPEN_SHELL", piece_.shells.front()));
    for (const boundary::Shell& inner : std::span(piece_.shells).subspan(1))
      result_.members.push_back(fragment_.add("ORIENTED_CLOSED_SHELL('',*,%,.F.)", shell("CLOSED_SHELL", inner)));
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool is_large() const { return written_.edges.size() > 2 * kBatchSize; }

  /// Calls `write(encoder, i)` on any thread for each i below `count`, and then `renumber(in_whole, i)` in order.
  template <class Write, class Renumber>
  void in_batches(std::size_t count, const Write& write, const Renumber& renumber) {
    const auto for_each_in = [count](std::size_t batch, const auto& visit) {
      for (std::size_t i = batch * kBatchSize; i < std::min(count, (batch + 1) * kBatchSize); ++i)
        visit(static_cast<Index>(i));
    };
    std::vector<Fragment> parts((count + kBatchSize - 1) / kBatchSize);
    context_.for_each(parts.size(), [&](std::size_t batch, const kernel::Context& step) {
      step.checkpoint();
      Fragment part = Fragment::part();
      GeometryEncoder geometry(part, scale_);
      TopologyEncoder encoder(piece_, written_, part, geometry);
      for_each_in(batch, [&](Index i) { write(encoder, i); });
      parts[batch] = std::move(part);
    });
    for (std::size_t batch = 0; batch < parts.size(); ++batch) {
      const auto in_whole = fragment_.append(std::move(parts[batch]));
      for_each_in(batch, [&](Index i) { renumber(in_whole, i); });
    }
  }

  void write_vertices_and_edges() {
    in_batches(
        piece_.vertices.size(), [](TopologyEncoder& encoder, Index i) { encoder.vertex(i); },
        [&](const auto& in_whole, Index i) {
          const auto [point, vertex] = written_.vertices[i].value();
          written_.vertices[i] = {in_whole(point), in_whole(vertex)};
        });
    in_batches(
        piece_.edges.size(), [](TopologyEncoder& encoder, Index i) { encoder.edge(i); },
        [&](const auto& in_whole, Index i) { written_.edges[i] = in_whole(written_.edges[i].value()); });
    piece_.vertices = std::vector<Vec3>();
    piece_.edges = std::vector<boundary::Edge>();
  }

  Ref shell(const char* kind, const boundary::Shell& source) {
    std::vector<Ref> faces(source.size());
    if (is_large() && source.size() > kBatchSize) {
      in_batches(
          source.size(), [&](TopologyEncoder& encoder, Index i) { faces[i] = encoder.face(source[i]); },
          [&](const auto& in_whole, Index i) { faces[i] = in_whole(faces[i]); });
    } else {
      TopologyEncoder encoder(piece_, written_, fragment_, geometry_);
      for (std::size_t i = 0; i < source.size(); ++i) {
        context_.checkpoint();
        faces[i] = encoder.face(source[i]);
      }
    }
    for (std::size_t i = 0; i < source.size(); ++i) {
      if (source[i].material) result_.styled.emplace_back(faces[i], source[i].material);
    }
    return fragment_.add("%('',%)", kind, faces);
  }

  boundary::Piece piece_;
  EncodedPiece result_{
      piece_.solid ? EncodedPiece::Kind::solid : EncodedPiece::Kind::sheet, {}, piece_.material, piece_.gap};
  Fragment& fragment_;
  GeometryEncoder& geometry_;
  double scale_;
  kernel::Context& context_;
  Written written_;
};

}  // namespace

EncodedBody encode_body(std::vector<boundary::Piece> pieces, double scale, kernel::Context& context) {
  EncodedBody body;
  GeometryEncoder geometry(body.fragment, scale);
  for (boundary::Piece& piece : pieces)
    body.pieces.push_back(PieceEncoder(std::move(piece), body.fragment, geometry, scale, context).encode());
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
