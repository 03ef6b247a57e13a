#include "tests/kernel/exact/shape_checks.hpp"

#include <gtest/gtest.h>

#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <map>

#include "kernel/exact/mesh/facet_topology.hpp"
#include "kernel/exact/occt/occt_versions.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/repair/edge_table.hpp"

namespace ifckernel::testing {

using namespace kernel;

double volume_of(const TopoDS_Shape& shape) {
  GProp_GProps properties;
  BRepGProp::VolumeProperties(shape, properties, 1e-10);
  return properties.Mass();
}

double area_of(const TopoDS_Shape& shape) {
  GProp_GProps properties;
  BRepGProp::SurfaceProperties(shape, properties, 1e-10);
  return properties.Mass();
}

bool is_valid(const TopoDS_Shape& shape) { return BRepCheck_Analyzer(shape).IsValid(); }

int count(const TopoDS_Shape& shape, TopAbs_ShapeEnum kind) {
  kernel::exact::IndexedShapes distinct;
  TopExp::MapShapes(shape, kind, distinct);
  return distinct.Extent();
}

std::string surface_kinds(const TopoDS_Shape& shape) {
  std::map<std::string, int> counts;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    const std::string name = BRep_Tool::Surface(TopoDS::Face(face.Current()))->DynamicType()->Name();
    ++counts[name.substr(name.find('_') + 1)];
  }
  std::string text;
  for (const auto& [name, number] : counts) text += (text.empty() ? "" : ", ") + std::to_string(number) + " " + name;
  return text;
}

Built build(const ShapePtr& shape, const Transform& placement) {
  Context context;
  Built built{make_exact(*shape, placement, context), {}, {}};
  built.shape = gathered(built.exact.pieces);
  for (const Finding& finding : context.findings()) built.codes.emplace_back(finding.code.name);
  return built;
}

Built expect_solid(const ShapePtr& shape, double volume, const Transform& placement) {
  Built built = build(shape, placement);
  for (const TopoDS_Shape& piece : built.exact.pieces) EXPECT_EQ(piece.ShapeType(), TopAbs_SOLID);
  EXPECT_TRUE(is_valid(built.shape));
  EXPECT_NEAR(volume_of(built.shape), volume, 1e-5 * volume);

  constexpr double kDeflection = 0.005;
  Context context;
  const Polyhedron facets = facet_topology(built.exact, {.deflection = kDeflection}, context);
  EXPECT_TRUE(context.findings().empty());
  EXPECT_TRUE(is_watertight(facets));
  EXPECT_NEAR(signed_volume(facets), volume, kDeflection * area_of(built.shape));
  return built;
}

Path polygon(const std::vector<Vec3>& corners) {
  Path path = polyline(corners);
  close(path);
  return path;
}

Path rectangle(double x0, double y0, double x1, double y1) { return polygon({{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}}); }

Path circle(const Vec3& centre, double radius) {
  Path path{trim_curve(std::make_shared<const Curve>(Ellipse{centre, {1, 0, 0}, {0, 1, 0}, radius, radius}))};
  close(path);
  return path;
}

ShapePtr prism(Path outline, double height, SourceId source) {
  return make_shape(Extrusion{{{make_region(std::move(outline))}}, {0, 0, height}}, source);
}

Placed block(const Vec3& low, const Vec3& high) {
  return {prism(rectangle(low.x, low.y, high.x, high.y), high.z - low.z), translation({0, 0, low.z})};
}

}  // namespace ifckernel::testing
