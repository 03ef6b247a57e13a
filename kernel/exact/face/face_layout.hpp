#pragma once

#include <Geom_Surface.hxx>
#include <vector>

#include "kernel/exact/face/uv_loop.hpp"

namespace ifckernel::kernel::exact {

/// A face as Open CASCADE needs it: a region of the parameter plane, closed by seams and pole edges.
struct FaceLayout {
  Handle(Geom_Surface) surface;
  std::vector<UvLoop> loops;  ///< The outer one first. They have the face on their left in the parameter plane.
  bool reversed = false;      ///< The face points against the surface's normal.
  const BrepFace* source = nullptr;
  bool of_cavity = false;  ///< The description lists it in the shell of a cavity.
};

template <class Visit>
void for_each_coedge(const FaceLayout& face, const Visit& visit) {
  for (const UvLoop& loop : face.loops) {
    for (const Coedge& coedge : loop) visit(coedge);
  }
}

struct FacePatches {
  std::vector<FaceLayout> faces;  ///< None if there is no area; several if loops lie beside each other.
  bool reversed_loops = false;    ///< A loop ran the wrong way.
};

/// Lays out a face whose loops are chains without seams. Geometry decides which way a loop runs, except on a
/// surface without a border, where the loop tells which side is the face. Throws a Fault if there is no such face.
FacePatches lay_out_face(const Brep& brep, const BrepFace& face, Wireframe& wireframe);

}  // namespace ifckernel::kernel::exact
