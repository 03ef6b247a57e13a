// IFCKERNEL_SEEDS sets how many seeds are run.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <random>
#include <set>
#include <utility>

#include "ifckernel/measure.hpp"
#include "tests/converters/sample.hpp"
#include "tests/kernel/seeds.hpp"

namespace ifckernel::testing {
namespace {

using Cell = std::array<int, 3>;
constexpr int kSide = 5;

/// A unit cube in each cell, as an element of its own.
Model cubes(const std::set<Cell>& cells, const std::string& frame = axes("<0,0,0>")) {
  std::string data;
  int id = 0;
  for (const auto& [x, y, z] : cells)
    data += product(++id, "IFCWALL", local_placement("$", frame),
                    shape(block(1, 1, 1, fmt::format("<{},{},{}>", x, y, z))));
  return open(data);
}

std::set<Cell> random_cells(unsigned seed) {
  std::mt19937 random(seed);
  std::set<Cell> cells;
  for (int i = 0; i < kSide * kSide * kSide; ++i) {
    if (random() % 10 < 3 + seed % 6) cells.insert({i % kSide, i / kSide % kSide, i / kSide / kSide});
  }
  return cells;
}

/// How many cells cannot be reached from outside, through faces.
std::size_t filled_count(const std::set<Cell>& cells) {
  std::set<Cell> outside;
  for (std::vector<Cell> pending{{-1, -1, -1}}; !pending.empty();) {
    const Cell cell = pending.back();
    pending.pop_back();
    const auto is_beyond = [](int at) { return at < -1 || at > kSide; };
    if (std::ranges::any_of(cell, is_beyond) || cells.contains(cell) || !outside.insert(cell).second) continue;
    for (std::size_t side = 0; side < 6; ++side) pending.emplace_back(cell)[side / 2] += side % 2 == 0 ? 1 : -1;
  }
  return std::size_t{kSide + 2} * (kSide + 2) * (kSide + 2) - outside.size();
}

double manifold_volume(const Element& solid) {
  const Result<Mesh> mesh = solid.mesh();
  EXPECT_TRUE(mesh->closed && is_manifold(*mesh));
  return measure(solid)->volume;
}

TEST(Unite, CubesThatTouchInEveryWayGiveAManifoldOfTheirNumber) {
  const std::array frames{axes("<0,0,0>"), axes("<3,1,2>", "[0.3,0.1,1]", "[1,0.7,-0.37]"),
                          axes("<691234.5,5334567.8,520>", "[0,0,1]", "[1,0.2,0]")};
  // The first leave flat triangles, and cubes that touch the others only at their highest corner.
  std::vector<unsigned> seeds{77, 156, 230};
  for (unsigned seed = 0; seed < seed_count(6); ++seed) seeds.push_back(seed);
  for (const unsigned seed : seeds) {
    SCOPED_TRACE(seed);
    const std::set<Cell> cells = random_cells(seed);
    const Model model = cubes(cells, frames.at(seed / 2 % frames.size()));
    EXPECT_NEAR(manifold_volume(model.unite({.unite = {Unite::all}})->at(0)), static_cast<double>(cells.size()), 1e-3);
    const auto envelope = model.unite({.unite = {Unite::envelope, 0}});
    const auto has_no_slab = [](const Diagnostic& found) { return found.code == codes::kMissingSlab; };
    if (std::ranges::any_of(envelope.diagnostics, has_no_slab)) continue;
    EXPECT_NEAR(manifold_volume(envelope->at(0)), static_cast<double>(filled_count(cells)), 1e-3);
  }
}

TEST(Unite, AClosedMeshNeedNotBeAManifold) {
  for (const char* place : {"<1,1,0>", "<1,1,1>", "<1,0,0>"}) {
    const Element touching = wall(block(1, 1, 1) + "," + block(1, 1, 1, place));
    EXPECT_TRUE(touching.mesh()->closed);
    EXPECT_FALSE(is_manifold(*touching.mesh())) << place;
    EXPECT_NEAR(manifold_volume(touching.united()), 2, 1e-6);
  }
}

TEST(Unite, ProgressRisesToItsTotalAndAStopEndsTheUnion) {
  const Model model = cubes(random_cells(5));
  std::size_t last = 0;
  std::size_t steps = 0;
  StreamOptions options{.unite = {Unite::envelope}};
  options.run.progress = [&](std::size_t done, std::size_t total) {
    EXPECT_GT(done, std::exchange(last, done));
    steps = total;
  };
  EXPECT_EQ(model.unite(options)->size(), 1);
  EXPECT_EQ(last, steps);

  std::stop_source source;
  options.run.stop = source.get_token();
  options.run.progress = [&](std::size_t done, std::size_t total) {
    if (2 * done > total) source.request_stop();
    last = done;
  };
  EXPECT_THROW(static_cast<void>(model.unite(options)), Error);
  EXPECT_LT(last, steps);
}

}  // namespace
}  // namespace ifckernel::testing
