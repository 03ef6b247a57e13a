#include "kernel/support/log_recorder.hpp"

namespace ifckernel::kernel {

void LogRecorder::write(LogRecord record) const {
  if (!enabled(record.level)) return;
  lines_.push_back({record.level, record.id, std::string(record.message)});
  next_->write(record);
}

void replay(const std::vector<LogLine>& lines, bool same_sources, const Context& context) {
  for (const auto& [level, source, message] : lines) {
    if (!context.logs(level)) continue;
    context.logger()->write({.level = level, .message = "(shared) " + message, .id = same_sources ? source : 0});
  }
}

}  // namespace ifckernel::kernel
