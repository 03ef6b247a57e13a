#include <fmt/core.h>

#include <functional>
#include "tests/converters/both_ways.hpp"

namespace ifckernel::testing {
namespace {

std::string style(const std::string& name, const std::string& more = "") {
  return fmt::format("{{IFCSURFACESTYLE('{}',.BOTH.,({{IFCSURFACESTYLESHADING({{IFCCOLOURRGB($,1.,1.,1.)}},0.)}}{}))}}",
                     name, more);
}

std::string material(int id, const std::string& name) {
  return fmt::format(
      "#{0}=IFCMATERIAL('{1}',$,$);\n#{2}=IFCMATERIALDEFINITIONREPRESENTATION($,$,({{IFCSTYLEDREPRESENTATION($,$,$,({{"
      "IFCSTYLEDITEM($,({3}),$)}}))}}),#{0});\n",
      id, name, id + 100, style(name));
}

std::string mapped(const std::string& items) {
  return fmt::format(
      "IFCMAPPEDITEM({{IFCREPRESENTATIONMAP({},{{IFCSHAPEREPRESENTATION($,'Body',$,({}))}})}},{{"
      "IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,<0,0,0>,$,$)}})",
      axes("<0,0,0>"), items);
}

std::string names_of_looks(const Element& element) {
  std::string names;
  const Result<Mesh> mesh = element.mesh();
  for (const MeshPart& part : mesh->parts) names += (part.material ? part.material->name : "-") + " ";
  return names;
}

const std::string kBlocks = "#1=IFCBLOCK($,1.,1.,1.);\n#2=IFCBLOCK($,2.,1.,1.);\n#3=IFCBLOCK($,3.,1.,1.);\n";

TEST(Look, AConstituentOfTheTypeColoursItsAspectWithinAMap) {
  const std::string constituents =
      material(10, "Oak") + material(11, "Glass") +
      "#12=IFCMATERIALCONSTITUENTSET($,$,({IFCMATERIALCONSTITUENT('Lining',$,#10,$,$)},{IFCMATERIALCONSTITUENT('"
      "Glazing',$,#11,$,$)}));\n"
      "#13=IFCWALLTYPE('type',$,$,$,$,$,$,$,$,.NOTDEFINED.);\n#14=IFCRELASSOCIATESMATERIAL('a',$,$,$,(#13),#12);\n"
      "#15=IFCRELDEFINESBYTYPE('b',$,$,$,(#900),#13);\n";
  const auto glazing = [](const std::string& item) {
    return "#16=IFCSHAPEASPECT(({IFCSHAPEREPRESENTATION($,'Body',$,(" + item + "))}),'Glazing',$,.T.,$);\n";
  };
  EXPECT_EQ(names_of_looks(wall("{" + mapped("#1,#2,#3") + "}", kBlocks + constituents + glazing("#2"))),
            "Oak Glass Oak ");
  EXPECT_EQ(names_of_looks(wall("#1,#4", kBlocks + "#4=" + mapped("#2,#3") + ";\n" + constituents + glazing("#4"))),
            "Oak Glass Glass ");
}

TEST(Look, ALayerIsTheLastResort) {
  const std::string layer = "#4=" + mapped("#3") +
                            ";\n#5=IFCPRESENTATIONLAYERWITHSTYLE('L',$,(#1,#2,#4),$,.T.,.F.,.F.,(" + style("Layer") +
                            "));\n" + "#6=IFCSTYLEDITEM(#1,(" + style("Own") + "),$);\n";
  EXPECT_EQ(names_of_looks(wall("#1,#2,#4", kBlocks + layer)), "Own Layer Layer ");
  const std::string brick = material(10, "Brick") + "#11=IFCRELASSOCIATESMATERIAL('a',$,$,$,(#900),#10);\n";
  EXPECT_EQ(names_of_looks(wall("#1,#2,#4", kBlocks + layer + brick)), "Own Brick Brick ");
}

TEST(Look, AFaceTakesTheStyleOfItsSurface) {
  const std::string face =
      "{IFCFACESURFACE(({IFCFACEOUTERBOUND({IFCPOLYLOOP((<0,0,0>,<1,0,0>,<0,1,0>))},.T.)}),#1,.T.)}";
  const std::string plane = "#1=IFCPLANE(" + axes("<0,0,0>") + ");\n#2=IFCSTYLEDITEM(#1,(" + style("Paint") + "),$);\n";
  EXPECT_EQ(names_of_looks(wall("{IFCOPENSHELL((" + face + "))}", plane)), "Paint ");
}

TEST(Look, ADiffuseFactorDimsTheSurfaceColour) {
  const std::string dim =
      "#4=IFCSTYLEDITEM(#1,({IFCSURFACESTYLE($,.BOTH.,({IFCSURFACESTYLERENDERING({IFCCOLOURRGB($,1.,0.5,0.)},0.25,"
      "IFCNORMALISEDRATIOMEASURE(0.5),$,$,$,$,$,.PHONG.)}))}),$);\n";
  EXPECT_EQ(wall("#1", kBlocks + dim).mesh()->parts.at(0).material->color, (std::array{0.5F, 0.25F, 0.0F, 0.75F}));
}

std::string textured(const std::string& transform = "$") {
  return "#8=IFCPIXELTEXTURE(.T.,.T.,$," + transform + ",$,1,1,1,(\"0FF\"));\n#9=IFCSTYLEDITEM(#1,(" +
         style("Tiles", ",{IFCSURFACESTYLEWITHTEXTURES((#8))}") + "),$);\n";
}

/// Whether each corner has the coordinates that `expected` gives for its position and normal.
::testing::AssertionResult is_mapped(const Element& element,
                                     const std::function<Vec3(const Vec3&, const Normal&)>& expected) {
  const Result<Mesh> mesh = element.mesh();
  if (mesh->tex_coords.empty() || !mesh->parts.at(0).material->texture)
    return ::testing::AssertionFailure() << "it has no texture";
  for (std::size_t corner = 0; corner < mesh->tex_coords.size(); ++corner) {
    const auto [s, t] = mesh->tex_coords[corner];
    auto result =
        is_near({s, t, 0}, expected(mesh->positions[mesh->triangles[corner / 3][corner % 3]], mesh->normals[corner]));
    if (!result) return result << " at corner " << corner;
  }
  return ::testing::AssertionSuccess();
}

TEST(Texture, StandsUprightOnEachSideOfABlock) {
  EXPECT_TRUE(
      is_mapped(wall("#1", "#1=IFCBLOCK($,2.,4.,8.);\n" + textured()), [](const Vec3& at, const Normal& normal) {
        const auto from = [](float sense, double fraction) { return sense > 0 ? fraction : 1 - fraction; };
        if (normal[2] != 0) return Vec3{at.x / 2, from(normal[2], at.y / 4), 0};
        return Vec3{normal[0] != 0 ? from(normal[0], at.y / 4) : from(-normal[1], at.x / 2), at.z / 8, 0};
      }));
}

const std::string kFrame =
    "#1=IFCSHELLBASEDSURFACEMODEL(({IFCOPENSHELL((#2))}));\n"
    "#2=IFCFACE(({IFCFACEBOUND({IFCPOLYLOOP((<1,1,0>,<1,2,0>,<2,1,0>))},.F.)},{IFCFACEOUTERBOUND({IFCPOLYLOOP((<0,0,0>,"
    "<4,0,0>,<4,4,0>,<0,4,0>))},.F.)}));\n";

TEST(Texture, TurnsAndScalesAboutItsCentre) {
  const std::string quarter_turn = "{IFCCARTESIANTRANSFORMATIONOPERATOR2D([0,1],$,<0.5,0.5>,2.)}";
  EXPECT_TRUE(is_mapped(wall("#1", kFrame + textured(quarter_turn)), [](const Vec3& at, const Normal& /*normal*/) {
    return Vec3{0.5 - 2 * (at.y / 4 - 0.5), 0.5 + 2 * (at.x / 4 - 0.5), 0};
  }));
}

TEST(Texture, AMapOnAFaceHoldsForItsHolesAndAgainstItsLoop) {
  const std::string map =
      "#3=IFCTEXTUREMAP((#8),({IFCTEXTUREVERTEX((0.,0.))},{IFCTEXTUREVERTEX((0.,8.))},{IFCTEXTUREVERTEX((4.,8.))},{"
      "IFCTEXTUREVERTEX((4.,0.))}),#2);\n";
  EXPECT_TRUE(is_mapped(wall("#1", kFrame + textured() + map), [](const Vec3& at, const Normal& /*normal*/) {
    return Vec3{at.y, 2 * at.x, 0};
  }));
}

TEST(Texture, AGeneratorThatNeedsAViewerIsReported) {
  EXPECT_EQ(read(wall("#1", kFrame + textured() + "#3=IFCTEXTURECOORDINATEGENERATOR((#8),'SPHERE',$);\n")).codes,
            "attribute-ignored");
}

}  // namespace
}  // namespace ifckernel::testing
