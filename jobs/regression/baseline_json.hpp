#pragma once

#include "ifckernel/measure.hpp"

namespace ifckernel::jobs {

/// How many characters Evidence::triangles may have, so that evidence makes an element's line at most five times as
/// long.
std::size_t room_for_triangles(const Measures& measures, const Evidence& evidence);

// A figure as it is read back from a baseline, without its rounding noise.
double stored_amount(double amount);
double stored_length(double metres);

}  // namespace ifckernel::jobs
