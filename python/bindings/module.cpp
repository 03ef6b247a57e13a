#include <fmt/core.h>

#include "ifckernel/version.hpp"
#include "ifckernel/write.hpp"
#include "python/bindings/bindings.hpp"

namespace ifckernel::python {
namespace {

void translate(const std::exception_ptr& exception, void* /*payload*/) {
  try {
    std::rethrow_exception(exception);
  } catch (const Error& error) {
    const nb::object type = nb::module_::import_("ifckernel._errors").attr("Error");
    PyErr_SetObject(type.ptr(), type(error.code(), to_text(error.what())).ptr());
  }
}

void bind_diagnostic(nb::module_& module) {
  nb::class_<Diagnostic>(module, "Diagnostic", "One thing that went wrong, or was repaired.")
      .def_ro("code", &Diagnostic::code, "Stable, such as 'dangling-reference'.")
      .def_prop_ro(
          "severity", [](const Diagnostic& d) { return to_string(d.severity); }, "'note', 'warning' or 'error'.")
      .def_ro("element", &Diagnostic::element, "The element's GlobalId; empty if the whole file is concerned.")
      .def_ro("id", &Diagnostic::id, "The instance at fault.")
      .def_ro("entity", &Diagnostic::entity)
      .def_ro("line", &Diagnostic::line)
      .def_ro("message", &Diagnostic::message)
      .def_prop_ro(
          "file", [](const Diagnostic& d) { return nb::cast<nb::str>(to_text(d.file)); },
          "The input's path, in a job on several.")
      .def("__repr__", [](const Diagnostic& d) {
        return fmt::format("<{} {} at #{}: {}>", to_string(d.severity), d.code, d.id, d.message);
      });
}

}  // namespace
}  // namespace ifckernel::python

NB_MODULE(_native, module) {  // NOLINT(performance-unnecessary-value-param): the signature is nanobind's.
  using namespace ifckernel::python;
  module.attr("version") = ifckernel::version();
  nb::register_exception_translator(translate);
  bind_diagnostic(module);
  bind_log(module);
  bind_options(module);
  bind_meshes(module);
  bind_buffers(module);
  bind_exact(module);
  bind_model(module);
  bind_session(module);
  bind_queries(module);
  bind_jobs(module);
}
