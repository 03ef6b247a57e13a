#pragma once

#include <optional>
#include <vector>

#include "kernel/shape/brep.hpp"
#include "kernel/shape/sweep.hpp"

namespace ifckernel::kernel::exact {

/// A section's plane, with a z axis that makes it a proper transform.
Transform section_frame(const SweepLeg& leg, double t);

/// The curves and surfaces that the points and segments of a section sweep out along one leg. They are given by their
/// places in the leg's first and last profile.
class SweptGeometry {
 public:
  SweptGeometry(const SweepLeg& leg, Context& context);

  [[nodiscard]] TrimmedCurve rail(const Vec3& first, const Vec3& last) const;

  /// A face without loops, which points along the segment's direction times the course's; none if it has no area.
  [[nodiscard]] std::optional<BrepFace> face(const TrimmedCurve& first, const TrimmedCurve& last) const;

 private:
  void choose_stations(Context& context);
  [[nodiscard]] BSplineCurve fitted_rail(const Vec3& first, const Vec3& last) const;
  [[nodiscard]] std::optional<BrepFace> ruled_face(const TrimmedCurve& first, const TrimmedCurve& last) const;
  [[nodiscard]] BrepFace spline_face(const TrimmedCurve& first, const TrimmedCurve& last) const;

  const SweepLeg& leg_;
  std::vector<Transform> stations_;  ///< At equal steps; only the two ends unless the course is free.
};

}  // namespace ifckernel::kernel::exact
