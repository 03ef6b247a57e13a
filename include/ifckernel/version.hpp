#pragma once

#include <string_view>
#include "ifckernel/api.hpp"
#include "ifckernel/version.h"

namespace ifckernel {

/// The release of the library that is running, such as "0.2.0". A zero follows its last character.
IFCKERNEL_API std::string_view version();

}  // namespace ifckernel
