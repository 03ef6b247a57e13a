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
