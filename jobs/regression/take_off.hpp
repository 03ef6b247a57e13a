#pragma once

#include <string>

#include "ifckernel/measure.hpp"

namespace ifckernel::jobs {

/// CSV with a row for each element, and one for each file that has an error of its own.
std::string take_off(const Baseline& baseline);

}  // namespace ifckernel::jobs
