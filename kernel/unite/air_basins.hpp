#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <vector>

#include "kernel/shape/polyhedron.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

/// A coarse picture of the space about a surface, divided where it narrows: the outside, and a basin for each room.
/// It only tells where to look for cracks. No geometry is made of it.
class AirBasins {
 public:
  static constexpr Index kOutside = 0;

  AirBasins(const Polyhedron& surface, const Context& context);

  /// kNoIndex where the surface passes through the cell, and in pockets of a few cells.
  [[nodiscard]] Index basin_at(const Vec3& point) const;

  /// About that of the largest ball in the basin.
  [[nodiscard]] double radius(Index basin) const { return radii_[basin] * cell_; }

  /// The centre of that ball. The outside has a corner of the grid.
  [[nodiscard]] Vec3 centre(Index basin) const { return middle_of(deepest_cells_[basin]); }

  /// For each basin, the least of those that are open to it through necks wider than `gap`. That is the largest.
  [[nodiscard]] std::vector<Index> regions(double gap) const;

  /// The box of the cells in which two basins meet, the lesser first. It is empty if the grid shows no way between
  /// them.
  [[nodiscard]] Box neck(const std::array<Index, 2>& basins) const;

  [[nodiscard]] std::size_t basin_count() const { return radii_.size(); }
  [[nodiscard]] double cell() const { return cell_; }

 private:
  /// For each cell, the square of its distance in cells from the nearest that the surface passes through.
  using Clearances = std::vector<std::uint16_t>;

  struct Neck {
    double width = 0;  ///< At least.
    Box box;
  };

  [[nodiscard]] Vec3 middle_of(std::size_t cell) const;
  void mark(const std::vector<Vec3>& polygon, std::size_t axis, std::size_t offset, Clearances& clearances) const;
  void spread(std::size_t axis, Clearances& clearances, const Context& context) const;
  void flood(const Clearances& clearances, const Context& context);
  void find_necks(const Clearances& clearances);
  void drop_pockets();

  Vec3 origin_;
  double cell_ = 0;
  std::array<std::size_t, 3> counts_{};
  std::array<std::size_t, 3> strides_{};
  std::vector<Index> basins_;
  std::map<std::pair<Index, Index>, Neck> necks_;
  std::vector<double> radii_;  ///< In cells.
  std::vector<Index> deepest_cells_;
};

}  // namespace ifckernel::kernel
