#include <gtest/gtest.h>

#include "kernel/exact/split_placement.hpp"
#include "kernel/math/transform.hpp"
#include "tests/kernel/exact/shape_checks.hpp"

namespace ifckernel::testing {
namespace {

using namespace kernel;
using Course = SweepLeg::Course;

std::shared_ptr<const Profile> section(Path outline, std::vector<Path> holes = {}) {
  return std::make_shared<const Profile>(Profile{{make_region(std::move(outline), std::move(holes))}});
}

ShapePtr revolved(const std::shared_ptr<const Profile>& profile, double angle) {
  return make_shape(Revolution{*profile, {}, {0, 1, 0}, angle});
}

ShapePtr loft(std::shared_ptr<const Profile> first, std::shared_ptr<const Profile> last, double height) {
  const auto frame = [=](double t) { return translation({0, 0, height * t}); };
  return make_shape(Sweep{{{Course::straight, std::move(first), std::move(last), frame}}});
}

TEST(ExactExtrusion, KeepsPlanesAndCylinders) {
  const auto plate = make_shape(Extrusion{*section(rectangle(0, 0, 4, 3), {circle({1, 1}, 0.5)}), {0, 0, 2}});
  const Built built = expect_solid(plate, 2 * (12 - kPi / 4));
  EXPECT_EQ(surface_kinds(built.shape), "1 CylindricalSurface, 6 Plane");
  EXPECT_EQ(count(built.shape, TopAbs_EDGE), 15);
  EXPECT_TRUE(built.codes.empty());
}

TEST(ExactExtrusion, MayLeadDownAndSideways) {
  expect_solid(make_shape(Extrusion{*section(circle({}, 1)), {1, 0, -2}}), 2 * kPi);
}

TEST(ExactExtrusion, KeepsTheHoleOfAThinTube) {
  expect_solid(make_shape(Extrusion{*section(circle({}, 1), {circle({}, 0.9995)}), {0, 0, 1}}),
               kPi * (1 - 0.9995 * 0.9995));
}

TEST(ExactExtrusion, OfAnOpenCurveIsASheet) {
  const std::vector<Vec3> corners{{0, 0}, {3, 0}, {3, 4}};
  const Built built = build(make_shape(Extrusion{{{}, {polyline(corners)}}, {0, 0, 2}}));
  EXPECT_EQ(built.shape.ShapeType(), TopAbs_SHELL);
  EXPECT_NEAR(area_of(built.shape), 14, 1e-9);
  EXPECT_TRUE(built.codes.empty());
}

TEST(ExactRevolution, FollowsPappus) {
  for (const double angle : {1.0, kPi, 5.0, kTwoPi}) {
    SCOPED_TRACE(angle);
    expect_solid(revolved(section(circle({3, 0}, 1)), angle), kPi * 3 * angle);
    expect_solid(revolved(section(rectangle(-4, 0, -1, 3), {circle({-2.5, 1}, 0.5)}), angle),
                 (9 - kPi / 4) * 2.5 * angle);
  }
}

TEST(ExactRevolution, MayTouchItsAxis) {
  const Path half_disc{arc_through({0, -1}, {1, 0}, {0, 1}), {{0, 1}, {0, -1}}};
  Path lens{arc_through({0, -1}, {std::sqrt(2.0) - 1, 0}, {0, 1}), {{0, 1}, {0, -1}}};
  for (const double angle : {1.0, kPi, 5.0, kTwoPi}) {
    SCOPED_TRACE(angle);
    expect_solid(revolved(section(rectangle(0, 0, 1, 2)), angle), angle);
    expect_solid(revolved(section(polygon({{0, 0}, {1, 0}, {0, 3}})), angle), angle / 2);
    expect_solid(revolved(section(half_disc), angle), 2 * angle / 3);
    // The integral of (sqrt(2 - y^2) - 1)^2 / 2 from -1 to 1.
    expect_solid(revolved(section(lens), angle), (5.0 / 3 - kPi / 2) * angle);
  }
  EXPECT_EQ(surface_kinds(build(revolved(section(half_disc), kTwoPi)).shape), "1 SphericalSurface");
}

TEST(ExactSweep, TapersToAConeOrAPoint) {
  EXPECT_EQ(surface_kinds(expect_solid(loft(section(circle({}, 2)), section(circle({}, 1)), 3), 7 * kPi).shape),
            "1 ConicalSurface, 2 Plane");
  const auto apex = [](std::size_t segments) {
    return std::make_shared<const Profile>(Profile{{Region{Path(segments)}}});
  };
  EXPECT_EQ(surface_kinds(expect_solid(loft(section(rectangle(-1, -1, 1, 1)), apex(4), 3), 4).shape), "5 Plane");
  expect_solid(loft(section(circle({}, 1)), apex(1), 3), kPi);
  expect_solid(loft(section(circle({2, 0}, 1)), apex(1), -3), kPi);
}

TEST(ExactSweep, TwistedSidesFollowThePrismatoidFormula) {
  const auto turned = section(polygon({{0, -1}, {1, 0}, {0, 1}, {-1, 0}}));
  // The middle section is a square with a corner at (0.5, 1).
  expect_solid(loft(section(rectangle(-1, -1, 1, 1)), turned, 6), 4 + 4 * 2.5 + 2);
}

TEST(ExactSweep, MitredPipeIsTwoCylinders) {
  const auto disc = section(circle({}, 0.5));
  const Transform mitre{{1, 0, -1}, {0, 1, 0}, {}, {0, 0, 3}};
  const Transform end{{0, 0, -1}, {0, 1, 0}, {}, {4, 0, 3}};
  const auto between = [&](Transform a, Transform b) {
    const auto frame = [=](double t) {
      return Transform{lerp(a.x_axis, b.x_axis, t), a.y_axis, {}, lerp(a.origin, b.origin, t)};
    };
    return SweepLeg{Course::straight, disc, disc, frame};
  };
  const Built built = expect_solid(make_shape(Sweep{{between({}, mitre), between(mitre, end)}}), 7 * kPi / 4);
  EXPECT_EQ(surface_kinds(built.shape), "2 CylindricalSurface, 2 Plane");
}

TEST(ExactSweep, ClosesWithoutCaps) {
  const auto disc = section(circle({3, 0}, 1), {circle({3, 0}, 0.5)});
  const auto half = [&](double from) {
    const auto frame = [=](double t) { return rotation({}, {0, 1, 0}, from + kPi * t); };
    return SweepLeg{Course::circular, disc, disc, frame, {}, {0, 1, 0}, kPi};
  };
  const Built built = expect_solid(make_shape(Sweep{{half(0), half(kPi)}, true}), 0.75 * kPi * 3 * kTwoPi);
  EXPECT_EQ(surface_kinds(built.shape), "4 ToroidalSurface");
  EXPECT_EQ(count(built.shape, TopAbs_SOLID), 1);
}

TEST(ExactSweep, FreeCourseHasOneFaceForEachSegment) {
  const auto screw = [](double t) { return translation({0, 2 * t, 0}) * rotation({}, {0, 1, 0}, 4 * t); };
  const auto hollow = section(rectangle(2, 0, 3, 1), {circle({2.5, 0.5}, 0.25)});
  // The rise of a screw motion lies in the section's plane, so Pappus's rule still holds.
  const Built built =
      expect_solid(make_shape(Sweep{{{Course::free, hollow, hollow, screw}}}), (1 - kPi / 16) * 2.5 * 4);
  EXPECT_EQ(surface_kinds(built.shape), "5 BSplineSurface, 2 Plane");
}

TEST(ExactPlacement, MayMirrorAndScaleUnevenly) {
  const Path half_disc{arc_through({0, -1}, {1, 0}, {0, 1}), {{0, 1}, {0, -1}}};
  for (const Transform& t :
       {Transform{{-2, 0, 0}, {0, 2, 0}, {0, 0, 2}, {5, 0, 0}}, Transform{{1, 0, 0}, {0, 2, 0}, {0, 0, 3}, {}},
        Transform{{0, 1, 0}, {2, 0, 0}, {1, 0, 3}, {}}}) {
    const double factor = std::abs(determinant(t));
    SCOPED_TRACE(determinant(t));
    expect_solid(prism(circle({}, 1), 2), 2 * kPi * factor, t);
    expect_solid(revolved(section(half_disc), kTwoPi), 4 * kPi / 3 * factor, t);
    expect_solid(revolved(section(circle({3, 0}, 1)), 2), 6 * kPi * factor, t);
  }
  const Built mirrored = build(revolved(section(circle({3, 0}, 1)), 2), {.x_axis = {-1, 0, 0}});
  EXPECT_EQ(surface_kinds(mirrored.shape), "2 Plane, 1 ToroidalSurface");
}

TEST(ExactPlacement, BuildsFarBodiesNearTheOrigin) {
  const Vec3 corner{5e6, 7e6, 0};
  const SplitPlacement split = split_placement({make_body({{prism(rectangle(5e6, 7e6, 5e6 + 1, 7e6 + 1), 1)}})});
  EXPECT_LT(norm(split.stretch.point(corner)), 2);
  EXPECT_EQ((split.rigid * split.stretch).point(corner), corner);
}

TEST(ExactPlacement, SplitsIntoAStretchAndARigidMove) {
  const Transform turn = rotation({1, 2, 3}, normalized({1, 1, 2}), 0.7);
  const BodyPtr body = make_body({{prism(circle({}, 1), 1)}});
  EXPECT_EQ(split_placement({body, turn}).stretch, Transform{});
  const SplitPlacement split = split_placement({body, turn * Transform{{2, 0, 0}, {0, 3, 0}, {0, 0, -1}, {}}});
  EXPECT_EQ(split.stretch, (Transform{{2, 0, 0}, {0, 3, 0}, {0, 0, -1}, {}}));
  EXPECT_LT(distance(split.rigid.point({1, 1, 1}), turn.point({1, 1, 1})), 1e-12);
}

}  // namespace
}  // namespace ifckernel::testing
