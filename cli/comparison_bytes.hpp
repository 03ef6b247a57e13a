#pragma once

#include <string>
#include <string_view>
#include "ifckernel/compare.hpp"

namespace ifckernel::cli {

/// For another process of this program: all that reports need. Of the elements that have not changed, only their
/// number.
std::string to_bytes(Comparison comparison);

/// The settings are left as they are by default.
Comparison from_bytes(std::string_view bytes);

}  // namespace ifckernel::cli
