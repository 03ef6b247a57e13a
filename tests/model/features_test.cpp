#include <fmt/core.h>

#include <array>
#include "tests/converters/both_ways.hpp"

namespace ifckernel::testing {
namespace {

std::string projection(int id, const std::string& item) {
  return product(id, "IFCPROJECTIONELEMENT", "$", shape(item)) +
         fmt::format("#{}=IFCRELPROJECTSELEMENT('p{}',$,$,$,#900,#{});\n", id + 1, id, id);
}

std::string global_ids(const Model& model, const Selection& selection = {}) {
  std::string found;
  for (const Element& element : model.elements(selection)) found += element.global_id() + " ";
  return found;
}

TEST(Projection, IsUnitedWithItsHostBeforeOpeningsAreCut) {
  const std::string pilaster = projection(1, block(1, 2, 3, "<1,0,0>"));
  EXPECT_TRUE(has_volume(wall(block(4, 1, 3), pilaster), 15));
  EXPECT_TRUE(has_area(wall(block(4, 1, 3), pilaster), 2 * 5 + 12 * 3));
  const std::string opening = product(5, "IFCOPENINGELEMENT", "$", shape(block(2, 3, 1, "<0.5,0,1>"))) +
                              "#6=IFCRELVOIDSELEMENT('v',$,$,$,#900,#5);\n";
  EXPECT_TRUE(has_volume(wall(block(4, 1, 3), pilaster + opening), 12));
}

TEST(Projection, CountsOnceWhereItMeetsSeveralItemsOrNone) {
  const std::string layers = block(4, 0.5, 3) + "," + block(4, 0.5, 3, "<0,0.5,0>");
  EXPECT_TRUE(has_volume(
      wall(layers, projection(1, block(1, 2, 3, "<1,0,0>")) + projection(3, block(1, 1, 1, "<9,0,0>"))), 16));
}

TEST(Projection, IsAnElementOfItsOwnOnlyByNameOrWithoutItsHost) {
  const Model model = wall(block(4, 1, 3), projection(1, block(1, 2, 3))).model();
  EXPECT_EQ(global_ids(model), "id900 ");
  EXPECT_EQ(global_ids(model, {.include = {"IfcWall", "IfcProjectionElement"}}), "id1 id900 ");
  EXPECT_EQ(global_ids(model, {.exclude = {"IfcWall"}}), "id1 ");
}

TEST(Feature, LiesInTheStoreyOfItsHost) {
  const std::string data =
      projection(1, block(1, 2, 3)) + product(3, "IFCSURFACEFEATURE", "$", shape(block(1, 1, 1))) +
      "#4=IFCRELADHERESTOELEMENT('a',$,$,$,#900,(#3));\n#5=IFCBUILDINGSTOREY('s',$,'Loft',$,$,$,$,$,$,$);\n"
      "#6=IFCRELCONTAINEDINSPATIALSTRUCTURE('c',$,$,$,(#900),#5);\n";
  EXPECT_EQ(global_ids(wall(block(4, 1, 3), data).model(), {.include = {"storey=Loft", "IfcFeatureElement"}}),
            "id1 id3 ");
}

TEST(Representation, OneForADrawingComesLastWhereverItStands) {
  const auto in = [](const std::string& identifier, const std::string& type, const std::string& view, double length) {
    return fmt::format(
        "{{IFCSHAPEREPRESENTATION({{IFCGEOMETRICREPRESENTATIONSUBCONTEXT($,'{}',*,*,*,*,$,$,.{}.,$)}},'{}',$,({}))}}",
        type, view, identifier, block(length, 1, 1));
  };
  const auto chosen = [](const std::string& first, const std::string& second) {
    const std::string definition = "{IFCPRODUCTDEFINITIONSHAPE($,$,(" + first + "," + second + "))}";
    return build(open(product(1, "IFCWALL", "$", definition)).elements().at(0)).volume;
  };
  const std::array ranked{in("Body", "Model", "MODEL_VIEW", 1), in("Body", "Model", "SKETCH_VIEW", 2),
                          in("Facetation", "Model", "MODEL_VIEW", 3), in("Body", "Model", "SECTION_VIEW", 4),
                          in("Facetation", "Plan", "MODEL_VIEW", 5)};
  for (std::size_t i = 1; i < ranked.size(); ++i) {
    EXPECT_NEAR(chosen(ranked[i], ranked[i - 1]), static_cast<double>(i), kClose);
    EXPECT_NEAR(chosen(ranked[i - 1], ranked[i]), static_cast<double>(i), kClose);
  }
}

}  // namespace
}  // namespace ifckernel::testing
