#pragma once

#include <memory>
#include <vector>

#include "kernel/shape/shape.hpp"

namespace ifckernel::kernel {

struct Part {
  ShapePtr shape;
  Transform placement{};
  MaterialPtr material{};  ///< For the faces that have none of their own; may be null.
  SourceId item = 0;       ///< What a picked triangle is traced back to.
};

/// Parts that are used together. Bodies are what the outputs write once and instance.
struct Body {
  std::vector<Part> parts;
  Fingerprint fingerprint;  ///< Of geometry and materials.
  Fingerprint identity;     ///< Of that and the parts' sources, on which findings depend.
};

using BodyPtr = std::shared_ptr<const Body>;

struct PlacedBody {
  BodyPtr body;
  Transform placement{};  ///< To world coordinates. It may scale, shear and mirror.
};

BodyPtr make_body(std::vector<Part> parts);

/// Equal for materials that look the same and have the same name; null has one too.
Fingerprint fingerprint(const MaterialPtr& material);

}  // namespace ifckernel::kernel
