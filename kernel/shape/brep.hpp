#pragma once

#include <vector>

#include "kernel/math/surface.hpp"
#include "kernel/shape/polyhedron.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

struct BrepEdge {
  Index start = 0;  ///< Vertices; the same one for a closed edge.
  Index end = 0;
  TrimmedCurve segment;  ///< Runs from `start` to `end`, and has their points.
  SourceId source = 0;
};

struct EdgeUse {
  Index edge = 0;
  bool forward = true;
};

/// In sound input, a loop has its face on the left, seen from the side that the face points to.
struct BrepLoop {
  std::vector<EdgeUse> edges;  ///< In the order of travel; none if the loop is a lone vertex.
  Index vertex = kNoIndex;     ///< That lone vertex.
  bool outer = false;          ///< Marked as the outer one. Often none is, and a mark may be wrong.
};

struct BrepFace {
  SurfacePtr surface;
  bool same_sense = true;  ///< The face points along the surface's normal.
  std::vector<BrepLoop> loops;
  MaterialPtr material{};  ///< Null stands for the part's material.
  SourceId source = 0;
};

/// A boundary representation as exchanged: seams and pole edges may be missing, and there are no parameter curves.
struct Brep {
  std::vector<Vec3> vertices;
  std::vector<BrepEdge> edges;
  std::vector<std::vector<BrepFace>> shells;  ///< Of a solid, the outer one and then its cavities.
  bool solid = true;                          ///< Is meant to enclose a volume, so that a gap is a fault.
};

}  // namespace ifckernel::kernel
