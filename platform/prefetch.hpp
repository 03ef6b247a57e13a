#pragma once

namespace ifckernel::platform {

/// Asks the processor to bring this into its cache. It may do nothing.
inline void prefetch([[maybe_unused]] const void* address) {
#if defined(__GNUC__)
  __builtin_prefetch(address);
#endif
}

}  // namespace ifckernel::platform
