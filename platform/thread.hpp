#pragma once

#include <functional>
#include <memory>

namespace ifckernel::platform {

/// A thread with a stack of 8 MiB on every system, which begins on another core than its maker's. Linux may else queue
/// it behind its maker for milliseconds. It is joined when it is destroyed.
class Thread {
 public:
  /// Null if the system has no more. `work` must not throw.
  static std::unique_ptr<Thread> start(std::function<void()> work);

  Thread() = default;
  Thread(const Thread&) = delete;
  Thread& operator=(const Thread&) = delete;
  virtual ~Thread() = default;

  static constexpr unsigned kStackSize = 8U << 20U;
};

}  // namespace ifckernel::platform
