#include "platform/posix/system.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <link.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>

#include <algorithm>
#include <csignal>
#include <fstream>

#include "platform/paths.hpp"
#include "platform/this_process.hpp"

namespace ifckernel::platform {

Descriptor open_nameless(const std::filesystem::path& folder, mode_t mode) {
  // It can get a name only through /proc.
  if (access("/proc/self/fd", X_OK) != 0) return Descriptor();
  return Descriptor(open((folder / ".").c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode));
}

bool give_name(const Descriptor& nameless, const std::filesystem::path& name) {
  const std::string self = fmt::format("/proc/self/fd/{}", nameless.get());
  return linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

void write_behind(const Descriptor& file) { posix_fadvise(file.get(), 0, 0, POSIX_FADV_DONTNEED); }

Descriptor open_in_memory() { return Descriptor(memfd_create("ifckernel", MFD_CLOEXEC)); }

std::array<Descriptor, 2> open_socket_pair() {
  std::array ends{-1, -1};
  socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data());
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

bool send_all(const Descriptor& socket, std::string_view bytes) {
  return write_all(bytes,
                   [&](const char* data, std::size_t size) { return send(socket.get(), data, size, MSG_NOSIGNAL); });
}

void pass_to_child(posix_spawn_file_actions_t& actions, const Descriptor& descriptor) {
  posix_spawn_file_actions_adddup2(&actions, descriptor.get(), descriptor.get());
}

char** environment() { return environ; }

std::filesystem::path binary_that_holds(const void* address) {
  Dl_info info{};
  link_map* binary = nullptr;
  if (dladdr1(address, &info, reinterpret_cast<void**>(&binary), RTLD_DL_LINKMAP) == 0) return {};
  // The program has no name here but the one by which it was called.
  std::error_code ignored;
  return *binary->l_name != '\0' ? binary->l_name : std::filesystem::read_symlink("/proc/self/exe", ignored);
}

std::function<void()> begin_elsewhere(pthread_attr_t& attributes) {
  cpu_set_t allowed;
  const int own = sched_getcpu();
  if (own < 0 || sched_getaffinity(0, sizeof allowed, &allowed) != 0 || CPU_COUNT(&allowed) < 2) return {};
  cpu_set_t others = allowed;
  CPU_CLR(own, &others);
  // Where the call is forbidden, making the thread would fail.
  if (sched_setaffinity(0, sizeof allowed, &allowed) != 0) return {};
  pthread_attr_setaffinity_np(&attributes, sizeof others, &others);
  return [allowed] { sched_setaffinity(0, sizeof allowed, &allowed); };
}

void watch_parent(pid_t /*parent*/) { prctl(PR_SET_PDEATHSIG, SIGKILL); }

std::uint64_t resident_bytes_of(pid_t process) {
  std::uint64_t size = 0;
  std::uint64_t resident = 0;
  std::uint64_t of_files = 0;
  std::ifstream(fmt::format("/proc/{}/statm", process)) >> size >> resident >> of_files;
  return (resident - std::min(of_files, resident)) * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

unsigned usable_cores() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
  return static_cast<unsigned>(std::max(1L, sysconf(_SC_NPROCESSORS_ONLN)));  // The set is too small for them.
}

std::filesystem::path comparable(const std::filesystem::path& path) { return path; }

}  // namespace ifckernel::platform
