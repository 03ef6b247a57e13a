#pragma once

#include <string>
#include <vector>

#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

/// What was logged about one piece of work.
struct LogLine {
  LogLevel level = LogLevel::debug;
  SourceId source = 0;
  std::string message;
};

/// Passes records on and keeps them, so that each element that shares the result can be told how it was built.
class LogRecorder final : public platform::Logger {
 public:
  /// `next` may be null.
  LogRecorder(const Logger* next, std::vector<LogLine>& lines) : next_(next), lines_(lines) {}

  [[nodiscard]] bool enabled(LogLevel level) const override { return next_ != nullptr && next_->enabled(level); }
  void write(LogRecord record) const override;

 private:
  const Logger* next_;
  std::vector<LogLine>& lines_;
};

/// Logs the lines again, marked as coming from shared work. Their sources are logged only if `same_sources`: equal
/// geometry may have been built from other instances.
void replay(const std::vector<LogLine>& lines, bool same_sources, const Context& context);

}  // namespace ifckernel::kernel
