#include "python/bindings/meshes.hpp"

#include <fmt/core.h>
#include <nanobind/ndarray.h>

#include "ifckernel/buffers.hpp"
#include "ifckernel/polyline.hpp"
#include "python/bindings/bindings.hpp"

namespace ifckernel::python {
namespace {

/// A getter of a read-only view of one of the mesh's lists.
template <class Number, nb::ssize_t... Sizes, class Item>
auto view_of(std::vector<Item> Mesh::*member) {
  return [member](const SharedMesh& shared) { return rows_of<Number, Sizes...>(shared.mesh.get()->*member); };
}

void bind_appearance(nb::module_& module) {
  nb::class_<Texture>(module, "Texture", "An encoded image.")
      .def_ro("mime_type", &Texture::mime_type)
      .def_prop_ro("data", [](const Texture& texture) { return nb::bytes(texture.bytes.data(), texture.bytes.size()); })
      .def_ro("repeat_u", &Texture::repeat_u)
      .def_ro("repeat_v", &Texture::repeat_v);

  nb::class_<Material>(module, "Material")
      .def_ro("name", &Material::name)
      .def_ro("color", &Material::color, "Red, green and blue in sRGB, then opacity; each 0 to 1.")
      .def_prop_ro("texture", [](const Material& material) {
        return material.texture ? std::optional(material.texture.get()) : std::nullopt;
      });

  nb::class_<MeshPart>(module, "MeshPart", "Consecutive triangles that share their source and their look.")
      .def_ro("first_triangle", &MeshPart::first_triangle)
      .def_ro("triangle_count", &MeshPart::triangle_count)
      .def_ro("item", &MeshPart::item, "The representation item's id. In a shared mesh, see Instance.items.")
      .def_prop_ro("material", [](const MeshPart& part) { return material_of(part.material); });
}

}  // namespace

void bind_meshes(nb::module_& module) {
  bind_appearance(module);
  const auto address = [](const SharedMesh& shared) { return reinterpret_cast<std::intptr_t>(shared.mesh.get()); };
  nb::class_<SharedMesh>(module, "Mesh",
                         "Triangles that share their vertices. The arrays are read-only views, not copies.")
      .def_prop_ro("positions", view_of<double, 3>(&Mesh::positions), "In metres.")
      .def_prop_ro("triangles", view_of<std::uint32_t, 3>(&Mesh::triangles), "Counter-clockwise seen from outside.")
      .def_prop_ro("normals", view_of<float, 3, 3>(&Mesh::normals), "For each corner of each triangle.")
      .def_prop_ro("tex_coords", view_of<float, 3, 2>(&Mesh::tex_coords), "For each corner of each triangle, or empty.")
      .def(
          "buffers",
          [](const SharedMesh& shared, double crease_angle) { return to_buffers(*shared.mesh, crease_angle); },
          "crease_angle"_a = 20, WithoutGil(),
          "As a GPU takes it, with the edges at which the normal turns by more degrees.")
      .def_prop_ro("parts", [](const SharedMesh& shared) { return shared.mesh->parts; })
      .def_prop_ro(
          "closed", [](const SharedMesh& shared) { return shared.mesh->closed; }, "Whether it is watertight.")
      .def_prop_ro(
          "manifold", [](const SharedMesh& shared) { return is_manifold(*shared.mesh); },
          "Whether, with equal positions welded, each edge is walked exactly once each way. It is worked out anew.")
      .def_ro("diagnostics", &SharedMesh::diagnostics)
      .def("__bool__", [](const SharedMesh& shared) { return !shared.mesh->triangles.empty(); })
      .def("__hash__", address)
      .def("__eq__",
           [](const SharedMesh& self, nb::handle other) {
             return nb::isinstance<SharedMesh>(other) && nb::cast<const SharedMesh&>(other).mesh == self.mesh;
           })
      .def("__repr__", [](const SharedMesh& shared) {
        return fmt::format("<Mesh of {} triangles>", shared.mesh->triangles.size());
      });

  nb::class_<Polyline>(module, "Polyline", "A curve as straight segments, or a lone point.")
      .def_prop_ro(
          "points",
          [](const Polyline& polyline) {
            return Rows<double, 3>(polyline.points.data(), {polyline.points.size(), 3});
          },
          "In metres. A closed curve ends with its first.")
      .def_ro("item", &Polyline::item)
      .def_prop_ro("material", [](const Polyline& polyline) { return material_of(polyline.material); });

  nb::class_<MeshInstance>(module, "Instance", "One use of a mesh that several elements may share.")
      .def_prop_ro(
          "mesh", [](const MeshInstance& instance) { return SharedMesh{instance.mesh}; }, "Equal for all its uses.")
      .def_prop_ro(
          "transform", [](const MeshInstance& instance) { return to_matrix(instance.transform); },
          "To world coordinates. If it mirrors, triangles turn the other way.")
      .def_ro("items", &MeshInstance::items, "The representation item behind each of the mesh's parts.");
}

}  // namespace ifckernel::python
