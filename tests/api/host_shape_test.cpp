#include <gtest/gtest.h>

#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepGProp.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <GProp_GProps.hxx>
#include <STEPControl_Reader.hxx>
#include <TopExp_Explorer.hxx>

#include "ifckernel/model.hpp"
#include "ifckernel/occt.hpp"

namespace ifckernel {
namespace {

GProp_GProps properties_of(const TopoDS_Shape& shape) {
  GProp_GProps properties;
  BRepGProp::VolumeProperties(shape, properties);
  return properties;
}

// The two ends of a prism are one face in two locations.
TEST(HostShape, APrismComesBackFromStepAndHasEightFacetsInStl) {
  const TopoDS_Shape base =
      BRepBuilderAPI_MakeFace(BRepBuilderAPI_MakePolygon({0, 0, 0}, {2, 0, 0}, {0, 3, 0}, true).Wire());
  gp_Trsf shift;
  shift.SetTranslation(gp_Vec(10, 0, 0));
  const TopoDS_Shape prism = BRepPrimAPI_MakePrism(base, gp_Vec(0, 0, 4)).Shape().Moved(shift);
  std::filesystem::path path = std::filesystem::path(::testing::TempDir()) / "ifckernel-host-prism.stp";
  write_shape(prism, path);
  STEPControl_Reader reader;
  ASSERT_EQ(reader.ReadFile(path.c_str()), IFSelect_RetDone);
  reader.TransferRoots();
  EXPECT_NEAR(properties_of(reader.OneShape()).Mass() / 1e9, 12, 1e-9);
  EXPECT_NEAR(properties_of(reader.OneShape()).CentreOfMass().X() / 1e3, 10 + 2.0 / 3, 1e-9);
  std::filesystem::remove(path);

  write_shape(prism, path.replace_extension(".stl"));
  EXPECT_EQ(std::filesystem::file_size(path), 84 + 8 * 50);
  std::filesystem::remove(path);
  EXPECT_THROW(write_shape(TopoDS_Shape(), path), Error);
  EXPECT_FALSE(std::filesystem::exists(path));
}

TEST(HostShape, AnInstanceLiesWhereItsElementDoesAndListsEachFace) {
  const Model model = Model::open("examples/models/cottage.ifc");
  const Element chest = model.place({.include = {"IfcFurniture"}}, {.rotation = 90, .offset = {0, 0, 1}})->at(0);
  const ExactInstance instance = Session().exact(chest)->at(0);
  EXPECT_LT(properties_of(to_occt(instance)).CentreOfMass().Distance({-4.3, 1.6, 1.55}), 1e-9);
  std::size_t faces = 0;
  for (TopExp_Explorer face(*instance.body->shape, TopAbs_FACE); face.More(); face.Next()) ++faces;
  EXPECT_EQ(faces, 6);
  EXPECT_EQ(instance.body->faces.size(), 6);
}

}  // namespace
}  // namespace ifckernel
