// A watershed on a grid. Every cell that the surface passes through is marked, so neighbouring free cells are always in
// the same air. The others get their distance from those, and are flooded from the furthest down. Where two basins
// meet, they merge unless the neck between them is much narrower than both.

#include "kernel/unite/air_basins.hpp"

#include <algorithm>

#include "kernel/math/box.hpp"
#include "kernel/math/disjoint_sets.hpp"
#include "kernel/repair/face_polygon.hpp"
#include "kernel/tolerances/unions.hpp"

namespace ifckernel::kernel {
namespace {

constexpr std::array kAxes{&Vec3::x, &Vec3::y, &Vec3::z};
constexpr double kFewestCells = 0.25e6;
constexpr double kMostCells = 24e6;
constexpr double kMarginCells = 2.382;  ///< No whole number, to keep the outer faces off the cells' borders.
constexpr std::size_t kFurthestCells = 64;
constexpr std::uint16_t kClear = kFurthestCells * kFurthestCells;
constexpr std::size_t kPocketCells = 30;
constexpr std::size_t kCellsPerCheck = 1U << 16U;

double cell_for(const Box& box) {
  const auto cells = [&](double cell) {
    const Vec3 size = (box.high - box.low) / cell + Vec3{2, 2, 2} * kMarginCells;
    return size.x * size.y * size.z;
  };
  double cell = diagonal(box);
  constexpr double kStep = 0.97;
  while (cells(cell * kStep) < (cell > tolerance::kAirCell ? kMostCells : kFewestCells)) cell *= kStep;
  return cell;
}

/// The part of a convex polygon where the coordinate, times `sense`, is at least `bound`.
std::vector<Vec3> clipped(const std::vector<Vec3>& polygon, double Vec3::*axis, double sense, double bound) {
  std::vector<Vec3> result;
  result.reserve(polygon.size() + 1);
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Vec3& next = polygon[(i + 1) % polygon.size()];
    const double from = sense * polygon[i].*axis - bound;
    const double to = sense * next.*axis - bound;
    if (from >= 0) result.push_back(polygon[i]);
    if ((from >= 0) != (to >= 0)) result.push_back(lerp(polygon[i], next, from / (from - to)));
  }
  return result;
}

}  // namespace

AirBasins::AirBasins(const Polyhedron& surface, const Context& context) {
  const Box box = bounds(surface);
  cell_ = cell_for(box);
  origin_ = grown(box, kMarginCells * cell_).low;
  for (std::size_t axis = 0; axis < 3; ++axis)
    counts_[axis] = static_cast<std::size_t>((box.high - origin_).*kAxes[axis] / cell_ + kMarginCells) + 1;
  strides_ = {counts_[1] * counts_[2], counts_[2], 1};

  Clearances clearances(counts_[0] * strides_[0], kClear);
  std::vector<Triangle> triangles;
  for (Index face = 0; face < surface.face_count(); ++face) {
    context.checkpoint();
    triangles.clear();
    triangulate_face(surface, face, face_area_vector(surface, face), triangles);
    const auto at = [&](Index corner) { return (surface.points[surface.corners[corner]] - origin_) / cell_; };
    for (const auto& [a, b, c] : triangles) mark({at(a), at(b), at(c)}, 0, 0, clearances);
  }
  for (std::size_t axis = 0; axis < 3; ++axis) spread(axis, clearances, context);
  flood(clearances, context);
  find_necks(clearances);
  drop_pockets();
}

Index AirBasins::basin_at(const Vec3& point) const {
  std::size_t cell = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double at = (point - origin_).*kAxes[axis] / cell_;
    if (at < 0 || at >= static_cast<double>(counts_[axis])) return kOutside;
    cell += static_cast<std::size_t>(at) * strides_[axis];
  }
  return basins_[cell];
}

Vec3 AirBasins::middle_of(std::size_t cell) const {
  Vec3 middle;
  for (std::size_t axis = 0; axis < 3; ++axis)
    middle.*kAxes[axis] = static_cast<double>(cell / strides_[axis] % counts_[axis]) + 0.5;
  return origin_ + middle * cell_;
}

/// Cuts the polygon, whose unit is the cell, into slices along one axis after the other.
void AirBasins::mark(const std::vector<Vec3>& polygon, std::size_t axis, std::size_t offset,
                     Clearances& clearances) const {
  if (polygon.empty()) return;
  const auto [low, high] = std::ranges::minmax(polygon, {}, kAxes[axis]);
  const auto first = static_cast<std::size_t>(low.*kAxes[axis]);
  const auto last = static_cast<std::size_t>(high.*kAxes[axis]);
  for (std::size_t slice = first; slice <= last; ++slice) {
    const std::size_t cell = offset + slice * strides_[axis];
    if (axis == 2) {
      clearances[cell] = 0;
    } else if (first == last) {
      mark(polygon, axis + 1, cell, clearances);
    } else {
      const auto bound = static_cast<double>(slice);
      mark(clipped(clipped(polygon, kAxes[axis], 1, bound), kAxes[axis], -1, -bound - 1), axis + 1, cell, clearances);
    }
  }
}

/// One of the three passes of a Euclidean distance transform.
void AirBasins::spread(std::size_t axis, Clearances& clearances, const Context& context) const {
  const std::size_t stride = strides_[axis];
  std::vector<std::size_t> line(counts_[axis]);
  for (std::size_t block = 0; block < clearances.size(); block += stride * line.size()) {
    for (std::size_t start = block; start < block + stride; ++start) {
      context.checkpoint();
      for (std::size_t i = 0; i < line.size(); ++i) line[i] = clearances[start + i * stride];
      if (std::ranges::min(line) == kClear) continue;
      for (std::size_t i = 0; i < line.size(); ++i) {
        std::size_t least = line[i];
        for (std::size_t step = 1; step * step < least && (step <= i || i + step < line.size()); ++step) {
          if (step <= i) least = std::min(least, line[i - step] + step * step);
          if (i + step < line.size()) least = std::min(least, line[i + step] + step * step);
        }
        clearances[start + i * stride] = static_cast<std::uint16_t>(least);
      }
    }
  }
}

void AirBasins::flood(const Clearances& clearances, const Context& context) {
  basins_.assign(clearances.size(), kOutside);
  std::vector<std::vector<Index>> levels(kClear + 1);
  for (std::size_t x = 1; x + 1 < counts_[0]; ++x) {
    for (std::size_t y = 1; y + 1 < counts_[1]; ++y) {
      for (std::size_t z = 1; z + 1 < counts_[2]; ++z) {
        const std::size_t cell = x * strides_[0] + y * strides_[1] + z;
        basins_[cell] = kNoIndex;
        if (clearances[cell] > 0) levels[clearances[cell]].push_back(static_cast<Index>(cell));
      }
    }
  }
  // Basins are numbered as they appear, so the lesser number has the greater radius.
  radii_ = {Box::kFar};
  deepest_cells_ = {0};
  std::vector<Index> heirs{kOutside};
  const auto heir_of = [&](Index basin) {
    while (heirs[basin] != basin) basin = heirs[basin] = heirs[heirs[basin]];
    return basin;
  };
  std::size_t visited = 0;
  for (std::size_t level = kClear; level > 0; --level) {
    const double radius = std::sqrt(static_cast<double>(level));
    for (const Index cell : levels[level]) {
      if (++visited % kCellsPerCheck == 0) context.checkpoint();
      Index& own = basins_[cell];
      std::uint16_t steepest = 0;
      for (const std::size_t stride : strides_) {
        for (const std::size_t neighbour : {cell - stride, cell + stride}) {
          if (basins_[neighbour] == kNoIndex) continue;
          const Index other = heir_of(basins_[neighbour]);
          const Index lesser = own == kNoIndex ? other : std::max(own, other);
          if (own != kNoIndex && own != other && radius >= tolerance::kNeckFraction * radii_[lesser]) {
            own = heirs[lesser] = std::min(own, other);
          } else if (clearances[neighbour] > steepest) {
            own = other;
          }
          steepest = std::max(steepest, clearances[neighbour]);
        }
      }
      if (own != kNoIndex) continue;
      own = static_cast<Index>(heirs.size());
      heirs.push_back(own);
      radii_.push_back(radius);
      deepest_cells_.push_back(cell);
    }
  }
  for (Index& basin : basins_) {
    if (basin != kNoIndex) basin = heir_of(basin);
  }
}

void AirBasins::find_necks(const Clearances& clearances) {
  for (const std::size_t stride : strides_) {
    for (std::size_t cell = stride; cell < basins_.size(); ++cell) {
      const Index own = basins_[cell];
      const Index other = basins_[cell - stride];
      if (own == other || own == kNoIndex || other == kNoIndex) continue;
      const double radius = std::sqrt(std::min(clearances[cell], clearances[cell - stride]));
      Neck& neck = necks_[std::minmax(own, other)];
      neck.width = std::max(neck.width, (2 * radius - 1) * cell_);
      extend(neck.box, middle_of(cell));
    }
  }
}

void AirBasins::drop_pockets() {
  const std::vector<Index> connected = regions(0);
  std::vector<std::size_t> sizes(radii_.size());
  for (const Index basin : basins_) {
    if (basin != kNoIndex) ++sizes[connected[basin]];
  }
  for (Index& basin : basins_) {
    if (basin != kNoIndex && sizes[connected[basin]] < kPocketCells) basin = kNoIndex;
  }
}

Box AirBasins::neck(const std::array<Index, 2>& basins) const {
  const auto found = necks_.find({basins[0], basins[1]});
  return found == necks_.end() ? Box{} : grown(found->second.box, cell_);
}

std::vector<Index> AirBasins::regions(double gap) const {
  DisjointSets open(radii_.size());
  for (const auto& [basins, neck] : necks_) {
    if (neck.width > gap) open.unite(basins.first, basins.second);
  }
  std::vector<Index> regions(radii_.size());
  for (Index basin = 0; basin < regions.size(); ++basin) regions[basin] = open.find(basin);
  return regions;
}

}  // namespace ifckernel::kernel
