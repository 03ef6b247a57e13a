#pragma once

#include <vector>
#include "converters/reader.hpp"
#include "kernel/sweep/sweep_along.hpp"

namespace ifckernel::converters {

/// Adds sections between the given ones wherever a guide curve leads a tagged point off its straight way. `profiles`
/// has the file's profile for each section, and `curve` is the directrix.
void follow_guide_curves(Reader& reader, Entity curve, const std::vector<Value>& profiles,
                         const kernel::FrameRule& rule, std::vector<kernel::CrossSection>& sections);

}  // namespace ifckernel::converters
