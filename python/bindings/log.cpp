#include "python/bindings/log.hpp"

#include <array>
#include <atomic>

#include "python/bindings/bindings.hpp"

namespace ifckernel::python {
namespace {

/// The least of Python's levels that its logger takes. The package sets it with each call, since asking Python
/// for each record would take its lock.
std::atomic<int> threshold = 0;

int python_level(LogLevel level) {
  constexpr std::array kLevels{5, 10, 20, 30, 40};
  return kLevels.at(static_cast<std::size_t>(level));
}

void emit(const LogRecord& record) {
  const nb::gil_scoped_acquire gil;
  bool interrupted = false;
  try {
    nb::module_::import_("ifckernel._log")
        .attr("emit")(python_level(record.level), to_text(to_string(record)), to_text(record.file),
                      to_text(record.element), record.id, to_text(record.code), to_text(record.phase), record.seconds);
  } catch (nb::python_error& error) {
    interrupted = error.matches(PyExc_KeyboardInterrupt);
    if (!interrupted) error.discard_as_unraisable("the logger 'ifckernel'");
  }
  // The library drops what a sink throws, so Ctrl-C has to be raised anew. That waits until the exception is freed,
  // which may run finalisers that would swallow it.
  if (interrupted) PyErr_SetInterrupt();
}

}  // namespace

LogOptions python_log() {
  return {LogLevel::trace, emit, [](LogLevel level) { return python_level(level) >= threshold; }};
}

void bind_log(nb::module_& module) {
  module.def("set_log_threshold", [](int level) { threshold = level; });
}

}  // namespace ifckernel::python
