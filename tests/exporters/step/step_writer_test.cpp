#include <fmt/core.h>
#include <gtest/gtest.h>

#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <cstdlib>
#include <limits>

#include "exporters/step/fragment.hpp"
#include "ifckernel/occt.hpp"
#include "kernel/exact/solid/solids.hpp"
#include "kernel/math/vector.hpp"
#include "tests/exporters/step/step_reading.hpp"
#include "tests/kernel/exact/shape_checks.hpp"

namespace ifckernel::testing {
namespace {

namespace step = exporters::step;

constexpr const char* kStorey = "0000000000000000Storey";
constexpr const char* kFirst = "00000000000000000First";
constexpr const char* kSecond = "0000000000000000Second";

/// Three uses of one glass block of 1 x 2 x 3 m, with a corner at its origin, on a storey 10 m up.
Model blocks() {
  return Model::from_memory(R"(ISO-10303-21;
HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','2020-02-03T04:05:06',(''),(''),'','','');FILE_SCHEMA(('IFC4'));ENDSEC;
DATA;
#1=IFCPROJECT('000000000000000Project',$,'Project',$,$,$,$,(#4),#2);
#2=IFCUNITASSIGNMENT((#3));#3=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#4=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#5,$);
#5=IFCAXIS2PLACEMENT3D(#6,$,$);#6=IFCCARTESIANPOINT((0.,0.,0.));
#7=IFCBUILDINGSTOREY('0000000000000000Storey',$,'Roof',$,$,#8,$,$,$,$);
#8=IFCLOCALPLACEMENT($,#9);#9=IFCAXIS2PLACEMENT3D(#10,$,$);#10=IFCCARTESIANPOINT((0.,0.,10.));
#11=IFCRELAGGREGATES('000000000000Aggregates',$,$,$,#1,(#7));
#12=IFCRELCONTAINEDINSPATIALSTRUCTURE('00000000000000Contains',$,$,$,(#30,#40,#50),#7);
#20=IFCREPRESENTATIONMAP(#5,#21);#21=IFCSHAPEREPRESENTATION(#4,'Body','CSG',(#22));
#22=IFCCSGSOLID(#23);#23=IFCBLOCK(#5,1.,2.,3.);
#24=IFCSTYLEDITEM(#22,(#25),$);#25=IFCSURFACESTYLE('Glass',.BOTH.,(#26));
#26=IFCSURFACESTYLESHADING(#27,0.75);#27=IFCCOLOURRGB($,0.25,0.5,1.);
#30=IFCMEMBER('00000000000000000First',$,'T\X2\00FC\X0\r (2'', 3'') \\',$,$,#8,#31,$,$);
#31=IFCPRODUCTDEFINITIONSHAPE($,$,(#32));#32=IFCSHAPEREPRESENTATION(#4,'Body','MappedRepresentation',(#33));
#33=IFCMAPPEDITEM(#20,#34);#34=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#6,$,$);
#40=IFCMEMBER('0000000000000000Second',$,$,$,$,#41,#31,$,$);
#41=IFCLOCALPLACEMENT(#8,#42);#42=IFCAXIS2PLACEMENT3D(#43,$,#44);
#43=IFCCARTESIANPOINT((20.,0.,0.));#44=IFCDIRECTION((0.,1.,0.));
#50=IFCMEMBER('00000000000000Mirrored',$,$,$,$,#8,#51,$,$);
#51=IFCPRODUCTDEFINITIONSHAPE($,$,(#52));#52=IFCSHAPEREPRESENTATION(#4,'Body','MappedRepresentation',(#53));
#53=IFCMAPPEDITEM(#20,#54);#54=IFCCARTESIANTRANSFORMATIONOPERATOR3D(#55,#44,#6,2.,$);#55=IFCDIRECTION((-1.,0.,0.));
ENDSEC;
END-ISO-10303-21;
)");
}

int occurrences(const std::string& text, const std::string& word) {
  int found = 0;
  for (auto at = text.find(word); at != std::string::npos; at = text.find(word, at + 1)) ++found;
  return found;
}

std::vector<TopoDS_Shape> children_of(const TopoDS_Shape& shape) {
  std::vector<TopoDS_Shape> children;
  for (TopoDS_Iterator child(shape); child.More(); child.Next()) children.push_back(child.Value());
  return children;
}

void expect_block(const TopoDS_Shape& shape, const Vec3& low, const Vec3& high, double scale) {
  const Box box = kernel::exact::bounds(shape);
  const Vec3 size = (high - low) * scale;
  EXPECT_LT(distance(box.low / scale, low), 1e-6);
  EXPECT_LT(distance(box.high / scale, high), 1e-6);
  EXPECT_NEAR(volume_of(shape) / (size.x * size.y * size.z), 1, 1e-9);
  EXPECT_TRUE(is_valid(shape));
}

TEST(StepWriter, PlacesAProductForEachElementInEitherUnit) {
  for (const LengthUnit unit : {LengthUnit::millimetre, LengthUnit::metre}) {
    const StepContent content = through_step(blocks(), {.unit = unit});
    expect_block(content.products.at(kSecond), {0, 0, 0}, {1, 2, 3}, 1000);
    const std::vector<TopoDS_Shape> placed = children_of(content.products.at(kStorey));
    ASSERT_EQ(placed.size(), 3);
    expect_block(placed[0], {0, 0, 10}, {1, 2, 13}, 1000);
    expect_block(placed[1], {18, 0, 10}, {20, 1, 13}, 1000);
    expect_block(placed[2], {-2, 0, 10}, {0, 4, 16}, 1000);
    EXPECT_EQ(occurrences(content.text, ".MILLI."), unit == LengthUnit::millimetre ? 1 : 0);
  }
}

TEST(StepWriter, WritesASharedBodyOnce) {
  EXPECT_EQ(occurrences(through_step(blocks()).text, "CLOSED_SHELL"), 2);
  EXPECT_EQ(occurrences(through_step(blocks(), {.shared_parts = true}).text, "MANIFOLD_SOLID_BREP"), 2);
}

TEST(StepWriter, OnlySharedGeometryGetsAProductOfItsOwn) {
  const StepContent content = through_step(blocks(), {.shared_parts = true});
  EXPECT_EQ(occurrences(content.text, "=PRODUCT('body-"), 1);
  EXPECT_EQ(content.products.at("00000000000000Mirrored").ShapeType(), TopAbs_SOLID);
}

TEST(StepWriter, NestsElementsInTheSpatialTree) {
  const StepContent content = through_step(blocks());
  EXPECT_EQ(content.roots, 1);
  EXPECT_EQ(content.names.at(kStorey), "Roof");
  EXPECT_EQ(count(content.products.at(kStorey), TopAbs_SOLID), 3);
  EXPECT_EQ(count(content.products.at("000000000000000Project"), TopAbs_SOLID), 3);
}

TEST(StepWriter, KeepsNames) { EXPECT_EQ(through_step(blocks()).names.at(kFirst), "Tür (2', 3') \\"); }

TEST(StepWriter, WritesEachColourOnce) {
  const std::string text = through_step(blocks()).text;
  EXPECT_EQ(occurrences(text, "COLOUR_RGB('Glass',0.25,0.5,1.)"), 1);
  EXPECT_EQ(occurrences(text, "SURFACE_STYLE_TRANSPARENT(0.75)"), 1);
  EXPECT_EQ(occurrences(text, "=STYLED_ITEM"), 3);
}

/// Two pyramids of 1 m, base to base on a regular polygon of radius 1 m.
Model double_pyramid(int sides) {
  std::string points = "(0.,0.,1.),(0.,0.,-1.)";
  std::string triangles;
  for (int i = 0; i < sides; ++i) {
    points += fmt::format(",({:.12f},{:.12f},0.)", std::cos(kTwoPi * i / sides), std::sin(kTwoPi * i / sides));
    triangles += fmt::format("{0}(1,{1},{2}),(2,{2},{1})", i > 0 ? "," : "", 3 + i, 3 + (i + 1) % sides);
  }
  return Model::from_memory(fmt::format(R"(ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;
#1=IFCMEMBER('00000000000000000First',$,$,$,$,$,#2,$,$);#2=IFCPRODUCTDEFINITIONSHAPE($,$,(#3));
#3=IFCSHAPEREPRESENTATION($,'Body','Tessellation',(#4));#4=IFCTRIANGULATEDFACESET(#5,$,.T.,({}),$);
#5=IFCCARTESIANPOINTLIST3D(({}));ENDSEC;END-ISO-10303-21;)",
                                        triangles, points));
}

// The text of the larger is not kept, but made as it is written.
TEST(StepWriter, SharesALargeSolidAmongThreads) {
  for (const int sides : {2800, 8400}) {
    const Model model = double_pyramid(sides);
    const StepContent content = through_step(model, {.run = {.threads = 3}});
    EXPECT_EQ(count(content.whole, TopAbs_SOLID), 1);
    EXPECT_EQ(count(content.whole, TopAbs_EDGE), 3 * sides);
    EXPECT_NEAR(volume_of(content.whole) / 1e9, sides * std::sin(kTwoPi / sides) / 3, 1e-8);
    std::string alone;
    write_to_memory(model, alone, "stp", {.run = {.threads = 1}});
    EXPECT_TRUE(alone == content.text);
  }
}

TEST(StepWriter, GivesTheSameBytesForAnyNumberOfThreads) {
  EXPECT_EQ(through_step(blocks(), {.run = {.threads = 1}}).text, through_step(blocks(), {.run = {.threads = 3}}).text);
}

TEST(StepWriter, TakesItsTimeFromTheEnvironmentOrTheInput) {
  setenv("SOURCE_DATE_EPOCH", "1000000000", 1);
  EXPECT_EQ(occurrences(through_step(blocks()).text, "'2001-09-09T01:46:40'"), 1);
  unsetenv("SOURCE_DATE_EPOCH");
  EXPECT_EQ(occurrences(through_step(blocks()).text, "'2020-02-03T04:05:06'"), 1);
}

TEST(StepText, QuotesAnyBytes) {
  EXPECT_EQ(step::quoted("it's a \\"), R"('it''s a \\')");
  EXPECT_EQ(step::quoted("a\n€"), R"('a\X2\000A\X0\\X2\20AC\X0\')");
  EXPECT_EQ(step::quoted("\xF0\x9F\x8F\xA0"), R"('\X4\0001F3E0\X0\')");
  EXPECT_EQ(step::quoted("\xE2\x82z"), R"('\X2\FFFD\X0\z')");
  EXPECT_EQ(step::quoted("\xC0\xA7"), R"('\X2\FFFD\X0\\X2\FFFD\X0\')");
}

TEST(StepText, WritesRealsWithAPointAndNumbersInstancesLater) {
  step::Fragment fragment;
  const step::Ref first = fragment.add("A(%)", std::vector{1.0, 1e-20, -2.5e30});
  fragment.add("B(%,%)", first,
               std::vector<step::Fixed>{{0.1 + 0.2, 10}, {-1e-12, 10}, {-0.005, 10}, {1200, 10}, {1e10, 10}});
  std::string text;
  fragment.write(step::Id{99}, [&](std::string_view block) { text += block; });
  EXPECT_EQ(text, "#99=A((1.,1.E-20,-2.5E+30));\n#100=B(#99,(0.3,0.,-0.005,1200.,1.E+10));\n");
  EXPECT_THROW(fragment.add("C(%)", step::Fixed{std::numeric_limits<double>::quiet_NaN(), 3}), kernel::Fault);
}

TEST(BrepWriter, WritesAChildForEachElementInEitherUnit) {
  for (const double scale : {1, 1000}) {
    const ScratchFile file(".brep");
    write(blocks(), file.path, {.unit = scale == 1 ? LengthUnit::metre : LengthUnit::millimetre});
    TopoDS_Shape whole;
    ASSERT_TRUE(BRepTools::Read(whole, file.path.c_str(), BRep_Builder()));
    const std::vector<TopoDS_Shape> children = children_of(whole);
    ASSERT_EQ(children.size(), 3);
    expect_block(children[1], {18, 0, 10}, {20, 1, 13}, scale);
    expect_block(children[2], {-2, 0, 10}, {0, 4, 16}, scale);
    EXPECT_TRUE(children[0].IsPartner(children[1]));
  }
}

TEST(OcctApi, GivesElementsInWorldCoordinatesAndItemsInTheirOwn) {
  const Model model = blocks();
  expect_block(*to_occt(model.elements().at(1)), {18, 0, 10}, {20, 1, 13}, 1);
  expect_block(*to_occt(model.item(22)), {0, 0, 0}, {1, 2, 3}, 1);
  const Result<TopoDS_Shape> colour = to_occt(model.item(27));
  EXPECT_FALSE(colour);
  EXPECT_FALSE(colour.diagnostics.empty());
}

TEST(OcctApi, TessellatesAnyShapeAndLeavesItUnchanged) {
  const TopoDS_Shape cylinder = BRepPrimAPI_MakeCylinder(1, 2);
  const Result<Mesh> mesh = tessellate(cylinder);
  EXPECT_TRUE(mesh->closed);
  TopLoc_Location location;
  EXPECT_TRUE(
      BRep_Tool::Triangulation(TopoDS::Face(TopExp_Explorer(cylinder, TopAbs_FACE).Current()), location).IsNull());
  EXPECT_FALSE(tessellate(TopoDS_Shape()));
  EXPECT_EQ(tessellate(cylinder, {.deflection = 0}).diagnostics.at(0).code, "invalid-option");
}

}  // namespace
}  // namespace ifckernel::testing
