#include "cli/progress.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "cli/log.hpp"
#include "platform/this_process.hpp"

namespace ifckernel::cli {
namespace {

constexpr double kSecondsBetweenBars = 0.2;
constexpr double kSecondsBetweenLines = 10;
constexpr int kBarWidth = 24;

/// A line that wrapped could not be drawn over.
std::size_t usable_columns() {
  const std::optional<std::size_t> columns = platform::terminal_columns();
  return columns ? *columns - 1 : std::string::npos;
}

std::string time_left(double elapsed, double fraction) {
  constexpr double kLeastFraction = 1e-4;
  if (fraction < kLeastFraction) return "";
  const long seconds = std::lround(std::ceil(elapsed * (1 - fraction) / fraction));
  return fmt::format(", {}:{:02} left", seconds / 60, seconds % 60);
}

}  // namespace

Progress::Progress(bool quiet)
    : quiet_(quiet),
      terminal_(!quiet && !log_takes_standard_error() && platform::has_terminal()),
      next_(terminal_ ? kSecondsBetweenBars : kSecondsBetweenLines) {}

void Progress::show(double fraction, std::size_t done, std::size_t total, std::string_view things) {
  const double elapsed = stopwatch_.seconds();
  if (quiet_ || elapsed < next_) return;
  next_ = elapsed + (terminal_ ? kSecondsBetweenBars : kSecondsBetweenLines);
  fraction = std::clamp(fraction, 0.0, 1.0);
  std::string text = fmt::format("{:.0f}%, {} of {} {}{}", std::floor(100 * fraction), done, total, things,
                                 time_left(elapsed, fraction));
  if (!terminal_) return print({LogLevel::info, text}, text);
  const std::string bar(static_cast<std::size_t>(fraction * kBarWidth), '#');
  text = '\r' + fmt::format("[{:.<{}}] {}", bar, kBarWidth, text).substr(0, usable_columns()) + "\x1b[K";
  std::fputs(text.c_str(), stderr);
  drawn_ = true;
}

void Progress::clear() {
  if (!drawn_) return;
  std::fputs("\r\x1b[K", stderr);
  drawn_ = false;
  next_ = 0;
}

}  // namespace ifckernel::cli
