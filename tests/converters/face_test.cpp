#include <fmt/core.h>
#include <stb_image.h>

#include "kernel/repair/edge_table.hpp"
#include "tests/converters/sample.hpp"

namespace ifckernel::testing {
namespace {

using kernel::Brep;
using kernel::Polyhedron;

// A tetrahedron of volume 1: its points #1 to #4 and faces #11 to #14.
const std::string kTetrahedron =
    "#1=IFCCARTESIANPOINT((0,0,0));#2=IFCCARTESIANPOINT((1,0,0));#3=IFCCARTESIANPOINT((0,2,0));#4=IFCCARTESIANPOINT((0,"
    "0,3));"
    "#11=IFCFACE(({IFCFACEOUTERBOUND({IFCPOLYLOOP((#1,#2,#3))},.F.)}));#12=IFCFACE(({IFCFACEBOUND({IFCPOLYLOOP((#1,#2,#"
    "4,#1))},.T.)}));"
    "#13=IFCFACE(({IFCFACEBOUND({IFCPOLYLOOP((#2,#3,#4))},.T.)}));#14=IFCFACE(({IFCFACEBOUND({IFCPOLYLOOP((#3,#1,#4))},"
    ".T.)}));";
const std::string kPoints = "{IFCCARTESIANPOINTLIST3D(((0,0,0),(1,0,0),(0,2,0),(0,0,3)))}";
const std::string kTriangles = "#1=IFCTRIANGULATEDFACESET(" + kPoints + ",$,.T.,((1,3,2),(1,2,4),(2,3,4),(3,1,4)),$);";

std::string style(const std::string& name, const std::string& rgb, const std::string& transparency = "$") {
  return "{IFCSURFACESTYLE('" + name + "',.BOTH.,({IFCSURFACESTYLESHADING({IFCCOLOURRGB($," + rgb + ")}," +
         transparency + ")}))}";
}

std::string vertex(const std::string& point) { return "{IFCVERTEXPOINT(" + point + ")}"; }

std::string use(const std::string& edge, bool forward = true) {
  return fmt::format("{{IFCORIENTEDEDGE(*,*,{},{})}}", edge, forward ? ".T." : ".F.");
}

std::string bound(const std::string& edges, bool forward = true) {
  return fmt::format("{{IFCFACEBOUND({{IFCEDGELOOP(({}))}},{})}}", edges, forward ? ".T." : ".F.");
}

std::string face(const std::string& bounds, const std::string& surface, bool same_sense = true) {
  return fmt::format("{{IFCADVANCEDFACE(({}),{},{})}}", bounds, surface, same_sense ? ".T." : ".F.");
}

const std::string kGround = "{IFCPLANE(" + axes("<0,0,0>") + ")}";

TEST(FacetedBrep, SharesPointsAndFollowsOrientation) {
  const Outcome outcome = read(wall("{IFCFACETEDBREP({IFCCLOSEDSHELL((#11,#12,#13,#14))})}", kTetrahedron));
  const auto& polyhedron = outcome.node<Polyhedron>();
  EXPECT_EQ(polyhedron.points.size(), 4);
  EXPECT_TRUE(polyhedron.solid && is_watertight(polyhedron));
  EXPECT_NEAR(signed_volume(polyhedron), 1, kClose);
}

TEST(FacetedBrep, ABadFaceCostsOnlyItself) {
  const std::string bad =
      "{IFCFACE(({IFCFACEBOUND({IFCPOLYLOOP((#1,#2,#3))},.T.)},{IFCFACEBOUND({IFCPOLYLOOP((#1,#77,#3))},.T.)}))}";
  const Outcome outcome = read(wall("{IFCFACETEDBREP({IFCCLOSEDSHELL((#11," + bad + ",#12,#13,#14))})}", kTetrahedron));
  EXPECT_EQ(outcome.codes, "dangling-reference");
  EXPECT_TRUE(is_watertight(outcome.node<Polyhedron>()));
}

TEST(SurfaceModel, JoinsLooseFacesAndKeepsWholeBodiesApart) {
  const Outcome outcome =
      read(wall("{IFCFACEBASEDSURFACEMODEL(({IFCCONNECTEDFACESET((#11))},{IFCCONNECTEDFACESET((#11,#12,#13,#14))},"
                "{IFCCONNECTEDFACESET((#12))}))}",
                kTetrahedron));
  const std::vector<kernel::Part>& parts = outcome.bodies.at(0).body->parts;
  ASSERT_EQ(parts.size(), 2);
  const auto& loose = std::get<Polyhedron>(parts[1].shape->node);
  EXPECT_EQ(loose.face_count(), 2);
  EXPECT_FALSE(loose.solid);
}

TEST(SurfaceModel, ABodyIsWholeWhicheverWayItsFacesPoint) {
  const std::string turned = "{IFCFACE(({IFCFACEBOUND({IFCPOLYLOOP((<0,0,0>,#2,#3))},.T.)}))}";
  const std::string sets = "{IFCCONNECTEDFACESET((#11))},{IFCCONNECTEDFACESET((" + turned + ",#12,#13,#14))}";
  EXPECT_EQ(read(wall("{IFCFACEBASEDSURFACEMODEL((" + sets + "))}", kTetrahedron)).bodies.at(0).body->parts.size(), 2);
}

TEST(FaceSet, AppliesPnIndexToPointsAndNormals) {
  const Outcome outcome =
      read(wall("{IFCTRIANGULATEDFACESET(" + kPoints + ",((0,0,2),(0,1,0),(1,0,0)),.F.,((3,1,2)),(4,1,3))}"));
  EXPECT_EQ(outcome.node<Polyhedron>().corners, (std::vector<kernel::Index>{2, 3, 0}));
  EXPECT_EQ(outcome.node<Polyhedron>().normals, (std::vector<Normal>{{1, 0, 0}, {0, 0, 1}, {0, 1, 0}}));
}

TEST(FaceSet, IgnoresAFlatNormalIndexInThePlaceOfPnIndex) {
  const Outcome outcome = build(wall("{IFCTRIANGULATEDFACESET(" + kPoints +
                                     ",$,.T.,((1,3,2),(1,2,4),(2,3,4),(3,1,4)),(1,1,1,2,2,2,3,3,3,4,4,4))}"));
  EXPECT_EQ(outcome.codes, "invalid-value");
  EXPECT_NEAR(outcome.volume, 1, kClose);
}

TEST(FaceSet, LeavesOutHolesOfANetworkAndFacesOutOfRange) {
  const Outcome outcome =
      read(wall("{IFCTRIANGULATEDIRREGULARNETWORK(" + kPoints + ",$,.F.,((1,2,3),(1,2,4),(0,1,2)),$,(-1,3,0))}"));
  EXPECT_EQ(outcome.node<Polyhedron>().corners, (std::vector<kernel::Index>{0, 1, 3}));
  EXPECT_EQ(outcome.codes, "index-out-of-range");
}

TEST(FaceSet, PolygonsMayHaveVoids) {
  const std::string points = "{IFCCARTESIANPOINTLIST3D(((0,0,0),(6,0,0),(0,6,0),(1,1,0),(1,2,0),(2,1,0)))}";
  EXPECT_NEAR(
      build(wall("{IFCPOLYGONALFACESET(" + points + ",.F.,({IFCINDEXEDPOLYGONALFACEWITHVOIDS((1,2,3),((4,5,6)))}),$)}"))
          .area,
      17.5, kClose);
}

TEST(AdvancedBrep, SharesEdgesAndSurvivesABadFace) {
  const std::string edges = "#1=IFCVERTEXPOINT(<2,0,0>);#2=IFCVERTEXPOINT(<2,0,3>);#3=IFCEDGECURVE(#1,#1,{IFCCIRCLE(" +
                            axes("<0,0,0>") + ",2)},.T.);#4=IFCEDGECURVE(#2,#2,{IFCCIRCLE(" + axes("<0,0,3>") +
                            ",2)},.F.);";
  const auto cylinder = [&](const std::string& radius) {
    return wall("{IFCADVANCEDBREP({IFCCLOSEDSHELL((" + face(bound(use("#3"), false), kGround, false) + "," +
                    face(bound(use("#4", false)), "{IFCPLANE(" + axes("<0,0,3>") + ")}") + "," +
                    face(bound(use("#3")) + "," + bound(use("#4")),
                         "{IFCCYLINDRICALSURFACE(" + axes("<0,0,0>") + "," + radius + ")}") +
                    "))})}",
                edges);
  };
  const Outcome sound = build(cylinder("2"));
  EXPECT_NEAR(sound.volume, 12 * kPi, kClose);
  EXPECT_EQ(sound.node<Brep>().edges.size(), 2);
  const Outcome damaged = read(cylinder("-2"));
  EXPECT_EQ(damaged.codes, "invalid-value");
  EXPECT_EQ(damaged.node<Brep>().shells.at(0).size(), 2);
}

/// A circle of radius 2 in Open CASCADE's periodic form has three spans on these control points.
std::string periodic_circle(double z) {
  return fmt::format("<2,0,{0}>,<2,{1},{0}>,<-1,{2},{0}>,<-4,0,{0}>,<-1,-{2},{0}>,<2,-{1},{0}>", z, 2 * std::sqrt(3),
                     std::sqrt(3));
}

TEST(AdvancedBrep, ReadsPeriodicKnotsOfCurvesAndSurfaces) {
  const std::string weights = "(1,0.5,1,0.5,1,0.5)";
  const auto rim = [&](int id, double z) {
    return fmt::format(
        "#{0}=IFCVERTEXPOINT(<2,0,{2}>);#{1}=IFCEDGECURVE(#{0},#{0},{{IFCRATIONALBSPLINECURVEWITHKNOTS(2,({3}),$,.T.,"
        ".F.,(2,2,2,2),(0,1,2,3),$,{4})}},.T.);",
        id + 10, id, z, periodic_circle(z), weights);
  };
  const std::string side = fmt::format(
      "{{IFCRATIONALBSPLINESURFACEWITHKNOTS(1,2,(({}),({})),$,.F.,.T.,.F.,(2,2),(2,2,2,2),(0,1),(0,1,2,3),$,({},{}))}}",
      periodic_circle(0), periodic_circle(3), weights, weights);
  const Outcome outcome =
      build(wall("{IFCADVANCEDBREP({IFCCLOSEDSHELL((" + face(bound(use("#1", false)), kGround, false) + "," +
                     face(bound(use("#2")), "{IFCPLANE(" + axes("<0,0,3>") + ")}") + "," +
                     face(bound(use("#1")) + "," + bound(use("#2", false)), side, false) + "))})}",
                 rim(1, 0) + rim(2, 3)));
  EXPECT_EQ(outcome.codes, "invalid-spline invalid-spline invalid-spline");
  EXPECT_NEAR(outcome.volume, 12 * kPi, kClose);
}

TEST(AdvancedBrep, AFaceOnACylinderIsAHoleInIt) {
  // A column of radius 2, with a recess from z = 1 to 2 that takes off what lies beyond x = 1, across the seam.
  const auto circle = [](double z) { return "{IFCCIRCLE(" + axes(fmt::format("<0,0,{}>", z)) + ",2)}"; };
  const auto level = [](double z) { return "{IFCPLANE(" + axes(fmt::format("<0,0,{}>", z)) + ")}"; };
  const std::string cylinder = "{IFCCYLINDRICALSURFACE(" + axes("<0,0,0>") + ",2)}";
  const std::string data = fmt::format(
      "#1=IFCVERTEXPOINT(<2,0,0>);#2=IFCVERTEXPOINT(<2,0,3>);#3=IFCEDGECURVE(#1,#1,{1},.T.);#4=IFCEDGECURVE(#2,#2,{4},."
      "T.);"
      "#5=IFCVERTEXPOINT(<1,-{0},1>);#6=IFCVERTEXPOINT(<1,{0},1>);#7=IFCVERTEXPOINT(<1,{0},2>);"
      "#8=IFCVERTEXPOINT(<1,-{0},2>);#11=IFCEDGECURVE(#5,#6,{2},.T.);#12=IFCEDGE(#6,#7);#13=IFCEDGECURVE(#8,#7,{3},.T.)"
      ";"
      "#14=IFCEDGE(#8,#5);#15=IFCEDGE(#5,#6);#16=IFCEDGE(#8,#7);",
      std::sqrt(3), circle(0), circle(1), circle(2), circle(3));
  const auto window = [](const char* low, const char* high) {
    return bound(use(low) + "," + use("#12") + "," + use(high, false) + "," + use("#14"));
  };
  const std::string faces = face(bound(use("#3", false)), kGround, false) + "," + face(bound(use("#4")), level(3)) +
                            "," + face(bound(use("#3")) + "," + bound(use("#4", false)), cylinder) + "," +
                            face(window("#11", "#13"), cylinder) + "," +
                            face(bound(use("#11") + "," + use("#15", false)), level(1)) + "," +
                            face(bound(use("#13", false) + "," + use("#16")), level(2), false) + "," +
                            face(window("#15", "#16"), "{IFCPLANE(" + axes("<1,0,0>", "[1,0,0]", "[0,1,0]") + ")}");
  const Outcome outcome = build(wall("{IFCADVANCEDBREP({IFCCLOSEDSHELL((" + faces + "))})}", data));
  EXPECT_EQ(outcome.codes, "hole-as-face");
  EXPECT_NEAR(outcome.volume, 12 * kPi - (4 * kPi / 3 - std::sqrt(3)), kClose);
}

TEST(AdvancedBrep, AllSensesCombine) {
  for (unsigned flags = 0; flags < 4; ++flags) {
    const char* trimming = (flags & 1U) != 0 ? ".T." : ".F.";
    const char* edge = (flags & 2U) != 0 ? ".T." : ".F.";
    const std::string data = fmt::format(
        "#1=IFCVERTEXPOINT(<2,0,0>);#2=IFCVERTEXPOINT(<0,2,0>);#3=IFCEDGECURVE(#1,#2,"
        "{{IFCTRIMMEDCURVE({{IFCCIRCLE({},2)}},(0),(90),{},$)}},{});",
        axes("<0,0,0>"), trimming, edge);
    const Outcome outcome = build(wall(face(bound(use("#3") + "," + use("{IFCEDGE(#2,#1)}")), kGround), data));
    EXPECT_NEAR(outcome.area, flags == 0 || flags == 3 ? kPi - 2 : 3 * kPi + 2, kClose) << flags;
  }
}

TEST(AdvancedBrep, PlanarFacesWithStraightEdgesBecomeAPolyhedron) {
  const std::string data =
      "#1=IFCVERTEXPOINT(<1,0,0>);#2=IFCVERTEXPOINT(<1,2,0>);#3=IFCVERTEXPOINT(<0,1,0>);"
      "#4=IFCEDGECURVE(#1,#2,{IFCPOLYLINE((<0,0,0>,<3,0,0>,<3,2,0>,<0,2,0>))},.T.);";
  const std::string sides =
      use("{IFCSUBEDGE(#1,#2,#4)}") + "," + use("{IFCEDGE(#3,#2)}") + "," + use("{IFCEDGE(#3,#1)}");
  const Outcome outcome = build(wall(face(bound(sides), kGround), data));
  EXPECT_EQ(outcome.node<Polyhedron>().corner_count(), 5);
  EXPECT_NEAR(outcome.area, 5, kClose);
  EXPECT_EQ(outcome.codes, "edges-reoriented");
}

TEST(AdvancedBrep, AnEdgeThatIsAPointIsDropped) {
  const std::string data = "#1=IFCVERTEXPOINT(#2);#2=IFCCARTESIANPOINT((2,0,0));";
  const std::string circle = use("{IFCEDGECURVE(#1,#1,{IFCCIRCLE(" + axes("<0,0,0>") + ",2)},.T.)}");
  const std::string point =
      use("{IFCEDGECURVE(#1,#1,{IFCBSPLINECURVEWITHKNOTS(2,(#2,#2,#2),$,$,$,(3,3),(0,1),$)},.T.)}");
  EXPECT_EQ(read(wall(face(bound(circle + "," + point), kGround), data)).node<Brep>().edges.size(), 1);
}

TEST(AdvancedBrep, TheMasterPcurveReplacesACurveOffItsSurface) {
  const auto spline = [](const std::string& points) {
    return "{IFCBSPLINECURVEWITHKNOTS(2,(" + points + "),$,$,$,(3,3),(0,1),$)}";
  };
  const std::string curve = "{IFCSURFACECURVE(" + spline("<2,0,0>,<2,6,5>,<0,0,0>") + ",({IFCPCURVE(" + kGround + "," +
                            spline("<2,0>,<1,3>,<0,0>") + ")}),.PCURVE_S1.)}";
  const Outcome outcome =
      build(wall(face(bound(use("{IFCEDGECURVE(#1,#2," + curve + ",.T.)}") + "," + use("{IFCEDGE(#2,#1)}")), kGround),
                 "#1=IFCVERTEXPOINT(<2,0,0>);#2=IFCVERTEXPOINT(<0,0,0>);"));
  EXPECT_EQ(outcome.codes, "curve-off-surface");
  EXPECT_NEAR(outcome.area, 2, kClose);
}

TEST(AdvancedBrep, ASideOfTheSurfaceServesIfThePcurveIsWrongToo) {
  const std::string data =
      "#1=IFCVERTEXPOINT(<0,0,0>);#2=IFCVERTEXPOINT(<2,0,0>);#3=IFCVERTEXPOINT(<0,3,0>);"
      "#4=IFCBSPLINESURFACEWITHKNOTS(1,1,((<0,0,0>,<0,3,0>),(<2,0,0>,<2,3,0>)),$,$,$,$,(2,2),(2,2),(0,1),(0,1),$);"
      "#5=IFCSURFACECURVE({IFCBSPLINECURVEWITHKNOTS(2,(<0,0,0>,<1,0,5>,<2,0,0>),$,$,$,(3,3),(0,1),$)},"
      "({IFCPCURVE(#4,{IFCPOLYLINE((<0,0>,<0.001,0>))})}),.PCURVE_S1.);";
  const std::string edges =
      use("{IFCEDGECURVE(#1,#2,#5,.T.)}") + "," + use("{IFCEDGE(#2,#3)}") + "," + use("{IFCEDGE(#3,#1)}");
  EXPECT_NEAR(build(wall(face(bound(edges), "#4"), data)).area, 3, kClose);
}

TEST(AdvancedBrep, AHoleGivenAsAFaceOnTheSamePlaneIsAHoleInTheMeshToo) {
  // A square tube, 3 by 3 and 1 by 1 within, whose two ends each come as two faces.
  const auto quadrangle = [](const std::array<std::string, 4>& corners) {
    std::string edges;
    for (std::size_t k = 0; k < 4; ++k) {
      edges += (k == 0 ? "" : ",") + use("{IFCEDGE(" + vertex(corners[k]) + "," + vertex(corners[(k + 1) % 4]) + ")}");
    }
    return bound(edges);
  };
  std::string faces;
  for (const double half : {1.5, 0.5}) {
    const auto at = [&](int k, int z) {
      return fmt::format("<{},{},{}>", k % 4 == 1 || k % 4 == 2 ? half : -half, k % 4 < 2 ? -half : half, z);
    };
    for (const int z : {0, 1})
      faces += face(quadrangle({at(0, z), at(1, z), at(2, z), at(3, z)}), fmt::format("#{}", z + 1)) + ",";
    for (int k = 0; k < 4; ++k)
      faces += "{IFCFACE((" + quadrangle({at(k, 0), at(k + 1, 0), at(k + 1, 1), at(k, 1)}) + "))},";
  }
  faces.pop_back();
  const Element tube = wall("{IFCADVANCEDBREP({IFCCLOSEDSHELL((" + faces + "))})}",
                            "#1=IFCPLANE(" + axes("<0,0,0>") + ");#2=IFCPLANE(" + axes("<0,0,1>") + ");");
  const Outcome outcome = build(tube);
  EXPECT_EQ(outcome.codes, "hole-as-face");
  EXPECT_NEAR(outcome.volume, 8, kClose);
  EXPECT_NEAR(outcome.area, 2 * 8 + 12 + 4, kClose);
  EXPECT_EQ(tube.mesh()->triangles.size(), 2 * 8 + 2 * 8);
}

TEST(AdvancedBrep, AVertexLoopBoundsAWholeSphere) {
  const std::string sphere = "{IFCSPHERICALSURFACE(" + axes("<5000,0,0>") + ",3)}";
  const std::string pole =
      "{IFCFACEBOUND({IFCVERTEXLOOP(" + vertex("{IFCPOINTONSURFACE(" + sphere + ",0,90)}") + ")},.T.)}";
  const Outcome outcome = build(wall("{IFCADVANCEDBREP({IFCCLOSEDSHELL((" + face(pole, sphere) + "))})}"));
  EXPECT_TRUE(spans(outcome.box, {4997, -3, -3}, {5003, 3, 3}));
}

TEST(AdvancedBrep, AnExtrudedSurfaceThatRepeatsItsOffsetIsMovedBack) {
  const std::string curve = "{IFCARBITRARYOPENPROFILEDEF(.CURVE.,$,{IFCPOLYLINE((<5,5,1>,<7,5,1>))})}";
  const std::string surface = "{IFCSURFACEOFLINEAREXTRUSION(" + curve + "," + axes("<5,5,1>") + ",[0,0,1],0.1)}";
  const Outcome outcome =
      build(wall(face("{IFCFACEBOUND({IFCPOLYLOOP((<5,5,1>,<7,5,1>,<7,5,4>,<5,5,4>))},.T.)}", surface)));
  EXPECT_EQ(outcome.codes, "surface-misplaced");
  EXPECT_TRUE(spans(outcome.box, {5, 5, 1}, {7, 5, 4}));
}

TEST(Style, TheInnermostOneCounts) {
  const std::string material =
      "#5=IFCMATERIAL('oak');#6=IFCMATERIALDEFINITIONREPRESENTATION($,$,({IFCSTYLEDREPRESENTATION($,$,$,("
      "{IFCSTYLEDITEM($,(" +
      style("", "0,0,1") +
      "),$)}))}),#5);#7=IFCRELASSOCIATESMATERIAL($,$,$,$,(#8),"
      "{IFCMATERIALLAYERSET(({IFCMATERIALLAYER($,1)},{IFCMATERIALLAYER(#5,1)}))});#8=IFCWALLTYPE();#9="
      "IFCRELDEFINESBYTYPE($,$,$,$,(#900),#8);";
  const std::string items =
      "#1=IFCBLOCK($,1,1,1);#2=IFCMAPPEDITEM({IFCREPRESENTATIONMAP($,{IFCSHAPEREPRESENTATION($,$,$,(#1," +
      block(1, 1, 1) +
      "))})},{IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,<0,0,0>)});#3=IFCSTYLEDITEM(#1,({IFCPRESENTATIONSTYLEASSIGNMENT("
      "(" +
      style("item", "1,0.5,0", "0.25") + "))}),$);#4=IFCSTYLEDITEM(#2,(" + style("use", "0,1,0") + "),$);";
  const Outcome outcome = read(wall(block(1, 1, 1) + ",#2", material + items));
  const std::vector<kernel::Part>& mapped = outcome.bodies.at(1).body->parts;
  EXPECT_EQ(outcome.part().material->name, "oak");
  EXPECT_EQ(mapped.at(0).material->color, (std::array{1.0F, 0.5F, 0.0F, 0.75F}));
  EXPECT_EQ(mapped.at(1).material->name, "use");
  EXPECT_EQ(read(wall("{IFCBOOLEANRESULT(.UNION.,#1,#1)}", items)).part().material->name, "item");
}

TEST(Style, OfAFace) {
  const Outcome outcome = read(wall("{IFCFACETEDBREP({IFCCLOSEDSHELL((#11,#12,#13))})}",
                                    kTetrahedron + "#20=IFCSTYLEDITEM(#12,(" + style("red", "1,0,0") + "),$);"));
  EXPECT_EQ(outcome.node<Polyhedron>().face_materials,
            (std::vector<kernel::Index>{kernel::kNoIndex, 0, kernel::kNoIndex}));
}

TEST(Style, AFaultyOneIsOnlyAWarning) {
  const Outcome outcome = read(wall("#1", "#1=IFCBLOCK($,1,1,1);#2=IFCSTYLEDITEM(#1,(#77),$);"));
  EXPECT_EQ(outcome.diagnostics.at(0).severity, Severity::warning);
  EXPECT_EQ(outcome.bodies.size(), 1);
}

TEST(ColourMap, GivesEachFaceItsColour) {
  const Outcome outcome =
      read(wall("#1", kTriangles + "#2=IFCINDEXEDCOLOURMAP(#1,0.5,{IFCCOLOURRGBLIST(((1,0,0),(0,1,0)))},(2,1,1,2));"));
  EXPECT_EQ(outcome.node<Polyhedron>().face_materials, (std::vector<kernel::Index>{1, 0, 0, 1}));
  EXPECT_EQ(outcome.node<Polyhedron>().materials.at(1)->color, (std::array{0.0F, 1.0F, 0.0F, 0.5F}));
}

Outcome textured(const std::string& texture, const Limits& limits = {}) {
  return read(wall("#1",
                   kTriangles + "#2=IFCINDEXEDTRIANGLETEXTUREMAP(({" + texture +
                       "}),#1,{IFCTEXTUREVERTEXLIST(((0,0),(1,0),(0,1)))},((3,2,1),(1,2,3),(1,2,3),(1,2,3)));",
                   limits));
}

const std::string kPixels = R"(IFCPIXELTEXTURE(.T.,.F.,$,$,$,1,2,3,("0FF0000","00000FF")))";

TEST(Texture, PixelsStartAtTheBottomAndBecomePng) {
  const Outcome outcome = textured(kPixels);
  EXPECT_EQ(outcome.node<Polyhedron>().tex_coords.at(0), (TexCoord{0, 1}));
  const Texture& texture = *outcome.node<Polyhedron>().materials.at(0)->texture;
  EXPECT_TRUE(texture.repeat_u && !texture.repeat_v);
  int width = 0;
  int height = 0;
  stbi_uc* pixels = stbi_load_from_memory(reinterpret_cast<const stbi_uc*>(texture.bytes.data()), texture.bytes.size(),
                                          &width, &height, nullptr, 3);
  ASSERT_EQ(std::pair(width, height), std::pair(1, 2));
  EXPECT_EQ(std::vector<int>(pixels, pixels + 6), (std::vector{0, 0, 255, 255, 0, 0}));
  stbi_image_free(pixels);

  std::string hex = "0";
  for (const unsigned char byte : texture.bytes) hex += fmt::format("{:02X}", byte);
  const Outcome blob = textured("IFCBLOBTEXTURE(.T.,.T.,$,$,$,'PNG',\"" + hex + "\")");
  EXPECT_EQ(blob.node<Polyhedron>().materials.at(0)->texture->bytes, texture.bytes);
}

TEST(Texture, OneThatCannotBeHadCostsNoGeometry) {
  EXPECT_EQ(textured(kPixels, {.image_pixels = 1}).codes, "limit-exceeded");
  for (const std::string reference : {"https://example.invalid/a.png", "../a.png"}) {
    const Outcome outcome = textured("IFCIMAGETEXTURE(.T.,.T.,$,$,$,'" + reference + "')");
    EXPECT_EQ(outcome.codes, "texture-unavailable");
    EXPECT_EQ(outcome.node<Polyhedron>().face_count(), 4);
  }
}

TEST(Texture, OnPolygonsWithATransform) {
  const std::string data =
      "#1=IFCPOLYGONALFACESET(" + kPoints +
      ",.F.,(#2),$);#2=IFCINDEXEDPOLYGONALFACE((1,2,3));"
      "#3=IFCINDEXEDPOLYGONALTEXTUREMAP(({IFCPIXELTEXTURE(.T.,.T.,$,{IFCCARTESIANTRANSFORMATIONOPERATOR2D($,$,<1,0>,2)}"
      ",$,1,1,1,(\"0FF\"))}),"
      "#1,{IFCTEXTUREVERTEXLIST(((0,0),(1,0),(0,1)))},({IFCTEXTURECOORDINATEINDICES((2,3,1),#2)}));";
  EXPECT_EQ(read(wall("#1", data)).node<Polyhedron>().tex_coords, (std::vector<TexCoord>{{1, 0}, {-1, 2}, {-1, 0}}));
}

}  // namespace
}  // namespace ifckernel::testing
