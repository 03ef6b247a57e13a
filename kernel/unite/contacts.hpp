#pragma once

#include "kernel/shape/body.hpp"

namespace ifckernel::kernel {

/// Wherever the surface touches itself, along an edge or at a point, joins it by a hair of material. Shells that are
/// no thicker than the boolean's resolution are dropped.
void join_contacts(Union& united, const Context& context);

/// The same along edges alone, which is enough to keep the air on their two sides apart.
void join_edge_contacts(Union& united, const Context& context);

}  // namespace ifckernel::kernel
