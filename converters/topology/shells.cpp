#include "converters/topology/shells.hpp"

#include <algorithm>

#include "converters/appearance/face_texture_maps.hpp"
#include "converters/appearance/styles.hpp"
#include "converters/placements/axes.hpp"
#include "converters/topology/id_table.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Index;
using kernel::Polyhedron;

constexpr Index kFacesPerCheckpoint = 1024;

class PolygonReader {
 public:
  explicit PolygonReader(Reader& reader) : reader_(reader) {}

  /// False if the face is curved or has edges of its own.
  bool add(const FaceUse& use) {
    if (polyhedron.face_count() % kFacesPerCheckpoint == 0) reader_.context().checkpoint();
    bool is_polygon = true;
    if (!reader_.attempt(use.face, [&] { is_polygon = add_loops(use.face); })) {
      polyhedron.loop_starts.resize(polyhedron.face_starts.back() + 1);
      polyhedron.corners.resize(polyhedron.loop_starts.back());
    } else if (polyhedron.loop_count() != polyhedron.face_starts.back()) {
      polyhedron.end_face();
      set_last_material(polyhedron, use.material);
      if (has_texture_maps_) faces_.push_back(use.face);
    }
    return is_polygon;
  }

  void apply_texture_maps(Entity item) { apply_face_texture_maps(reader_, item, faces_, polyhedron); }

  Polyhedron polyhedron;

 private:
  bool add_loops(Entity face) {
    if (face.type() != Type::IfcFace && !face[Attr::FaceSurface].entity().is(Type::IfcPlane)) return false;
    for (const Value& reference : face[Attr::Bounds]) {
      const Entity bound = reference.entity(Type::IfcFaceBound);
      const Entity loop = bound[Attr::Bound].entity(Type::IfcLoop);
      if (loop.type() != Type::IfcPolyLoop) return false;
      add_loop(loop, bound[Attr::Orientation].boolean_or(true));
    }
    return true;
  }

  void add_loop(Entity loop, bool forward) {
    std::vector<Index>& corners = polyhedron.corners;
    const Index first = polyhedron.corner_count();
    for (const Value& point : loop[Attr::Polygon]) {
      corners.push_back(points_.get(point.reference(), [&] {
        polyhedron.points.push_back(read_point(reader_, point));
        return static_cast<Index>(polyhedron.points.size() - 1);
      }));
    }
    if (corners.size() > first + 1 && corners.back() == corners[first]) corners.pop_back();
    if (corners.size() < first + 3) {
      reader_.context().debug(loop.id(), "The loop has fewer than three points, and is left out.");
      return corners.resize(first);
    }
    if (!forward) std::reverse(corners.begin() + first, corners.end());
    polyhedron.end_loop();
    kernel::enforce_limit("triangles", reader_.limits().triangles, corners.size() - 2.0 * polyhedron.loop_count(),
                          loop.id());
  }

  Reader& reader_;
  IdTable points_;
  bool has_texture_maps_ = has_face_texture_maps(reader_.model());
  std::vector<Entity> faces_;  ///< Only if so.
};

void add_loop(Polyhedron& polyhedron, const kernel::Brep& brep, const kernel::BrepLoop& loop) {
  std::vector<Index>& corners = polyhedron.corners;
  const std::size_t first = corners.size();
  for (const kernel::EdgeUse use : loop.edges) {
    const kernel::BrepEdge& edge = brep.edges[use.edge];
    const Index start = use.forward ? edge.start : edge.end;
    if (corners.size() == first || corners.back() != start) corners.push_back(start);
    corners.push_back(use.forward ? edge.end : edge.start);
  }
  if (corners.size() != first && corners.back() == corners[first]) corners.pop_back();
  if (corners.size() < first + 3) return corners.resize(first);
  polyhedron.end_loop();
}

}  // namespace

Shell read_shell(Reader& reader, Entity shell) {
  const bool has_styles = has_face_styles(reader.model());
  const kernel::MaterialPtr shared = has_styles ? read_item_style(reader, shell) : nullptr;
  Shell faces;
  for (const Value& reference : shell[Attr::CfsFaces]) {
    reader.attempt(shell, [&] {
      const Entity face = reference.entity(Type::IfcFace);
      const kernel::MaterialPtr own = has_styles ? read_item_style(reader, face) : nullptr;
      faces.push_back({face, own ? own : shared});
    });
  }
  return faces;
}

std::optional<Polyhedron> read_polygonal_faces(Reader& reader, Entity item, std::span<const Shell> shells, bool solid) {
  PolygonReader polygons(reader);
  for (const Shell& shell : shells) {
    if (!std::ranges::all_of(shell, [&](const FaceUse& face) { return polygons.add(face); })) return std::nullopt;
  }
  polygons.apply_texture_maps(item);
  polygons.polyhedron.solid = solid;
  return std::move(polygons.polyhedron);
}

kernel::Shape::Node read_faces(Reader& reader, Entity item, std::span<const Shell> shells, bool solid) {
  if (std::optional<Polyhedron> polyhedron = read_polygonal_faces(reader, item, shells, solid))
    return std::move(*polyhedron);
  return read_advanced_faces(reader, shells, solid);
}

Polyhedron to_polyhedron(const kernel::Brep& brep) {
  Polyhedron polyhedron{.points = brep.vertices, .solid = brep.solid};
  for (const std::vector<kernel::BrepFace>& shell : brep.shells) {
    for (const kernel::BrepFace& face : shell) {
      for (const kernel::BrepLoop& loop : face.loops) add_loop(polyhedron, brep, loop);
      if (polyhedron.loop_count() == polyhedron.face_starts.back()) continue;
      polyhedron.end_face();
      set_last_material(polyhedron, face.material);
    }
  }
  return polyhedron;
}

void set_last_material(Polyhedron& polyhedron, const kernel::MaterialPtr& material) {
  std::vector<kernel::MaterialPtr>& palette = polyhedron.materials;
  if (!material && palette.empty()) return;
  polyhedron.face_materials.resize(polyhedron.face_count(), kernel::kNoIndex);
  if (!material) return;
  polyhedron.face_materials.back() = std::ranges::find(palette, material) - palette.begin();
  if (polyhedron.face_materials.back() == palette.size()) palette.push_back(material);
}

}  // namespace ifckernel::converters
