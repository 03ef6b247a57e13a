#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include <optional>
#include "ifckernel/api.hpp"
#include "ifckernel/diagnostic.hpp"
#include "ifckernel/geometry.hpp"

namespace ifckernel {

/// How closely a mesh follows curved geometry. Both bounds hold at once.
struct MeshOptions {
  double deflection = 0.001;  ///< Greatest distance from mesh to surface, in metres.
  double angle = 30;          ///< Greatest turn of one mesh segment along a curve, in degrees.
};

/// How texture coordinates are made where the file lists none. A mesh holds the result.
struct TextureMapping {
  bool fills_box = true;  ///< They run from 0 to 1 over the item's box; else they are its own x and y, in metres.
  Transform transform{};  ///< What is then done to them.
};

/// An encoded image.
struct Texture {
  /// What its alpha channel holds: no transparency, only all or none, or shades between.
  enum class Alpha : std::uint8_t { opaque, cutout, blended };

  std::string mime_type;  ///< "image/png" or "image/jpeg".
  std::string bytes;
  bool repeat_u = true;
  bool repeat_v = true;
  Alpha alpha = Alpha::opaque;
  std::optional<TextureMapping> mapping{};  ///< None if the file lists the coordinates.
};

struct Material {
  std::string name;
  std::array<float, 4> color{1, 1, 1, 1};  ///< Red, green and blue in sRGB, then opacity; each 0 to 1.
  std::shared_ptr<const Texture> texture;  ///< Null if there is none.
};

using Triangle = std::array<std::uint32_t, 3>;
using Normal = std::array<float, 3>;
using TexCoord = std::array<float, 2>;  ///< (0, 0) is the image's lower left corner.

/// Consecutive triangles that share their source and their look. In a solid of several elements, the source is an
/// element and not an item.
struct MeshPart {
  std::uint32_t first_triangle = 0;
  std::uint32_t triangle_count = 0;
  EntityId item = 0;                         ///< The representation item. In a shared mesh, see MeshInstance::items.
  std::shared_ptr<const Material> material;  ///< Null if the file gives none.
};

/// Triangles that share their vertices. It owns its data and outlives the model.
struct Mesh {
  std::vector<Vec3> positions;
  std::vector<Triangle> triangles;   ///< Indices into `positions`, counter-clockwise seen from outside.
  std::vector<Normal> normals;       ///< Unit vectors, one for each corner: three for each triangle.
  std::vector<TexCoord> tex_coords;  ///< One for each corner, or none at all.
  std::vector<MeshPart> parts;       ///< Cover `triangles`, in order.
  bool closed = false;               ///< Watertight: every edge is walked equally often in both directions.
};

/// Whether, once equal positions are welded, every triangle has an area, each edge is walked exactly once each way, and
/// the triangles at each vertex form one fan. That is more than Mesh::closed says, and is worked out on each call.
IFCKERNEL_API bool is_manifold(const Mesh& mesh);

/// One use of a mesh that several elements may share.
struct MeshInstance {
  std::shared_ptr<const Mesh> mesh;  ///< In its own coordinates. Within one run, equal geometry has one pointer.
  Transform transform;               ///< To world coordinates. If it mirrors, triangles turn the other way.
  std::vector<EntityId> items;       ///< The representation item behind each of the mesh's parts, for this use.
};

}  // namespace ifckernel
