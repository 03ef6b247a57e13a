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

/// What one thread needs while it works on one element: limits, a way to be stopped, a place for findings, and a log.
class Context {
 public:
  Context() = default;
  /// The logger may be null, and else must outlive the context.
  explicit Context(const Limits& limits, std::function<bool()> should_stop = {},
                   const platform::Logger* logger = nullptr)
      : limits_(limits), should_stop_(std::move(should_stop)), logger_(logger) {}

  /// The same without the findings, for an attempt that may be discarded. What it logs is kept either way.
  [[nodiscard]] Context branch() const { return branch(logger_); }
  [[nodiscard]] Context branch(const platform::Logger* logger) const { return Context(limits_, should_stop_, logger); }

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
  std::vector<Finding> findings_;
};

/// Throws a Fault that names the limit if `value` is above it.
void enforce_limit(std::string_view name, std::uint64_t limit, double value, SourceId source = 0);

}  // namespace ifckernel::kernel
