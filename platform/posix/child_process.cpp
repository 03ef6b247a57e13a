#include "platform/child_process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include <csignal>

#include "platform/posix/system.hpp"

namespace ifckernel::platform {
namespace {

ProcessExit exit_by(int signal) {
  using enum ProcessExit::Cause;
  struct Meaning {
    int signal;
    const char* name;
    ProcessExit::Cause cause;
  };
  constexpr std::array<Meaning, 12> kMeanings{{{SIGSEGV, "SIGSEGV", crashed},
                                               {SIGBUS, "SIGBUS", crashed},
                                               {SIGFPE, "SIGFPE", crashed},
                                               {SIGILL, "SIGILL", crashed},
                                               {SIGABRT, "SIGABRT", crashed},
                                               {SIGTRAP, "SIGTRAP", crashed},
                                               {SIGSYS, "SIGSYS", crashed},
                                               {SIGKILL, "SIGKILL", killed},
                                               {SIGINT, "SIGINT", terminated},
                                               {SIGTERM, "SIGTERM", terminated},
                                               {SIGHUP, "SIGHUP", terminated},
                                               {SIGXCPU, "SIGXCPU", terminated}}};
  const auto status = static_cast<std::uint32_t>(signal);
  for (const Meaning& meaning : kMeanings) {
    if (meaning.signal == signal) return {meaning.cause, status, meaning.name};
  }
  return {terminated, status, fmt::format("signal {}", signal)};
}

/// In a host whose standard streams are closed, what either process prints would else go into it.
Descriptor above_standard_streams(Descriptor given) {
  if (given && given.get() <= STDERR_FILENO) given = Descriptor(fcntl(given.get(), F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
  if (!given) fail_to_start(last_error());
  return given;
}

/// The descriptors keep their numbers, so that a path such as /dev/fd/3 means the same to both processes.
pid_t spawn(const std::filesystem::path& program, const Descriptor& socket, const Descriptor& memory) {
  std::array words{program.native(), std::to_string(getpid()), std::to_string(socket.get()),
                   std::to_string(memory.get())};
  const std::array<char*, 5> arguments{words[0].data(), words[1].data(), words[2].data(), words[3].data(), nullptr};

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  pass_to_child(actions, socket);
  pass_to_child(actions, memory);
  // A host's thread may well block every signal.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t none;
  sigemptyset(&none);
  posix_spawnattr_setsigmask(&attributes, &none);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);

  pid_t process = 0;
  const int error = posix_spawn(&process, program.c_str(), &actions, &attributes, arguments.data(), environment());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) fail_to_start(fmt::format("{}: {}", program.native(), std::generic_category().message(error)));
  return process;
}

/// It is left to be joined. A host that ignores SIGCHLD has no such child any more.
bool has_ended(pid_t process) {
  siginfo_t news{};
  const bool is_known = waitid(P_PID, static_cast<id_t>(process), &news, WEXITED | WNOHANG | WNOWAIT) == 0;
  return is_known ? news.si_pid != 0 : errno == ECHILD;
}

}  // namespace

struct ChildProcess::Native {
  Descriptor socket;
  std::shared_ptr<void> shared;
  pid_t process = 0;
  bool is_joined = false;
};

ChildProcess::ChildProcess(const std::filesystem::path& program, std::size_t shared_size)
    : native_(std::make_unique<Native>()) {
  const Descriptor memory = above_standard_streams(open_in_memory());
  if (ftruncate(memory.get(), static_cast<off_t>(shared_size)) != 0) fail_to_start(last_error());
  void* start = mmap(nullptr, shared_size, PROT_READ | PROT_WRITE, MAP_SHARED, memory.get(), 0);
  if (start == MAP_FAILED) fail_to_start(last_error());
  native_->shared = {start, [shared_size](void* mapped) { munmap(mapped, shared_size); }};

  auto [own_end, other_end] = open_socket_pair();
  native_->socket = above_standard_streams(std::move(own_end));
  native_->process = spawn(program, above_standard_streams(std::move(other_end)), memory);
}

ChildProcess::~ChildProcess() {
  if (native_->is_joined) return;
  kill();
  join();
}

ProcessId ChildProcess::id() const { return native_->process; }

void* ChildProcess::shared() const { return native_->shared.get(); }

void ChildProcess::send(std::string_view bytes) { send_all(native_->socket, bytes); }

bool ChildProcess::receive(std::string& bytes, int milliseconds) {
  pollfd socket{native_->socket.get(), POLLIN, 0};
  if (poll(&socket, 1, milliseconds) <= 0) {
    // The child's end stays open if the host has forked just then.
    if (!has_ended(native_->process)) return true;
    if (poll(&socket, 1, 0) <= 0) return false;
  }
  std::array<char, std::size_t{1} << 16U> block;
  const ssize_t size = read(socket.fd, block.data(), block.size());
  if (size > 0) bytes.append(block.data(), static_cast<std::size_t>(size));
  return size > 0 || (size < 0 && errno == EINTR);
}

std::uint64_t ChildProcess::resident_bytes() const { return resident_bytes_of(native_->process); }

void ChildProcess::kill() {
  if (!has_ended(native_->process)) ::kill(native_->process, SIGKILL);
}

ProcessExit ChildProcess::join() {
  native_->is_joined = true;
  int status = 0;
  while (waitpid(native_->process, &status, 0) < 0 && errno == EINTR) {
  }
  return WIFSIGNALED(status) ? exit_by(WTERMSIG(status)) : ProcessExit{};
}

}  // namespace ifckernel::platform
