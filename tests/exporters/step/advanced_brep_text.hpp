#pragma once

#include <TopoDS_Shape.hxx>
#include <random>
#include <string>

namespace ifckernel::testing {

/// An IFC4 file whose one element has the solid, taken as metres, as an IfcAdvancedBrep. Chance decides the length
/// unit, the order of instances, faces and bounds, and every sense that can be flipped without changing the solid.
std::string advanced_brep_text(const TopoDS_Shape& solid, bool with_seams, std::mt19937& chance);

}  // namespace ifckernel::testing
