// Seeded tests of properties. The figures stand on a coarse lattice, so that they touch, overlap and repeat in every
// way; then they are turned, moved far out and rounded. IFCKERNEL_SEEDS sets the number of seeds.

#include <gtest/gtest.h>

#include <random>

#include "kernel/math/transform.hpp"
#include "kernel/outline/region_tracing.hpp"
#include "kernel/outline/resolve.hpp"
#include "kernel/polygon/triangulate.hpp"
#include "kernel/tolerances/outlines.hpp"
#include "tests/kernel/outline/loops.hpp"
#include "tests/kernel/seeds.hpp"

namespace ifckernel::kernel {
namespace {

class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}
  int below(int count) { return static_cast<int>(engine_() % static_cast<unsigned>(count)); }
  double up_to(double most) { return most * below(1 << 30) / (1 << 30); }

 private:
  std::mt19937 engine_;
};

/// A convex figure that is symmetric about both its axes.
struct Figure {
  enum Kind { box, diamond, disc, oval, spline } kind = box;
  Vec2 centre;
  Vec2 half;

  [[nodiscard]] Path loop() const {
    const auto [x, y] = centre;
    if (kind == box) return rectangle(x - half.x, y - half.y, x + half.x, y + half.y);
    if (kind == diamond)
      return polygon({{x + half.x, y, 0}, {x, y + half.y, 0}, {x - half.x, y, 0}, {x, y - half.y, 0}});
    return kind == spline ? as_spline(ellipse(x, y, half.x, half.y)) : ellipse(x, y, half.x, half.y);
  }

  /// Its extent in x at a height.
  [[nodiscard]] std::pair<double, double> chord(double y) const {
    const double t = std::abs(y - centre.y) / half.y;
    double part = kind == box ? 1 : 1 - t;
    if (kind >= disc) part = std::sqrt(std::max(0.0, 1 - t * t));
    return t < 1 ? std::pair(centre.x - part * half.x, centre.x + part * half.x) : std::pair(0.0, 0.0);
  }
};

std::vector<Figure> random_figures(Dice& dice) {
  const int kinds = 1 + dice.below(5);
  std::vector<Figure> figures(2 + static_cast<std::size_t>(dice.below(7)));
  for (Figure& figure : figures) {
    const double least = &figure == figures.data() ? 2 : 1;
    figure = {static_cast<Figure::Kind>(dice.below(kinds)),
              {1.0 * dice.below(7), 1.0 * dice.below(7)},
              {least + dice.below(3), least + dice.below(3)}};
    if (figure.kind == Figure::disc) figure.half.y = figure.half.x;
  }
  return figures;
}

/// The area of the first figure less the others, by the midpoint rule over level lines.
double scanned_area(const std::vector<Figure>& figures) {
  constexpr int kLinesPerUnit = 400;
  double sum = 0;
  for (int line = -4 * kLinesPerUnit; line < 10 * kLinesPerUnit; ++line) {
    const double y = (line + 0.5) / kLinesPerUnit;
    auto [from, end] = figures[0].chord(y);
    if (from == end) continue;
    std::vector<std::pair<double, double>> gaps{{end, end}};
    for (const Figure& figure : std::span(figures).subspan(1)) gaps.push_back(figure.chord(y));
    std::ranges::sort(gaps);
    for (const auto& [left, right] : gaps) {
      sum += std::max(0.0, std::min(left, end) - from);
      from = std::max(from, right);
    }
  }
  return sum / kLinesPerUnit;
}

Transform random_placement(Dice& dice) {
  const double angle = dice.below(3) == 0 ? 0 : dice.up_to(kTwoPi);
  return translation(dice.below(3) == 0 ? Vec3{412345.678, 5612345.432, 0} : Vec3{}) * rotation({}, {0, 0, 1}, angle);
}

/// Moves each corner of a polygon, and all of a curve, by up to `noise` in x and in y.
Path shaken(const Path& loop, double noise, Dice& dice) {
  const auto step = [&] { return Vec3{dice.up_to(2 * noise) - noise, dice.up_to(2 * noise) - noise, 0}; };
  if (loop[0].curve) return transformed(loop, translation(step()));
  std::vector<Vec3> corners;
  for (const TrimmedCurve& side : loop) corners.push_back(side.start + step());
  return polygon(corners);
}

void expect_valid(const std::vector<Region>& regions) {
  const Profile profile{regions};
  for_each_loop(profile, [&](const Path& loop) {
    for (std::size_t i = 0; i < loop.size(); ++i) {
      EXPECT_EQ(loop[i].end, loop[(i + 1) % loop.size()].start);
      EXPECT_LE(distance(evaluate(loop[i], 0).position, loop[i].start), 3 * tolerance::kOutline);
      EXPECT_LE(distance(evaluate(loop[i], 1).position, loop[i].end), 3 * tolerance::kOutline);
    }
  });
  for (const Region& region : regions) {
    EXPECT_GT(signed_area(region.outer), 0);
    for (const Path& hole : region.holes) EXPECT_LT(signed_area(hole), 0);
  }
}

TEST(Arrangement, GivesTheAreaOfADifferenceThatLevelLinesMeasure) {
  for (unsigned seed = 0; seed < testing::seed_count(150); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const std::vector<Figure> figures = random_figures(dice);
    const Transform placement = random_placement(dice);
    const double noise = std::array{0.0, 1e-9, 1e-6, 1e-5, 1e-4}[static_cast<std::size_t>(dice.below(5))];
    std::vector<Path> paths;
    for (const Figure& figure : figures) {
      const Path loop = shaken(transformed(figure.loop(), placement), noise, dice);
      paths.push_back(dice.below(2) == 0 ? loop : reversed(loop));
    }
    std::vector<OperandLoop> loops;
    loops.reserve(paths.size());
    for (const Path& path : paths) loops.push_back({&path, static_cast<Index>(loops.size())});

    const std::optional<Arrangement> arrangement = Arrangement::of(loops, tolerance::kOutline, {});
    EXPECT_TRUE(arrangement.has_value()) << noise;
    if (!arrangement) continue;
    std::vector<bool> is_kept;
    for (Index face = 0; face < arrangement->face_count(); ++face) {
      is_kept.push_back(arrangement->cover(face) == std::vector<Index>{0});
    }
    const std::vector<Region> regions = trace_regions(*arrangement, is_kept);
    EXPECT_NEAR(area({regions}), scanned_area(figures), 1e-3 + 50 * noise) << noise;
    expect_valid(regions);
  }
}

int winding_about(const Path& loop, const Vec2& point) {
  std::vector<Vec2> corners;
  for (const TrimmedCurve& side : loop) corners.push_back({side.start.x, side.start.y});
  return winding_number(corners, point);
}

TEST(Arrangement, CoversOnceWhatATangledPolygonWindsAround) {
  for (unsigned seed = 0; seed < testing::seed_count(150); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    std::vector<Vec3> corners{{0, 0, 0}, {1, 0, 0}};
    for (int i = 2 + dice.below(12); i > 0; --i) corners.push_back({1.0 * dice.below(6), 1.0 * dice.below(6), 0});
    const Transform placement = random_placement(dice);
    const Region drawn = drawn_region(shaken(transformed(polygon(corners), placement), dice.below(2) * 1e-6, dice));

    const Profile result{resolve(drawn, {}).value_or(Resolution{{drawn}, {}}).regions};
    expect_valid(result.regions);
    for (int sample = 0; sample < 100; ++sample) {
      // No line through two points of the lattice comes near these.
      const Vec3 at = placement.point({dice.below(10) / 2.0 + 0.0313, dice.below(10) / 2.0 + 0.2071, 0});
      int covers = 0;
      for_each_loop(result, [&](const Path& loop) { covers += winding_about(loop, {at.x, at.y}); });
      const int winding = std::abs(winding_about(drawn.outer, {at.x, at.y}));
      // What is wound around twice may be a hole at the end of a link.
      EXPECT_TRUE(covers == std::min(winding, 1) || (winding > 1 && covers == 0)) << covers << " for " << winding;
    }
  }
}

}  // namespace
}  // namespace ifckernel::kernel
