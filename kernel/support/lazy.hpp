#pragma once

#include <mutex>

namespace ifckernel::kernel {

/// A value that the first thread to ask for it works out.
template <class T>
class Lazy {
 public:
  template <class Compute>
  const T& get(const Compute& compute) {
    std::call_once(computed_, [&] { value_ = compute(); });
    return value_;
  }

 private:
  std::once_flag computed_;
  T value_{};
};

}  // namespace ifckernel::kernel
