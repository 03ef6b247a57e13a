#pragma once

#include "ifckernel/log.hpp"

namespace ifckernel::platform {

/// Where the layers write their log. It keeps spdlog's headers out of them, and lets a caller add what it knows, such
/// as the element, to the records of the code that it calls.
class Logger {
 public:
  Logger() = default;
  Logger(const Logger&) = delete;
  Logger& operator=(const Logger&) = delete;
  virtual ~Logger() = default;

  /// Ask this before a message is put together.
  [[nodiscard]] virtual bool enabled(LogLevel level) const = 0;

  /// Drops a record whose level is not enabled.
  virtual void write(LogRecord record) const = 0;
};

}  // namespace ifckernel::platform
