#include <gtest/gtest.h>

#include <algorithm>
#include <functional>

#include "kernel/math/transform.hpp"
#include "kernel/sweep/sweep_along.hpp"
#include "tests/kernel/exact/shape_checks.hpp"
#include "tests/kernel/tessellation/meshed.hpp"

namespace ifckernel::testing {
namespace {

using kernel::Brep;
using kernel::Profile;

/// The signed distance from the true surface.
using Field = std::function<double(const Vec3&)>;

/// Checks that the direct way took it, and that points all over each triangle are within the deflection.
Meshed expect_follows(const kernel::Placed& shape, const Field& field, double deflection) {
  Meshed result = meshed(shape, {deflection, 90});
  EXPECT_EQ(result.codes, "");
  double furthest = 0;
  for (const Triangle& t : result.mesh.triangles) {
    const auto at = [&](std::size_t k) { return result.mesh.positions[t[k]]; };
    for (int i = 0; i <= 6; ++i) {
      for (int j = 0; i + j <= 6; ++j)
        furthest = std::max(furthest, std::abs(field((at(0) * i + at(1) * j + at(2) * (6 - i - j)) / 6)));
    }
  }
  EXPECT_LE(furthest, deflection * 1.02);
  EXPECT_GT(furthest, deflection / 4) << "The mesh is needlessly fine.";
  return result;
}

double from_torus(const Vec3& p) { return std::hypot(std::hypot(p.x, p.y) - 1, p.z) - 0.3; }

/// One face without bounds.
kernel::Placed whole(kernel::Surface surface) {
  return {
      kernel::make_shape(Brep{{}, {}, {{{std::make_shared<const kernel::Surface>(std::move(surface)), true, {}}}}})};
}

TEST(Facet, ASphereAndATorusStayWithinTheDeflection) {
  for (const double deflection : {0.01, 0.001}) {
    EXPECT_TRUE(expect_follows(whole(kernel::Torus{{}, 1, 0.3}), from_torus, deflection).watertight);
    const Meshed ball = expect_follows(
        whole(kernel::Sphere{{}, 0.8}), [](const Vec3& p) { return norm(p) - 0.8; }, deflection);
    EXPECT_TRUE(ball.watertight);
    for (std::size_t corner = 0; corner < ball.mesh.normals.size(); ++corner) {
      const Vec3& position = ball.mesh.positions[ball.mesh.triangles[corner / 3][corner % 3]];
      ASSERT_LT(distance(kernel::to_vector(ball.mesh.normals[corner]), position / 0.8), 1e-2);
    }
  }
}

TEST(Facet, AThinProfileKeepsItsAreaAsWellAsADiscDoes) {
  constexpr double kHalfSweep = 0.2;
  const Vec3 end{std::cos(kHalfSweep), std::sin(kHalfSweep), 0};
  kernel::TrimmedCurve hollow = circle({}, 1).front();
  hollow.from = kHalfSweep;
  hollow.to = -kHalfSweep;
  hollow.start = end;
  hollow.end = {end.x, -end.y, 0};
  const kernel::Path outline{
      hollow, {hollow.end, {1.01, -end.y, 0}}, {{1.01, -end.y, 0}, {1.01, end.y, 0}}, {{1.01, end.y, 0}, end}};
  const double area = 2 * end.y * (1.01 - end.x) - (kHalfSweep - end.x * end.y);
  EXPECT_NEAR(meshed({prism(outline, 1)}, {.deflection = 0.01, .angle = 12}).volume / area, 1, 0.011);
}

TEST(Facet, ARevolutionStaysWithinTheDeflection) {
  const kernel::Revolution ring{{{kernel::make_region(circle({1, 0, 0}, 0.3))}}, {}, {0, 1, 0}, kTwoPi};
  EXPECT_TRUE(
      expect_follows({kernel::make_shape(ring), rotation({}, {1, 0, 0}, kPi / 2)}, from_torus, 0.002).watertight);
}

TEST(Facet, ATwistedFaceWithStraightEdgesStaysWithinTheDeflection) {
  Brep saddle{{{0, 0, 0}, {1, 0, 0}, {1, 1, 0.3}, {0, 1, 0}}, {}, {}, false};
  const std::vector<Vec3>& v = saddle.vertices;
  kernel::BrepLoop loop;
  for (kernel::Index i = 0; i < 4; ++i) {
    saddle.edges.push_back({i, (i + 1) % 4, {v[i], v[(i + 1) % 4]}});
    loop.edges.push_back({i, true});
  }
  const kernel::SplineBasis linear{1, {0, 0, 1, 1}};
  saddle.shells = {
      {{std::make_shared<const kernel::Surface>(kernel::BSplineSurface{linear, linear, {v[0], v[3], v[1], v[2]}, {}}),
        true,
        {loop}}}};
  const auto field = [](const Vec3& p) { return (p.z - 0.3 * p.x * p.y) / norm(Vec3{0.3 * p.y, 0.3 * p.x, 1}); };
  expect_follows({kernel::make_shape(saddle)}, field, 0.001);
}

TEST(Facet, LoopsSideBySideOnACylinderAreTwoPatches) {
  Brep patches{{}, {}, {{{std::make_shared<const kernel::Surface>(kernel::Cylinder{{}, 1}), true, {}}}}, false};
  for (const double z : {0.0, 2.0}) {
    const auto first = static_cast<kernel::Index>(patches.vertices.size());
    const auto arc = [](double height) { return kernel::arc_through({1, 0, height}, {0, 1, height}, {-1, 0, height}); };
    const kernel::Path outline{arc(z), {{-1, 0, z}, {-1, 0, z + 1}}, reversed(arc(z + 1)), {{1, 0, z + 1}, {1, 0, z}}};
    kernel::BrepLoop& loop = patches.shells[0][0].loops.emplace_back();
    for (kernel::Index i = 0; i < 4; ++i) {
      patches.vertices.push_back(outline[i].start);
      patches.edges.push_back({first + i, first + (i + 1) % 4, outline[i]});
      loop.edges.push_back({first + i, true});
    }
  }
  const auto field = [](const Vec3& p) { return std::hypot(p.x, p.y) - 1; };
  EXPECT_NEAR(expect_follows({kernel::make_shape(patches)}, field, 0.001).area, 2 * kPi, 0.003);
}

TEST(Facet, TheAngleBoundsTheChordsOfASmallCircle) {
  for (const int sides : {12, 72}) {
    const Meshed rod = meshed({prism(circle({}, 0.001), 1)}, {1, 360.0 / sides});
    EXPECT_EQ(rod.mesh.positions.size(), 2 * sides);
    EXPECT_NEAR(rod.volume, sides * std::sin(kTwoPi / sides) / 2 * 1e-6, 1e-15);
  }
}

TEST(Facet, AScaledAndMirroredPartIsFineEnoughAndFacesOutward) {
  const Meshed drum = meshed({prism(circle({}, 0.1), 1), {{-20, 0, 0}, {0, 20, 0}}});
  EXPECT_NEAR(drum.volume, 4 * kPi, 0.001 * 4 * kPi);
}

TEST(Facet, ARevolutionThatTouchesItsAxisIsClosed) {
  const Profile triangle{{kernel::make_region(polygon({{0, 0, 0}, {1, 0, 0}, {0, 2, 0}}))}};
  for (const double angle : {1.0, kTwoPi}) {
    const Meshed cone = meshed({kernel::make_shape(kernel::Revolution{triangle, {}, {0, 1, 0}, angle})});
    EXPECT_TRUE(cone.watertight);
    EXPECT_NEAR(cone.volume, angle / 3, 0.001 * cone.area);
  }
}

TEST(Facet, AMitredFrameIsOneClosedRing) {
  const kernel::Directrix square(rectangle(0, 0, 3, 2));
  const auto section = std::make_shared<const Profile>(Profile{{kernel::make_region(rectangle(0, 0, 0.25, 0.5))}});
  const std::array<kernel::CrossSection, 2> ends{{{0, section}, {10, section}}};
  const Meshed frame = meshed(sweep_along(square, ends, &kernel::Station::section_frame, 0, {}));
  EXPECT_TRUE(frame.watertight);
  EXPECT_EQ(frame.mesh.positions.size(), 16);
  EXPECT_NEAR(frame.volume, (3 * 2 - 2.5 * 1.5) * 0.5, 1e-12);
}

TEST(Facet, TooManyTrianglesAreRefusedBeforeTheyAreMade) {
  const Meshed ball = meshed(whole(kernel::Sphere{{}, 1000}), {1e-6, 30});
  EXPECT_EQ(ball.codes, "limit-exceeded");
  EXPECT_TRUE(ball.mesh.triangles.empty());
}

TEST(FacetSweep, DividesWideStripsThatTwist) {
  // Two flat sides of 4 m and two round ends, turned four times over 40 m.
  const kernel::Path outline{{{-2, -0.5, 0}, {2, -0.5, 0}},
                             kernel::arc_through({2, -0.5, 0}, {2.5, 0, 0}, {2, 0.5, 0}),
                             {{2, 0.5, 0}, {-2, 0.5, 0}},
                             kernel::arc_through({-2, 0.5, 0}, {-2.5, 0, 0}, {-2, -0.5, 0})};
  const auto section = std::make_shared<const Profile>(Profile{{kernel::make_region(outline)}});
  const auto frame = [](double t) { return translation({0, 0, 40 * t}) * rotation({}, {0, 0, 1}, 7.9 * kPi * t); };
  const kernel::Sweep sweep{{{kernel::SweepLeg::Course::free, section, section, frame}}};
  const Meshed result = meshed({kernel::make_shape(sweep)}, {0.01, 20});
  EXPECT_TRUE(result.watertight);
  EXPECT_NEAR(result.volume, 40 * (4 + kPi / 4), 0.01 * result.area);
  const auto is_amid_a_side = [](const Vec3& point) { return std::hypot(point.x, point.y) < 1.5; };
  EXPECT_TRUE(std::ranges::any_of(result.mesh.positions, is_amid_a_side));
}

TEST(FacetBrep, RefinesUpToThePoleOfARevolvedEllipse) {
  const auto ellipse = std::make_shared<const kernel::Curve>(kernel::Ellipse{{}, {1, 0, 0}, {0, 0, 1}, 1.5, 2.1});
  const kernel::RevolvedSurface surface{trim_curve(ellipse, -kPi / 2, kPi / 2), {}, {0, 0, 1}};
  Brep brep;
  brep.shells = {{{std::make_shared<const kernel::Surface>(surface), true, {}}}};
  const Meshed result = meshed({kernel::make_shape(brep)}, {0.0002, 5});
  EXPECT_EQ(result.codes, "");
  EXPECT_NEAR(result.volume, 4 * kPi / 3 * 1.5 * 1.5 * 2.1, 0.0002 * result.area);
}

}  // namespace
}  // namespace ifckernel::testing
