#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "ifckernel/api.hpp"
#include "ifckernel/mesh.hpp"

// Exact shapes, for a host that need not link Open CASCADE. ifckernel/occt.hpp looks into them.

class TopoDS_Shape;

namespace ifckernel {

struct ExactFace {
  std::uint32_t part = 0;                    ///< Its place in ExactInstance::items.
  std::shared_ptr<const Material> material;  ///< Null if the file gives none.
};

/// Solids and shells, in metres and in their own coordinates. It owns its data and outlives the model.
struct ExactBody {
  /// Never null. It may be shared, so copy it before anything that changes it, as BRepMesh does.
  std::shared_ptr<const TopoDS_Shape> shape;
  std::vector<ExactFace> faces;  ///< In the order in which a TopExp_Explorer meets them.
};

/// One use of a body that several elements may share.
struct ExactInstance {
  std::shared_ptr<const ExactBody> body;
  Transform transform;          ///< To world coordinates. It is rigid: a mirrored or scaled use has a body of its own.
  std::vector<EntityId> items;  ///< The representation item behind each part, for this use; 0 if they are united.
};

/// In Open CASCADE's text format, which any version of it reads.
IFCKERNEL_API std::string to_brep(const ExactBody& body);

/// Reads that format. Throws Error if it is none, or has no face.
IFCKERNEL_API ExactBody parse_brep(std::string_view text);

struct ShapeOptions {
  std::string name = "Shape";  ///< Of the product in STEP.
  MeshOptions mesh{};          ///< For STL.
};

/// Writes .stp, .step or .stl in millimetres, whole or not at all. Throws Error if it cannot, or the body has no face.
IFCKERNEL_API void write_shape(const ExactBody& body, const std::filesystem::path& path,
                               const ShapeOptions& options = {});

}  // namespace ifckernel
