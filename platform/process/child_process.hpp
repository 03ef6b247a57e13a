#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "platform/process/this_process.hpp"

namespace ifckernel::platform {

/// Zeroed memory that children started later share with this process. Throws Error if there is none.
std::shared_ptr<void> shared_memory(std::size_t size);

/// `T` is never destroyed, and must hold only lock-free atomics.
template <class T>
std::shared_ptr<T> make_shared_between_processes() {
  const std::shared_ptr<void> memory = shared_memory(sizeof(T));
  return {memory, new (memory.get()) T};
}

/// How a child ended.
struct ProcessExit {
  enum class Cause : std::uint8_t {
    exited,
    crashed,     ///< By a fault of its own.
    killed,      ///< From outside and without warning, as for lack of memory.
    terminated,  ///< Someone has asked it to end, and so means the whole program.
  };

  std::optional<std::string> answer;  ///< What its task returned, if it did.
  Cause cause = Cause::exited;
  int signal = 0;

  /// Such as "SIGSEGV".
  [[nodiscard]] std::string signal_name() const;
};

/// A task in a copy of this process, which must have no other thread. The child dies with its parent.
class ChildProcess {
 public:
  /// Throws Error if it cannot be started.
  explicit ChildProcess(const std::function<std::string()>& task);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  /// Waits until one of the children has something to `receive`. Returns whether that took the whole time.
  static bool wait_in_vain(std::span<const ChildProcess* const> children, int milliseconds);

  /// Takes in what has come of the answer, and returns whether the child has ended. Never blocks.
  bool receive();

  void kill() const;

  /// Once, after `receive` has returned true or after `kill`.
  ProcessExit join();

 private:
  std::shared_ptr<std::atomic<bool>> answered_;
  ProcessId process_ = -1;
  int pipe_ = -1;
  std::string received_;
};

/// The memory that a process holds, without mapped files, whose pages the system can take back at any time.
std::uint64_t resident_bytes(ProcessId process);

}  // namespace ifckernel::platform
