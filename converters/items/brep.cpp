#include <array>

#include "converters/items/items.hpp"
#include "converters/topology/shells.hpp"
#include "kernel/repair/cracks.hpp"
#include "kernel/repair/edge_table.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::converters {
namespace {

/// The fewest faces that enclose a volume with planes.
constexpr std::size_t kTetrahedron = 4;

Shell read_shell_at(Reader& reader, const Value& reference) {
  return read_shell(reader, reference.entity(Type::IfcConnectedFaceSet));
}

/// Whichever way the faces point, and whether or not they share their points.
bool has_border(kernel::Polyhedron polyhedron) {
  if (is_watertight(polyhedron)) return false;
  weld(polyhedron, tolerance::kPoint);
  bool found = false;
  kernel::EdgeTable(polyhedron).for_each_edge([&](kernel::Index /*low*/, auto uses) {
    found = found || uses.size() % 2 != 0;
  });
  return found;
}

/// The set as a shape of its own, if it is a whole body: declared closed, or found so.
std::optional<kernel::Shape::Node> as_body(Reader& reader, Entity item, Entity set, const Shell& faces) {
  if (set.is(Type::IfcClosedShell) && faces.size() > 1) return read_faces(reader, item, {&faces, 1}, true);
  if (faces.size() < kTetrahedron) return std::nullopt;
  std::optional<kernel::Polyhedron> polyhedron = read_polygonal_faces(reader, item, {&faces, 1}, false);
  if (polyhedron && polyhedron->face_count() != 0 && !has_border(*polyhedron)) return std::move(*polyhedron);
  return std::nullopt;
}

}  // namespace

Shapes convert_manifold_solid_brep(Reader& reader, Entity item) {
  std::vector<Shell> shells;
  shells.push_back(read_shell_at(reader, item[Attr::Outer]));
  if (const Value voids = item[Attr::Voids]) {
    for (const Value& cavity : voids) reader.attempt(item, [&] { shells.push_back(read_shell_at(reader, cavity)); });
  }
  return place(read_faces(reader, item, shells, true), item);
}

// Sets that are whole bodies stay apart, since they may touch or overlap. The others are joined into one shape:
// exporters spread the faces of one body over many sets.
Shapes convert_surface_model(Reader& reader, Entity item) {
  const Value sets = item[item.is(Type::IfcFaceBasedSurfaceModel) ? Attr::FbsmFaces : Attr::SbsmBoundary];
  const bool has_several = sets.begin() != Value::end() && ++sets.begin() != Value::end();
  Shapes shapes;
  Shell loose;
  std::size_t loose_sets = 0;
  for (const Value& reference : sets) {
    reader.attempt(item, [&] {
      const Entity set = reference.entity(Type::IfcConnectedFaceSet);
      reader.count_instances(item, 1);
      const Shell faces = read_shell(reader, set);
      auto body = has_several || set.is(Type::IfcClosedShell) ? as_body(reader, item, set, faces) : std::nullopt;
      if (body) {
        shapes.push_back(place(std::move(*body), item).front());
      } else {
        loose.insert(loose.end(), faces.begin(), faces.end());
        ++loose_sets;
      }
    });
  }
  if (loose_sets > 1)
    reader.context().debug(item.id(), "{} of its face sets are not closed, and are joined into one shape of {} faces.",
                           loose_sets, loose.size());
  if (!loose.empty() || shapes.empty())
    shapes.push_back(place(read_faces(reader, item, {&loose, 1}, false), item).front());
  return shapes;
}

Shapes convert_connected_face_set(Reader& reader, Entity item) {
  return place(read_faces(reader, item, std::array{read_shell(reader, item)}, item.is(Type::IfcClosedShell)), item);
}

Shapes convert_face(Reader& reader, Entity item) {
  return place(read_faces(reader, item, std::array{Shell{{item, nullptr}}}, false), item);
}

}  // namespace ifckernel::converters
