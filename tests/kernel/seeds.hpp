#pragma once

#include <cstdlib>
#include <string>

namespace ifckernel::testing {

/// How many seeds a property test runs: `usual`, unless IFCKERNEL_SEEDS asks for another number.
inline unsigned seed_count(unsigned usual) {
  const char* given = std::getenv("IFCKERNEL_SEEDS");  // NOLINT(concurrency-mt-unsafe): there is one thread.
  return given != nullptr ? static_cast<unsigned>(std::stoul(given)) : usual;
}

}  // namespace ifckernel::testing
