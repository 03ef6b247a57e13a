#pragma once

#include <spdlog/logger.h>

#include <memory>
#include <string>

#include "ifckernel/log.hpp"

// For hosts that log through spdlog. It is all inline, so it works with the host's own version of spdlog.

namespace ifckernel {

constexpr spdlog::level::level_enum to_spdlog(LogLevel level) {
  switch (level) {
    case LogLevel::trace:
      return spdlog::level::trace;
    case LogLevel::debug:
      return spdlog::level::debug;
    case LogLevel::info:
      return spdlog::level::info;
    case LogLevel::warning:
      return spdlog::level::warn;
    case LogLevel::error:
      break;
  }
  return spdlog::level::err;
}

/// Options that send the library's log to `logger`, at whatever level that has at the time. Null logs nothing.
inline LogOptions log_to(const std::shared_ptr<spdlog::logger>& logger) {
  if (!logger) return {};
  const auto write = [logger](const LogRecord& record) {
    const std::string text = to_string(record);
    logger->log(to_spdlog(record.level), spdlog::string_view_t(text.data(), text.size()));
  };
  return {LogLevel::trace, write, [logger](LogLevel level) { return logger->should_log(to_spdlog(level)); }};
}

}  // namespace ifckernel
