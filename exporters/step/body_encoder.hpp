#pragma once

#include <vector>

#include "exporters/step/fragment.hpp"
#include "kernel/exact/boundary.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::exporters::step {

struct StyledItem {
  Ref item{};  ///< A solid, a surface model or a face.
  kernel::MaterialPtr material;
};

/// The solids and shells of a body as text.
struct EncodedBody {
  Fragment fragment;
  std::vector<Ref> solids;
  std::vector<Ref> surface_models;
  std::vector<StyledItem> styled;
};

/// `scale` is the number of the file's units in a metre.
EncodedBody encode_body(const std::vector<kernel::boundary::Piece>& pieces, double scale,
                        const kernel::Context& context);

}  // namespace ifckernel::exporters::step
