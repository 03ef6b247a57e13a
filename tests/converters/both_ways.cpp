#include "tests/converters/both_ways.hpp"

#include <fmt/core.h>
#include "ifckernel/measure.hpp"

namespace ifckernel::testing {
namespace {

::testing::AssertionResult has_size(const Element& element, double size, const std::string& codes, bool is_volume) {
  constexpr double kExact = 2e-5;
  constexpr double kFaceted = 3e-3;
  const Outcome exact = build(element);
  if (exact.codes != codes)
    return ::testing::AssertionFailure() << "the codes are " << exact.codes << ": "
                                         << (exact.diagnostics.empty() ? "" : exact.diagnostics[0].message);
  const Result<Measures> mesh = measure(element, {.deflection = 0.0002, .angle = 5});
  if (!mesh || mesh.diagnostics.size() != exact.diagnostics.size())
    return ::testing::AssertionFailure() << "meshing says " << mesh.diagnostics.back().message;
  const double of_exact = is_volume ? exact.volume : exact.area;
  const double of_mesh = is_volume ? mesh->volume : mesh->area;
  if (std::abs(of_exact - size) <= kExact * size && std::abs(of_mesh - size) <= kFaceted * size)
    return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << fmt::format("it is {} exactly and {} as a mesh, not {}", of_exact, of_mesh,
                                                      size);
}

}  // namespace

::testing::AssertionResult has_volume(const Element& element, double volume, const std::string& codes) {
  return has_size(element, volume, codes, true);
}

::testing::AssertionResult has_area(const Element& element, double area, const std::string& codes) {
  return has_size(element, area, codes, false);
}

std::string polyline_through(const std::string& points) { return "{IFCPOLYLINE((" + points + "))}"; }
std::string open_profile(const std::string& curve) { return "{IFCARBITRARYOPENPROFILEDEF(.CURVE.,$," + curve + ")}"; }
std::string plane_frame(const std::string& origin, const std::string& x) {
  return "{IFCAXIS2PLACEMENT2D(" + origin + "," + x + ")}";
}

}  // namespace ifckernel::testing
