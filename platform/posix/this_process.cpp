#include "platform/this_process.hpp"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <string_view>

namespace ifckernel::platform {

ProcessId this_process() { return getpid(); }

std::shared_ptr<void> set_up_program() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", O_RDWR);
  }
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGCHLD, SIG_DFL);
  return nullptr;
}

std::vector<std::string> program_arguments(int count, const char* const* arguments) {
  return {arguments + std::min(count, 1), arguments + count};
}

void pass_on_termination(std::uint32_t status) { std::raise(static_cast<int>(status)); }

std::filesystem::path standard_input_path() { return "/dev/stdin"; }

bool has_terminal() {
  const char* kind = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

std::optional<std::size_t> terminal_columns() {
  winsize size{};
  if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col == 0) return std::nullopt;
  return size.ws_col;
}

}  // namespace ifckernel::platform
