#include "platform/process/child_process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <system_error>
#include <utility>
#include <vector>

#include "ifckernel/diagnostic.hpp"

namespace ifckernel::platform {
namespace {

[[noreturn]] void fail_to_start() {
  throw Error(codes::kWorkerFailed, "Cannot start a worker process: " + std::generic_category().message(errno) + ".");
}

ProcessExit::Cause cause_of(int signal) {
  using enum ProcessExit::Cause;
  constexpr std::array kFaults{SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP, SIGSYS};
  if (signal == 0) return exited;
  if (signal == SIGKILL) return killed;
  return std::ranges::find(kFaults, signal) != kFaults.end() ? crashed : terminated;
}

/// It never unwinds or runs exit handlers: those belong to the parent.
[[noreturn]] void work(const std::function<std::string()>& task, std::atomic<bool>& answered, pid_t parent,
                       int pipe) noexcept {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(EXIT_FAILURE);
  const std::string answer = task();
  std::fflush(nullptr);
  for (std::string_view rest = answer; !rest.empty();) {
    const ssize_t written = write(pipe, rest.data(), rest.size());
    if (written < 0 && errno != EINTR) _exit(EXIT_FAILURE);
    if (written > 0) rest.remove_prefix(static_cast<std::size_t>(written));
  }
  answered = true;
  _exit(EXIT_SUCCESS);
}

}  // namespace

std::shared_ptr<void> shared_memory(std::size_t size) {
  void* memory = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) fail_to_start();
  return {memory, [size](void* mapped) { munmap(mapped, size); }};
}

std::string ProcessExit::signal_name() const {
  const char* name = sigabbrev_np(signal);
  return name != nullptr ? fmt::format("SIG{}", name) : fmt::format("signal {}", signal);
}

ChildProcess::ChildProcess(const std::function<std::string()>& task)
    : answered_(make_shared_between_processes<std::atomic<bool>>()) {
  occupy_standard_streams();
  std::signal(SIGCHLD, SIG_DFL);  // Were it inherited as ignored, the child's status would be lost.
  std::fflush(nullptr);           // Or both processes would print what is buffered.

  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) fail_to_start();
  const auto [reading, writing] = ends;
  const pid_t parent = getpid();
  process_ = fork();
  if (process_ == 0) work(task, *answered_, parent, writing);
  close(writing);
  if (process_ < 0) {
    close(reading);
    fail_to_start();
  }
  pipe_ = reading;
  fcntl(pipe_, F_SETFL, O_NONBLOCK);
}

ChildProcess::~ChildProcess() {
  if (pipe_ < 0) return;
  kill();
  join();
}

bool ChildProcess::wait_in_vain(std::span<const ChildProcess* const> children, int milliseconds) {
  std::vector<pollfd> pipes;
  pipes.reserve(children.size());
  for (const ChildProcess* child : children) pipes.push_back({child->pipe_, POLLIN, 0});
  return poll(pipes.data(), pipes.size(), milliseconds) == 0;
}

bool ChildProcess::receive() {
  std::array<char, std::size_t{1} << 14U> block;
  ssize_t size = 0;
  while ((size = read(pipe_, block.data(), block.size())) > 0) {
    received_.append(block.data(), static_cast<std::size_t>(size));
  }
  return size == 0;
}

void ChildProcess::kill() const { ::kill(process_, SIGKILL); }

ProcessExit ChildProcess::join() {
  int status = 0;
  while (waitpid(process_, &status, 0) < 0 && errno == EINTR) {
  }
  receive();  // A child that is killed may just have answered.
  close(std::exchange(pipe_, -1));
  const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  return {*answered_ ? std::optional(std::move(received_)) : std::nullopt, cause_of(signal), signal};
}

std::uint64_t resident_bytes(ProcessId process) {
  std::uint64_t size = 0;
  std::uint64_t resident = 0;
  std::uint64_t of_files = 0;
  std::ifstream(fmt::format("/proc/{}/statm", process)) >> size >> resident >> of_files;
  return (resident - std::min(of_files, resident)) * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

}  // namespace ifckernel::platform
