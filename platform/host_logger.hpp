#pragma once

#include <fmt/core.h>

#include <memory>
#include <string>

#include "platform/logger.hpp"

namespace spdlog {
class logger;
}

namespace ifckernel::platform {

/// The library's log of one file, which ends in the host's sink. Behind it is a spdlog logger of its own, outside
/// spdlog's registry, so that neither the host's settings nor ours reach the other.
class HostLogger final : public Logger {
 public:
  HostLogger(const LogOptions& options, std::string file);

  [[nodiscard]] bool enabled(LogLevel level) const override;

  /// Adds the file's name.
  void write(LogRecord record) const override;

  /// A record of a worker process, which has its file already.
  void pass_on(const LogRecord& record) const;

  /// Writes `record` with this message, which is put together only if its level is enabled.
  template <class... Arguments>
  void log(LogRecord record, fmt::format_string<Arguments...> message, Arguments&&... arguments) const {
    if (!enabled(record.level)) return;
    const std::string text = fmt::vformat(message, fmt::make_format_args(arguments...));
    record.message = text;
    write(record);
  }

  /// Logs the end of a phase. `summary` is a sentence without its end, such as "Indexed 80 instances".
  template <class... Arguments>
  void phase(std::string_view name, double seconds, fmt::format_string<Arguments...> summary,
             Arguments&&... arguments) const {
    if (!enabled(LogLevel::info)) return;
    log({.phase = name, .seconds = seconds}, "{} in {:.3f} s.",
        fmt::vformat(summary, fmt::make_format_args(arguments...)), seconds);
  }

 private:
  std::shared_ptr<spdlog::logger> logger_;  ///< Null if the host has no sink.
  std::function<bool(LogLevel)> host_enabled_;
  std::string file_;
};

}  // namespace ifckernel::platform
