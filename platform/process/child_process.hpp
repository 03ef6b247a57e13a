#pragma once

#include <sys/types.h>

#include <atomic>
#include <cstddef>
#include <functional>
#include <memory>
#include <string>

namespace ifckernel::cli {

/// Zeroed memory that children started later share with this process. Throws Error if there is none.
std::shared_ptr<void> shared_memory(std::size_t size);

/// `T` is never destroyed, and must hold only lock-free atomics.
template <class T>
std::shared_ptr<T> make_shared_between_processes() {
  const std::shared_ptr<void> memory = shared_memory(sizeof(T));
  return {memory, new (memory.get()) T};
}

struct Child {
  pid_t process = -1;
  int pipe = -1;  ///< For the caller to read and close.
};

/// Runs `task` in a child process that dies with this one, which must have no other thread. The child sends what the
/// task returns through the pipe, and then sets `answered`, which must be in shared memory. Throws Error if it cannot.
Child start_child(const std::function<std::string()>& task, std::atomic<bool>& answered);

/// Returns the status of waitpid.
int wait_for(pid_t process);

}  // namespace ifckernel::cli
