#include "kernel/support/context.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <new>

namespace ifckernel::kernel {
namespace {

/// Looking further back for a repetition would make an element with very many findings quadratic.
constexpr std::ptrdiff_t kRecentFindings = 256;

}  // namespace

void Context::report(Finding finding) {
  const auto recent = findings_.end() - std::min(std::ssize(findings_), kRecentFindings);
  const bool known = std::any_of(recent, findings_.end(), [&](const Finding& other) {
    return other.source == finding.source && other.code == finding.code && other.message == finding.message;
  });
  if (!known) findings_.push_back(std::move(finding));
}

void Context::report(const std::vector<Finding>& findings, SourceId default_source) {
  for (Finding finding : findings) {
    if (finding.source == 0) finding.source = default_source;
    report(std::move(finding));
  }
}

void Context::note(Code code, SourceId source, std::string message) {
  report({code, Severity::note, source, std::move(message)});
}

void Context::warn(Code code, SourceId source, std::string message) {
  report({code, Severity::warning, source, std::move(message)});
}

void Context::error(Code code, SourceId source, std::string message) {
  report({code, Severity::error, source, std::move(message)});
}

bool Context::attempt(SourceId source, const std::function<void()>& work) {
  try {
    work();
    return true;
  } catch (const Fault& fault) {
    report(std::vector{fault.finding()}, source);
  } catch (const std::bad_alloc&) {
    error(codes::kOutOfMemory, source, "There is not enough memory to build it.");
  } catch (const std::exception& exception) {
    error(codes::kInternalError, source, exception.what());
  }
  return false;
}

bool Context::has_errors() const {
  return std::ranges::any_of(findings_, [](const Finding& finding) { return finding.severity == Severity::error; });
}

void Context::log(LogLevel level, SourceId source, fmt::string_view message, fmt::format_args arguments) const {
  logger_->write({.level = level, .message = fmt::vformat(message, arguments), .id = source});
}

void enforce_limit(std::string_view name, std::uint64_t limit, double value, SourceId source) {
  if (value <= static_cast<double>(limit)) return;
  throw Fault(codes::kLimitExceeded, source,
              fmt::format("It needs {:.6g}, and the limit \"{}\" is {}.", value, name, limit));
}

}  // namespace ifckernel::kernel
