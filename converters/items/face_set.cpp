#include <algorithm>
#include <array>
#include <optional>

#include "converters/appearance/face_set_maps.hpp"
#include "converters/indices.hpp"
#include "converters/items/items.hpp"
#include "converters/placements/axes.hpp"
#include "kernel/support/shared_work.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Index;

constexpr Index kFacesPerCheckpoint = 1024;

/// Whether what stands for PnIndex is a NormalIndex without its inner brackets: it has an entry for each corner, and
/// would collapse most triangles.
bool is_flat_normal_index(const Value& list, const Value& triangles) {
  if (!triangles) return false;
  const std::vector<double> entries = list.numbers();
  std::size_t count = 0;
  std::size_t collapsed = 0;
  for (const Value& triangle : triangles) {
    std::array<double, 3> corners{};
    if (++count > entries.size() / 3 || !triangle.is_list()) return false;
    triangle.numbers(corners);
    if (!std::ranges::all_of(corners, [&](double i) { return i >= 1 && i <= static_cast<double>(entries.size()); }))
      return false;
    for (double& corner : corners) corner = entries[static_cast<std::size_t>(corner) - 1];
    if (corners[0] == corners[1] || corners[1] == corners[2] || corners[2] == corners[0]) ++collapsed;
  }
  return 3 * count == entries.size() && 2 * collapsed > count;
}

/// Collects the faces of an IfcTessellatedFaceSet.
class FaceSetReader {
 public:
  FaceSetReader(Reader& reader, Entity item, std::vector<Vec3> points) : reader_(reader), item_(item) {
    set_.polyhedron.points = std::move(points);
    const Value indirection = item[Attr::PnIndex];
    if (!indirection || indirection.begin() == Value::end()) return;
    // The first release of IFC4 has, in its place, the indices of each triangle's normals.
    if ((*indirection.begin()).is_list()) {
      normal_indices_ = indirection;
      return;
    }
    if (is_flat_normal_index(indirection, item[Attr::CoordIndex])) {
      reader.warn(codes::kInvalidValue, item,
                  "As PnIndex, its last list would collapse most triangles, so it is ignored.");
      return;
    }
    for (const Value& index : indirection) point_of_.push_back(read_index(index, set_.polyhedron.points.size()));
  }

  /// `add_loops` calls add_loop. A face that is faulty, or has no loop, is left out.
  void add_face(Entity source, const auto& add_loops) {
    kernel::Polyhedron& polyhedron = set_.polyhedron;
    if (set_.faces_in_file % kFacesPerCheckpoint == 0) reader_.context().checkpoint();
    if (reader_.attempt(source, add_loops) && polyhedron.loop_count() != polyhedron.face_starts.back()) {
      polyhedron.end_face();
      set_.face_numbers.push_back(set_.faces_in_file);
    } else {
      polyhedron.loop_starts.resize(polyhedron.face_starts.back() + 1);
      set_.corner_indices.resize(polyhedron.loop_starts.back());
    }
    ++set_.faces_in_file;
  }

  /// Adds all triangles at once, if none of them is faulty. They count from 1.
  bool add_if_sound(std::vector<Index> corners) {
    const std::size_t size = index_count();
    const auto count = static_cast<Index>(corners.size() / 3);
    if (count > reader_.limits().triangles || std::ranges::any_of(corners, [&](Index i) { return i < 1 || i > size; }))
      return false;
    for (Index& corner : corners) --corner;
    set_.corner_indices = std::move(corners);
    const auto count_up = [](std::vector<Index>& numbers, Index length, Index step) {
      numbers.resize(length);
      for (Index i = 0; i < length; ++i) numbers[i] = step * i;
    };
    count_up(set_.polyhedron.loop_starts, count + 1, 3);
    count_up(set_.polyhedron.face_starts, count + 1, 1);
    count_up(set_.face_numbers, count, 1);
    set_.faces_in_file = count;
    return true;
  }

  void add_loop(const Value& indices) {
    std::vector<Index>& corners = set_.corner_indices;
    const std::size_t first = corners.size();
    for (const Value& index : indices) corners.push_back(read_index(index, index_count()));
    if (corners.size() > first + 3 && corners.back() == corners[first]) corners.pop_back();
    if (corners.size() < first + 3) fail(codes::kInvalidValue, indices, "has a loop of fewer than three points");
    set_.polyhedron.loop_starts.push_back(corners.size());
    kernel::enforce_limit("triangles", reader_.limits().triangles, corners.size() - 2.0 * set_.polyhedron.loop_count(),
                          item_.id());
  }

  Shapes finish(const Value& normals, bool closed) {
    kernel::Polyhedron& polyhedron = set_.polyhedron;
    polyhedron.solid = closed;
    polyhedron.corners = set_.corner_indices;
    if (!point_of_.empty())
      std::ranges::transform(polyhedron.corners, polyhedron.corners.begin(), [&](Index i) { return point_of_[i]; });
    if (normals)
      reader_.attempt(
          item_, [&] { read_normals(normals); }, Severity::warning);
    apply_face_set_maps(reader_, item_, set_);
    return place(std::move(polyhedron), item_);
  }

 private:
  [[nodiscard]] std::size_t index_count() const {
    return point_of_.empty() ? set_.polyhedron.points.size() : point_of_.size();
  }

  void read_normals(const Value& list) {
    std::vector<Normal> normals;
    for (const Value& entry : list) {
      std::array<double, 3> ratios{};
      entry.numbers(ratios);
      const Vec3 unit = normalized({ratios[0], ratios[1], ratios[2]});
      normals.push_back({static_cast<float>(unit.x), static_cast<float>(unit.y), static_cast<float>(unit.z)});
    }
    if (normals.empty()) return;
    // With PnIndex, exporters give a normal either for each of its entries or for each point.
    const bool per_point = point_of_.empty() || normals.size() != point_of_.size();
    std::vector<Index> indices;
    if (normal_indices_) {
      indices = read_corner_triples(set_, *normal_indices_, normals.size());
    } else {
      indices = per_point ? set_.polyhedron.corners : set_.corner_indices;
    }
    if (!normal_indices_ && per_point && normals.size() != set_.polyhedron.points.size()) {
      fail(codes::kIndexOutOfRange, list, "does not have one entry for each point, and is ignored");
    }
    for (const Index index : indices) set_.polyhedron.normals.push_back(normals[index]);
  }

  Reader& reader_;
  Entity item_;
  FaceSet set_;
  std::vector<Index> point_of_;  ///< PnIndex, if given.
  std::optional<Value> normal_indices_;
};

}  // namespace

Shapes convert_triangulated_face_set(Reader& reader, Entity item) {
  Value normals = item[Attr::Normals];
  Value closed = item[Attr::Closed];
  if (closed.is_list() || (normals && !normals.is_list())) std::swap(normals, closed);  // As in IFC4X3 before ADD2.
  const Value flag_list = item[Attr::Flags];
  const std::vector<double> flags = flag_list ? flag_list.numbers() : std::vector<double>();

  std::vector<Vec3> points;
  std::optional<std::vector<Index>> corners;
  const auto read_points = [&](const kernel::Context& /*own*/) {
    points = read_point_list(reader, item[Attr::Coordinates]);
  };
  const auto read_corners = [&](const kernel::Context& /*own*/) {
    if (flags.empty()) corners = item[Attr::CoordIndex].plain_triples();
  };
  kernel::side_by_side(item[Attr::Coordinates].is_long(), reader.context(), read_points, read_corners);
  FaceSetReader faces(reader, item, std::move(points));
  if (corners && faces.add_if_sound(std::move(*corners))) return faces.finish(normals, closed.boolean_or(false));

  std::size_t number = 0;
  for (const Value& triangle : item[Attr::CoordIndex]) {
    const bool is_hole = number < flags.size() && flags[number++] < 0;
    faces.add_face(item, [&] {
      if (!is_hole) faces.add_loop(triangle);
    });
  }
  return faces.finish(normals, closed.boolean_or(false));
}

Shapes convert_polygonal_face_set(Reader& reader, Entity item) {
  FaceSetReader faces(reader, item, read_point_list(reader, item[Attr::Coordinates]));
  for (const Value& reference : item[Attr::Faces]) {
    faces.add_face(item, [&] {
      const Entity face = reference.entity(Type::IfcIndexedPolygonalFace);
      faces.add_loop(face[Attr::CoordIndex]);
      if (const Value holes = face[Attr::InnerCoordIndices]) {
        for (const Value& hole : holes) faces.add_loop(hole);
      }
    });
  }
  return faces.finish(item[Attr::Normals], item[Attr::Closed].boolean_or(false));
}

}  // namespace ifckernel::converters
