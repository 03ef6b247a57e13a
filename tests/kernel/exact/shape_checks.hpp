#pragma once

#include <TopoDS_Shape.hxx>
#include <string>
#include <vector>

#include "kernel/exact/solid/exact_shape.hpp"

namespace ifckernel::testing {

/// What Open CASCADE says about a shape.
double volume_of(const TopoDS_Shape& shape);
double area_of(const TopoDS_Shape& shape);
bool is_valid(const TopoDS_Shape& shape);
int count(const TopoDS_Shape& shape, TopAbs_ShapeEnum kind);

/// How many faces lie on each kind of surface, as in "2 Plane, 1 CylindricalSurface".
std::string surface_kinds(const TopoDS_Shape& shape);

struct Built {
  kernel::ExactShape exact;
  TopoDS_Shape shape;
  std::vector<std::string> codes;  ///< Of the findings.
};

Built build(const kernel::ShapePtr& shape, const Transform& placement = {});

/// Expects valid solids of that volume, and a watertight mesh of about the same.
Built expect_solid(const kernel::ShapePtr& shape, double volume, const Transform& placement = {});

kernel::Path polygon(const std::vector<Vec3>& corners);
kernel::Path rectangle(double x0, double y0, double x1, double y1);
kernel::Path circle(const Vec3& centre, double radius);
kernel::ShapePtr prism(kernel::Path outline, double height, kernel::SourceId source = 0);
kernel::Placed block(const Vec3& low, const Vec3& high);

}  // namespace ifckernel::testing
