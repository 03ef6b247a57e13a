#pragma once

#include <cstdint>

namespace ifckernel::cli {

enum class ExitStatus : std::uint8_t {
  complete = 0,
  incomplete = 1,  ///< Output was written, but an element failed or lost a part; or differences were found.
  refused = 2,     ///< Nothing was written.
};

}  // namespace ifckernel::cli
