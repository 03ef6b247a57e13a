#include "ifckernel/session.hpp"
#include "python/bindings/bindings.hpp"
#include "python/bindings/meshes.hpp"
#include "python/bindings/options.hpp"

namespace ifckernel::python {

void bind_session(nb::module_& module) {
  nb::class_<Session>(module, "Session")
      .def(
          "__init__",
          [](Session* session, const Options& options, std::optional<std::size_t> budget) {
            new (session) Session({options, budget.value_or(SessionOptions().memory_budget)});
          },
          "options"_a, "budget"_a.none())
      .def(
          "mesh",
          [](const Session& session, const Element& element, const Options& options) {
            return SharedMesh::of(session.mesh(element, options.run()));
          },
          WithoutGil())
      .def(
          "instances",
          [](const Session& session, const Element& element, const Options& options) {
            return to_pair(session.instances(element, options.run()));
          },
          WithoutGil())
      .def(
          "exact",
          [](const Session& session, const Element& element, const Options& options) {
            return to_pair(session.exact(element, options.run()));
          },
          WithoutGil())
      .def_prop_ro("memory_used", &Session::memory_used);
}

}  // namespace ifckernel::python
