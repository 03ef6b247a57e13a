// A sketch of a mesh in a few numbers that any corner affects, however large the mesh is. Each is a plane wave, about
// three centimetres long, summed over the vertices with a weight. Every side of a triangle gives its end a weight that
// depends on its direction and the triangle's normal, and takes as much from its start. That cancels within a flat face
// and along a straight edge, so only true corners count, and the triangulation of flat faces does not. Nor does the way
// that a triangle turns.
#include "kernel/measure/corner_sums.hpp"

#include <algorithm>
#include <cmath>
#include <vector>
#include "kernel/math/transform.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/measures.hpp"

namespace ifckernel::kernel {
namespace {

constexpr std::size_t kWaveCount = std::tuple_size_v<decltype(CornerSums::values)> / 2;
constexpr double kWaveNumber = 200;  ///< In radians for each metre, roughly.

/// Baselines hold the sums, so these never change. They point where no face or edge of a building does.
constexpr std::array<Vec3, kWaveCount> kDirections{{{0.813, 0.337, -0.475},
                                                    {-0.291, 0.907, 0.304},
                                                    {0.389, -0.263, 0.883},
                                                    {0.631, 0.659, 0.409},
                                                    {-0.743, 0.223, -0.631},
                                                    {0.179, -0.787, -0.591},
                                                    {-0.587, -0.571, 0.574},
                                                    {0.919, -0.367, 0.143}}};

Vec3 wave_vector(std::size_t wave) {
  return kDirections[wave] * (kWaveNumber * (0.6 + 0.113 * static_cast<double>(wave)));
}

using Weights = std::array<double, kWaveCount>;

/// Returns the square of how quickly the weights change as the corners move.
double weigh(const Triangle& triangle, std::span<const Vec3> points, std::span<Weights> weights) {
  const Vec3 normal =
      normalized(cross(points[triangle[1]] - points[triangle[0]], points[triangle[2]] - points[triangle[0]]));
  double steepness = 0;
  for (std::size_t k = 0; k < 3; ++k) {
    const Vec3 side = points[triangle[(k + 1) % 3]] - points[triangle[k]];
    if (!(squared_norm(side) > 0)) continue;
    const double per_length = 1 / squared_norm(side);
    steepness += std::min(kWaveNumber * kWaveNumber, per_length);
    for (std::size_t wave = 0; wave < kWaveCount; ++wave) {
      const double along = dot(side, kDirections[(wave + 3) % kWaveCount]);
      const double weight = dot(normal, kDirections[(wave + 1) % kWaveCount]) * along * along * per_length;
      weights[triangle[(k + 1) % 3]][wave] += weight;
      weights[triangle[k]][wave] -= weight;
    }
  }
  return steepness;
}

}  // namespace

CornerSums corner_sums(std::span<const MeshInstance> instances, const Vec3& origin) {
  CornerSums sums;
  double steepness = 0;
  for (const MeshInstance& instance : instances) {
    const Transform place = translation(-origin) * instance.transform;
    std::vector<Vec3> points = instance.mesh->positions;
    for (Vec3& point : points) point = place.point(point);
    std::vector<Weights> weights(points.size());
    for (const Triangle& triangle : instance.mesh->triangles) steepness += weigh(triangle, points, weights);
    for (std::size_t v = 0; v < points.size(); ++v) {
      for (std::size_t wave = 0; wave < kWaveCount; ++wave) {
        const double weight = weights[v][wave];
        const double phase = dot(points[v], wave_vector(wave));
        sums.values[2 * wave] += weight * std::cos(phase);
        sums.values[2 * wave + 1] += weight * std::sin(phase);
        steepness += weight * weight * kWaveNumber * kWaveNumber / kWaveCount;
      }
    }
  }
  // All corners move against the origin at once if that does.
  for (const double value : sums.values) steepness += value * value * kWaveNumber * kWaveNumber / kWaveCount;
  sums.rate = std::sqrt(steepness);
  return sums;
}

bool agree(const CornerSums& first, const CornerSums& second, double leeway) {
  double squares = 0;
  for (std::size_t i = 0; i < first.values.size(); ++i) squares += std::pow(second.values[i] - first.values[i], 2);
  const double rate = std::min(2 * std::max(first.rate, second.rate), tolerance::kSteepestCornerSum);
  return std::sqrt(squares / kWaveCount) <= rate * (leeway + tolerance::kPoint) + 2 * tolerance::kCornerSum;
}

}  // namespace ifckernel::kernel
