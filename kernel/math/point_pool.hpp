#pragma once

// Welds points by spatial hashing: a uniform grid whose cells are chained in a hash table. A search visits the cells
// that the tolerance about the point touches, and takes the nearest point in them. Points never move, so any two in the
// pool are further apart than the tolerance.

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <vector>

#include "kernel/math/vector.hpp"

namespace ifckernel::kernel {

/// Numbers points so that one within `tolerance` of an earlier one gets that one's number.
class PointPool {
 public:
  PointPool(double tolerance, std::size_t expected)
      : tolerance_(tolerance),
        per_cell_(1 / (kCellWidth * tolerance)),
        heads_(std::bit_ceil(2 * expected + 2), kNoIndex) {
    points_.reserve(expected);
    links_.reserve(expected);
  }

  Index insert(const Vec3& point) {
    const Vec3 margin{tolerance_, tolerance_, tolerance_};
    const Cell low = cell(point - margin);
    const Cell high = cell(point + margin);
    Index best = kNoIndex;
    double best_squared_distance = tolerance_ * tolerance_;
    for (Cell c = low; c.x <= high.x; ++c.x) {
      for (c.y = low.y; c.y <= high.y; ++c.y) {
        for (c.z = low.z; c.z <= high.z; ++c.z) {
          for (Index i = heads_[bucket(c)]; i != kNoIndex; i = links_[i]) {
            const double squared_distance = squared_norm(points_[i] - point);
            if (squared_distance > best_squared_distance) continue;
            best = i;
            best_squared_distance = squared_distance;
          }
        }
      }
    }
    return best != kNoIndex ? best : add(point);
  }

  [[nodiscard]] const std::vector<Vec3>& points() const { return points_; }
  const Vec3& operator[](Index index) const { return points_[index]; }

 private:
  /// In tolerances. Wide cells let most searches end in one.
  static constexpr double kCellWidth = 32;

  struct Cell {
    std::int64_t x, y, z;
  };

  [[nodiscard]] Cell cell(const Vec3& p) const {
    const auto index = [&](double x) {
      constexpr double kOffGrid = 0.382;  // Keeps round numbers off the cells' borders.
      constexpr double kFurthest = 1e15;
      const double scaled = x * per_cell_ + kOffGrid;
      return static_cast<std::int64_t>(scaled > -kFurthest ? std::min(scaled, kFurthest) : -kFurthest);
    };
    return {index(p.x), index(p.y), index(p.z)};
  }

  [[nodiscard]] std::size_t bucket(const Cell& c) const {
    const auto spread = [](std::int64_t x, std::uint64_t factor) { return static_cast<std::uint64_t>(x) * factor; };
    const std::uint64_t mixed =
        spread(c.x, 0x9E3779B97F4A7C15U) + spread(c.y, 0xC2B2AE3D27D4EB4FU) + spread(c.z, 0xD6E8FEB86659FD93U);
    return (mixed >> 32U) & (heads_.size() - 1);
  }

  Index add(const Vec3& point) {
    points_.push_back(point);
    links_.push_back(kNoIndex);
    const auto count = static_cast<Index>(points_.size());
    const bool crowded = count > heads_.size();
    if (crowded) heads_.assign(4 * heads_.size(), kNoIndex);
    for (Index i = crowded ? 0 : count - 1; i < count; ++i) {
      Index& head = heads_[bucket(cell(points_[i]))];
      links_[i] = head;
      head = i;
    }
    return count - 1;
  }

  double tolerance_;
  double per_cell_;
  std::vector<Index> heads_;  ///< For each bucket, its latest point.
  std::vector<Index> links_;  ///< For each point, the one before it in its bucket.
  std::vector<Vec3> points_;
};

}  // namespace ifckernel::kernel
