#pragma once

#include <cstdint>
#include "converters/reader.hpp"
#include "kernel/sweep/alignment.hpp"

namespace ifckernel::converters {

/// How a curvature or a cant gets from one value to another.
enum class Transition : std::uint8_t { linear, cubic_parabola, bloss, cosine, sine, helmert, viennese };

/// By any schema's name for it. Lines, arcs and constant cant count as linear.
Transition read_transition(const Value& type);

/// How much of the change, 0 to 1, has happened at a fraction of the length; and the derivative by that fraction.
kernel::LawValue share_at(Transition kind, double fraction);

/// Laid from the origin along +x, with curvatures that are positive to the left. `sway` is for the Viennese bend: the
/// height of the centre of gravity, times the change in the angle of cant.
kernel::DirectrixPiece transition_piece(Transition kind, double from, double to, double length, double sway = 0);

}  // namespace ifckernel::converters
