#pragma once

#include "ifckernel/unite.hpp"

namespace ifckernel::model {

/// Throws Error if an option is out of range.
void validate(const UniteOptions& options);

/// Whether solids are made of several elements.
inline bool joins_elements(Unite mode) { return mode != Unite::none && mode != Unite::element; }

/// Whether the gap plays a part.
inline bool closes_cracks(Unite mode) { return mode == Unite::envelope || mode == Unite::air; }

}  // namespace ifckernel::model
