#pragma once

#include <optional>

#include "kernel/exact/boundary.hpp"
#include "kernel/exact/chorded_profile.hpp"

namespace ifckernel::kernel {

/// Takes a solid that a boolean with the prism over a chorded profile has made, and puts cylinders in place of the
/// chords' facets. The profile lies in the rigid frame `base`, and the prism reaches `height` up its z axis. There is
/// no result unless that is surely what the true prism would give.
std::optional<boundary::Piece> round_facets(const boundary::Piece& faceted, const ChordedProfile& profile,
                                            const Transform& base, double height);

}  // namespace ifckernel::kernel
