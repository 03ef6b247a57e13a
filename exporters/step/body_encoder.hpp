#pragma once

#include <variant>
#include <vector>

#include "exporters/step/fragment.hpp"
#include "kernel/exact/backend.hpp"
#include "kernel/exact/boundary.hpp"

namespace ifckernel::exporters::step {

/// A solid, an open shell or a set of wires, but for the instance that holds it together and bears its name.
struct EncodedPiece {
  enum class Kind : std::uint8_t { solid, sheet, wires };

  Kind kind = Kind::solid;
  std::vector<Ref> members;  ///< The outer shell and then the voids; or the curves and points.
  kernel::MaterialPtr material;
  double gap = 0;                                             ///< See kernel::boundary::Piece.
  std::vector<std::pair<Ref, kernel::MaterialPtr>> styled{};  ///< The faces or curves that have a look of their own.
};

/// The pieces of a body as text. A very large faceted one stays as it is, for `stream_piece`.
struct EncodedBody {
  Fragment fragment;
  std::vector<std::variant<EncodedPiece, kernel::boundary::FacetedPiece>> pieces;

  /// Whether a face or a curve has a look of its own.
  [[nodiscard]] bool has_styles_within() const;
};

/// `scale` is the number of the file's units in a metre. The pieces are freed as their text grows.
EncodedBody encode_body(std::vector<kernel::boundary::AnyPiece> pieces, double scale, kernel::Context& context);

struct StreamedPiece {
  EncodedPiece encoded;
  std::uint32_t instances = 0;
};

/// Hands the text to `take` as it is made, one call at a time, with the instances numbered from `first`.
StreamedPiece stream_piece(const kernel::boundary::FacetedPiece& piece, double scale, Id first,
                           const std::function<void(std::string_view)>& take, kernel::Context& context);

/// One piece with all of them.
EncodedBody encode_wires(const kernel::Wires& wires, const kernel::ExactBackend& backend, double scale,
                         const kernel::Context& context);

}  // namespace ifckernel::exporters::step
