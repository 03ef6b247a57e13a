#include <fmt/core.h>

#include <thread>

#include "tests/converters/sample.hpp"

namespace ifckernel::testing {
namespace {

const std::string kCube = shape(block(1, 1, 1));

std::string at(const std::string& point, const std::string& parent = "$") {
  return local_placement(parent, axes(point));
}

Outcome placed(const std::string& placement, const std::string& more = "") {
  return read(open(more + product(900, "IFCWALL", placement, kCube)).elements().at(0));
}

std::string mapped(const std::string& map,
                   const std::string& target = "IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,<0,0,0>)") {
  return "{IFCMAPPEDITEM(" + map + ",{" + target + "})}";
}

std::string map_of(int id, const std::string& items, const std::string& origin = "$") {
  return fmt::format("#{}=IFCREPRESENTATIONMAP({},{{IFCSHAPEREPRESENTATION($,'Body',$,({}))}});", id, origin, items);
}

std::string voids(int host, int opening) {
  return fmt::format("#{}=IFCRELVOIDSELEMENT($,$,$,$,#{},#{});", 500 + opening, host, opening);
}

std::vector<EntityId> ids(const Model& model, const Selection& selection) {
  std::vector<EntityId> result;
  for (const Element& element : model.elements(selection)) result.push_back(element.id());
  return result;
}

Model house() {
  return open(
      "#20=IFCBUILDINGSTOREY('s',$,'Upper');#21=IFCBUILDINGSTOREY('g',$,'Ground');#22=IFCBUILDING('b',$,'House');"
      "#30=IFCRELAGGREGATES($,$,$,$,#999,(#22));#31=IFCRELAGGREGATES($,$,$,$,#22,(#20,#21));"
      "#32=IFCRELAGGREGATES($,$,$,$,#20,(#4));#33=IFCRELCONTAINEDINSPATIALSTRUCTURE($,$,$,$,(#1),#21);"
      "#34=IFCRELCONTAINEDINSPATIALSTRUCTURE($,$,$,$,(#2,#6),#4);#35=IFCRELAGGREGATES($,$,$,$,#6,(#3));" +
      product(1, "IFCWALL", "$", kCube) + product(2, "IFCWALLSTANDARDCASE", "$", kCube) +
      product(3, "IFCSLAB", "$", kCube) + product(4, "IFCSPACE", "$", kCube) +
      product(5, "IFCOPENINGELEMENT", "$", kCube) + product(6, "IFCROOF", "$", "$"));
}

TEST(Model, ListsTheSpatialTreeParentsFirst) {
  const Model model = house();
  std::string tree;
  for (const SpatialNode& node : model.spatial_tree()) {
    tree += fmt::format("{}/{} ", node.parent ? model.spatial_tree().at(*node.parent).name : "", node.name);
  }
  EXPECT_EQ(tree, "/Sample Sample/House House/Upper Upper/name4 House/Ground ");
  EXPECT_EQ(model.spatial_tree().at(model.elements().at(2).container().value()).type, "IfcSpace");
  EXPECT_EQ(model.info().project, "Sample");
  EXPECT_EQ(model.info().schema, "IFC4X3");
}

TEST(Model, ACycleInTheSpatialTreeIsCut) {
  const Model model =
      open("#1=IFCSITE();#2=IFCSITE();#3=IFCRELAGGREGATES($,$,$,$,#1,(#2));#4=IFCRELAGGREGATES($,$,$,$,#2,(#1));");
  ASSERT_EQ(model.spatial_tree().size(), 3);
  EXPECT_EQ(model.spatial_tree()[2].parent, 1);
}

TEST(Model, Filters) {
  using Ids = std::vector<EntityId>;
  const Model model = house();
  EXPECT_EQ(ids(model, {}), (Ids{1, 2, 3}));
  EXPECT_EQ(ids(model, {.include = {"IfcProduct"}}), (Ids{1, 2, 3}));
  EXPECT_EQ(ids(model, {.include = {"ifcwall", "IfcSpace", "id5"}}), (Ids{1, 2, 4, 5}));
  EXPECT_EQ(ids(model, {.include = {"storey=Upper"}}), (Ids{2, 3}));
  EXPECT_EQ(ids(model, {.include = {"storey=Upper", "IfcWall"}}), (Ids{2}));
  EXPECT_EQ(ids(model, {.include = {"IfcBuildingElement"}, .exclude = {"storey=Ground", "id3"}}), (Ids{2}));
  EXPECT_THROW(ids(model, {.include = {"IfcWal"}}), Error);
  EXPECT_THROW(ids(model, {.exclude = {"storey=Attic"}}), Error);
}

TEST(Model, ChoosesTheBestRepresentation) {
  const auto chosen = [](const std::vector<std::string>& labels, const std::string& wanted = "Body") {
    std::string list;
    for (std::size_t i = 0; i < labels.size(); ++i) {
      list +=
          fmt::format("{}{{IFCSHAPEREPRESENTATION($,{},({}))}}", i == 0 ? "" : ",", labels[i], block(1, 1, i + 1.0));
    }
    const Model model = open(product(1, "IFCWALL", "$", "{IFCPRODUCTDEFINITIONSHAPE($,$,(" + list + "))}"));
    const std::vector<Element> elements = model.elements({.representation = wanted});
    return elements.empty() ? 0 : read(elements[0]).node<kernel::Extrusion>().offset.z;
  };
  EXPECT_EQ(chosen({"'Facetation',$", "'Body',$", "'Reference',$"}), 2);
  EXPECT_EQ(chosen({"$,'CSG'", "'Facetation',$", "'Body-Fallback',$"}), 3);
  EXPECT_EQ(chosen({"'','BoundingBox'", "$,'CSG'"}), 2);
  EXPECT_EQ(chosen({"'Reference',$", "'Box',$"}), 0);
  EXPECT_EQ(chosen({"'Body',$", "'Box',$"}, "Box"), 2);
}

TEST(Model, ListsDamagedProductsSoThatTheyFailByName) {
  const Model model = open(product(1, "IFCWALL", "$", "#77") + "#2=IFCWALL('id1',$,$,$,$,$," + kCube + ");");
  EXPECT_EQ(read(model.elements().at(0)).codes, "dangling-reference repeated-global-id");
  EXPECT_EQ(read(model.elements().at(1)).bodies.size(), 1);
}

TEST(Model, GivesSingleItemsThatOutliveIt) {
  const Element item = open("#1=IFCBLOCK($,1,2,3);").item(1);
  EXPECT_EQ(item.type(), "IfcBlock");
  EXPECT_NEAR(build(item).volume, 6, kClose);
  EXPECT_THROW((void)open("").item(1), Error);
}

TEST(Model, ReadsUnits) {
  const auto with_unit = [](const std::string& unit) {
    return Model::from_memory(ifc_file(
        "#1=IFCBLOCK($,1,1,1000);#2=IFCPROJECT($,$,$,$,$,$,$,$,{IFCUNITASSIGNMENT((" + unit + "))});", "IFC2X3"));
  };
  const std::string millimetre = "{IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)}";
  const Model feet =
      with_unit("{IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'foot',{IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(304.8)," +
                millimetre + ")})}");
  EXPECT_DOUBLE_EQ(feet.info().length_unit, 0.3048);
  EXPECT_DOUBLE_EQ(read(with_unit(millimetre).item(1)).node<kernel::Extrusion>().offset.z, 1);
  EXPECT_EQ(with_unit("").diagnostics().at(0).code, "missing-unit");
  EXPECT_EQ(with_unit("#77").diagnostics().at(0).severity, Severity::error);
}

TEST(Model, ReportsGeoreferencing) {
  EXPECT_FALSE(open("").info().georeference);
  const Georeference place = open(
                                 "#1=IFCMAPCONVERSION($,{IFCPROJECTEDCRS('EPSG:25832')},500000,5400000,300,0,2,0.5);"
                                 "#2=IFCSITE($,$,$,$,$,$,$,$,$,(48,30,36),(-9,-15,0,0));")
                                 .info()
                                 .georeference.value();
  EXPECT_EQ(place.crs, "EPSG:25832");
  EXPECT_EQ(place.map_origin, (Vec3{500000, 5400000, 300}));
  EXPECT_DOUBLE_EQ(place.rotation, 90);
  EXPECT_DOUBLE_EQ(place.latitude.value(), 48.51);
  EXPECT_DOUBLE_EQ(place.longitude.value(), -9.25);
}

TEST(Placement, ChainsCompose) {
  const std::string turned = local_placement("$", "{IFCAXIS2PLACEMENT2D(<10,0>,[0,5])}");
  EXPECT_TRUE(is_near(placed(at("<1,2,3>", turned)).bodies.at(0).placement.point({1, 0, 0}), {8, 2, 3}));
  EXPECT_TRUE(
      is_near(placed(local_placement("$", axes("<0,0,0>", "[1,0,0]"))).bodies.at(0).placement.x_axis, {0, 1, 0}));
  std::string chain = "#10000=IFCLOCALPLACEMENT($,#1);#1=IFCAXIS2PLACEMENT3D(<1,0,0>,$,$);";
  for (int id = 10001; id < 15000; ++id) chain += fmt::format("#{}=IFCLOCALPLACEMENT(#{},#1);", id, id - 1);
  EXPECT_TRUE(is_near(placed("#14999", chain).bodies.at(0).placement.origin, {5000, 0, 0}));
}

TEST(Placement, FaultsAreReported) {
  const std::string ring = "#1=IFCLOCALPLACEMENT(#2,$);#2=IFCLOCALPLACEMENT(#3,$);#3=IFCLOCALPLACEMENT(#1,$);";
  EXPECT_EQ(placed(at("<0,0,0>", "#1"), ring).codes, "cyclic-reference");
  EXPECT_EQ(placed(at("<1e300,0,0>")).codes, "invalid-value");
  EXPECT_EQ(placed("<0,0,0>").codes, "wrong-type");
  EXPECT_EQ(placed(local_placement("$", axes("<0,0,0>", "[0,0,1]", "[0,0,2]"))).codes, "invalid-direction");
}

TEST(Placement, OnAGrid) {
  const std::string grid =
      "#1=IFCGRIDAXIS('1',{IFCPOLYLINE((<3,0>,<3,1>))},.T.);#2=IFCGRIDAXIS('A',{IFCPOLYLINE((<0,5>,<9,5>))},.F.);"
      "#3=IFCGRID($,$,$,$,$," +
      at("<100,0,0>") + ",$,(#1),(#2));";
  const std::string crossing = "{IFCGRIDPLACEMENT($,{IFCVIRTUALGRIDINTERSECTION((#1,#2),(1,2,3))},";
  const Transform along_axis = placed(crossing + "$)}", grid).bodies.at(0).placement;
  EXPECT_TRUE(is_near(along_axis.origin, {102, 3, 3}));
  EXPECT_TRUE(is_near(along_axis.x_axis, {0, 1, 0}));
  EXPECT_TRUE(is_near(placed(crossing + "[-1,0])}", grid).bodies.at(0).placement.x_axis, {-1, 0, 0}));
}

TEST(MappedItem, NestsMirrorsAndScales) {
  const std::string maps =
      map_of(1, block(1, 1, 1), axes("<1,0,0>")) +
      map_of(2, mapped("#1", "IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM($,$,<0,0,0>,2,$,3,4)"));
  const Outcome outcome =
      build(wall(mapped("#2", "IFCCARTESIANTRANSFORMATIONOPERATOR3D([-1,0,0],[0,1,0],<0,0,1>,$,$)"), maps));
  EXPECT_TRUE(spans(outcome.box, {-4, 0, 1}, {-2, 3, 5}));
  EXPECT_NEAR(outcome.volume, 24, kClose);
}

TEST(MappedItem, IsReadOnceAndTellsEveryUserItsFaults) {
  std::string data = map_of(1, block(1, 1, 1) + ",#77");
  for (int id = 10; id < 18; ++id) data += product(id, "IFCWALL", "$", shape(mapped("#1")));
  const std::vector<Element> elements = open(data).elements();
  std::vector<Outcome> outcomes(elements.size());
  std::vector<std::jthread> threads;
  threads.reserve(elements.size());
  for (std::size_t i = 0; i < elements.size(); ++i) threads.emplace_back([&, i] { outcomes[i] = read(elements[i]); });
  threads.clear();
  for (const Outcome& outcome : outcomes) {
    EXPECT_EQ(outcome.bodies.at(0).body, outcomes[0].bodies.at(0).body);
    EXPECT_EQ(outcome.codes, "dangling-reference");
  }
}

TEST(MappedItem, CyclesAndMultiplicationAreRefused) {
  const Outcome cyclic =
      read(wall(block(1, 1, 1) + "," + mapped("#1"), map_of(1, mapped("#2")) + map_of(2, mapped("#1"))));
  EXPECT_EQ(cyclic.codes, "cyclic-reference");
  EXPECT_EQ(cyclic.bodies.size(), 1);
  std::string doubling = map_of(1, block(1, 1, 1));
  for (int id = 2; id <= 60; ++id) doubling += map_of(id, fmt::format("{0},{0}", mapped(fmt::format("#{}", id - 1))));
  const Outcome bomb = read(wall(mapped("#60"), doubling, {.instances = 1000}));
  EXPECT_EQ(bomb.codes, "limit-exceeded");
  EXPECT_TRUE(bomb.bodies.empty());
}

TEST(Opening, BodyIsSubtractedAndReferenceNever) {
  const Model model =
      open(product(1, "IFCWALL", "$", shape(block(9, 1, 3))) + product(2, "IFCOPENINGELEMENT", at("<1,0,1>"), kCube) +
           product(3, "IFCOPENINGELEMENT", at("<3,0,1>"), shape(block(2, 1, 1), "Reference")) +
           product(4, "IFCVOIDINGFEATURE", at("<7,0,1>"), kCube) + voids(1, 2) + voids(1, 3) + voids(1, 4));
  EXPECT_EQ(model.elements().size(), 1);
  EXPECT_NEAR(build(model.elements().at(0)).volume, 25, kClose);
  EXPECT_EQ(ids(model, {.representation = "Reference"}), std::vector<EntityId>{3});
}

TEST(Opening, OfAWholeCutsItsPartsWithoutLossFarOut) {
  const std::string site = "#10=IFCLOCALPLACEMENT($," + axes("<5000000.1,7000000.3,0>", "$", "[3,4,0]") + ");";
  const Model model = open(site + product(1, "IFCWALL", "#10", "$") +
                           product(2, "IFCBUILDINGELEMENTPART", at("<0.25,0,0>", "#10"), shape(block(9, 1, 3))) +
                           product(3, "IFCOPENINGELEMENT", at("<1,0,1>", "#10"), kCube) + voids(1, 3) +
                           "#4=IFCRELAGGREGATES($,$,$,$,#1,(#2));");
  EXPECT_EQ(read(model.elements().at(0)).node<kernel::Boolean>().operands.at(1).placement, translation({0.75, 0, 1}));
}

TEST(Opening, AFaultyOneLeavesTheHostUncut) {
  const Outcome outcome = build(wall(block(1, 2, 3), voids(900, 77)));
  EXPECT_EQ(outcome.codes, "dangling-reference");
  EXPECT_NEAR(outcome.volume, 6, kClose);
}

}  // namespace
}  // namespace ifckernel::testing
