#include "bindings/c/calls.hpp"
#include "bindings/c/handles.hpp"
#include "ifckernel/measure.hpp"

using namespace ifckernel;
using namespace ifckernel::c;

size_t ifckernel_elements_count(const ifckernel_elements* elements) {
  return elements != nullptr ? elements->elements.size() : 0;
}

ifckernel_status ifckernel_elements_at(const ifckernel_elements* elements, size_t place, ifckernel_element* element) {
  return guarded([&] {
    const Element& found = item_at(required(elements).elements, place);
    return fill(element,
                {0, found.id(), found.global_id().c_str(), elements->types[place].c_str(), found.name().c_str()});
  });
}

ifckernel_status ifckernel_elements_mesh(const ifckernel_elements* elements, size_t place,
                                         const ifckernel_options* options, ifckernel_mesh** mesh) {
  return guarded([&] {
    ifckernel_mesh*& result = cleared(mesh);
    const Element& element = item_at(required(elements).elements, place);
    Result<Mesh> built = elements->session.mesh(element, to_options(options).run);
    const ifckernel_status status = conclude(std::move(built.diagnostics), built.value.has_value());
    if (built) result = new ifckernel_mesh(std::move(*built));
    return status;
  });
}

ifckernel_status ifckernel_elements_measure(const ifckernel_elements* elements, size_t place, int32_t exact,
                                            ifckernel_measures* measures) {
  return guarded([&] {
    const Element& element = item_at(required(elements).elements, place);
    fill(measures, {});
    Result<Measures> found = exact != 0 ? measure_exact(element) : measure(element, elements->mesh);
    if (found) {
      const auto& [low, high] = found->box;
      const Vec3& middle = (found->closed ? found->solid : found->surface).centroid;
      fill(measures, {0,
                      found->volume,
                      found->area,
                      {low.x, low.y, low.z},
                      {high.x, high.y, high.z},
                      {middle.x, middle.y, middle.z},
                      found->closed ? 1 : 0});
    }
    return conclude(std::move(found.diagnostics), found.value.has_value());
  });
}

void ifckernel_elements_free(ifckernel_elements* elements) { delete elements; }

ifckernel_status ifckernel_mesh_triangles(const ifckernel_mesh* mesh, ifckernel_triangles* triangles) {
  static_assert(sizeof(Vec3) == 3 * sizeof(double) && sizeof(Triangle) == 3 * sizeof(uint32_t));
  return guarded([&] {
    const Mesh& own = required(mesh).mesh;
    return fill(triangles, {0, &own.positions.front().x, own.positions.size(), own.triangles.front().data(),
                            own.triangles.size(), own.closed ? 1 : 0});
  });
}

ifckernel_status ifckernel_mesh_buffers(const ifckernel_mesh* mesh, ifckernel_buffers* buffers) {
  return guarded([&] {
    const MeshBuffers& own = required(mesh).buffers();
    return fill(buffers, {0,
                          {own.origin.x, own.origin.y, own.origin.z},
                          own.positions.data(),
                          own.normals.data(),
                          own.tex_coords.empty() ? nullptr : own.tex_coords.data(),
                          own.positions.size() / 3,
                          own.indices.data(),
                          own.faces.data(),
                          own.faces.size(),
                          own.edges.data(),
                          own.edges.size() / 2,
                          own.ranges.size()});
  });
}

ifckernel_status ifckernel_mesh_range(const ifckernel_mesh* mesh, size_t place, ifckernel_range* range) {
  return guarded([&] {
    const DrawRange& own = item_at(required(mesh).buffers().ranges, place);
    ifckernel_range found{.color = {1, 1, 1, 1}, .first_index = own.first_index, .index_count = own.index_count};
    if (own.material) {
      found.material = own.material->name.c_str();
      std::ranges::copy(own.material->color, found.color);
    }
    if (own.material && own.material->texture) {
      found.texture = own.material->texture->bytes.data();
      found.texture_size = own.material->texture->bytes.size();
    }
    return fill(range, found);
  });
}

void ifckernel_mesh_free(ifckernel_mesh* mesh) { delete mesh; }
