#pragma once

#include <cstdint>
#include <exception>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "ifckernel/diagnostic.hpp"
#include "ifckernel/limits.hpp"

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

/// What one thread needs while it works on one element: limits, a way to be stopped, and a place for findings.
class Context {
 public:
  Context() = default;
  explicit Context(const Limits& limits, std::function<bool()> should_stop = {})
      : limits_(limits), should_stop_(std::move(should_stop)) {}

  /// The same limits and stop condition without the findings, for an attempt that may be discarded.
  [[nodiscard]] Context branch() const { return Context(limits_, should_stop_); }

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

  /// Runs `work`; if it throws anything but Interrupted, reports that as an error and returns false.
  bool attempt(SourceId source, const std::function<void()>& work);

  [[nodiscard]] const std::vector<Finding>& findings() const { return findings_; }
  [[nodiscard]] bool has_errors() const;

 private:
  Limits limits_;
  std::function<bool()> should_stop_;
  std::vector<Finding> findings_;
};

/// Throws a Fault that names the limit if `value` is above it.
void enforce_limit(std::string_view name, std::uint64_t limit, double value, SourceId source = 0);

}  // namespace ifckernel::kernel
