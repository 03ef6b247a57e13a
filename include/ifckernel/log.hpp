#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "ifckernel/api.hpp"
#include "ifckernel/diagnostic.hpp"

namespace ifckernel {

/// docs/logging.md lists what is logged at each level.
enum class LogLevel : std::uint8_t {
  trace,    ///< Each element as it starts, and each shape of it.
  debug,    ///< Each element's time and sources, retries, and Open CASCADE's messages.
  info,     ///< Phases and their times, slow elements, notes, and what a batch skips.
  warning,  ///< Diagnostics of that severity.
  error,    ///< Likewise.
};

/// The level at which a diagnostic is logged.
constexpr LogLevel level_of(Severity severity) {
  return severity == Severity::error     ? LogLevel::error
         : severity == Severity::warning ? LogLevel::warning
                                         : LogLevel::info;
}

/// One line of the log. Its views last only as long as the call that gets it; what does not apply is empty or 0.
struct LogRecord {
  LogLevel level = LogLevel::info;
  std::string_view message;         ///< A sentence for people. Its wording may change.
  std::string_view file{};          ///< The model's path, as it was given.
  std::string_view element{};       ///< The GlobalId of the element concerned.
  EntityId id = 0;                  ///< The instance concerned: the element, or something that it is made from.
  std::string_view code{};          ///< If the line is a diagnostic, its code.
  std::string_view phase{};         ///< If the line ends a phase, its name, such as "index".
  std::optional<double> seconds{};  ///< How long that phase or element took.
  std::int64_t process = 0;         ///< The id of the worker process that it comes from, if it does.
};

/// Where the library logs. Without a sink it logs nothing. See ifckernel/spdlog.hpp for a host that uses spdlog.
struct LogOptions {
  LogLevel level = LogLevel::info;  ///< The least that is logged.
  /// Called from any of a job's threads, but for one model never from two at once. It must not use that model.
  /// If it throws a std::exception, only that record is lost.
  std::function<void(const LogRecord&)> sink{};
  /// If given, it is asked too before a record is made, so that a host can change its level while a model lives.
  /// It is called often, and from many threads at once.
  std::function<bool(LogLevel)> enabled{};
};

/// The enumerator's name.
IFCKERNEL_API std::string_view to_string(LogLevel level);

/// A record without its level, as in "house.ifc: 2O2Fr$t4X7Zf8NOew3FLOH: #57: The message. [its-code]".
IFCKERNEL_API std::string to_string(const LogRecord& record);

}  // namespace ifckernel
