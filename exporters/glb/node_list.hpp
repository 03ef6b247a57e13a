#pragma once

#include <string>
#include <string_view>
#include <vector>
#include "ifckernel/geometry.hpp"

namespace ifckernel::exporters {

/// The JSON member that places a node, with a comma after it.
struct NodePlacement {
  explicit NodePlacement(const Transform& t);

  Vec3 origin;
  std::string text;
  std::size_t origin_begin = 0;  ///< Where the origin's numbers are in the text.
  std::size_t origin_end = 0;
};

/// The nodes of a glTF file as JSON, with commas between. Adding one returns its number.
class NodeList {
 public:
  std::size_t add(std::string_view members);
  /// No node above it but the root may have a placement.
  std::size_t add(const NodePlacement& placement, std::string_view members);

  /// Viewers keep a node's translation as floats, so whatever is large must be the root's alone. If the nodes lie far
  /// out, this takes an offset off them all, and returns it.
  Vec3 take_offset();

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  struct Origin {
    Vec3 point;
    std::size_t begin;
    std::size_t end;
  };

  [[nodiscard]] Vec3 middle() const;

  std::string text_;
  std::size_t size_ = 0;
  std::vector<Origin> origins_;
};

}  // namespace ifckernel::exporters
