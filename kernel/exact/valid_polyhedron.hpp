#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "kernel/repair/heal.hpp"
#include "kernel/shape/body.hpp"

namespace ifckernel::kernel {

/// Of the faces whose loops cross or touch, those that Open CASCADE would not accept.
using FindTangled =
    std::function<std::vector<Index>(const HealedPolyhedron&, std::span<const Index> doubtful, const Context&)>;

/// The polyhedron placed and healed, with faces that are all valid. Throws a Fault if none has an area.
HealedPolyhedron valid_polyhedron(const Polyhedron& raw, const Transform& placement, const FindTangled& find_tangled,
                                  Context& context);

/// The same for the result of a boolean, which may be empty. What healing finds there is no fault of the file, but for
/// faces that had to be split.
HealedPolyhedron valid_result(const Polyhedron& result, const FindTangled& find_tangled, Context& context);

/// Open polyhedra of one body as one, if there are several and they are closed together. Its faces have the parts'
/// materials.
std::optional<HealedPolyhedron> closed_together(std::span<const Part* const> sheets, const Transform& placement,
                                                const FindTangled& find_tangled, const Context& context);

}  // namespace ifckernel::kernel
