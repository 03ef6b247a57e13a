#pragma once

/// States an invariant: something that only a fault of ours can break, never the input. If it does not hold, the
/// process ends with `meaning` on standard error.
///
/// The condition is evaluated only while assertions are on, so it may be costly and must have no side effect. They
/// are off in a release build, unless the environment variable IFCKERNEL_ASSERTIONS is 1. The tests set that, and so
/// check the very binaries that ship.
#define IFCKERNEL_ASSERT(condition, meaning)                                                \
  do {                                                                                      \
    if (::ifckernel::platform::assertions_on) [[unlikely]] {                                \
      if (!(condition)) ::ifckernel::platform::fail_assertion(meaning, __FILE__, __LINE__); \
    }                                                                                       \
  } while (false)

namespace ifckernel::platform {

/// Set when the program or library is loaded. Only a test's `main` may change it.
extern bool assertions_on;

[[noreturn]] void fail_assertion(const char* meaning, const char* file, int line);

}  // namespace ifckernel::platform
