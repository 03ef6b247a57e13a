#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "ifckernel/diagnostic.hpp"
#include "platform/this_process.hpp"

namespace ifckernel::platform {

/// How a child ended.
struct ProcessExit {
  enum class Cause : std::uint8_t {
    exited,
    crashed,     ///< By a fault of its own.
    killed,      ///< From outside and without warning, as for lack of memory.
    terminated,  ///< Someone has asked it to end, and so means the whole program.
  };

  Cause cause = Cause::exited;
  std::uint32_t status = 0;  ///< The signal, or on Windows the exit code,
  std::string name{};        ///< and what it is called, such as "SIGSEGV".
};

/// Thrown when a child was terminated, so that a program can end likewise.
class IFCKERNEL_EXCEPTION ChildTerminated : public Error {
 public:
  explicit ChildTerminated(const ProcessExit& exit)
      : Error(codes::kWorkerFailed, "The worker process was asked to end (" + exit.name + ")."), status(exit.status) {}

  std::uint32_t status;
};

/// Another program, which is spawned and so can be started from any host, with any threads. It makes a ParentLink. The
/// two share some memory and a stream of bytes each way. It dies with this object, and with this process.
class ChildProcess {
 public:
  /// `shared_size` bytes start out as zeros. Throws Error if it cannot be started.
  ChildProcess(const std::filesystem::path& program, std::size_t shared_size);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  [[nodiscard]] ProcessId id() const;
  [[nodiscard]] void* shared() const;

  /// Blocks while the child does not read. If that has ended, the bytes are lost.
  void send(std::string_view bytes);

  /// Waits at most so long for bytes, and appends what has come. Returns false once the child has ended and all is
  /// read.
  bool receive(std::string& bytes, int milliseconds);

  /// The memory that it holds, without mapped files, whose pages the system can take back at any time.
  [[nodiscard]] std::uint64_t resident_bytes() const;

  void kill();

  /// Waits for its end. Call it once.
  ProcessExit join();

 private:
  struct Native;

  std::unique_ptr<Native> native_;
};

/// Throws the Error of a child that cannot be started.
[[noreturn]] inline void fail_to_start(std::string_view reason) {
  throw Error(codes::kWorkerFailed, "Cannot start a worker process: " + std::string(reason) + ".");
}

}  // namespace ifckernel::platform
