#pragma once

#include <functional>
#include <vector>
#include "ifckernel/measure.hpp"

namespace ifckernel::jobs {

/// Throws Error if they are invalid, or need an Open CASCADE that is not there.
void validate(const MeasureSettings& settings);

/// The model's selected elements, united as the settings say. What is wrong with the file goes to its diagnostics; if
/// it cannot be read, it has no elements. Throws Error if the job is cancelled.
std::vector<Element> open_elements(MeasuredModel& model, const MeasureOptions& options);

/// Makes a diagnostic of what has ended the work on a model, and logs it. Throws it again if the job is cancelled.
void note_failure(MeasuredModel& model, const Error& error, const MeasureOptions& options);

}  // namespace ifckernel::jobs
