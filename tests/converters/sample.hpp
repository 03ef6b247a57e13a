#pragma once

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "ifckernel/model.hpp"
#include "kernel/math/transform.hpp"
#include "model/element_geometry.hpp"

namespace ifckernel::testing {

/// Writes a file from IFC text with three shorthands, each of which becomes an instance of its own:
/// `{IFCANYTHING(...)}`, `<x,y,z>` for a point, and `[x,y,z]` for a direction. Ids below 1000 are free for use.
std::string ifc_file(const std::string& data, const std::string& schema = "IFC4X3_ADD2");

/// A project in metres and degrees.
extern const std::string kProject;

/// An IfcProductDefinitionShape with one representation.
std::string shape(const std::string& items, const std::string& identifier = "Body");

/// An instance of a product, named after its id.
std::string product(int id, const std::string& type, const std::string& placement, const std::string& shape);

std::string axes(const std::string& origin, const std::string& z = "$", const std::string& x = "$");
std::string local_placement(const std::string& parent, const std::string& axes);
std::string block(double x, double y, double z, const std::string& origin = "<0,0,0>");

/// What an element comes to. The measures are those of its exact shape.
struct Outcome {
  std::vector<kernel::PlacedBody> bodies;
  std::vector<Diagnostic> diagnostics;
  std::string codes;  ///< Of reading alone, joined by spaces.
  double volume = 0;
  double area = 0;
  Box box;

  [[nodiscard]] const kernel::Part& part() const { return bodies.at(0).body->parts.at(0); }

  template <class Node>
  [[nodiscard]] const Node& node() const {
    return std::get<Node>(part().shape->node);
  }
};

Model open(const std::string& data, const Limits& limits = {});

/// Without building anything, and so without measures.
Outcome read(const Element& element);
Outcome build(const Element& element);

/// A wall made of `items`, in a file that also has `more`.
Element wall(const std::string& items, const std::string& more = "", const Limits& limits = {});

inline constexpr double kClose = 1e-6;

::testing::AssertionResult is_near(const Vec3& actual, const Vec3& expected);
::testing::AssertionResult spans(const Box& actual, const Vec3& low, const Vec3& high);

}  // namespace ifckernel::testing
