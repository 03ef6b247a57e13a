#pragma once

#include <TopoDS_Shape.hxx>
#include <optional>
#include <span>
#include <string>

#include "kernel/tessellation/facet_boolean.hpp"

namespace ifckernel::kernel::exact {

struct Size {
  double volume = 0;  ///< Of the solids alone.
  double area = 0;
};

Size size_of(std::span<const TopoDS_Shape> pieces);

/// What the mesh boolean says that an exact one must give.
class MeshCheck {
 public:
  /// The operands keep within `deflection` of the shapes that they stand for. `exact_host` is the size of the first of
  /// those, if it is curved.
  MeshCheck(const FacetedOperands& operands, double deflection, const std::optional<Size>& exact_host,
            const Context& context);

  /// How the pieces differ from the mesh by more than its chords and `fuzz` explain, as a sentence; none if they do
  /// not.
  [[nodiscard]] std::optional<std::string> disagreement(std::span<const TopoDS_Shape> pieces, double fuzz) const;

 private:
  Size expected_;
  Size slack_;
  Box box_;
  double box_slack_ = 0;
  double cut_area_ = 0;       ///< Of the faces that the boolean has changed,
  double cut_perimeter_ = 0;  ///< and of their loops.
};

}  // namespace ifckernel::kernel::exact
