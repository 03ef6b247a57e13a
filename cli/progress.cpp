#include "cli/progress.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>

namespace ifckernel::cli {
namespace {

constexpr double kSecondsBetweenBars = 0.2;
constexpr double kSecondsBetweenLines = 10;
constexpr int kBarWidth = 24;

bool is_terminal() {
  const char* kind = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

/// A line that wrapped could not be drawn over.
std::size_t usable_columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col - 1 : std::string::npos;
}

std::string time_left(double elapsed, double share) {
  constexpr double kLeastShare = 1e-4;
  if (share < kLeastShare) return "";
  const long seconds = std::lround(std::ceil(elapsed * (1 - share) / share));
  return fmt::format(", {}:{:02} left", seconds / 60, seconds % 60);
}

}  // namespace

Progress::Progress(bool quiet)
    : quiet_(quiet),
      terminal_(!quiet && is_terminal()),
      next_(terminal_ ? kSecondsBetweenBars : kSecondsBetweenLines) {}

void Progress::show(double share, std::size_t done, std::size_t total, std::string_view things) {
  const double elapsed = std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  if (quiet_ || elapsed < next_) return;
  next_ = elapsed + (terminal_ ? kSecondsBetweenBars : kSecondsBetweenLines);
  share = std::clamp(share, 0.0, 1.0);
  std::string text =
      fmt::format("{:.0f}%, {} of {} {}{}", std::floor(100 * share), done, total, things, time_left(elapsed, share));
  if (terminal_) {
    const std::string bar(static_cast<std::size_t>(share * kBarWidth), '#');
    text = '\r' + fmt::format("[{:.<{}}] {}", bar, kBarWidth, text).substr(0, usable_columns()) + "\x1b[K";
  } else {
    text += '\n';
  }
  std::fputs(text.c_str(), stderr);
  drawn_ = terminal_;
}

void Progress::clear() {
  if (!drawn_) return;
  std::fputs("\r\x1b[K", stderr);
  drawn_ = false;
  next_ = 0;
}

}  // namespace ifckernel::cli
