#include "platform/posix/system.hpp"

#include <crt_externs.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <libproc.h>
#include <sys/event.h>
#include <sys/mman.h>
#include <sys/socket.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <thread>

#include "platform/paths.hpp"
#include "platform/this_process.hpp"

namespace ifckernel::platform {

Descriptor open_nameless(const std::filesystem::path& /*folder*/, mode_t /*mode*/) { return Descriptor(); }

bool give_name(const Descriptor& /*nameless*/, const std::filesystem::path& /*name*/) {
  errno = ENOTSUP;
  return false;
}

void write_behind(const Descriptor& /*file*/) {}

Descriptor open_in_memory() {
  static std::atomic<unsigned> count{0};
  const std::string name = fmt::format("/ifckernel-{}-{}", getpid(), count++);
  Descriptor file(shm_open(name.c_str(), O_RDWR | O_CREAT | O_EXCL, S_IRUSR | S_IWUSR));
  if (file) shm_unlink(name.c_str());
  return file;
}

std::array<Descriptor, 2> open_socket_pair() {
  std::array ends{-1, -1};
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) == 0) {
    for (const int on = 1; const int end : ends) {
      fcntl(end, F_SETFD, FD_CLOEXEC);
      setsockopt(end, SOL_SOCKET, SO_NOSIGPIPE, &on, sizeof on);
    }
  }
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

bool send_all(const Descriptor& socket, std::string_view bytes) {
  return write_all(bytes, [&](const char* data, std::size_t size) { return send(socket.get(), data, size, 0); });
}

void pass_to_child(posix_spawn_file_actions_t& actions, const Descriptor& descriptor) {
  posix_spawn_file_actions_addinherit_np(&actions, descriptor.get());
}

char** environment() { return *_NSGetEnviron(); }

std::filesystem::path binary_that_holds(const void* address) {
  Dl_info info{};
  return dladdr(address, &info) != 0 && info.dli_fname != nullptr ? info.dli_fname : "";
}

std::function<void()> begin_elsewhere(pthread_attr_t& /*attributes*/) { return {}; }

void watch_parent(pid_t parent) {
  struct kevent ending {};
  EV_SET(&ending, parent, EVFILT_PROC, EV_ADD, NOTE_EXIT, 0, nullptr);
  const int queue = kqueue();
  if (kevent(queue, &ending, 1, nullptr, 0, nullptr) != 0) return;
  std::thread([queue] {
    struct kevent event {};
    while (kevent(queue, nullptr, 0, &event, 1, nullptr) < 0 && errno == EINTR) {
    }
    std::_Exit(EXIT_FAILURE);
  }).detach();
}

std::uint64_t resident_bytes_of(pid_t process) {
  rusage_info_v0 usage{};
  return proc_pid_rusage(process, RUSAGE_INFO_V0, reinterpret_cast<rusage_info_t*>(&usage)) == 0
             ? usage.ri_phys_footprint
             : 0;
}

unsigned usable_cores() { return std::max(1U, std::thread::hardware_concurrency()); }

std::filesystem::path comparable(const std::filesystem::path& path) {
  std::string upper = path.native();
  for (char& c : upper) {
    if (c >= 'a' && c <= 'z') c += 'A' - 'a';
  }
  return upper;
}

}  // namespace ifckernel::platform
