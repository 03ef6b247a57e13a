#pragma once

#include <optional>
#include <span>
#include <vector>

#include "kernel/math/box_tree.hpp"
#include "kernel/shape/polyhedron.hpp"

namespace ifckernel::kernel {

/// Where a face lies.
struct FacePlane {
  Vec3 origin;
  Vec3 normal;  ///< A unit vector; zero if the face has no area.
  Box box;
  bool is_chord = false;  ///< Its corners' normals show that it stands for a curved surface.
};

FacePlane face_plane(const Polyhedron& polyhedron, Index face);

/// About the angle between the planes, whichever way they face.
double tilt_between(const FacePlane& a, const FacePlane& b);

/// The greatest distance within the box between two planes that are about parallel.
double gap_between(const FacePlane& a, const FacePlane& b, const Box& box);

/// The faces of a boolean's operands, to be searched by place.
class OperandFaces {
 public:
  /// The operands must outlive this.
  explicit OperandFaces(std::span<const Polyhedron> operands);

  [[nodiscard]] const Polyhedron& polyhedron(Index operand) const { return polyhedra_[operand]; }
  [[nodiscard]] std::span<const FacePlane> planes(Index operand) const { return operands_[operand].planes; }
  [[nodiscard]] const Box& box(Index operand) const { return operands_[operand].box; }

  /// To be called when an operand has been made flush.
  void refresh(Index operand);

  /// Calls `visit(earlier, face)` for the faces of the operands before `operand` whose boxes overlap `box`.
  template <class Visit>
  void for_each_earlier(Index operand, const Box& box, const Visit& visit) {
    tree_.for_each_overlap(box, [&](Index earlier) {
      if (earlier < operand) face_tree(earlier).for_each_overlap(box, [&](Index face) { visit(earlier, face); });
    });
  }

  /// The widest gap between faces with this normal that is still no more than rounding, if one belongs to an operand
  /// within `box` and the other to `earlier`.
  [[nodiscard]] double skin_thickness(const Vec3& normal, const Box& box, Index earlier) const;

 private:
  struct Operand {
    std::vector<FacePlane> planes;
    Box box;
    std::optional<BoxTree> tree;
  };

  const BoxTree& face_tree(Index operand);

  std::span<const Polyhedron> polyhedra_;
  std::vector<Operand> operands_;
  BoxTree tree_;
};

}  // namespace ifckernel::kernel
