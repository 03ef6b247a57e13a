// A manifold stays one under welding as long as no two of its points become equal. So a point that finds its floats
// taken steps into its own solid until they are free. Solids that touch are thereby parted.

#include "exporters/distinct_floats.hpp"

#include <algorithm>
#include <bit>
#include <limits>

#include "exporters/floats.hpp"
#include "kernel/math/vector.hpp"

namespace ifckernel::exporters {
namespace {

constexpr double kEpsilon = std::numeric_limits<float>::epsilon();

Vec3 rounded(const Vec3& position) {
  const auto [x, y, z] = to_floats(position);
  return {x, y, z};
}

std::vector<Vec3> inward_directions(std::span<const Vec3> positions, std::span<const Triangle> triangles) {
  std::vector<Vec3> directions(positions.size());
  for (const Triangle& triangle : triangles) {
    for (std::size_t k = 0; k < 3; ++k) {
      const Vec3 first = positions[triangle[(k + 1) % 3]] - positions[triangle[k]];
      const Vec3 second = positions[triangle[(k + 2) % 3]] - positions[triangle[k]];
      directions[triangle[k]] -= normalized(cross(first, second)) * angle_between(first, second);
    }
  }
  return directions;
}

}  // namespace

std::size_t DistinctFloats::Hash::operator()(const Floats& floats) const noexcept {
  std::uint64_t hash = 0;
  // Adding zero turns -0 into 0, which it equals.
  for (const float value : floats) hash = (hash + std::bit_cast<std::uint32_t>(value + 0.0F)) * 0x9E3779B97F4A7C15U;
  return hash ^ (hash >> 32U);
}

double DistinctFloats::step_at(const Vec3& position) const {
  return 2 * kEpsilon * std::max({metre_, std::abs(position.x), std::abs(position.y), std::abs(position.z)});
}

void DistinctFloats::move_until_free(Vec3& position, const Vec3& direction) {
  const Vec3 way = squared_norm(direction) > 0 ? normalized(direction) : Vec3{0, 0, 1};
  do {
    position = rounded(position + way * step_at(position));
  } while (is_finite(position) && !taken_.insert(to_floats(position)).second);
}

void DistinctFloats::keep_apart(std::span<Vec3> positions, std::span<const Triangle> triangles) {
  std::vector<Vec3> inward;
  for (std::size_t point = 0; point < positions.size(); ++point) {
    if (taken_.insert(to_floats(positions[point])).second) continue;
    if (inward.empty()) inward = inward_directions(positions, triangles);
    move_until_free(positions[point], inward[point]);
  }
  // A move can flatten a neighbour in turn, but only by chance.
  constexpr int kMostPasses = 64;
  bool has_moved = true;
  for (int pass = 0; has_moved && pass < kMostPasses; ++pass) {
    has_moved = false;
    for (const auto& [a, b, c] : triangles) {
      const Vec3 base = rounded(positions[b]) - rounded(positions[a]);
      if (cross(base, rounded(positions[c]) - rounded(positions[a])) != Vec3{}) continue;
      const Vec3 height = rejection(positions[c] - positions[a], normalized(base));
      move_until_free(positions[c], height != Vec3{} && pass % 2 == 0 ? height : perpendicular(normalized(base)));
      has_moved = true;
    }
  }
}

double float_loss(double low, double high) { return std::max(std::abs(low), std::abs(high)) * kEpsilon / 2; }

}  // namespace ifckernel::exporters
