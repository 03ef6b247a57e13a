// Looks at the grid of the air in plan, layer by layer. A flood from the border tells which cells the walls close in.
// The heights that this gives are rough, and are then moved onto the level faces there.

#include "kernel/unite/open_storeys.hpp"

#include <algorithm>

#include "kernel/boolean/operand_faces.hpp"
#include "kernel/tolerances/booleans.hpp"
#include "kernel/tolerances/unions.hpp"

namespace ifckernel::kernel {
namespace {

enum class Cell : std::uint8_t { closed_in, solid, outside };
using Plan = std::vector<Cell>;

class Plans {
 public:
  Plans(const Box& box, const AirBasins& basins, const Context& context)
      : cell_(basins.cell()), origin_(grown(box, 2 * cell_).low) {
    const Vec3 size = (grown(box, 3 * cell_).high - origin_) / cell_;
    width_ = static_cast<std::size_t>(size.x);
    layers_.assign(static_cast<std::size_t>(size.z), Plan(width_ * static_cast<std::size_t>(size.y)));
    for (std::size_t layer = 0; layer < layers_.size(); ++layer) {
      context.checkpoint();
      Plan& plan = layers_[layer];
      for (std::size_t cell = 0; cell < plan.size(); ++cell) {
        if (basins.basin_at(point(layer, cell)) == kNoIndex) plan[cell] = Cell::solid;
      }
      flood(plan);
    }
  }

  [[nodiscard]] const std::vector<Plan>& layers() const { return layers_; }

  [[nodiscard]] Vec3 point(std::size_t layer, std::size_t cell) const {
    const std::size_t row = cell / width_;
    return origin_ +
           Vec3{static_cast<double>(cell % width_), static_cast<double>(row), static_cast<double>(layer)} * cell_;
  }

  [[nodiscard]] double count(std::size_t layer, Cell kind) const {
    return static_cast<double>(std::ranges::count(layers_[layer], kind));
  }

 private:
  /// A step off one side leads to the other, which is outside too.
  void flood(Plan& plan) const {
    for (std::vector<std::size_t> waiting{0}; !waiting.empty();) {
      const std::size_t cell = waiting.back();
      waiting.pop_back();
      if (cell >= plan.size() || plan[cell] != Cell::closed_in) continue;
      plan[cell] = Cell::outside;
      waiting.insert(waiting.end(), {cell - width_, cell + width_, cell - 1, cell + 1});
    }
  }

  double cell_;
  Vec3 origin_;
  std::size_t width_ = 0;
  std::vector<Plan> layers_;
};

/// The height of the largest level face near `height` that looks up, or down for a negative `sense`. If there is none,
/// a height that is safely within the walls.
double level_near(const Polyhedron& building, double height, double sense, double cell) {
  std::pair<double, double> best{0, height - sense * cell};
  for (Index face = 0; face < building.face_count(); ++face) {
    const FacePlane plane = face_plane(building, face);
    if (distance(plane.normal, {0, 0, sense}) <= tolerance::kFlushTilt && std::abs(plane.origin.z - height) <= cell)
      best = std::max(best, {diagonal(plane.box), plane.origin.z});
  }
  return best.second;
}

/// What a look down each column of cells shows.
struct Survey {
  std::vector<double> uncovered;  ///< For each layer, the cells that are closed in and have nothing over them,
  std::vector<double> floorless;  ///< and those that have something over them and nothing under them.
  std::vector<Vec3> covered;
};

Survey survey_of(const Plans& plans) {
  const std::vector<Plan>& layers = plans.layers();
  Survey survey{std::vector<double>(layers.size()), std::vector<double>(layers.size()), {}};
  for (std::size_t cell = 0; cell < layers[0].size(); ++cell) {
    std::size_t lowest = layers.size();
    std::size_t highest = 0;
    for (std::size_t layer = 0; layer < layers.size(); ++layer) {
      if (layers[layer][cell] != Cell::solid) continue;
      lowest = std::min(lowest, layer);
      highest = layer;
    }
    for (std::size_t layer = 0; layer < layers.size(); ++layer) {
      if (layers[layer][cell] != Cell::closed_in) continue;
      if (layer > highest) {
        ++survey.uncovered[layer];
        continue;
      }
      survey.covered.push_back(plans.point(layer, cell));
      if (layer < lowest) ++survey.floorless[layer];
    }
  }
  return survey;
}

}  // namespace

std::optional<OpenStoreys> find_open_storeys(const Polyhedron& building, const AirBasins& basins,
                                             const Context& context) {
  const Plans plans(bounds(building), basins, context);
  std::vector<double> footprints(plans.layers().size());
  for (std::size_t layer = 0; layer < footprints.size(); ++layer)
    footprints[layer] = plans.count(layer, Cell::closed_in) + plans.count(layer, Cell::solid);
  const double least_footprint = std::ranges::max(footprints) / 2;
  if (least_footprint == 0) return std::nullopt;
  std::size_t foot = 1;
  while (footprints[foot] < least_footprint) ++foot;
  // Above an open doorway, walls close all round too, but go on below.
  if (2 * plans.count(foot - 1, Cell::solid) > plans.count(foot, Cell::solid)) return std::nullopt;
  Survey survey = survey_of(plans);
  if (survey.floorless[foot] < tolerance::kFloorlessShare * footprints[foot]) return std::nullopt;

  OpenStoreys storeys{level_near(building, plans.point(foot, 0).z, -1, basins.cell()), {}, std::move(survey.covered)};
  for (std::size_t top = foot; !storeys.top && footprints[top] >= least_footprint; ++top) {
    constexpr double kSetback = 0.98;
    if (footprints[top + 1] < kSetback * footprints[top] &&
        survey.uncovered[top] >= tolerance::kFloorlessShare * footprints[top])
      storeys.top = level_near(building, plans.point(top, 0).z, 1, basins.cell());
  }
  return storeys;
}

}  // namespace ifckernel::kernel
