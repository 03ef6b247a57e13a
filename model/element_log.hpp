#pragma once

#include <vector>

#include "ifckernel/element.hpp"
#include "platform/clock.hpp"
#include "platform/host_logger.hpp"

namespace ifckernel::model {

/// The log of the model that an element is from.
const platform::HostLogger& logger_of(const Element& element);

/// The log of one build of an element. Every record gets its GlobalId, so that one search finds the whole story.
class ElementLog final : public platform::Logger {
 public:
  /// Logs the start. The element must outlive this.
  explicit ElementLog(const Element& element);

  [[nodiscard]] bool enabled(LogLevel level) const override { return logger_.enabled(level); }
  void write(LogRecord record) const override;

  /// Logs the diagnostics and the time since the start, and returns that time.
  double finish(const std::vector<Diagnostic>& diagnostics) const;

 private:
  const Element& element_;
  const platform::HostLogger& logger_;
  platform::Stopwatch stopwatch_;
};

}  // namespace ifckernel::model
