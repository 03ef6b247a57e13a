#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "kernel/shape/brep.hpp"
#include "kernel/shape/polyhedron.hpp"
#include "kernel/shape/profile.hpp"
#include "kernel/shape/sweep.hpp"
#include "kernel/support/context.hpp"
#include "kernel/support/fingerprint.hpp"

namespace ifckernel::kernel {

struct Shape;
using ShapePtr = std::shared_ptr<const Shape>;

/// An instance of a shape. The transform may scale, shear and mirror.
struct Placed {
  ShapePtr shape;
  Transform placement{};
};

struct Extrusion {
  Profile profile;
  Vec3 offset;  ///< From the profile to the far end; to either side of z = 0, but not within it.
};

/// The profile rotates right-handed about an axis in its own plane, which it may touch but not cross.
struct Revolution {
  Profile profile;
  Vec3 origin;
  Vec3 axis;         ///< A unit vector.
  double angle = 0;  ///< Positive; exactly kTwoPi for a full turn.
};

/// Everything on one side of a plane. What is unbounded like this can only be part of a boolean's later operands.
struct HalfSpace {
  Vec3 origin;
  Vec3 normal;                       ///< A unit vector that points away from the material; zero for all of space.
  std::optional<Region> boundary{};  ///< If given, only what lies over or under this region of z = 0 belongs to it.
};

struct Boolean {
  enum class Operation : std::uint8_t { subtract, unite, intersect };

  Operation operation = Operation::subtract;
  /// At least two. A chain of like operations is one node: the first operand less, or with, all the others.
  std::vector<Placed> operands;
};

/// An immutable description of geometry, in metres and in its own coordinates.
struct Shape {
  using Node = std::variant<Polyhedron, Brep, Extrusion, Revolution, Sweep, HalfSpace, Boolean>;

  Node node;
  SourceId source = 0;
  Fingerprint fingerprint;  ///< Of geometry and materials, but not of sources.
};

Fingerprint fingerprint(const Profile& profile);

ShapePtr make_shape(Shape::Node node, SourceId source = 0);

}  // namespace ifckernel::kernel
