#include "cli/log.hpp"

#include <fmt/core.h>
#include <spdlog/logger.h>
#include <spdlog/pattern_formatter.h>
#include <spdlog/sinks/base_sink.h>
#include <spdlog/sinks/stdout_sinks.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <memory>
#include <mutex>
#include <system_error>

#include "ifckernel/spdlog.hpp"
#include "ifckernel/write.hpp"
#include "platform/paths.hpp"
#include "platform/this_process.hpp"

namespace ifckernel::cli {
namespace {

constexpr const char* kTextPattern = "%Y-%m-%d %H:%M:%S.%e %-7l %v";
/// The message is the process's id, a comma, and a record's JSON without its opening brace.
constexpr const char* kJsonPattern = R"({"time":"%Y-%m-%dT%H:%M:%S.%f%z","process":%v)";

/// spdlog's own sinks for files take their names in the code page on Windows.
class FileSink final : public spdlog::sinks::base_sink<std::mutex> {
 public:
  explicit FileSink(platform::Stream file) : file_(std::move(file)) {}

 private:
  /// Each line leaves in one piece and at once: several programs may append to the file, and any may be killed.
  void sink_it_(const spdlog::details::log_msg& message) override {
    spdlog::memory_buf_t line;
    formatter_->format(message, line);
    if (std::fwrite(line.data(), 1, line.size(), file_.get()) != line.size() || std::fflush(file_.get()) != 0)
      throw std::system_error(errno, std::generic_category());
  }
  void flush_() override {}

  platform::Stream file_;
};

/// Lines end alike on every system.
std::unique_ptr<spdlog::formatter> formatter_for(const char* pattern) {
  return std::make_unique<spdlog::pattern_formatter>(pattern, spdlog::pattern_time_type::local, "\n");
}

LogSettings settings;
std::shared_ptr<spdlog::logger> logger;  ///< Null unless an option asks for a log.

bool has_library_records() { return settings.verbosity > 0; }

void write(spdlog::logger& target, LogLevel level, std::string_view text) {
  target.log(to_spdlog(level), spdlog::string_view_t(text.data(), text.size()));
}

/// Standard error as people read it, with nothing added to a line.
spdlog::logger& console() {
  static spdlog::logger plain = [] {
    spdlog::logger result("console", std::make_shared<spdlog::sinks::stderr_sink_mt>());
    result.set_formatter(formatter_for("%v"));
    return result;
  }();
  return plain;
}

void write_to_log(const LogRecord& record) {
  if (settings.format == LogSettings::Format::text) return write(*logger, record.level, printable(to_string(record)));
  const platform::ProcessId process = record.process != 0 ? record.process : platform::this_process();
  write(*logger, record.level, fmt::format("{},{}", process, to_json(record).substr(1)));
}

spdlog::sink_ptr open_file(const std::filesystem::path& path) {
  const auto refusal = [&](std::string_view reason) {
    return Error(codes::kCannotWrite, fmt::format("Cannot write the log {}: {}.", platform::to_text(path), reason));
  };
  if (std::error_code ignored; !std::filesystem::is_directory(std::filesystem::absolute(path).parent_path(), ignored)) {
    throw refusal("its folder does not exist");
  }
  platform::Stream file = platform::open_to_append(path);
  if (!file) throw refusal(std::generic_category().message(errno));
  return std::make_shared<FileSink>(std::move(file));
}

void print_and_log(const LogRecord& record, std::string_view line, bool log_needs_it) {
  const bool json_on_standard_error = log_takes_standard_error() && settings.format == LogSettings::Format::json;
  if (!json_on_standard_error) write(console(), LogLevel::error, printable(line));
  if (log_needs_it && (json_on_standard_error || !settings.file.empty())) write_to_log(record);
}

}  // namespace

std::string printable(std::string_view text) {
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    const bool upper_control = byte == 0xC2 && i + 1 < text.size() && static_cast<unsigned char>(text[i + 1]) < 0xA0;
    if (upper_control) {
      result += fmt::format("\\x{:02x}", static_cast<unsigned char>(text[++i]));
    } else if (byte < ' ' || byte == 0x7F) {
      result += fmt::format("\\x{:02x}", byte);
    } else {
      result += text[i];
    }
  }
  return result;
}

void start_log(const LogSettings& wanted) {
  if (wanted.verbosity == 0 && wanted.file.empty() && wanted.format == LogSettings::Format::text) return;
  const bool to_file = !wanted.file.empty();
  logger = std::make_shared<spdlog::logger>(
      "ifckernel", to_file ? open_file(wanted.file) : std::make_shared<spdlog::sinks::stderr_sink_mt>());
  settings = wanted;
  if (to_file) settings.verbosity = std::max(settings.verbosity, 1);
  logger->set_formatter(formatter_for(settings.format == LogSettings::Format::json ? kJsonPattern : kTextPattern));
  logger->set_level(to_spdlog(library_log().level));
  logger->set_error_handler([](const std::string& reason) {
    static std::atomic_flag told;
    if (!told.test_and_set())
      write(console(), LogLevel::error, printable("ifckernel: Cannot write the log: " + reason));
  });
}

LogOptions library_log() {
  if (!has_library_records()) return {};
  return {settings.verbosity == 1   ? LogLevel::info
          : settings.verbosity == 2 ? LogLevel::debug
                                    : LogLevel::trace,
          write_to_log};
}

bool log_takes_standard_error() { return logger && settings.file.empty(); }

void log(const LogRecord& record) {
  if (has_library_records()) write_to_log(record);
}

void print(const LogRecord& record, std::string_view line) { print_and_log(record, line, true); }

void print_summary(const LogRecord& record, std::string_view line) {
  print_and_log(record, line, !has_library_records());
}

}  // namespace ifckernel::cli
