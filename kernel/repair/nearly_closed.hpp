#pragma once

#include <optional>

#include "kernel/shape/polyhedron.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

/// The solid that an open polyhedron was meant to be.
struct ClosedUp {
  Polyhedron polyhedron;  ///< Watertight and outward, with planar faces.
  Index first_cap = 0;    ///< The faces from this one on were added, to close holes.
  Polyhedron strays;      ///< Open pieces that are no part of the solid, such as fins. It may have no faces.
};

/// Whether a healed polyhedron is a solid as it stands. A sheet with two sides is watertight, but is none.
bool bounds_a_volume(const Polyhedron& polyhedron);

/// Welds the small gaps of a healed polyhedron that bounds no volume, caps its holes, and reports that with the source
/// 0. Gives and reports nothing if all of it is sheets, such as a terrain surface, a roof skin or a half pipe.
std::optional<ClosedUp> close_up(const Polyhedron& open, Context& context);

}  // namespace ifckernel::kernel
