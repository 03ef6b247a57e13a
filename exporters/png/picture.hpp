#pragma once

#include <span>
#include <string>

#include "ifckernel/mesh.hpp"
#include "ifckernel/polyline.hpp"

namespace ifckernel::exporters {

/// The viewer stands above the south-east.
inline constexpr Vec3 kTowardsViewer{0.52, -0.7, 0.5};

struct PictureSize {
  int width = 1600;
  int height = 1200;
};

/// A PNG file's bytes: a shaded view with outlines, from above and the south-east, in parallel projection.
/// It just holds `framed` and the polylines; pictures framed alike can be laid over each other.
std::string draw(std::span<const MeshInstance> instances, std::span<const MeshInstance> framed, const PictureSize& size,
                 std::span<const Polyline> polylines = {});

}  // namespace ifckernel::exporters
