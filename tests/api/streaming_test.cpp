#include <gtest/gtest.h>

#include <sstream>

#include "ifckernel/model.hpp"
#include "ifckernel/write.hpp"

namespace ifckernel {
namespace {

/// Spheres that all differ, but for the first two and the last.
std::string spheres(int count) {
  std::ostringstream text;
  text << "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;#1=IFCCARTESIANPOINT((0.,0.,0.));"
          "#2=IFCAXIS2PLACEMENT3D(#1,$,$);";
  for (int i = 1; i <= count; ++i) {
    text << '#' << i << "0=IFCSPHERE(#2,5." << (i <= 2 || i == count ? 0 : 100 + i) << ");#" << i
         << "1=IFCSHAPEREPRESENTATION($,'Body',$,(#" << i << "0));#" << i << "2=IFCPRODUCTDEFINITIONSHAPE($,$,(#" << i
         << "1));#" << i << "3=IFCWALL($,$,$,$,$,$,#" << i << "2,$,$);";
  }
  return text.str() + "ENDSEC;END-ISO-10303-21;";
}

TEST(Streaming, LetsGoOfWhatIsNotRepeated) {
  const std::string text = spheres(30);
  std::vector<std::weak_ptr<const Mesh>> meshes;
  const auto receive = [&](const Element& /*element*/, const Result<std::vector<MeshInstance>>& instances) {
    meshes.push_back(instances->at(0).mesh);
    if (meshes.size() < 30) return;
    EXPECT_TRUE(meshes[2].expired());
    EXPECT_EQ(meshes[0].lock(), instances->at(0).mesh);
  };
  Model::from_span(std::as_bytes(std::span(text))).for_each_instance({.run = {.threads = 1}}, receive);
  EXPECT_EQ(meshes.size(), 30);
}

TEST(Streaming, AStreamGetsTheWholeOutputOrAnError) {
  const Model model = Model::open("examples/models/cottage.ifc");
  std::ostringstream stream;
  EXPECT_TRUE(write_to_stream(model, stream, "stl", {.selection = {.include = {"IfcSlab"}}}).complete());
  EXPECT_EQ(stream.str().size(), 84 + 12 * 50);
  EXPECT_THROW(write_to_stream(model, stream, "obj"), Error);
  stream.setstate(std::ios::badbit);
  EXPECT_THROW(write_to_stream(model, stream, "stl"), Error);
}

TEST(ResultOfACall, CanBeMovedFromAndSaysWhetherItIsComplete) {
  Result<std::unique_ptr<int>> result{std::make_unique<int>(7), {{.severity = Severity::warning}}};
  EXPECT_TRUE(result.complete());
  result.diagnostics.emplace_back();
  EXPECT_FALSE(result.complete());
  const std::unique_ptr<int> taken = std::move(*result);
  EXPECT_EQ(*taken, 7);
}

}  // namespace
}  // namespace ifckernel
