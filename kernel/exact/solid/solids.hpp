#pragma once

#include <TopoDS_Shell.hxx>
#include <vector>

#include "kernel/support/context.hpp"

#include "ifckernel/geometry.hpp"

namespace ifckernel::kernel::exact {

inline bool is_solid(const TopoDS_Shape& shape) { return shape.ShapeType() == TopAbs_SOLID; }

/// Negative if a closed shell or solid is inside out.
double signed_volume(const TopoDS_Shape& shape);

/// It may be larger than need be about curved faces.
Box bounds(const TopoDS_Shape& shape);

TopoDS_Shape solid_of(const TopoDS_Shell& shell);

struct ClosedShell {
  TopoDS_Shell shell;
  bool meant_as_cavity = false;
};

struct Solids {
  std::vector<TopoDS_Shape> pieces;
  bool reversed = false;  ///< An outer shell was inside out.
};

/// Makes solids that face outward. A shell within another is its cavity if it is meant as one or faces the other way.
/// A cavity that nothing surrounds stays a shell.
Solids make_solids(const std::vector<ClosedShell>& shells, const Context& context);

}  // namespace ifckernel::kernel::exact
