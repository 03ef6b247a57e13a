#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "exporters/glb/packed_mesh.hpp"
#include "kernel/support/fingerprint.hpp"
#include "platform/output_file.hpp"

namespace ifckernel::exporters {

/// A glTF 2.0 document. Its JSON is put together as text, and its buffers are not copied until they are written.
class GltfDocument {
 public:
  /// The number of the mesh, which is added when it is first seen. It must outlive the document's writing.
  std::size_t mesh_number(const PackedMesh& mesh);

  /// Throws Error if it is too large for a GLB file already, so that a job ends as soon as that is known.
  void check_room(std::size_t node_bytes) const;

  /// As a GLB file whose scene is the node `root`.
  void write(platform::OutputFile& file, std::string_view nodes, std::size_t root) const;

 private:
  struct JsonArray {
    std::string text;
    std::size_t size = 0;

    /// Returns the text, ready for one more item.
    std::string& next() { return size++ == 0 ? text : text += ','; }
  };

  /// OpenGL's numbers. An image has none.
  enum class Target : std::uint16_t { none = 0, array_buffer = 34962, element_array_buffer = 34963 };

  struct Layout {
    Target target;
    std::size_t stride;  ///< 0 if the view holds no vertices.

    friend bool operator==(const Layout&, const Layout&) = default;
  };

  struct BufferView {
    Layout layout;
    std::vector<std::string_view> pieces;
    std::size_t size = 0;
  };

  /// Appends to the view with this layout, and adds the start of an accessor that points there.
  std::string& start_accessor(const Layout& layout, std::string_view bytes, std::size_t offset = 0);
  void add_primitive(const Primitive& primitive, bool closed, std::string& text);
  std::size_t material_number(const Primitive& primitive, bool closed);
  std::size_t texture_number(const Texture& texture);
  void write_chunks(platform::OutputFile& file, std::span<const std::string_view> json) const;

  using Numbers = std::unordered_map<kernel::Fingerprint, std::size_t, kernel::FingerprintHash>;
  std::unordered_map<const PackedMesh*, std::size_t> mesh_numbers_;
  Numbers material_numbers_;
  Numbers texture_numbers_;
  std::vector<BufferView> views_;
  std::size_t binary_size_ = 0;  ///< Without images and padding.
  JsonArray meshes_;
  JsonArray accessors_;
  JsonArray materials_;
  JsonArray textures_;
  JsonArray samplers_;
  JsonArray images_;
};

}  // namespace ifckernel::exporters
