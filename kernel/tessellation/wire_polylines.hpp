#pragma once

#include <vector>
#include "ifckernel/polyline.hpp"
#include "kernel/shape/wire.hpp"

namespace ifckernel::kernel {

/// A polyline for each wire. Throws a Fault if together they have more points than there may be triangles.
std::vector<Polyline> to_polylines(const Wires& wires, const MeshOptions& options, const Context& context);

Box bounds(const std::vector<Polyline>& polylines);

}  // namespace ifckernel::kernel
