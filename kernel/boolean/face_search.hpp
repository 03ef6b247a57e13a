#pragma once

#include <vector>

#include "kernel/boolean/shadows.hpp"
#include "kernel/math/box_tree.hpp"

namespace ifckernel::kernel {

/// Asks the shadow predicates about one solid's faces, but only about those that can answer with anything but zero.
class FaceSearch {
 public:
  struct Hit {
    Index face = 0;
    Shadows::Passage passage;
  };

  /// Only points and passages within `region` may be asked for. `asker` is the solid that they belong to.
  /// The geometry must gain no points while this lives. `scratch` is needed for this call only.
  FaceSearch(const WingedEdges& solid, const Box& region, Shadows::Own asker, const BooleanGeometry& geometry,
             Renumbering& scratch);

  /// How often the solid winds about the point.
  int winding_number(Index point);

  /// The faces that the edge passes through, in ascending order. Valid until the next call.
  std::span<const Hit> passages(Index from, Index to);

 private:
  struct Face {
    Index index = 0;
    Vec3 normal;
    double lowest = Box::kFar;  ///< Of its points, along the normal.
    double highest = -Box::kFar;
    Index side_tree = kNoIndex;  ///< Only a face of many sides has one.
  };

  /// The face's sides that matter to the edge.
  std::span<const Side> sides_near(Index number, const Vec3& from, const Vec3& to);

  std::span<const Vec3> points_;
  Shadows shadows_;
  Box region_;
  BoxTree face_tree_;
  SideTable sides_;
  std::vector<Face> faces_;
  std::vector<BoxTree> side_trees_;

  // Kept from call to call for their memory.
  std::vector<Hit> hits_;
  std::vector<Side> near_;
};

}  // namespace ifckernel::kernel
