#include <gtest/gtest.h>

#include <BRep_Tool.hxx>
#include <algorithm>

#include "kernel/exact/mesh/facet_exact.hpp"
#include "kernel/exact/sweep/sweep_boundary.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/repair/edge_uses.hpp"
#include "tests/kernel/exact/shape_checks.hpp"

namespace ifckernel::testing {
namespace {

using namespace kernel;
using Codes = std::vector<std::string>;

SurfacePtr surface(Surface value) { return std::make_shared<const Surface>(std::move(value)); }

/// Its faces are the sides of each path, then the bottom, then the top.
Brep prism_brep(Path outline, std::vector<Path> holes = {}, double height = 1) {
  Context context;
  const Extrusion extrusion{{{make_region(std::move(outline), std::move(holes))}}, {0, 0, height}};
  return exact::sweep_boundaries(exact::as_sweep(extrusion), context).front();
}

Brep box_brep() { return prism_brep(rectangle(0, 0, 2, 3)); }

/// Adds a full circle about the frame's z axis, whose vertex is at the angle `start`.
Index add_circle(Brep& brep, const Transform& at, double radius, double start = 0) {
  const auto curve = std::make_shared<const Curve>(Ellipse{at.origin, at.x_axis, at.y_axis, radius, radius});
  TrimmedCurve segment = trim_curve(curve, start, start + kTwoPi);
  segment.end = segment.start;
  const auto vertex = static_cast<Index>(brep.vertices.size());
  brep.vertices.push_back(segment.start);
  brep.edges.push_back({vertex, vertex, segment});
  return static_cast<Index>(brep.edges.size() - 1);
}

BrepLoop loop_of(Index edge, bool forward) { return {{{edge, forward}}}; }

Brep cylinder_brep(double top_vertex_angle) {
  Brep brep;
  const Index bottom = add_circle(brep, {}, 1, 1);
  const Index top = add_circle(brep, translation({0, 0, 2}), 1, top_vertex_angle);
  brep.shells = {{{surface(Cylinder{{}, 1}), true, {loop_of(top, false), loop_of(bottom, true)}},
                  {surface(Plane{}), false, {loop_of(bottom, false)}},
                  {surface(Plane{translation({0, 0, 2})}), true, {loop_of(top, true)}}}};
  return brep;
}

void reverse_loops(BrepFace& face) {
  for (BrepLoop& loop : face.loops) reverse_chain(loop.edges);
}

TEST(ExactBrep, AddsASeamAndCutsAnEdgeOnlyIfItMust) {
  const Built aligned = expect_solid(make_shape(cylinder_brep(1)), 2 * kPi);
  EXPECT_EQ(count(aligned.shape, TopAbs_VERTEX), 2);
  EXPECT_EQ(count(aligned.shape, TopAbs_EDGE), 3);
  EXPECT_TRUE(aligned.codes.empty());
  EXPECT_EQ(count(expect_solid(make_shape(cylinder_brep(4)), 2 * kPi).shape, TopAbs_VERTEX), 3);
}

TEST(ExactBrep, LoopTellsWhichSideOfASphereIsTheFace) {
  const Vec3 axis = normalized({1, 2, 2});
  const Transform at = frame(axis * 0.6, axis, {1, 0, 0});
  for (const bool small_cap : {true, false}) {
    Brep brep;
    const Index rim = add_circle(brep, at, 0.8);
    brep.shells = {{{surface(Sphere{{}, 1}), true, {loop_of(rim, small_cap)}},
                    {surface(Plane{at}), !small_cap, {loop_of(rim, !small_cap)}}}};
    const double height = small_cap ? 0.4 : 1.6;
    EXPECT_TRUE(expect_solid(make_shape(brep), kPi * height * height * (3 - height) / 3).codes.empty());
  }
}

TEST(ExactBrep, SurfaceWithoutABorderNeedsNoLoop) {
  Brep brep{{{0, 0, 1}}, {}, {{{surface(Sphere{{}, 1}), true, {{{}, 0}}}}}};
  expect_solid(make_shape(brep), 4 * kPi / 3);
  brep.shells[0][0].surface = surface(Torus{{}, 3, 1});
  expect_solid(make_shape(brep), 6 * kPi * kPi);
}

TEST(ExactBrep, SeamPassesThroughHolesThatLeaveNoOtherWay) {
  Brep brep;
  std::vector<BrepFace> faces{{surface(Sphere{{}, 1}), true, {}}};
  constexpr int kCaps = 14;
  constexpr double kRim = 0.3;
  const double height = 1 - std::sqrt(1 - kRim * kRim);
  for (int i = 0; i < kCaps; ++i) {
    const double longitude = kTwoPi * i / kCaps;
    const Vec3 axis = normalized({std::cos(longitude), std::sin(longitude), i % 2 == 0 ? 0.4 : -0.4});
    const Transform at = frame(axis * (1 - height), axis, {0.3, 0, 1});
    const Index rim = add_circle(brep, at, kRim);
    faces[0].loops.push_back(loop_of(rim, false));
    faces.push_back({surface(Plane{at}), true, {loop_of(rim, true)}});
  }
  brep.shells = {faces};
  expect_solid(make_shape(brep), 4 * kPi / 3 - kCaps * kPi * height * height * (3 - height) / 3);
}

TEST(ExactBrep, HasCavities) {
  Brep brep = box_brep();
  brep.shells.push_back({{surface(Sphere{translation({1, 1, 0.5}), 0.25}), true, {}}});
  EXPECT_EQ(count(expect_solid(make_shape(brep), 6 - kPi / 48).shape, TopAbs_SOLID), 1);
}

TEST(ExactBrepRepair, ReversesHolesThatRunTheWrongWay) {
  Brep brep = prism_brep(rectangle(0, 0, 2, 3), {circle({1, 1}, 0.5)});
  reverse_chain(brep.shells[0].back().loops[1].edges);
  std::ranges::reverse(brep.shells[0].back().loops);
  EXPECT_EQ(expect_solid(make_shape(brep), 6 - kPi / 4).codes, Codes{"loop-reoriented"});
}

TEST(ExactBrepRepair, ReversesNonContractibleLoopsThatRunTheWrongWay) {
  Brep brep = cylinder_brep(1);
  reverse_chain(brep.shells[0][0].loops[0].edges);
  EXPECT_EQ(expect_solid(make_shape(brep), 2 * kPi).codes, Codes{"loop-reoriented"});
}

TEST(ExactBrepRepair, ReversesFacesThatPointInward) {
  for (const std::size_t inward : {1, 6}) {
    Brep brep = box_brep();
    for (std::size_t i = 0; i < inward; ++i) {
      brep.shells[0][i].same_sense = !brep.shells[0][i].same_sense;
      reverse_loops(brep.shells[0][i]);
    }
    EXPECT_EQ(expect_solid(make_shape(brep), 6).codes, Codes{"faces-reoriented"});
  }
}

TEST(ExactBrepRepair, MakesHolesOfFacesThatLieOnOthers) {
  for (const auto& [also_as_loops, same_plane] :
       {std::pair{false, false}, {false, true}, {true, false}, {true, true}}) {
    Brep brep = prism_brep(rectangle(0, 0, 2, 3), {circle({1, 1}, 0.5)});
    std::vector<BrepFace>& faces = brep.shells[0];
    for (const std::size_t cap : {5, 6}) {
      faces.push_back({same_plane ? faces[cap].surface : surface(*faces[cap].surface),
                       faces[cap].same_sense,
                       {faces[cap].loops[1]}});
      reverse_loops(faces.back());
      if (!also_as_loops) faces[cap].loops.pop_back();
    }
    EXPECT_EQ(expect_solid(make_shape(brep), 6 - kPi / 4).codes.at(0), "hole-as-face");
  }
}

TEST(ExactBrepRepair, JoinsFacesThatShareNoEdges) {
  Brep brep = cylinder_brep(1);
  brep.shells[0][2].loops = {loop_of(add_circle(brep, translation({0, 0, 2 + 2e-6}), 1, 3), true)};
  EXPECT_EQ(expect_solid(make_shape(brep), 2 * kPi).codes, Codes{"faces-joined"});
}

TEST(ExactBrepRepair, RaisesTolerancesNoMoreThanNeeded) {
  Brep brep = cylinder_brep(1);
  brep.shells[0][0].surface = surface(Cylinder{translation({3e-5, 0, 0}), 1});
  const Built built = build(make_shape(brep));
  EXPECT_TRUE(is_valid(built.shape));
  EXPECT_EQ(built.codes, Codes{"tolerance-raised"});
  EXPECT_GT(BRep_Tool::MaxTolerance(built.shape, TopAbs_VERTEX), 3e-5);
  EXPECT_LT(BRep_Tool::MaxTolerance(built.shape, TopAbs_VERTEX), 6e-5);
}

TEST(ExactBrepRepair, MovesAMisplacedPlane) {
  Brep brep = prism_brep(circle({5, 0}, 1));
  brep.shells[0].back().surface = surface(Plane{translation({0, 0, 2})});
  EXPECT_EQ(expect_solid(make_shape(brep), kPi).codes, Codes{"surface-refitted"});
}

TEST(ExactBrepRepair, ReplacesAWrongCurveOfAnExtrudedSurface) {
  Brep brep = prism_brep(circle({5, 0}, 1));
  brep.shells[0][0].surface = surface(ExtrudedSurface{circle({5, 0}, 1.5).front(), {0, 0, 1}});
  EXPECT_EQ(expect_solid(make_shape(brep), kPi).codes, Codes{"surface-refitted"});
}

TEST(ExactBrepRepair, OnlyFaceOfASolidDoesWithoutItsLoops) {
  Brep brep;
  brep.shells = {{{surface(Torus{{}, 3, 1}), true, {loop_of(add_circle(brep, {}, 4), true)}}}};
  EXPECT_EQ(expect_solid(make_shape(brep), 6 * kPi * kPi).codes, Codes{"loops-ignored"});
}

TEST(ExactBrepRepair, BadFaceCostsOnlyItself) {
  const BSplineSurface too_few_points{{1, {0, 0, 1, 1}}, {1, {0, 0, 1, 1}}, {{}, {1, 0, 0}, {0, 1, 0}}, {}};
  for (const SurfacePtr& bad : {surface(too_few_points), surface(Sphere{translation({9, 9, 9}), 1})}) {
    Brep brep = box_brep();
    brep.shells[0].back().surface = bad;
    const Built built = build(make_shape(brep));
    EXPECT_EQ(built.shape.ShapeType(), TopAbs_SHELL);
    EXPECT_NEAR(area_of(built.shape), 16, 1e-9);
    EXPECT_EQ(built.codes, Codes{"face-failed"});
  }
}

/// The greatest distance of points all over the triangles from a surface.
template <class Distance>
double greatest_distance(const Polyhedron& mesh, const Distance& distance_to_surface) {
  constexpr int kSteps = 6;
  double greatest = 0;
  for (Index face = 0; face < mesh.face_count(); ++face) {
    const auto corner = [&](int i) { return mesh.points[mesh.loop(face)[i]] / kSteps; };
    for (int i = 0; i <= kSteps; ++i) {
      for (int j = 0; i + j <= kSteps; ++j) {
        greatest = std::max(
            greatest, std::abs(distance_to_surface(corner(0) * i + corner(1) * j + corner(2) * (kSteps - i - j))));
      }
    }
  }
  return greatest;
}

Polyhedron facets_of(Surface closed, const MeshOptions& options) {
  Context context;
  return facet_exact(*make_shape(Brep{{}, {}, {{{surface(std::move(closed)), true, {}}}}}), options, context);
}

TEST(FacetExact, KeepsWithinTheDeflectionOfTheTrueSurface) {
  for (const double deflection : {0.02, 0.002}) {
    const MeshOptions options{deflection, 90};
    const double on_sphere =
        greatest_distance(facets_of(Sphere{{}, 1}, options), [](const Vec3& p) { return norm(p) - 1; });
    const double on_torus = greatest_distance(facets_of(Torus{{}, 1, 0.3}, options), [](const Vec3& p) {
      return std::hypot(std::hypot(p.x, p.y) - 1, p.z) - 0.3;
    });
    for (const double measured : {on_sphere, on_torus}) {
      EXPECT_LE(measured, deflection);
      EXPECT_GT(measured, deflection / 5);
    }
  }
}

TEST(FacetExact, KeepsWithinTheAngleOnTinyCurves) {
  Context context;
  const Polyhedron mesh = facet_exact(*prism(circle({}, 2e-4), 1), {0.01, 10}, context);
  const auto on_bottom = std::ranges::count(mesh.points, 0.0, &Vec3::z);
  EXPECT_GE(on_bottom, 36);
}

TEST(FacetExact, TakesNormalsFromTheSurface) {
  const Polyhedron mesh = facets_of(Sphere{{}, 1}, {0.05});
  ASSERT_EQ(mesh.normals.size(), mesh.corners.size());
  for (Index corner = 0; corner < mesh.corner_count(); ++corner) {
    const auto [x, y, z] = mesh.normals[corner];
    EXPECT_LT(distance({x, y, z}, mesh.points[mesh.corners[corner]]), 1e-3);
  }
}

TEST(FacetExact, HonoursTheLimitOnTriangles) {
  Context context({.triangles = 10});
  EXPECT_THROW(facet_exact(*prism(rectangle(0, 0, 1, 1), 1), {}, context), Fault);
  EXPECT_THROW(facets_of(Sphere{{}, 1e5}, {}), Fault);
}

}  // namespace
}  // namespace ifckernel::testing
