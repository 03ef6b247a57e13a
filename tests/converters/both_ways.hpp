#pragma once

#include <string>
#include "tests/converters/sample.hpp"

namespace ifckernel::testing {

// Whether the exact shape and the mesh of an element both have a size, and were read with these codes and meshed
// without others.

::testing::AssertionResult has_volume(const Element& element, double volume, const std::string& codes = "");
::testing::AssertionResult has_area(const Element& element, double area, const std::string& codes = "");

std::string polyline_through(const std::string& points);
std::string open_profile(const std::string& curve);
std::string plane_frame(const std::string& origin = "<0,0>", const std::string& x = "[1,0]");

}  // namespace ifckernel::testing
