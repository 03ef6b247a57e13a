// A small piece is written from its faces down. A large one has all its vertices written first, then its edges and then
// its faces, each in batches that threads share. If the text goes straight to the file, one thread writes each round of
// batches while the others format the next. The text does not depend on the number of threads.

#include "exporters/step/body_encoder.hpp"

#include <algorithm>

#include "exporters/step/topology_encoder.hpp"
#include "kernel/tolerances/reading.hpp"

namespace ifckernel::exporters::step {
namespace {

namespace boundary = kernel::boundary;
using boundary::FacetedPiece;
using kernel::Index;

constexpr std::size_t kBatchSize = 1024;
constexpr std::size_t kBatchesPerRound = 8;
constexpr std::size_t kEdgesOfLargePiece = 8 * kBatchSize;
constexpr std::size_t kFacesPerCheckpoint = 64;

/// The text of a faceted piece is ten times its size, and from here on over 10 MB.
constexpr std::size_t kEdgesOfPostponedPiece = 3 * kEdgesOfLargePiece;

// What differs between the two kinds of piece.

const std::vector<Vec3>& vertices_of(const boundary::Piece& piece) { return piece.vertices; }
const std::vector<Vec3>& vertices_of(const FacetedPiece& piece) { return piece.faces.points; }

bool is_solid(const boundary::Piece& piece) { return piece.solid; }
bool is_solid(const FacetedPiece& piece) { return piece.faces.solid; }

std::size_t shell_count(const boundary::Piece& piece) { return piece.shells.size(); }
std::size_t shell_count(const FacetedPiece& piece) { return piece.shell_starts.size() - 1; }

std::size_t face_count(const boundary::Piece& piece, std::size_t shell) { return piece.shells[shell].size(); }
std::size_t face_count(const FacetedPiece& piece, std::size_t shell) {
  return piece.shell_starts[shell + 1] - piece.shell_starts[shell];
}

kernel::MaterialPtr material_of(const boundary::Piece& piece, std::size_t shell, Index face) {
  return piece.shells[shell][face].material;
}
kernel::MaterialPtr material_of(const FacetedPiece& piece, std::size_t shell, Index face) {
  return piece.faces.material_of(piece.shell_starts[shell] + face);
}

/// Where the text of pieces goes.
struct Target {
  Fragment& fragment;
  GeometryEncoder& geometry;
  double scale;
  std::function<void()> drain{};  ///< If set, it is called now and then to take the fragment's text away.
};

template <class Piece>
class PieceEncoder {
 public:
  PieceEncoder(const Piece& piece, const Target& target, kernel::Context& context)
      : piece_(piece), target_(target), context_(context) {
    written_.vertices.resize(vertices_of(piece).size());
    written_.edges.resize(piece.edges.size());
  }

  EncodedPiece encode() && {
    if (is_large()) write_vertices_and_edges();
    result_.members.push_back(shell(is_solid(piece_) ? "CLOSED_SHELL" : "OPEN_SHELL", 0));
    for (std::size_t inner = 1; inner < shell_count(piece_); ++inner) {
      const Ref cavity = shell("CLOSED_SHELL", inner);
      result_.members.push_back(target_.fragment.add("ORIENTED_CLOSED_SHELL('',*,%,.F.)", cavity));
    }
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool is_large() const { return piece_.edges.size() > kEdgesOfLargePiece; }

  /// Calls `write(encoder, i)` on any thread for each i below `count`, and then `renumber(in_whole, i)` in order.
  template <class Write, class Renumber>
  void in_batches(std::size_t count, const Write& write, const Renumber& renumber) {
    const std::size_t round_size = target_.drain ? kBatchesPerRound * kBatchSize : count;
    for (std::size_t first = 0; first < count; first += round_size) {
      const std::size_t end = std::min(first + round_size, count);
      const auto for_each_in = [&](std::size_t batch, const auto& visit) {
        for (std::size_t i = first + batch * kBatchSize; i < std::min(end, first + (batch + 1) * kBatchSize); ++i)
          visit(static_cast<Index>(i));
      };
      std::vector<Fragment> parts((end - first + kBatchSize - 1) / kBatchSize);
      context_.for_each(1 + parts.size(), [&](std::size_t number, const kernel::Context& step) {
        step.checkpoint();
        if (number == 0) return target_.drain ? target_.drain() : void();
        Fragment part = Fragment::part();
        GeometryEncoder geometry(part, target_.scale);
        TopologyEncoder encoder(written_, part, geometry);
        for_each_in(number - 1, [&](Index i) { write(encoder, i); });
        parts[number - 1] = std::move(part);
      });
      for (std::size_t batch = 0; batch < parts.size(); ++batch) {
        const auto in_whole = target_.fragment.append(std::move(parts[batch]));
        for_each_in(batch, [&](Index i) { renumber(in_whole, i); });
      }
    }
  }

  void write_vertices_and_edges() {
    in_batches(
        written_.vertices.size(), [&](TopologyEncoder& encoder, Index i) { encoder.vertex(vertices_of(piece_), i); },
        [&](const auto& in_whole, Index i) {
          const auto [point, vertex] = written_.vertices[i].value();
          written_.vertices[i] = {in_whole(point), in_whole(vertex)};
        });
    in_batches(
        written_.edges.size(), [&](TopologyEncoder& encoder, Index i) { encoder.edge(piece_, i); },
        [&](const auto& in_whole, Index i) {
          const auto [edge, direction] = written_.edges[i].value();
          written_.edges[i] = {in_whole(edge), in_whole(direction)};
        });
  }

  Ref shell(const char* kind, std::size_t index) {
    std::vector<Ref> faces(face_count(piece_, index));
    if (is_large() && faces.size() > kBatchSize) {
      in_batches(
          faces.size(), [&](TopologyEncoder& encoder, Index i) { faces[i] = encoder.face(piece_, index, i); },
          [&](const auto& in_whole, Index i) { faces[i] = in_whole(faces[i]); });
    } else {
      TopologyEncoder encoder(written_, target_.fragment, target_.geometry);
      for (Index i = 0; i < faces.size(); ++i) {
        if (i % kFacesPerCheckpoint == kFacesPerCheckpoint - 1) context_.checkpoint();
        faces[i] = encoder.face(piece_, index, i);
      }
    }
    for (Index i = 0; i < faces.size(); ++i) {
      if (kernel::MaterialPtr own = material_of(piece_, index, i))
        result_.styled.emplace_back(faces[i], std::move(own));
    }
    return target_.fragment.add("%('',%)", kind, faces);
  }

  const Piece& piece_;
  const Target& target_;
  kernel::Context& context_;
  EncodedPiece result_{
      is_solid(piece_) ? EncodedPiece::Kind::solid : EncodedPiece::Kind::sheet, {}, piece_.material, piece_.gap};
  WrittenTopology written_;
};

/// One with a number that may overflow is not, as its fault has to be its element's.
bool is_postponed(const FacetedPiece& piece) {
  const auto is_sound = [](const Vec3& point) { return norm(point) < tolerance::kGreatestLength; };
  return piece.edges.size() > kEdgesOfPostponedPiece && std::ranges::all_of(piece.faces.points, is_sound);
}

}  // namespace

bool EncodedBody::has_styles_within() const {
  return std::ranges::any_of(pieces, [](const auto& piece) {
    if (const auto* encoded = std::get_if<EncodedPiece>(&piece)) return !encoded->styled.empty();
    const kernel::Polyhedron& faces = std::get<FacetedPiece>(piece).faces;
    return std::ranges::any_of(faces.face_materials,
                               [&](Index entry) { return entry != kernel::kNoIndex && faces.materials[entry]; });
  });
}

EncodedBody encode_body(std::vector<boundary::AnyPiece> pieces, double scale, kernel::Context& context) {
  EncodedBody body;
  GeometryEncoder geometry(body.fragment, scale);
  const Target target{body.fragment, geometry, scale};
  body.pieces.reserve(pieces.size());
  for (boundary::AnyPiece& given : pieces) {
    context.checkpoint();
    boundary::AnyPiece piece = std::move(given);
    if (auto* faceted = std::get_if<FacetedPiece>(&piece); faceted != nullptr && is_postponed(*faceted)) {
      body.pieces.emplace_back(std::move(*faceted));
    } else {
      body.pieces.emplace_back(
          std::visit([&](const auto& kind) { return PieceEncoder(kind, target, context).encode(); }, piece));
    }
  }
  return body;
}

StreamedPiece stream_piece(const FacetedPiece& piece, double scale, Id first,
                           const std::function<void(std::string_view)>& take, kernel::Context& context) {
  Fragment fragment;
  GeometryEncoder geometry(fragment, scale);
  const Target target{fragment, geometry, scale, [&] {
                        fragment.write(first, take);
                        fragment.drop_text();
                      }};
  EncodedPiece encoded = PieceEncoder(piece, target, context).encode();
  target.drain();
  return {std::move(encoded), fragment.size()};
}

EncodedBody encode_wires(const kernel::Wires& wires, const kernel::ExactBackend& backend, double scale,
                         const kernel::Context& context) {
  EncodedBody body;
  GeometryEncoder geometry(body.fragment, scale);
  EncodedPiece piece{.kind = EncodedPiece::Kind::wires};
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
  body.pieces.emplace_back(std::move(piece));
  return body;
}

}  // namespace ifckernel::exporters::step
