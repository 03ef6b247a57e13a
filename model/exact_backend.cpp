#include "model/exact_backend.hpp"

#include <atomic>

#include "platform/clock.hpp"

namespace ifckernel::model {

const kernel::ExactBackend& load_exact_backend(const platform::HostLogger& logger) {
  static std::atomic<bool> loaded = false;
  const platform::Stopwatch stopwatch;
  const kernel::ExactBackend& backend = kernel::exact_backend();
  if (!loaded.exchange(true)) logger.phase("load", stopwatch.seconds(), "Loaded Open CASCADE");
  return backend;
}

}  // namespace ifckernel::model
