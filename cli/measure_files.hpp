#pragma once

#include <vector>

#include "ifckernel/measure.hpp"

namespace ifckernel::cli {

/// Like `measure`, but on several files at once. Throws Error if none of them can be read.
Baseline measure_files(const std::vector<ModelFile>& files, const MeasureOptions& options, bool quiet);

/// Throws Error if none could be read. Else two sides that fail alike, for a mistyped filter say, would pass as
/// unchanged.
void require_a_readable_model(const Baseline& baseline);

}  // namespace ifckernel::cli
