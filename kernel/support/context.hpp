#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <exception>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "ifckernel/diagnostic.hpp"
#include "ifckernel/limits.hpp"
#include "platform/logger.hpp"

namespace ifckernel::kernel {

/// Where a description came from. The kernel only hands it back in findings; 0 means "whatever is being built".
using SourceId = EntityId;

/// A diagnostic that does not know its element yet.
struct Finding {
  Code code;
  Severity severity = Severity::error;
  SourceId source = 0;
  std::string message;
};

/// Thrown when one shape cannot be built. Whoever can go on without that shape catches and reports it.
class Fault : public std::exception {
 public:
  Fault(Code code, SourceId source, std::string message)
      : finding_{code, Severity::error, source, std::move(message)} {}

  [[nodiscard]] const char* what() const noexcept override { return finding_.message.c_str(); }
  [[nodiscard]] const Finding& finding() const noexcept { return finding_; }

 private:
  Finding finding_;
};

/// Thrown by Context::checkpoint. It is no std::exception, so that it passes handlers of faults and ends the element.
struct Interrupted {};

/// The job's other threads, as one element sees them.
class Helpers {
 public:
  /// Is given its number, what tells its thread to stop, and the helpers for any loop within it.
  using Step = std::function<void(std::size_t, const std::function<bool()>& should_stop, const Helpers&)>;

  virtual ~Helpers() = default;

  [[nodiscard]] virtual bool are_there() const = 0;

  /// As platform::Team::for_each.
  virtual void for_each(std::size_t count, const Step& step) const = 0;

  /// Works on the steps of other elements until `is_ready`, or gives up if there are none. The caller must hold no
  /// lock.
  virtual void help_until(const std::function<bool()>& is_ready) const = 0;

  /// Runs `work` without counting it towards the element's time-out.
  virtual void off_the_clock(const std::function<void()>& work) const = 0;
};

/// What one thread needs while it works on one element: limits, a way to be stopped, a place for findings, and a log.
class Context {
 public:
  Context() = default;
  /// The logger and the helpers may be null, and else must outlive the context.
  explicit Context(const Limits& limits, std::function<bool()> should_stop = {},
                   const platform::Logger* logger = nullptr, const Helpers* helpers = nullptr)
      : limits_(limits), should_stop_(std::move(should_stop)), logger_(logger), helpers_(helpers) {}

  /// The same without the findings, for an attempt that may be discarded. What it logs is kept either way.
  [[nodiscard]] Context branch() const { return branch(logger_); }
  [[nodiscard]] Context branch(const platform::Logger* logger) const {
    return Context(limits_, should_stop_, logger, helpers_);
  }

  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] bool should_stop() const { return should_stop_ && should_stop_(); }

  /// Long loops call this now and then.
  void checkpoint() const {
    if (should_stop()) throw Interrupted{};
  }

  /// Records a finding, unless it has that very one already.
  void report(Finding finding);
  void report(const std::vector<Finding>& findings, SourceId default_source = 0);
  void note(Code code, SourceId source, std::string message);
  void warn(Code code, SourceId source, std::string message);
  void error(Code code, SourceId source, std::string message);

  /// Forgets the findings that have this code.
  void withdraw(Code code) {
    std::erase_if(findings_, [&](const Finding& finding) { return finding.code == code; });
  }

  /// Runs `work`; if it throws anything but Interrupted, reports that as an error and returns false.
  bool attempt(SourceId source, const std::function<void()>& work);

  /// Calls `work` with each number below `count`, on any threads that are free. What is reported and thrown is as if
  /// they had run in order, so `work` must look at no findings of the context that it is given.
  void for_each(std::size_t count, const std::function<void(std::size_t, Context&)>& work);

  /// Whether `for_each` may use other threads. The steps of a log are for reading in order.
  [[nodiscard]] bool has_helpers() const {
    return helpers_ != nullptr && helpers_->are_there() && !logs(LogLevel::debug);
  }

  [[nodiscard]] const Helpers* helpers() const { return helpers_; }
  [[nodiscard]] const platform::Logger* logger() const { return logger_; }

  /// Ask this first where a message's arguments cost anything.
  [[nodiscard]] bool logs(LogLevel level) const { return logger_ != nullptr && logger_->enabled(level); }

  /// Logs a decision that may explain a wrong or slow result, but is no diagnostic: a retry, a discarded attempt.
  template <class... Arguments>
  void debug(SourceId source, fmt::format_string<Arguments...> message, Arguments&&... arguments) const {
    if (logs(LogLevel::debug)) log(LogLevel::debug, source, message, fmt::make_format_args(arguments...));
  }

  /// Logs an ordinary step.
  template <class... Arguments>
  void trace(SourceId source, fmt::format_string<Arguments...> message, Arguments&&... arguments) const {
    if (logs(LogLevel::trace)) log(LogLevel::trace, source, message, fmt::make_format_args(arguments...));
  }

  [[nodiscard]] const std::vector<Finding>& findings() const { return findings_; }
  [[nodiscard]] bool has_errors() const;

 private:
  void log(LogLevel level, SourceId source, fmt::string_view message, fmt::format_args arguments) const;

  Limits limits_;
  std::function<bool()> should_stop_;
  const platform::Logger* logger_ = nullptr;
  const Helpers* helpers_ = nullptr;
  std::vector<Finding> findings_;
};

/// Logs the findings of a branch that is not reported. `activity` completes the words "While ...".
void log_unreported(const Context& branch, std::string_view activity);

[[noreturn]] void exceed_limit(std::string_view name, std::uint64_t limit, double value, SourceId source);

/// Throws a Fault that names the limit if `value` is above it.
inline void enforce_limit(std::string_view name, std::uint64_t limit, double value, SourceId source = 0) {
  if (!(value <= static_cast<double>(limit))) exceed_limit(name, limit, value, source);
}

}  // namespace ifckernel::kernel
