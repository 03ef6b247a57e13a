// Preloaded into the program, this makes opening a file go wrong in the way that the file's name says. An element
// opens its texture while it is built, so tests can crash or stall a chosen one without a hook in the product.

#include <fcntl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <csignal>
#include <cstdarg>
#include <cstdlib>
#include <new>
#include <string>
#include <string_view>

namespace {

int really_open(const char* path, int flags, mode_t mode) {
  return static_cast<int>(syscall(SYS_openat, AT_FDCWD, path, flags, mode));
}

/// Leaves PATH.reached behind, which a test can wait for.
bool is_first_visit(const std::string& path) {
  return really_open((path + ".reached").c_str(), O_CREAT | O_EXCL | O_WRONLY, S_IRUSR) >= 0;
}

void misbehave(std::string path) {
  constexpr useconds_t kWhileOthersStart = 100'000;
  constexpr useconds_t kSlow = 400'000;
  if (path.ends_with("/.")) path.resize(path.size() - 2);  // The output is begun by opening its folder.
  const std::string_view name = std::string_view(path).substr(path.rfind('/') + 1);
  if (name.starts_with("slow")) usleep(kSlow);
  if (name.starts_with("crash")) {
    usleep(kWhileOthersStart);
    std::raise(SIGSEGV);
  }
  if (name.starts_with("no-memory") && is_first_visit(path)) throw std::bad_alloc();
  if (name.starts_with("abort")) std::abort();
  if (name.starts_with("kill") || (name.starts_with("die-once") && is_first_visit(path))) std::raise(SIGKILL);
  if (name.starts_with("hang") || (name.starts_with("wait-once") && is_first_visit(path))) pause();
}

}  // namespace

extern "C" [[gnu::visibility("default")]] int open(const char* path, int flags, ...) {
  std::va_list rest;
  va_start(rest, flags);
  const mode_t mode = va_arg(rest, mode_t);
  va_end(rest);
  misbehave(path);
  return really_open(path, flags, mode);
}
