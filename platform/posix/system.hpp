#pragma once

#include <spawn.h>
#include <unistd.h>

#include <pthread.h>
#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

/// What the files of this folder share.
namespace ifckernel::platform {

/// Owns a file descriptor, or none if that is negative.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(other.release()) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() {
    if (number_ >= 0) close(number_);
  }

  explicit operator bool() const { return number_ >= 0; }
  [[nodiscard]] int get() const { return number_; }
  int release() { return std::exchange(number_, -1); }

 private:
  int number_;
};

/// Why the last call has failed.
inline std::string last_error() { return std::generic_category().message(errno); }

/// The most that one call reads or writes; macOS refuses more than an int can count.
inline constexpr std::size_t kLargestTransfer = std::size_t{1} << 30U;

/// Calls `write(data, size)` until all is written. Returns false if it fails.
template <class Write>
bool write_all(std::string_view bytes, const Write& write) {
  while (!bytes.empty()) {
    const ssize_t written = write(bytes.data(), std::min(bytes.size(), kLargestTransfer));
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

// Linux and macOS each have their own way to the following. A call that fails sets errno, and no child inherits a
// descriptor unless `pass_to_child` says so.

/// A file in that folder which vanishes with the process unless it gets a name; none where there is no such thing.
Descriptor open_nameless(const std::filesystem::path& folder, mode_t mode);
bool give_name(const Descriptor& nameless, const std::filesystem::path& name);

/// Has the system begin to put a file on disk, and forget the part that is there already. It may do nothing.
void write_behind(const Descriptor& file);

/// An empty file that lies only in memory.
Descriptor open_in_memory();

/// Two connected stream sockets.
std::array<Descriptor, 2> open_socket_pair();

/// Returns false, and raises no signal, if the other end is closed.
bool send_all(const Descriptor& socket, std::string_view bytes);

/// Under the same number.
void pass_to_child(posix_spawn_file_actions_t& actions, const Descriptor& descriptor);

char** environment();

/// The file of the library or program in which this code or data lies; empty if that cannot be told.
std::filesystem::path binary_that_holds(const void* address);

/// Keeps a new thread off the caller's core. Returns what that thread calls to lift this, if anything.
std::function<void()> begin_elsewhere(pthread_attr_t& attributes);

/// Ends this process when its parent ends.
void watch_parent(pid_t parent);

/// See ChildProcess::resident_bytes.
std::uint64_t resident_bytes_of(pid_t process);

}  // namespace ifckernel::platform
