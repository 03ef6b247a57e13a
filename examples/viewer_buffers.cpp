// Fills the buffers that a viewer would hand to its GPU: each mesh once, and a list of where to draw it.
// Usage: viewer_buffers MODEL

#include <ifckernel/model.hpp>
#include <iostream>
#include <map>

namespace {

struct Draw {
  std::size_t first_vertex;
  std::size_t vertex_count;
  ifckernel::Transform transform;
  std::string global_id;     // What a click on it selects,
  ifckernel::EntityId item;  // and which of its items.
};

struct Scene {
  std::vector<float> vertices;  // A position and a normal for each corner.
  std::vector<Draw> draws;
  std::map<std::shared_ptr<const ifckernel::Mesh>, std::size_t> first_vertices;
};

std::size_t upload(Scene& scene, const std::shared_ptr<const ifckernel::Mesh>& mesh) {
  const auto [entry, is_new] = scene.first_vertices.try_emplace(mesh, scene.vertices.size() / 6);
  for (std::size_t corner = 0; is_new && corner < mesh->normals.size(); ++corner) {
    const ifckernel::Vec3& position = mesh->positions[mesh->triangles[corner / 3][corner % 3]];
    for (const double x : {position.x, position.y, position.z}) scene.vertices.push_back(static_cast<float>(x));
    scene.vertices.insert(scene.vertices.end(), mesh->normals[corner].begin(), mesh->normals[corner].end());
  }
  return entry->second;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  Scene scene;
  ifckernel::Model::open(argv[1]).for_each_instance({}, [&](const auto& element, const auto& instances) {
    if (!instances) return;
    for (const ifckernel::MeshInstance& instance : *instances) {
      const std::size_t first = upload(scene, instance.mesh);
      for (std::size_t i = 0; i < instance.mesh->parts.size(); ++i) {
        const ifckernel::MeshPart& part = instance.mesh->parts[i];  // It also has the material.
        scene.draws.push_back({first + 3 * part.first_triangle, 3 * part.triangle_count, instance.transform,
                               element.global_id(), instance.items[i]});
      }
    }
  });
  std::cout << scene.first_vertices.size() << " meshes, " << scene.draws.size() << " draws\n";
}
