#pragma once

#include <string>
#include <string_view>

#include "platform/clock.hpp"

namespace ifckernel::cli {

/// Shows on standard error how far a job is: on a terminal a bar with the time left, elsewhere a line now and then.
/// A short job shows nothing.
class Progress {
 public:
  explicit Progress(bool quiet);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { clear(); }

  /// `fraction` runs from 0 to 1, and `done` of `total` are so many `things`.
  void show(double fraction, std::size_t done, std::size_t total, std::string_view things);

  /// Makes room for other output. The next `show` draws the bar again.
  void clear();

  [[nodiscard]] bool has_bar() const { return terminal_; }

 private:
  bool quiet_;
  bool terminal_;
  bool drawn_ = false;
  platform::Stopwatch stopwatch_;
  double next_;  ///< Seconds from the start before which nothing is shown.
};

}  // namespace ifckernel::cli
