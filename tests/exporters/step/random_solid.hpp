#pragma once

#include <TopoDS_Shape.hxx>
#include <random>

namespace ifckernel::testing {

inline constexpr unsigned kSolidKinds = 16;

/// A valid solid that Open CASCADE has modelled: a primitive, fillet, boolean or loft, of any size and anywhere.
TopoDS_Shape random_solid(unsigned kind, std::mt19937& chance);

}  // namespace ifckernel::testing
