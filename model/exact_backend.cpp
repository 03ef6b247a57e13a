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

kernel::BackendSource exact_backend_on_demand(const platform::HostLogger& logger) {
  kernel::require_exact_backend();
  const auto known = std::make_shared<std::atomic<const kernel::ExactBackend*>>(nullptr);
  return [&logger, known](const kernel::Context& context) -> const kernel::ExactBackend& {
    const auto load = [&] { *known = &load_exact_backend(logger); };
    try {
      if (*known == nullptr) context.helpers() != nullptr ? context.helpers()->off_the_clock(load) : load();
    } catch (const Error& error) {
      throw kernel::Fault(codes::kBrokenInstallation, 0, error.what());
    }
    return *known->load();
  };
}

}  // namespace ifckernel::model
