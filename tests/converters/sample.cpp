#include "tests/converters/sample.hpp"

#include <fmt/core.h>

#include <BRepBndLib.hxx>
#include <BRepGProp.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>

#include "kernel/exact/solid/exact_shape.hpp"
#include "model/diagnostics.hpp"

namespace ifckernel::testing {

const std::string kProject =
    "#999=IFCPROJECT('project',$,'Sample',$,$,$,$,$,{IFCUNITASSIGNMENT(({IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)},"
    "{IFCCONVERSIONBASEDUNIT($,.PLANEANGLEUNIT.,'degree',{IFCMEASUREWITHUNIT(IFCPLANEANGLEMEASURE(0.01745),"
    "{IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)})})}))});\n";

std::string ifc_file(const std::string& data, const std::string& schema) {
  std::vector<std::string> open{""};
  std::string lifted;
  int id = 1'000'000;
  for (const char c : data) {
    if (c == '{' || c == '<' || c == '[') {
      open.emplace_back(c == '<' ? "IFCCARTESIANPOINT((" : c == '[' ? "IFCDIRECTION((" : "");
    } else if (c == '}' || c == '>' || c == ']') {
      lifted += fmt::format("#{}={}{};\n", ++id, open.back(), c == '}' ? "" : "))");
      open.pop_back();
      open.back() += fmt::format("#{}", id);
    } else {
      open.back() += c;
    }
  }
  return fmt::format("ISO-10303-21;HEADER;FILE_SCHEMA(('{}'));ENDSEC;DATA;\n{}\n{}ENDSEC;END-ISO-10303-21;\n", schema,
                     open.back(), lifted);
}

std::string shape(const std::string& items, const std::string& identifier) {
  return "{IFCPRODUCTDEFINITIONSHAPE($,$,({IFCSHAPEREPRESENTATION($,'" + identifier + "',$,(" + items + "))}))}";
}

std::string product(int id, const std::string& type, const std::string& placement, const std::string& shape) {
  return fmt::format("#{0}={1}('id{0}',$,'name{0}',$,$,{2},{3});\n", id, type, placement, shape);
}

std::string axes(const std::string& origin, const std::string& z, const std::string& x) {
  return fmt::format("{{IFCAXIS2PLACEMENT3D({},{},{})}}", origin, z, x);
}

std::string local_placement(const std::string& parent, const std::string& axes) {
  return fmt::format("{{IFCLOCALPLACEMENT({},{})}}", parent, axes);
}

std::string block(double x, double y, double z, const std::string& origin) {
  return fmt::format("{{IFCBLOCK({},{},{},{})}}", axes(origin), x, y, z);
}

Model open(const std::string& data, const Limits& limits) {
  return Model::from_memory(ifc_file(data + kProject), {.limits = limits});
}

Element wall(const std::string& items, const std::string& more, const Limits& limits) {
  return open(more + product(900, "IFCWALL", "$", shape(items)), limits).elements({.include = {"id900"}}).at(0);
}

Outcome read(const Element& element) {
  kernel::Context context;
  Outcome outcome{model::describe(element, context)};
  outcome.diagnostics = model::to_diagnostics(element, context.findings());
  for (const Diagnostic& found : outcome.diagnostics) outcome.codes += (outcome.codes.empty() ? "" : " ") + found.code;
  return outcome;
}

Outcome build(const Element& element) {
  Outcome outcome = read(element);
  kernel::Context context;
  const TopoDS_Shape exact = kernel::make_exact(outcome.bodies, context);
  if (exact.IsNull()) return outcome;
  constexpr double kPrecision = 1e-9;
  GProp_GProps volume;
  GProp_GProps area;
  Bnd_Box box;
  BRepGProp::VolumeProperties(exact, volume, kPrecision);
  BRepGProp::SurfaceProperties(exact, area, kPrecision);
  BRepBndLib::AddOptimal(exact, box, false);
  outcome.volume = volume.Mass();
  outcome.area = area.Mass();
  auto& [low, high] = outcome.box;
  if (!box.IsVoid()) box.Get(low.x, low.y, low.z, high.x, high.y, high.z);
  return outcome;
}

::testing::AssertionResult is_near(const Vec3& actual, const Vec3& expected) {
  if (distance(actual, expected) <= kClose) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << fmt::format("it is ({}, {}, {})", actual.x, actual.y, actual.z);
}

::testing::AssertionResult spans(const Box& actual, const Vec3& low, const Vec3& high) {
  return is_near(actual.low, low) ? is_near(actual.high, high) << " at the top" : is_near(actual.low, low);
}

}  // namespace ifckernel::testing
