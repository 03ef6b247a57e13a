#pragma once

#include <span>
#include <vector>

#include "ifckernel/measure.hpp"

namespace ifckernel::model {

/// One result for each element, in their order. The settings' selection and timings play no part.
/// Throws Error if it is cancelled, or if exact measures need an Open CASCADE that is not there.
std::vector<MeasuredElement> measure_elements(std::span<const Element> elements, const MeasureSettings& settings,
                                              const RunOptions& run);

}  // namespace ifckernel::model
