#include "ifckernel/exact.hpp"
#include "python/bindings/bindings.hpp"
#include "python/bindings/options.hpp"

namespace ifckernel::python {
namespace {

struct SharedBody {
  std::shared_ptr<const ExactBody> body;
};

nb::bytes brep_of(const SharedBody& shared) {
  const std::string text = [&] {
    const nb::gil_scoped_release released;
    return to_brep(*shared.body);
  }();
  return nb::bytes(text.data(), text.size());
}

void write_brep(const nb::bytes& brep, const std::filesystem::path& path, const std::string& name,
                const Options& options) {
  const std::string_view text(brep.c_str(), brep.size());
  const nb::gil_scoped_release released;
  write_shape(parse_brep(text), path, {name, options});
}

}  // namespace

void bind_exact(nb::module_& module) {
  nb::class_<ExactFace>(module, "ExactFace")
      .def_ro("part", &ExactFace::part, "Its place in ExactInstance.items.")
      .def_prop_ro("material", [](const ExactFace& face) { return material_of(face.material); });

  nb::class_<SharedBody>(module, "ExactBody", "Solids and shells, in metres and in their own coordinates.")
      .def_prop_ro(
          "faces", [](const SharedBody& shared) { return shared.body->faces; },
          "In the order in which a TopExp_Explorer meets them.")
      .def("to_brep", brep_of, "In Open CASCADE's text format.")
      .def(
          "__eq__", [](const SharedBody& a, const SharedBody& b) { return a.body == b.body; }, nb::is_operator(),
          nb::sig("def __eq__(self, other: object, /) -> bool"))
      .def("__hash__", [](const SharedBody& shared) { return reinterpret_cast<std::intptr_t>(shared.body.get()); });

  nb::class_<ExactInstance>(module, "ExactInstance", "One use of a body that several elements may share.")
      .def_prop_ro(
          "body", [](const ExactInstance& instance) { return SharedBody{instance.body}; }, "Equal for all its uses.")
      .def_prop_ro(
          "transform", [](const ExactInstance& instance) { return to_matrix(instance.transform); }, "Rigid.")
      .def_ro("items", &ExactInstance::items, "The representation item behind each part, for this use.");

  module.def("write_brep", write_brep);
}

}  // namespace ifckernel::python
