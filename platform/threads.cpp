#include "platform/threads.hpp"

#include <algorithm>

#include "platform/team.hpp"
#include "platform/this_process.hpp"

namespace ifckernel::platform {

std::size_t usable_threads(unsigned wanted) {
  constexpr unsigned kMost = 1024;
  return std::min(wanted == 0 ? usable_cores() : wanted, kMost);
}

void for_each_in_parallel(std::size_t count, std::size_t threads, const std::function<void(std::size_t)>& work) {
  // Enough of them to even the threads out, and few enough that handing them out costs nothing.
  constexpr std::size_t kSharesOfThread = 16;
  const std::size_t shares = std::min(count, kSharesOfThread * threads);
  Team(threads).for_each(shares, nullptr, [&](std::size_t share, const Team::Loop& /*loop*/) {
    for (std::size_t number = share * count / shares; number < (share + 1) * count / shares; ++number) work(number);
  });
}

}  // namespace ifckernel::platform
