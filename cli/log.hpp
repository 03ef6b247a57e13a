#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "ifckernel/log.hpp"

// All that the program says on standard error or in its log file goes through here, and through spdlog.

namespace ifckernel::cli {

struct LogSettings {
  enum class Format : std::uint8_t { text, json };

  int verbosity = 0;           ///< 1 logs information, 2 debugging and 3 everything. A file gets at least 1.
  std::filesystem::path file;  ///< It is appended to. If there is none, the log goes to standard error.
  Format format = Format::text;
};

/// Throws Error if the file cannot be opened.
void start_log(const LogSettings& settings);

/// What sends the library's records to the log; without a sink if none was asked for.
LogOptions library_log();

/// Whether a progress bar would be in the log's way.
bool log_takes_standard_error();

/// To the log alone, if one was asked for.
void log(const LogRecord& record);

/// What the program says whether or not there is a log: `line` on standard error, and `record` in the log.
void print(const LogRecord& record, std::string_view line);

/// The same for a summary of diagnostics, which the log needs only if it does not have each of them already.
void print_summary(const LogRecord& record, std::string_view line);

/// Text from a file, with the control characters that could steer a terminal or break the line written as escapes.
std::string printable(std::string_view text);

}  // namespace ifckernel::cli
