#include "platform/host_logger.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/base_sink.h>

#include <mutex>
#include <utility>

#include "ifckernel/spdlog.hpp"

namespace ifckernel::platform {
namespace {

/// spdlog's messages have no fields, but its sinks run on the thread that logs, and so can find the record here.
thread_local const LogRecord* current_record = nullptr;

class HostSink final : public spdlog::sinks::base_sink<std::mutex> {
 public:
  explicit HostSink(std::function<void(const LogRecord&)> receive) : receive_(std::move(receive)) {}

 private:
  void sink_it_(const spdlog::details::log_msg& /*message*/) override { receive_(*current_record); }
  void flush_() override {}

  std::function<void(const LogRecord&)> receive_;
};

}  // namespace

HostLogger::HostLogger(const LogOptions& options, std::string file)
    : host_enabled_(options.enabled), file_(std::move(file)) {
  if (!options.sink) return;
  logger_ = std::make_shared<spdlog::logger>("ifckernel", std::make_shared<HostSink>(options.sink));
  logger_->set_level(to_spdlog(options.level));
  // By default spdlog prints what a sink throws, and the library prints nothing.
  logger_->set_error_handler([](const std::string& /*reason*/) {});
}

bool HostLogger::enabled(LogLevel level) const {
  return logger_ && logger_->should_log(to_spdlog(level)) && (!host_enabled_ || host_enabled_(level));
}

void HostLogger::write(LogRecord record) const {
  record.file = file_;
  pass_on(record);
}

void HostLogger::pass_on(const LogRecord& record) const {
  if (!enabled(record.level)) return;
  current_record = &record;
  logger_->log(to_spdlog(record.level), spdlog::string_view_t(record.message.data(), record.message.size()));
}

}  // namespace ifckernel::platform
