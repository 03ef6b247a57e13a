#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ifckernel/api.hpp"
#include "ifckernel/diagnostic.hpp"
#include "ifckernel/mesh.hpp"
#include "ifckernel/polyline.hpp"

namespace ifckernel {

class Model;

namespace detail {
struct ElementSource;
}

/// One of the ways in which a product is shown.
struct Representation {
  EntityId id = 0;
  std::string identifier;  ///< Such as "Body" or "Axis"; its context's, if it has none.
  std::string type;        ///< Such as "SweptSolid"; may be empty.
};

/// A product with the representation chosen for it, or a single item, or a solid from Model::unite. Cheap to copy and
/// safe to use from many threads; it keeps its model's data alive. Geometry is built when asked for.
class IFCKERNEL_API Element {
 public:
  /// Elements come from Model::elements and Model::item.
  explicit Element(std::shared_ptr<const detail::ElementSource> source) : source_(std::move(source)) {}

  /// The model that it is from.
  [[nodiscard]] Model model() const;

  /// 0 for a solid of several elements.
  [[nodiscard]] EntityId id() const;

  /// Empty for an item. A solid of several elements has "union", "envelope", or "air-1" and so on.
  [[nodiscard]] const std::string& global_id() const;

  /// The entity, such as "IfcWall"; or "Union", "Envelope" or "Air".
  [[nodiscard]] std::string_view type() const;

  /// In UTF-8; empty if it has none.
  [[nodiscard]] const std::string& name() const;

  /// The innermost node of Model::spatial_tree that holds the element (or is the element), if any.
  [[nodiscard]] std::optional<std::size_t> container() const;

  /// From its own coordinates to those of its geometry; none if its placement cannot be read.
  [[nodiscard]] std::optional<Transform> placement() const;

  /// All that the product has and that can be read. Model::find gives the element with any of them.
  [[nodiscard]] std::vector<Representation> representations() const;

  /// The openings that void it, by the ids of their relationships.
  [[nodiscard]] std::vector<Element> openings() const;

  /// What it is a part of, is nested in, or is an opening or projection of; or else the space or storey that holds it.
  [[nodiscard]] std::optional<Element> parent() const;

  /// What it is aggregated from, such as a stair's flights, by ascending id.
  [[nodiscard]] std::vector<Element> parts() const;

  /// The box of its mesh, which is built for that.
  [[nodiscard]] Result<Box> box(const MeshOptions& options = {}) const;

  /// One mesh in world coordinates, openings subtracted. Faults come back as diagnostics; it never throws.
  [[nodiscard]] Result<Mesh> mesh(const MeshOptions& options = {}) const;

  /// The curves and points of its body, axis, footprint and annotation, or of the representation that was asked for; of
  /// an alignment or grid without any, those that its layout gives. They are within a quarter of the deflection. Faults
  /// come back as diagnostics; it never throws.
  [[nodiscard]] Result<std::vector<Polyline>> curves(const MeshOptions& options = {}) const;

  /// What is done to its world coordinates: nothing, unless it comes from a call with a Placing.
  [[nodiscard]] const Transform& transform() const;

  /// The same element, but its items become one clean solid when it is meshed, measured or encoded.
  [[nodiscard]] Element united() const;

  /// For the library's own use, like the constructor; neither is part of the compatibility promise.
  [[nodiscard]] const detail::ElementSource& source() const { return *source_; }

 private:
  std::shared_ptr<const detail::ElementSource> source_;
};

}  // namespace ifckernel
