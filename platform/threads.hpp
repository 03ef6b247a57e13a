#pragma once

#include <cstddef>
#include <functional>

namespace ifckernel::platform {

/// So many, or for 0 one on each core that this process may use.
std::size_t usable_threads(unsigned wanted);

/// Calls `work` with each number below `count`, in any order. With one thread, that is the caller's.
void for_each_in_parallel(std::size_t count, std::size_t threads, const std::function<void(std::size_t)>& work);

}  // namespace ifckernel::platform
