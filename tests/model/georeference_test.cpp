#include "tests/converters/sample.hpp"

namespace ifckernel::testing {
namespace {

Georeference place_of(const std::string& data, const std::string& schema = "IFC4X3_ADD2") {
  return Model::from_memory(ifc_file(data, schema)).info().georeference.value();
}

const std::string kMap = "{IFCPROJECTEDCRS('EPSG:1',$,$,$,$,$,{IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)})}";

TEST(Georeference, HasAFactorForEachAxisAndTheUnitOfItsMap) {
  const Georeference scaled =
      place_of(kProject + "#1=IFCMAPCONVERSIONSCALED($," + kMap + ",1.,2.,3.,$,$,1000.,0.5,0.25,2.);\n");
  EXPECT_EQ(std::tie(scaled.scale, scaled.factors, scaled.map_unit), std::tuple(1000, Vec3{0.5, 0.25, 2}, 0.001));
  EXPECT_EQ(place_of("#1=IFCMAPCONVERSION($," + kMap + ",1.,2.,3.,$,$,4.,2.,$);\n", "IFC4X3_RC4").factors,
            (Vec3{1, 0.5, 1}));
}

TEST(Georeference, ARigidOperationShiftsByLengthsOrAngles) {
  const Georeference flat =
      place_of(kProject + "#1=IFCRIGIDOPERATION($," + kMap + ",IFCLENGTHMEASURE(7.),IFCLENGTHMEASURE(8.),9.);\n");
  EXPECT_EQ(std::tie(flat.is_geographic, flat.map_origin), std::tuple(false, Vec3{7, 8, 9}));
  const Georeference round =
      place_of(kProject +
               "#1=IFCRIGIDOPERATION($,{IFCGEOGRAPHICCRS('EPSG:2',$,$,$,{IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)},$)},"
               "IFCPLANEANGLEMEASURE(0.5),IFCPLANEANGLEMEASURE(1.),9.);\n");
  EXPECT_TRUE(round.is_geographic);
  EXPECT_TRUE(is_near(round.map_origin.value(), {90 / kPi, 180 / kPi, 9}));
}

TEST(Georeference, TheContextGivesTrueNorthAndAnOffset) {
  const Georeference place =
      place_of("#1=IFCPROJECT('p',$,$,$,$,$,$,({IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$," + axes("<10,20,0>") +
               ",[-1,1])}),$);\n");
  EXPECT_NEAR(place.true_north.value(), 45, kClose);
  EXPECT_TRUE(is_near(place.world_system.origin, {10, 20, 0}));
}

TEST(Georeference, Ifc2x3HasItInPropertySets) {
  const auto property = [](const std::string& name, const std::string& value) {
    return "{IFCPROPERTYSINGLEVALUE('" + name + "',$," + value + ",$)}";
  };
  const Georeference place = place_of(
      "#1=IFCPROPERTYSET('a',$,'ePset_MapConversion',$,(" + property("Eastings", "IFCLENGTHMEASURE(5.)") + "," +
          property("Northings", "IFCREAL(6.)") + "," + property("XAxisAbscissa", "IFCREAL(0.)") + "," +
          property("XAxisOrdinate", "IFCREAL(1.)") + "));\n" + "#2=IFCPROPERTYSET('b',$,'ePSet_ProjectedCRS',$,(" +
          property("Name", "IFCLABEL('EPSG:3')") + "));\n",
      "IFC2X3");
  EXPECT_EQ(std::tie(place.crs, place.map_origin), std::tuple("EPSG:3", Vec3{5, 6, 0}));
  EXPECT_NEAR(place.rotation, 90, kClose);
}

}  // namespace
}  // namespace ifckernel::testing
