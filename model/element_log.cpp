#include "model/element_log.hpp"

#include "model/diagnostics.hpp"
#include "model/model_data.hpp"

namespace ifckernel::model {
namespace {

/// An ordinary element takes well under a millisecond as a mesh, and a few as an exact shape.
constexpr double kSlowSeconds = 0.25;

}  // namespace

const platform::HostLogger& logger_of(const Element& element) { return element.source().model->logger; }

ElementLog::ElementLog(const Element& element) : element_(element), logger_(logger_of(element)) {
  if (!enabled(LogLevel::trace)) return;
  logger_.log({.level = LogLevel::trace, .element = element.global_id(), .id = element.id()}, "Starting {} \"{}\".",
              element.type(), element.name());
}

void ElementLog::write(LogRecord record) const {
  record.element = element_.global_id();
  if (record.id == 0) record.id = element_.id();
  logger_.write(record);
}

double ElementLog::finish(const std::vector<Diagnostic>& diagnostics) const {
  log_diagnostics(*this, diagnostics);
  const double seconds = stopwatch_.seconds();
  const bool slow = seconds >= kSlowSeconds;
  if (const LogLevel level = slow ? LogLevel::info : LogLevel::debug; enabled(level)) {
    logger_.log({.level = level, .element = element_.global_id(), .id = element_.id(), .seconds = seconds},
                "{} \"{}\" {}took {:.4f} s.", element_.type(), element_.name(), slow ? "is slow: it " : "", seconds);
  }
  return seconds;
}

}  // namespace ifckernel::model
