// What is cut without Open CASCADE must be, when that reads it, the solid that its own boolean gives.

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <array>

#include "ifckernel/measure.hpp"
#include "ifckernel/occt.hpp"
#include "tests/exporters/step/step_reading.hpp"
#include "tests/kernel/exact/shape_checks.hpp"

namespace ifckernel::testing {
namespace {

constexpr std::array kProfiles{"IFCISHAPEPROFILEDEF(.AREA.,$,$,0.2,0.2,0.02,0.02,0.03,$,$)",
                               "IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,0.1,0.01)",
                               "IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,0.2,0.16,0.02,0.02,0.04)"};

/// A mitre, a cope that is flush with the web, a notch, a slanting notch, and the beam as the tool.
constexpr std::array kCuts{"#20,#30", "#20,#40", "#20,#50", "#20,#60", "#60,#20"};

Model beam(const char* profile, const char* operands) {
  return Model::from_memory(fmt::format(R"(ISO-10303-21;
HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;
DATA;
#1=IFCPROJECT('000000000000000Project',$,'Project',$,$,$,$,(#4),#2);
#2=IFCUNITASSIGNMENT((#3));#3=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#4=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#5,$);
#5=IFCAXIS2PLACEMENT3D(#6,$,$);#6=IFCCARTESIANPOINT((0.,0.,0.));#7=IFCDIRECTION((0.,0.,1.));
#10=IFCBEAM('000000000000000000Beam',$,$,$,$,#11,#12,$,$);#11=IFCLOCALPLACEMENT($,#5);
#12=IFCPRODUCTDEFINITIONSHAPE($,$,(#13));#13=IFCSHAPEREPRESENTATION(#4,'Body','CSG',(#14));
#14=IFCBOOLEANRESULT(.DIFFERENCE.,{});
#20=IFCEXTRUDEDAREASOLID(#21,#5,#7,1.);#21={};
#30=IFCHALFSPACESOLID(#31,.F.);#31=IFCPLANE(#32);#32=IFCAXIS2PLACEMENT3D(#33,#34,$);
#33=IFCCARTESIANPOINT((0.,0.,0.7));#34=IFCDIRECTION((0.3,0.6,1.));
#40=IFCBLOCK(#41,1.,1.,1.);#41=IFCAXIS2PLACEMENT3D(#42,$,$);#42=IFCCARTESIANPOINT((0.01,0.,0.8));
#50=IFCBLOCK(#51,1.,1.,0.2);#51=IFCAXIS2PLACEMENT3D(#52,$,$);#52=IFCCARTESIANPOINT((-0.5,0.065,0.4));
#60=IFCBLOCK(#61,0.3,0.3,0.2);#61=IFCAXIS2PLACEMENT3D(#62,#34,$);#62=IFCCARTESIANPOINT((-0.03,-0.02,0.5));
ENDSEC;
END-ISO-10303-21;
)",
                                        operands, profile));
}

TEST(CutBeams, AreValidAndAsLargeAsOpenCascadeMakesThem) {
  for (const char* profile : kProfiles) {
    for (const char* operands : kCuts) {
      SCOPED_TRACE(fmt::format("{} {}", profile, operands));
      const Model model = beam(profile, operands);
      const TopoDS_Shape expected = *to_occt(model.elements().front());
      const TopoDS_Shape read = through_step(model).whole;
      const double volume = volume_of(expected);
      const double area = area_of(expected);
      EXPECT_TRUE(is_valid(read));
      EXPECT_NEAR(volume_of(read) / 1e9, volume, 1e-5 * volume);
      EXPECT_NEAR(area_of(read) / 1e6, area, 1e-5 * area);
      const Measures measures = *measure_exact(model.elements().front());
      EXPECT_NEAR(measures.volume, volume, 1e-5 * volume);
      EXPECT_NEAR(measures.area, area, 1e-5 * area);
    }
  }
}

}  // namespace
}  // namespace ifckernel::testing
