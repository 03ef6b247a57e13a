#pragma once

#include <cstddef>

#include "kernel/support/context.hpp"

// Ways to share one algorithm's work among the free threads. Each part is given the context that it must use, and
// reports no findings.

namespace ifckernel::kernel {

/// Less work on faces or edges does not pay for waking a thread.
inline constexpr std::size_t kWorthAThread = 4096;

/// Runs both, at the same time if they are `long_enough`. If both throw, the first one counts.
template <class First, class Second>
void side_by_side(bool long_enough, const Context& context, const First& first, const Second& second) {
  if (!long_enough || !context.has_helpers()) {
    first(context);
    second(context);
    return;
  }
  context.branch().for_each(2,
                            [&](std::size_t number, const Context& step) { number == 0 ? first(step) : second(step); });
}

}  // namespace ifckernel::kernel
