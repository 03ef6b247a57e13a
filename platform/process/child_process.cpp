#include "platform/process/child_process.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <system_error>

#include "ifckernel/diagnostic.hpp"

namespace ifckernel::cli {
namespace {

[[noreturn]] void fail_to_start() {
  throw Error(codes::kWorkerFailed, "Cannot start a worker process: " + std::generic_category().message(errno) + ".");
}

/// Takes the place of a closed standard stream, so that nothing printed can end up in a pipe or file opened later.
void occupy_standard_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", O_RDWR);
  }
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

Child start_child(const std::function<std::string()>& task, std::atomic<bool>& answered) {
  occupy_standard_streams();
  std::signal(SIGCHLD, SIG_DFL);  // Were it inherited as ignored, the worker's status would be lost.
  std::fflush(nullptr);           // Or both processes would print what is buffered.
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) fail_to_start();
  const auto [reading, writing] = ends;
  const pid_t parent = getpid();
  const pid_t child = fork();
  if (child == 0) work(task, answered, parent, writing);
  close(writing);
  if (child < 0) {
    close(reading);
    fail_to_start();
  }
  return {child, reading};
}

int wait_for(pid_t process) {
  int status = 0;
  while (waitpid(process, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

}  // namespace ifckernel::cli
