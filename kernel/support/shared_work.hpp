#pragma once

#include <algorithm>
#include <cstddef>

#include "kernel/support/context.hpp"

// Ways to share one algorithm's work among the free threads. The work must report no findings.

namespace ifckernel::kernel {

/// Runs both, at the same time if they are `long_enough` to pay for a thread. If both throw, the first one counts.
template <class First, class Second>
void side_by_side(bool long_enough, const Context& context, const First& first, const Second& second) {
  if (!long_enough || !context.has_helpers()) {
    first();
    second();
    return;
  }
  context.branch().for_each(2, [&](std::size_t number, const Context& /*step*/) { number == 0 ? first() : second(); });
}

/// Calls `work(first, end)` for runs of `length` numbers that together are those below `count`, each after a
/// checkpoint.
template <class Work>
void for_each_run(std::size_t count, std::size_t length, const Context& context, const Work& work) {
  if (count <= length) return work(std::size_t{0}, count);
  context.branch().for_each((count + length - 1) / length, [&](std::size_t run, const Context& step) {
    step.checkpoint();
    work(run * length, std::min(count, (run + 1) * length));
  });
}

}  // namespace ifckernel::kernel
