#include "ifckernel/buffers.hpp"
#include "python/bindings/bindings.hpp"

namespace ifckernel::python {
namespace {

template <nb::ssize_t... Sizes, class Number>
auto view_of(std::vector<Number> MeshBuffers::*member) {
  return [member](const MeshBuffers& buffers) { return rows_of<Number, Sizes...>(buffers.*member); };
}

}  // namespace

void bind_buffers(nb::module_& module) {
  nb::class_<DrawRange>(module, "DrawRange", "Consecutive indices that one call draws; three are a triangle.")
      .def_ro("first_index", &DrawRange::first_index)
      .def_ro("index_count", &DrawRange::index_count)
      .def_prop_ro("material", [](const DrawRange& range) { return material_of(range.material); });

  nb::class_<MeshBuffers>(module, "Buffers", "A mesh as a GPU takes it. The arrays are read-only views, not copies.")
      .def_prop_ro(
          "origin", [](const MeshBuffers& buffers) { return to_array(buffers.origin); },
          "What the positions are measured from.")
      .def_prop_ro("positions", view_of<3>(&MeshBuffers::positions))
      .def_prop_ro("normals", view_of<3>(&MeshBuffers::normals))
      .def_prop_ro("tex_coords", view_of<2>(&MeshBuffers::tex_coords), "From the image's upper left corner; or empty.")
      .def_prop_ro("indices", view_of<3>(&MeshBuffers::indices))
      .def_ro("ranges", &MeshBuffers::ranges)
      .def_prop_ro("edges", view_of<2>(&MeshBuffers::edges), "The vertices of each crease and border.")
      .def_prop_ro("faces", view_of<>(&MeshBuffers::faces), "The face behind each triangle.")
      .def_prop_ro("parts", view_of<>(&MeshBuffers::parts), "Each triangle's place in Mesh.parts.");
}

}  // namespace ifckernel::python
