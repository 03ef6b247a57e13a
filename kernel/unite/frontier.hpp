#pragma once

#include <array>
#include <span>
#include <vector>

#include "kernel/unite/air_basins.hpp"
#include "kernel/unite/face_index.hpp"

namespace ifckernel::kernel {

/// A way along the surface from one basin to another. The air passes there too.
struct Passage {
  std::array<Index, 2> basins{};  ///< Ascending.
  std::array<Index, 2> points{};  ///< The ends of the edge on which they meet.
  Vec3 place;                     ///< Halfway along it.
  double length = 0;
  Index face = 0;  ///< The face at that place.
};

/// A straight piece of a passage, between two points of a face.
struct Step {
  Index from = 0;
  Index to = 0;
  Index face = 0;
};

/// Where the basins meet on a watertight surface.
class Frontier {
 public:
  /// The surface must outlive this.
  Frontier(const FaceIndex& surface, const AirBasins& basins, const Context& context);

  [[nodiscard]] std::vector<Passage> passages() const;

  /// A step along an edge is there for both its faces.
  [[nodiscard]] std::vector<Step> steps_of(std::span<const Passage> passages) const;

 private:
  /// A corner of a triangle.
  struct Spoke {
    Index from = 0;
    Index to = 0;
    Index before = 0;
    Index face = 0;
  };

  struct Reached {
    Index basin = kNoIndex;
    double way = Box::kFar;
    Index through = kNoIndex;
  };

  void add_spokes(const Context& context);
  [[nodiscard]] std::span<const Spoke> spokes_of(Index point) const;
  [[nodiscard]] Index basin_in_sight(Index point, const AirBasins& basins) const;
  void spread(const AirBasins& basins, const Context& context);

  const FaceIndex& surface_;
  const std::vector<Vec3>& points_;
  std::vector<Spoke> spokes_;  ///< By their points.
  std::vector<Index> starts_;
  std::vector<Reached> reached_;
};

}  // namespace ifckernel::kernel
