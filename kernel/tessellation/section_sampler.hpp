#pragma once

#include <vector>
#include "kernel/shape/shape.hpp"
#include "kernel/tessellation/sampling.hpp"

namespace ifckernel::kernel {

/// From 0 to 1 in `count` equal steps.
std::vector<double> even_steps(Index count);

/// The paths of one region or curve in a section.
std::vector<const Path*> outlines(const Profile& profile, std::size_t piece);

/// A section as polygons. All sections of a sweep have the same number of points.
struct SampledSection {
  std::vector<Vec3> points;
  std::vector<Vec3> leaving;   ///< The outline's direction after each point,
  std::vector<Vec3> arriving;  ///< and before the next one.
};

/// A chord of the section, and so a strip of the sweep.
struct Strip {
  Index from;
  Index to;
  bool curved;
};

/// Samples one region or curve of a sweep: each segment at the same fractions in every section, finely enough for all.
class SectionSampler {
 public:
  /// Straight segments are divided into strips no wider than `widest`.
  SectionSampler(const Sweep& sweep, std::size_t piece, double widest, const MeshTolerance& mesh_tolerance,
                 const Context& context);

  [[nodiscard]] bool is_solid() const { return solid_; }
  [[nodiscard]] const std::vector<Strip>& strips() const { return strips_; }

  /// For each outline, the point after its last.
  [[nodiscard]] const std::vector<Index>& loop_ends() const { return loop_ends_; }

  /// Whether the piece is a curve that ends where it starts, with two points there.
  [[nodiscard]] bool has_closed_curve() const { return has_closed_curve_; }

  [[nodiscard]] SampledSection sampled(const Profile& section) const;

 private:
  void refine_fractions(const Profile& section, const MeshTolerance& mesh_tolerance, const Context& context);

  void number_points(const Profile& section);

  std::size_t piece_;
  double widest_;
  bool solid_;
  std::vector<std::vector<double>> fractions_;  ///< For each segment.
  std::vector<Strip> strips_;
  std::vector<Index> loop_ends_;
  bool has_closed_curve_ = false;
};

}  // namespace ifckernel::kernel
