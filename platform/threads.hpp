#pragma once

#include <cstddef>
#include <functional>

namespace ifckernel::platform {

/// As many of the wanted threads as the host allows oneTBB; all of those for 0.
std::size_t usable_threads(unsigned wanted);

/// Lets oneTBB have so many threads, even more than there are cores, for good. It is for the worker program alone.
void allow_threads(unsigned count);

/// Calls `work` with each number below `count`, in any order. With one thread, that is the caller's.
void for_each_in_parallel(std::size_t count, std::size_t threads, const std::function<void(std::size_t)>& work);

}  // namespace ifckernel::platform
