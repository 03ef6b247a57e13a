#pragma once

#include <optional>
#include <span>
#include <vector>

#include "kernel/shape/polyhedron.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

/// Where a plane face lies.
struct FacePlane {
  Vec3 origin;
  Vec3 normal;  ///< A unit vector; zero if the face has no area.
  Box box;
};

std::vector<FacePlane> face_planes(const Polyhedron& polyhedron);

/// The plane faces of a boolean's operands so far, which those of the next operand may be meant to be flush with.
///
/// Exporters round, so a cutter often misses the face that it was drawn on by a hair, or leans against it. Taken
/// literally, it leaves a skin. Once the two lie in one plane, no algorithm has to guess.
class FlushPlanes {
 public:
  struct Match {
    FacePlane target;
    double gap = 0;  ///< The greatest distance between the two planes, where it matters.
  };

  /// `host_box` bounds the first operand, which never moves. Only in a union do faces outside it matter.
  FlushPlanes(std::vector<FacePlane> host_faces, const Box& host_box, bool unites, const Context& context);

  void add(std::vector<FacePlane> faces);

  /// For each face of an operand bounded by `box`, the nearest face that it is flush with. The host's come first.
  [[nodiscard]] std::vector<std::optional<Match>> match(std::span<const FacePlane> faces, const Box& box) const;

  /// Moves each face that has a match into its plane, and adds the faces. Returns whether anything moved.
  /// `source` names the operand in the log.
  bool snap(Polyhedron& operand, SourceId source = 0);

  [[nodiscard]] const Context& context() const { return context_; }

 private:
  struct Operand {
    std::vector<FacePlane> faces;
    Box box;
  };

  [[nodiscard]] std::optional<Match> match(const FacePlane& face, const Box& box,
                                           std::span<const Operand* const> neighbours) const;

  std::vector<Operand> operands_;
  Box clip_box_;
  const Context& context_;
};

}  // namespace ifckernel::kernel
