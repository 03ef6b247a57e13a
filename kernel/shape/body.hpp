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

/// Solids that have been united into one watertight polyhedron. Every face has an entry in the palette, which tells
/// where it came from as well as how it looks.
struct Union {
  struct Source {
    Part solid;              ///< A part, several that only close together, or what was added to join or seal them.
    Index part = 0;          ///< The body's part that its faces count to.
    bool is_filler = false;  ///< It was added, to fit the others once they were flush.
  };

  Polyhedron polyhedron;
  std::vector<Source> sources;  ///< One for each entry of the palette.
  double deflection = 0;        ///< Of its curved faces, once it is a body's.
};

/// Parts that are used together. Bodies are what the outputs write once and instance.
struct Body {
  std::vector<Part> parts;
  Fingerprint fingerprint;                ///< Of geometry and materials.
  Fingerprint identity;                   ///< Of that and the parts' sources, on which findings depend.
  bool is_one_solid = false;              ///< The parts are to be united,
  std::shared_ptr<const Union> united{};  ///< or have been.
};

using BodyPtr = std::shared_ptr<const Body>;

struct PlacedBody {
  BodyPtr body;
  Transform placement{};  ///< To world coordinates. It may scale, shear and mirror.
};

BodyPtr make_body(std::vector<Part> parts);

/// A body whose parts are united when it is built.
BodyPtr make_one_solid(std::vector<Part> parts);

/// A body whose parts are the union's sources.
BodyPtr make_one_solid(Union united);

/// Equal for materials that look the same and have the same name; null has one too.
Fingerprint fingerprint(const MaterialPtr& material);

}  // namespace ifckernel::kernel
