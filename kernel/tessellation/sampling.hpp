#pragma once

#include <vector>

#include "ifckernel/mesh.hpp"
#include "kernel/math/curve.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

/// MeshOptions as the algorithms need them.
struct MeshTolerance {
  double deflection = 0;
  double angle = 0;  ///< In radians.

  /// Steps of more than a quarter turn would no longer tell which way round a curve goes.
  static MeshTolerance of(const MeshOptions& options) {
    return {options.deflection, std::min(options.angle, 90.0) * kPi / 180};
  }

  [[nodiscard]] MeshOptions options() const { return {deflection, angle * 180 / kPi}; }

  /// For a shape that will be enlarged by `factor`, or where that many errors add up.
  [[nodiscard]] MeshTolerance finer(double factor) const { return {deflection / factor, angle}; }
};

/// Rounds a number of steps up, to one at least. Throws a Fault if they alone would pass the limit on triangles.
Index step_count(double steps, const Context& context);

/// How many chords an arc needs.
Index arc_steps(double radius, double sweep, const MeshTolerance& mesh_tolerance, const Context& context);

/// Ascending fractions from 0 to 1 at which a polyline through the segment is fine enough. Kinks are among them.
std::vector<double> sample(const TrimmedCurve& segment, const MeshTolerance& mesh_tolerance, const Context& context);

/// The directions in which the segment arrives at a fraction and leaves it; they differ at a kink.
std::pair<Vec3, Vec3> tangents_at(const TrimmedCurve& segment, double fraction);

}  // namespace ifckernel::kernel
