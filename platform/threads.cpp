#include "platform/threads.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <future>
#include <vector>

namespace ifckernel::platform {

std::size_t usable_threads(unsigned wanted) {
  if (wanted == 1) return 1;
  // oneTBB prints a warning if an arena asks for more.
  const std::size_t allowed = tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
  return wanted == 0 ? allowed : std::min<std::size_t>(wanted, allowed);
}

void allow_threads(unsigned count) {
  static const tbb::global_control allowance(tbb::global_control::max_allowed_parallelism, count);
}

void for_each_in_parallel(std::size_t count, std::size_t threads, const std::function<void(std::size_t)>& work) {
  if (threads <= 1) {
    for (std::size_t number = 0; number < count; ++number) work(number);
    return;
  }
#ifdef IFCKERNEL_PLAIN_THREADS
  // ThreadSanitizer cannot see how oneTBB's library hands work over, and would report each hand-over as a race.
  const auto work_from = [&](std::size_t first) {
    for (std::size_t number = first; number < count; number += threads) work(number);
  };
  std::vector<std::future<void>> shares(threads);
  for (std::size_t i = 0; i < threads; ++i) shares[i] = std::async(std::launch::async, work_from, i);
  for (std::future<void>& share : shares) share.get();
#else
  tbb::task_arena(static_cast<int>(threads)).execute([&] {
    tbb::parallel_for(std::size_t{0}, count, std::cref(work));
  });
#endif
}

}  // namespace ifckernel::platform
