#include <gtest/gtest.h>

#include "schema/inverse.hpp"
#include "schema/text.hpp"
#include "tests/schema/step_text.hpp"

namespace ifckernel::schema::testing {
namespace {

TEST(Schema, FindsEveryTypeByNameInAnyCase) {
  for (std::size_t index = 1; index < kTypeCount; ++index) {
    const auto type = static_cast<Type>(index);
    ASSERT_EQ(type_named(name_of(type)), type);
    ASSERT_EQ(type_named(upper_case(name_of(type))), type);
  }
  EXPECT_EQ(name_of(Type::IfcWall), "IfcWall");
  EXPECT_EQ(type_named("IFCWALLX"), Type::unknown);
  EXPECT_EQ(type_named("I"), Type::unknown);
}

TEST(Schema, EveryChainOfSupertypesEnds) {
  for (std::size_t index = 0; index < kVersionCount * kTypeCount; ++index) {
    auto type = static_cast<Type>(index % kTypeCount);
    for (int step = 0; step < 12; ++step) type = supertype(static_cast<Version>(index / kTypeCount), type);
    ASSERT_EQ(type, Type::unknown);
  }
}

TEST(Schema, SubtypesFollowTheVersion) {
  EXPECT_TRUE(is_a(Version::IFC4, Type::IfcWall, Type::IfcBuildingElement));
  EXPECT_TRUE(is_a(Version::IFC4X3_ADD2, Type::IfcWall, Type::IfcBuiltElement));
  EXPECT_FALSE(is_a(Version::IFC4, Type::IfcProduct, Type::IfcWall));
  EXPECT_FALSE(is_a(Version::IFC2X3, Type::IfcFacetedBrepWithVoids, Type::IfcFacetedBrep));
  EXPECT_TRUE(is_a(Version::IFC2X3, Type::IfcAdvancedBrep, Type::IfcSolidModel));
}

TEST(Schema, ReadsLabels) {
  EXPECT_EQ(version_for("IFC2X2_FINAL"), Version::IFC2X3);
  EXPECT_EQ(version_for("Ifc4_Add2"), Version::IFC4);
  EXPECT_EQ(version_for("IFC4RC4"), Version::IFC4);
  EXPECT_EQ(version_for("IFC4x1"), Version::IFC4X1);
  EXPECT_EQ(version_for("IFC4X3_RC2"), Version::IFC4X3_RC2);
  EXPECT_EQ(version_for("IFC4X3"), Version::IFC4X3_ADD2);
  EXPECT_EQ(version_for("AUTOMOTIVE_DESIGN"), std::nullopt);
}

TEST(Entity, AnAttributeThatTheSchemaLacksIsAbsent) {
  const std::string data = "#1=IFCISHAPEPROFILEDEF(.AREA.,$,$,1.,2.,0.1,0.2,0.05,0.01,0.1);";
  EXPECT_EQ(parse(step_text(data)).find(1)[Attr::FlangeEdgeRadius].number(), 0.01);
  EXPECT_FALSE(parse(step_text(data, "IFC2X3")).find(1)[Attr::FlangeEdgeRadius]);
}

TEST(Entity, ReadsNumbersInEverySpelling) {
  const File file = parse(step_text("#1 = IfcCartesianPoint ( ( +1.5e+001 , /* ,') */ -2 , .25,IFCREAL(3.) ) ) ;"));
  const std::vector<double> expected{15, -2, 0.25, 3};
  std::vector<double> four(4);
  EXPECT_EQ(file.find(1)[Attr::Coordinates].numbers(), expected);
  EXPECT_EQ(file.find(1)[Attr::Coordinates].numbers(four), 4);
  EXPECT_EQ(four, expected);
  EXPECT_EQ(code_thrown_by([&] { return file.find(1)[Attr::Coordinates].numbers(std::span(four).first(3)); }),
            "wrong-type");
}

TEST(Entity, RefusesWhatIsNoFiniteNumber) {
  for (const std::string number : {"-1.#IND", "-nan(ind).", "nan.", "inf", "1.E999", "1.2.3"}) {
    const File file = parse(step_text("#1=IFCCARTESIANPOINT((0.," + number + "));"));
    EXPECT_EQ(code_thrown_by([&] { return file.find(1)[Attr::Coordinates].numbers(); }), "invalid-number") << number;
  }
}

TEST(Entity, NamesWhatIsWrongWithAReference) {
  const File file = parse(step_text("#1=IFCAXIS2PLACEMENT3D(#9,#1);"));
  const Entity axes = file.find(1);
  EXPECT_EQ(code_thrown_by([&] { return axes[Attr::Location].entity(); }), "dangling-reference");
  EXPECT_EQ(code_thrown_by([&] { return axes[Attr::Axis].entity(Type::IfcDirection); }), "wrong-type");
  EXPECT_EQ(code_thrown_by([&] { return axes[Attr::RefDirection].entity(); }), "missing-attribute");
  EXPECT_EQ(axes[Attr::Axis].entity(Type::IfcPlacement), axes);
}

TEST(Entity, ReadsComplexInstances) {
  const File file = parse(step_text("#1=(IFCNAMEDUNIT(*,.LENGTHUNIT.)IFCSIUNIT(.MILLI.,.METRE.));"));
  EXPECT_EQ(file.find(1).type(), Type::IfcSIUnit);
  EXPECT_TRUE(file.find(1)[Attr::UnitType].is("LENGTHUNIT"));
  EXPECT_TRUE(file.find(1)[Attr::Prefix].is("MILLI"));
  EXPECT_TRUE(file.find(1)[Attr::Name].is("METRE"));
}

TEST(Entity, LimitsTheNestingOfLists) {
  const File file = parse(step_text("#1=IFCVECTOR(" + std::string(100'000, '(') + std::string(100'000, ')') + ",1.);"));
  EXPECT_EQ(code_thrown_by([&] { return file.find(1)[Attr::Magnitude]; }), "limit-exceeded");
}

TEST(Entity, DecodesStrings) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"(it''s ; #7=X( /* \\)", R"(it's ; #7=X( /* \)"},
      {R"(T\X\FCr \X2\58C1\X0\ \X4\0001F3E0\X0\)", "Tür 壁 🏠"},
      {R"(\X2\D83CDFE0\X0\\X2\\X0\)", "🏠"},
      {R"(\S\' \S\'' \S\')", "§ § §"},
      {R"(\PE\\S\0)", "\u0410"},
      {"\\X2\\00\r\nE4\\X0\\", "ä"},
      {"Gr\xF6\xDF \x80", "Größ €"},
      {"Стена", "Стена"},
      {R"(\X2\00E\X0\ C:\Models\)", "\uFFFD C:\\Models\\"},
      {"John's wall", "John's wall"},
  };
  for (const auto& [written, meant] : cases) {
    const File file = parse(step_text("#1=IFCMATERIAL('" + written + "','next');"));
    EXPECT_EQ(file.find(1)[Attr::Name].text(), meant);
    EXPECT_EQ(file.find(1)[Attr::Description].text(), "next") << written;
  }
}

TEST(Inverse, FindsWhoRefersToAnInstance) {
  const File file =
      parse(step_text("#1=IFCCARTESIANPOINT((0.,0.));#3=IFCPOLYLINE((#9,#1));#2=IFCPOLYLINE((#1));"
                      "#4=IFCPOLYLINE((#x));#5=IFCPOLYLOOP((#1));"));
  const Inverse polylines(file, Type::IfcPolyline, {Attr::Points});
  ASSERT_EQ(polylines.of(file.find(1)).size(), 2);
  EXPECT_EQ(polylines.first(file.find(1)).id(), 2);
  EXPECT_FALSE(polylines.first(file.find(2)));
}

TEST(Value, GivesPlainTriplesAtOnceOrNotAtAll) {
  const auto triples = [](const std::string& list) {
    const File file = parse(step_text("#1=IFCTRIANGULATEDFACESET(#2,$,$," + list + ",$);"));
    return file.find(1)[Attr::CoordIndex].plain_triples();
  };
  EXPECT_EQ(triples("( (1,20, 3) ,\n(4,/* 5, */0,999999999))"),
            (std::vector<std::uint32_t>{1, 20, 3, 4, 0, 999999999}));
  for (const char* other : {"$", "()", "(1,2,3)", "((1,2))", "((1,2,3,4))", "((1,2,3.))", "((1,-2,3))", "((1,,3))",
                            "((1,2,4294967297))", "((1,2,3)(4,5,6))", "((1,2,3),)"})
    EXPECT_FALSE(triples(other)) << other;
}

TEST(Value, IsFoundBehindLongListsWhereverTheirPunctuationFalls) {
  for (std::size_t shift = 0; shift < 20; ++shift) {
    const std::string list = "((" + std::string(shift + 1, '1') + ",2),('a)),',3),/* ) */(((4.5,6.5,7.5,8.5))),())";
    const std::string text = step_text("#1=IFCTRIANGULATEDFACESET(#2," + list + ",.T.,((1,2,3)),$);");
    EXPECT_TRUE(parse(text, {.list_nesting = 4}).find(1)[Attr::Closed].is("T"));
    EXPECT_EQ(code_thrown_by([&] { return parse(text, {.list_nesting = 3}).find(1)[Attr::Closed]; }), "limit-exceeded");
  }
}

TEST(File, FindsIdsWhereARepeatedOneMakesUpForAGap) {
  const File file = parse(step_text("#1=IFCDIRECTION((1.,0.));#1=IFCDIRECTION((0.,1.));#3=IFCDIRECTION((1.,1.));"));
  EXPECT_TRUE(file.find(1).is_repeated());
  EXPECT_FALSE(file.find(2));
  EXPECT_EQ(file.find(3).id(), 3);
}

}  // namespace
}  // namespace ifckernel::schema::testing
