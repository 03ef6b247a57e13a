// Properties that a boolean has for any operands, tried on ones that are flush, tangent, rounded, turned and far away.
// IFCKERNEL_SEEDS sets how many seeds are run.

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <random>

#include "kernel/boolean/flush.hpp"
#include "kernel/boolean/polyhedron_boolean.hpp"
#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/repair/cracks.hpp"
#include "kernel/repair/heal_faces.hpp"
#include "kernel/tessellation/mesh_body.hpp"
#include "kernel/tolerances/booleans.hpp"
#include "kernel/tolerances/curves.hpp"
#include "tests/kernel/seeds.hpp"

namespace ifckernel::kernel {
namespace {

using Operation = Boolean::Operation;

/// Rings of equally many points, joined by faces and capped. They run counter-clockwise, and rise.
Polyhedron lofted(const std::vector<std::vector<Vec3>>& rings) {
  Polyhedron result;
  const auto size = static_cast<Index>(rings[0].size());
  for (const std::vector<Vec3>& ring : rings) result.points.insert(result.points.end(), ring.begin(), ring.end());
  const auto top = static_cast<Index>(result.points.size()) - size;
  for (Index point = 0; point < top; ++point) {
    const Index next = point - point % size + (point + 1) % size;
    result.add_face(std::array{point, next, next + size, point + size});
  }
  for (const bool is_top : {false, true}) {
    for (Index i = 0; i < size; ++i) result.corners.push_back(is_top ? top + i : size - 1 - i);
    result.end_loop();
    result.end_face();
  }
  weld(result, tolerance::kPoint);
  drop_collapsed_corners(result);
  return result;
}

class Scene {
 public:
  explicit Scene(unsigned seed) : random_(seed) {
    place_ = translation(pick({Vec3{}, Vec3{}, Vec3{812.3, -77.7, 31}, Vec3{691234.5, 5334567.8, 520}})) *
             pick({Transform{}, turn({0, 0, 1}, any()), turn(direction(), 3 * any()), turn(direction(), 1e-6)});
    rounding_ = pick({0.0, 0.0, 1e-9, 1e-6, 1e-5, 1e-4});
    const int count = pick({2, 2, 3, 6});
    for (int i = 0; i < count; ++i) operands.push_back(placed(solid()));
  }

  /// Somewhere among the operands.
  Vec3 probe() { return place_.point(Vec3{2, 2, 2} + Vec3{any(), any(), any()} * 2); }

  std::vector<Polyhedron> operands;

 private:
  double any() { return static_cast<double>(random_() % 2000001) / 1e6 - 1; }
  double whole(unsigned below) { return static_cast<double>(random_() % below); }
  Vec3 direction() { return normalized({any(), any(), 1.01 + any()}); }
  static Transform turn(const Vec3& axis, double angle) { return rotation({2, 2, 2}, axis, angle); }

  template <class T>
  T pick(std::initializer_list<T> choices) {
    return choices.begin()[random_() % choices.size()];
  }

  /// Its measures are whole numbers, so that it is often flush with others, or tangent, or meets them at an edge.
  Polyhedron solid() {
    const Vec3 middle{1 + whole(3), 1 + whole(3), 1 + whole(3)};
    const Vec3 half{1 + whole(2), 1 + whole(2), 1 + whole(2)};
    std::vector<Vec3> outline =
        pick<std::vector<Vec3>>({{{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}},
                                 {{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}},
                                 {{-1, -1, 0}, {1, -1, 0}, {-1, 1, 0}},
                                 {{-1, -1, 0}, {1, -1, 0}, {1, 0, 0}, {0, 0, 0}, {0, 1, 0}, {-1, 1, 0}},
                                 {}});
    const bool is_round = outline.empty();
    for (int i = 0, sides = pick({4, 8, 12, 19, 64}); is_round && i < sides; ++i)
      outline.push_back({std::cos(kTwoPi * i / sides), std::sin(kTwoPi * i / sides), 0});
    using Levels = std::vector<Vec2>;  // The scale and the height of each ring: a prism, a cone, or a ball.
    const Levels prism{{1, -1}, {1, 1}};
    const Levels ball{{0, -1}, {0.6, -0.8}, {1, 0}, {0.6, 0.8}, {0, 1}};
    std::vector<std::vector<Vec3>> rings;
    for (const Vec2& level : pick({prism, prism, prism, Levels{{1, -1}, {0, 1}}, is_round ? ball : prism})) {
      std::vector<Vec3>& ring = rings.emplace_back();
      for (const Vec3& point : outline)
        ring.push_back(middle + Vec3{point.x * half.x * level.x, point.y * half.y * level.x, half.z * level.y});
    }
    return lofted(rings);
  }

  Polyhedron placed(Polyhedron solid) {
    const double hair = std::pow(10, -4 - whole(9));
    transform(solid, place_ * pick({Transform{}, Transform{}, turn({1, 0, 0}, kPi / 2), turn({0, 1, 0}, kPi / 2),
                                    turn({0, 0, 1}, kPi / 4), turn(direction(), hair), translation(direction() * hair),
                                    turn(direction(), any())}));
    for (Vec3& point : solid.points) {
      for (double* x : {&point.x, &point.y, &point.z}) *x = rounding_ > 0 ? std::round(*x / rounding_) * rounding_ : *x;
    }
    split_warped_faces(solid, pick({tolerance::kPlanarity, tolerance::kPlanarity, -1.0}));
    return solid;
  }

  std::mt19937 random_;
  Transform place_;
  double rounding_ = 0;
};

/// A polyhedron as its triangles show it.
class Measured {
 public:
  explicit Measured(const Polyhedron& polyhedron) : length(diagonal(bounds(polyhedron))), mesh_(to_mesh(polyhedron)) {
    std::vector<std::pair<Index, Index>> forward;
    std::vector<std::pair<Index, Index>> backward;
    for (const Triangle& triangle : mesh_.triangles) {
      const auto [a, b, c] = corners(triangle, mesh_.positions[0]);
      volume += dot(a, cross(b, c)) / 6;
      area += norm(cross(b - a, c - a)) / 2;
      for (std::size_t k = 0; k < 3; ++k) {
        forward.emplace_back(triangle[k], triangle[(k + 1) % 3]);
        backward.emplace_back(triangle[(k + 1) % 3], triangle[k]);
      }
    }
    folded_area = area;
    for (Index face = 0; face < polyhedron.face_count(); ++face)
      folded_area -= norm(face_area_vector(polyhedron, face));
    std::ranges::sort(forward);
    std::ranges::sort(backward);
    is_closed = forward == backward;
  }

  /// From the solid angles of the triangles.
  [[nodiscard]] int winding_number(const Vec3& point) const {
    double half_angle = 0;
    for (const Triangle& triangle : mesh_.triangles) {
      auto [a, b, c] = corners(triangle, point);
      for (Vec3* corner : {&a, &b, &c}) *corner = normalized(*corner);
      half_angle += std::atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
    }
    return static_cast<int>(std::lround(half_angle / kTwoPi));
  }

  double length = 0;
  double volume = 0;
  double area = 0;
  double folded_area = 0;  ///< By which the triangles exceed their faces, as they do where loops cross.
  bool is_closed = false;

 private:
  [[nodiscard]] std::array<Vec3, 3> corners(const Triangle& triangle, const Vec3& origin) const {
    return {mesh_.positions[triangle[0]] - origin, mesh_.positions[triangle[1]] - origin,
            mesh_.positions[triangle[2]] - origin};
  }

  Mesh mesh_;
};

/// The same for a cube about the point whose faces keep clear of all that a boolean may move.
std::optional<int> sure_winding_number(const Measured& solid, const Vec3& point) {
  const int winding = solid.winding_number(point);
  for (unsigned which = 0; which < 8; ++which) {
    if (solid.winding_number(corner(grown({point, point}, 10 * tolerance::kFlush), which)) != winding)
      return std::nullopt;
  }
  return winding;
}

/// With A the first operand and B the union of the others.
void check(Scene& scene) {
  const Context context;
  const std::span<const Polyhedron> operands = scene.operands;
  const Polyhedron tools = combine(Operation::unite, operands.subspan(1), true, context).polyhedron;
  const Measured a(operands[0]);
  const Measured b(tools);
  const Measured difference(combine(Operation::subtract, operands, true, context).polyhedron);
  const Measured common(combine(Operation::intersect, std::array{operands[0], tools}, true, context).polyhedron);
  const Measured united(combine(Operation::unite, operands, true, context).polyhedron);
  for (const Measured* result : {&b, &difference, &common, &united}) {
    EXPECT_TRUE(result->is_closed);
    // A strip as narrow as the resolution may lie either way up, also in a result that is no more than that strip.
    EXPECT_LE(result->folded_area, tolerance::kFlush * std::max(result->area, 2 * result->length));
  }

  // No point moves by more than the resolution.
  const double slack = tolerance::kFlush * (a.area + b.area);
  EXPECT_NEAR(difference.volume + common.volume, a.volume, slack);
  EXPECT_NEAR(united.volume + common.volume, a.volume + b.volume, slack);

  // Those sums would hold for a boolean that finds no crossing at all.
  const std::vector<Measured> inputs(operands.begin(), operands.end());
  for (int i = 0; i < 4; ++i) {
    const Vec3 point = scene.probe();
    const bool in_a = a.winding_number(point) == 1;
    const bool in_b = std::any_of(inputs.begin() + 1, inputs.end(),
                                  [&](const Measured& tool) { return tool.winding_number(point) == 1; });
    const std::array<int, 3> expected{in_a && !in_b, in_a && in_b, in_a || in_b};
    const std::array found{difference.winding_number(point), common.winding_number(point),
                           united.winding_number(point)};
    const auto is_clear = [&](const Measured& input) { return sure_winding_number(input, point).has_value(); };
    EXPECT_TRUE(found == expected || !std::ranges::all_of(inputs, is_clear));
  }
}

void check_seed(unsigned seed) {
  SCOPED_TRACE(seed);
  Scene scene(seed);
  check(scene);
  if (seed % 2 == 0) return;
  SCOPED_TRACE("made flush");
  make_flush(scene.operands, std::vector<SourceId>(scene.operands.size()), Operation::subtract, Context());
  check(scene);
}

TEST(BooleanProperty, ResultsAreClosedAndTheirVolumesAddUp) {
  for (unsigned seed = 0; seed < testing::seed_count(200); ++seed) check_seed(seed);
}

TEST(BooleanProperty, WarpedFlushFacesLeaveNoFold) {
  for (const unsigned seed : {385, 3088, 3993, 4582, 4644, 8001, 8159, 9847, 10075, 10506}) check_seed(seed);
}

}  // namespace
}  // namespace ifckernel::kernel
