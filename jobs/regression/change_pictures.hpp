#pragma once

#include <array>
#include <string>
#include <vector>

#include "ifckernel/compare.hpp"

namespace ifckernel::jobs {

/// Pictures beyond so many changes would only make the page slow.
inline constexpr std::size_t kMostPicturedChanges = 1000;

/// For each change, PNG files of the element before and after, framed alike. One is empty where the element has no
/// geometry, or its model is not at hand.
std::vector<std::array<std::string, 2>> change_pictures(const Comparison& comparison, const Limits& limits);

}  // namespace ifckernel::jobs
