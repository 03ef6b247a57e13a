#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>
#include "ifckernel/model.hpp"

namespace ifckernel {

struct Ray {
  Vec3 origin;
  Vec3 direction;             ///< Of any length but zero.
  double length = Box::kFar;  ///< How far it reaches.
};

/// Where a ray first meets a surface, from either side.
struct Hit {
  std::size_t element = 0;
  EntityId item = 0;  ///< The representation item.
  double distance = 0;
  Vec3 point;
  Vec3 normal;  ///< The triangle's, outward.
};

struct Plane {
  Vec3 origin;
  Vec3 normal{0, 0, 1};  ///< Of any length but zero.
};

/// A line along which a plane cuts an element. Seen from the side of the normal, the material is on its left.
struct Outline {
  std::size_t element = 0;
  std::vector<Vec3> points;  ///< A closed one does not repeat its first.
  bool closed = false;       ///< It is, unless the mesh is open.
};

/// The nearest points of two elements. They are one if the elements touch or overlap.
struct Gap {
  double distance = 0;
  Vec3 from;
  Vec3 to;
};

struct Clash {
  std::size_t first = 0;
  std::size_t second = 0;
  Vec3 place;  ///< A point in both.
};

struct ClashOptions {
  /// An overlap that is no thicker is touching, in metres; at least 0.00001 is used. For each of the two that is
  /// curved, the deflection is added.
  double tolerance = 0.001;
  RunOptions run{};  ///< Its threads and its stop token count.
};

/// The meshes of some elements under one spatial index. Elements are named by their places in `elements`. It does not
/// change, is cheap to copy, and is safe to use from many threads. A query throws Error if an argument is not finite or
/// is out of range.
class IFCKERNEL_API ModelIndex {
 public:
  /// Meshes the selected elements in parallel. Throws Error like Model::for_each_mesh.
  explicit ModelIndex(const Model& model, const StreamOptions& options = {});

  /// The same for these elements, which may be of several models.
  explicit ModelIndex(std::vector<Element> elements, const MeshOptions& mesh = {}, const RunOptions& run = {});

  [[nodiscard]] const std::vector<Element>& elements() const;

  /// Of meshing them. What has failed is missing from every answer.
  [[nodiscard]] const std::vector<Diagnostic>& diagnostics() const;

  /// Those that Model::elements gives for the selection, ascending.
  [[nodiscard]] std::vector<std::size_t> select(const Selection& selection) const;

  /// Empty if the element has no geometry.
  [[nodiscard]] Box box(std::size_t element) const;

  [[nodiscard]] std::optional<Hit> pick(const Ray& ray) const;

  /// Those whose surface or inside meets the box or touches it, ascending.
  [[nodiscard]] std::vector<std::size_t> in_box(const Box& box) const;

  /// By ascending element. A face that lies in the plane counts as just beyond it, on the side of the normal. Items
  /// that overlap have outlines that do, unless they are united.
  [[nodiscard]] std::vector<Outline> section(const Plane& plane) const;

  /// None if either has no geometry.
  [[nodiscard]] std::optional<Gap> distance(std::size_t first, std::size_t second) const;

  /// The pairs of one element from each list that overlap, ascending. A pair comes once, even if both are in both
  /// lists.
  [[nodiscard]] std::vector<Clash> clashes(const std::vector<std::size_t>& first,
                                           const std::vector<std::size_t>& second,
                                           const ClashOptions& options = {}) const;

 private:
  struct Data;
  std::shared_ptr<const Data> data_;
};

}  // namespace ifckernel
