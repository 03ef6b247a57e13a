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

void Context::for_each(std::size_t count, const std::function<void(std::size_t, Context&)>& work) {
  if (count < 2 || !has_helpers()) {
    for (std::size_t number = 0; number < count; ++number) work(number, *this);
    return;
  }
  struct Outcome {
    std::vector<Finding> findings;
    bool has_returned = false;
  };
  std::vector<Outcome> outcomes(count);
  const auto step = [&](std::size_t number, const std::function<bool()>& should_stop, const Helpers& helpers) {
    Context own(limits_, std::cref(should_stop), nullptr, &helpers);
    try {
      work(number, own);
    } catch (...) {
      outcomes[number].findings = std::move(own.findings_);
      throw;
    }
    outcomes[number] = {std::move(own.findings_), true};
  };
  const auto collect = [&] {
    for (const Outcome& outcome : outcomes) {
      report(outcome.findings);
      if (!outcome.has_returned) break;
    }
  };
  try {
    helpers_->for_each(count, std::cref(step));
  } catch (...) {
    collect();
    throw;
  }
  collect();
}

bool Context::has_errors() const {
  return std::ranges::any_of(findings_, [](const Finding& finding) { return finding.severity == Severity::error; });
}

void Context::log(LogLevel level, SourceId source, fmt::string_view message, fmt::format_args arguments) const {
  logger_->write({.level = level, .message = fmt::vformat(message, arguments), .id = source});
}

void log_unreported(const Context& branch, std::string_view activity) {
  for (const Finding& finding : branch.findings()) {
    branch.debug(finding.source, "While {}, {} was found and not reported: {}", activity, finding.code.name,
                 finding.message);
  }
}

void exceed_limit(std::string_view name, std::uint64_t limit, double value, SourceId source) {
  throw Fault(codes::kLimitExceeded, source,
              fmt::format("It needs {:.6g}, and the limit \"{}\" is {}.", value, name, limit));
}

}  // namespace ifckernel::kernel
