// Most parameterised profiles are a polygon with a radius at each corner, and a symmetric one is given by one half.
// Every profile is centred on its bounding box. A sloped flange has its nominal thickness where steel tables give it: a
// quarter of the width from the tip on I and T sections, and half of it on U and L sections.

#include <algorithm>

#include "converters/curves/curve.hpp"
#include "converters/profiles/profile.hpp"
#include "converters/profiles/rounded_polygon.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Path;
using kernel::Region;
using Corners = std::vector<Corner>;

/// The parameters of one profile.
class Dimensions {
 public:
  Dimensions(Reader& reader, Entity profile) : reader_(reader), profile_(profile) {}

  [[nodiscard]] bool has(Attr name) const { return static_cast<bool>(profile_[name]); }
  [[nodiscard]] double size(Attr name) const { return reader_.positive_length(profile_[name]); }
  [[nodiscard]] double half(Attr name) const { return size(name) / 2; }
  [[nodiscard]] double offset(Attr name) const { return reader_.length(profile_[name]); }
  [[nodiscard]] double radius(Attr name) const { return std::max(0.0, reader_.length_or(profile_[name], 0)); }

  [[nodiscard]] double gradient(Attr name) const {
    const double slope = reader_.angle_or(profile_[name], 0);
    if (std::abs(slope) >= kPi / 4) fail(codes::kInvalidValue, profile_[name], "is 45 degrees or steeper");
    return std::tan(slope);
  }

  /// Thicknesses must leave clearance between the parts of a section.
  void require_clearance(double clearance) const {
    if (clearance < 0)
      fail(codes::kInvalidValue, profile_, "The profile's thicknesses and slopes do not fit within its size.");
  }

  void log_no_void() const {
    reader_.context().debug(profile_.id(), "Its WallThickness leaves no void, so the profile is solid.");
  }

  [[nodiscard]] Path outline(const Corners& corners) const {
    RoundedPolygon polygon = rounded_polygon(corners);
    if (polygon.radii_reduced) reader_.warn(codes::kRadiusReduced, profile_, "A radius did not fit and was reduced.");
    return std::move(polygon.path);
  }

  [[nodiscard]] Path ellipse(double x_radius, double y_radius) const {
    return to_path(conic(reader_, {}, x_radius, y_radius));
  }

 private:
  Reader& reader_;
  Entity profile_;
};

Corners rectangle(double x, double y, double radius) {
  return {{-x, -y, radius}, {x, -y, radius}, {x, y, radius}, {-x, y, radius}};
}

/// Completes one half of an outline with its image under a scaling by 1 and -1.
Corners symmetric(Corners half, double x_factor, double y_factor) {
  const std::size_t count = half.size();
  const bool mirrors = x_factor * y_factor < 0;
  for (std::size_t i = 0; i < count; ++i) {
    const Corner corner = half[mirrors ? count - 1 - i : i];
    half.push_back({corner.x * x_factor, corner.y * y_factor, corner.radius});
  }
  return half;
}

Region rectangular(const Dimensions& d) {
  const double x = d.half(Attr::XDim);
  const double y = d.half(Attr::YDim);
  Path outer = d.outline(rectangle(x, y, std::max(d.radius(Attr::RoundingRadius), d.radius(Attr::OuterFilletRadius))));
  const double wall = d.has(Attr::WallThickness) ? d.size(Attr::WallThickness) : std::min(x, y);
  if (std::min(x, y) - wall < tolerance::kPoint) {
    if (d.has(Attr::WallThickness)) d.log_no_void();
    return make_region(std::move(outer));
  }
  return make_region(std::move(outer), {d.outline(rectangle(x - wall, y - wall, d.radius(Attr::InnerFilletRadius)))});
}

Region circular(const Dimensions& d) {
  const double radius = d.size(Attr::Radius);
  const double inner = d.has(Attr::WallThickness) ? radius - d.size(Attr::WallThickness) : 0;
  if (inner < tolerance::kPoint) {
    if (d.has(Attr::WallThickness)) d.log_no_void();
    return make_region(d.ellipse(radius, radius));
  }
  return make_region(d.ellipse(radius, radius), {d.ellipse(inner, inner)});
}

Corners trapezium(const Dimensions& d) {
  const double bottom = d.size(Attr::BottomXDim);
  const double top = d.offset(Attr::TopXDim);
  const double shift = d.offset(Attr::TopXOffset);
  const double left = -bottom / 2;  // The specification centres the bottom line, even under an overhang.
  const double y = d.half(Attr::YDim);
  d.require_clearance(top);
  return {{left, -y}, {left + bottom, -y}, {left + shift + top, y}, {left + shift, y}};
}

struct Flange {
  double half_width;
  double thickness;
  double fillet;
  double edge;
  double gradient;
};

Corners i_section(const Dimensions& d, const Flange& bottom, const Flange& top) {
  const double y = d.half(Attr::OverallDepth);
  const double web = d.half(Attr::WebThickness);
  const auto inner_y = [&](const Flange& f, double x) { return y - f.thickness + (x - f.half_width / 2) * f.gradient; };
  d.require_clearance(std::min({bottom.half_width - web, top.half_width - web, inner_y(bottom, web) + inner_y(top, web),
                                y - inner_y(bottom, bottom.half_width), y - inner_y(top, top.half_width)}));
  return symmetric({{bottom.half_width, -y},
                    {bottom.half_width, -inner_y(bottom, bottom.half_width), bottom.edge},
                    {web, -inner_y(bottom, web), bottom.fillet},
                    {web, inner_y(top, web), top.fillet},
                    {top.half_width, inner_y(top, top.half_width), top.edge},
                    {top.half_width, y}},
                   -1, 1);
}

Flange i_flange(const Dimensions& d) {
  return {d.half(Attr::OverallWidth), d.size(Attr::FlangeThickness), d.radius(Attr::FilletRadius),
          d.radius(Attr::FlangeEdgeRadius), d.gradient(Attr::FlangeSlope)};
}

Corners asymmetric_i_section(const Dimensions& d) {
  // IFC2X3 describes the bottom flange by the attributes of the symmetric section.
  const Flange bottom = d.has(Attr::OverallWidth)
                            ? i_flange(d)
                            : Flange{d.half(Attr::BottomFlangeWidth), d.size(Attr::BottomFlangeThickness),
                                     d.radius(Attr::BottomFlangeFilletRadius), d.radius(Attr::BottomFlangeEdgeRadius),
                                     d.gradient(Attr::BottomFlangeSlope)};
  const double thickness = d.has(Attr::TopFlangeThickness) ? d.size(Attr::TopFlangeThickness) : bottom.thickness;
  return i_section(d, bottom,
                   {d.half(Attr::TopFlangeWidth), thickness, d.radius(Attr::TopFlangeFilletRadius),
                    d.radius(Attr::TopFlangeEdgeRadius), d.gradient(Attr::TopFlangeSlope)});
}

/// Where the lines x = x0 + a y and y = y0 + b x cross.
Corner crossing(double x0, double a, double y0, double b, double radius) {
  const double x = (x0 + a * y0) / (1 - a * b);
  return {x, y0 + b * x, radius};
}

Corners l_section(const Dimensions& d) {
  const double y = d.half(Attr::Depth);
  const double x = d.has(Attr::Width) ? d.half(Attr::Width) : y;
  const double thickness = d.size(Attr::Thickness);
  const double gradient = d.gradient(Attr::LegSlope);
  const double edge = d.radius(Attr::EdgeRadius);
  const Corner root = crossing(thickness - x, -gradient, thickness - y, -gradient, d.radius(Attr::FilletRadius));
  d.require_clearance(std::min({x - root.x, y - root.y, thickness - std::max(x, y) * gradient}));
  return {{-x, -y}, {x, -y}, {x, thickness - y - x * gradient, edge}, root, {thickness - x - y * gradient, y, edge},
          {-x, y}};
}

Corners t_section(const Dimensions& d) {
  const double y = d.half(Attr::Depth);
  const double x = d.half(Attr::FlangeWidth);
  const double web = d.half(Attr::WebThickness);
  const double web_gradient = d.gradient(Attr::WebSlope);
  const double gradient = d.gradient(Attr::FlangeSlope);
  const double underside = y - d.size(Attr::FlangeThickness) - x / 2 * gradient;  // At x = 0.
  const Corner root = crossing(web, web_gradient, underside, gradient, d.radius(Attr::FilletRadius));
  d.require_clearance(std::min({x - root.x, y + root.y, web - y * web_gradient, y - underside - x * gradient}));
  return symmetric({{web - y * web_gradient, -y, d.radius(Attr::WebEdgeRadius)},
                    root,
                    {x, underside + x * gradient, d.radius(Attr::FlangeEdgeRadius)},
                    {x, y}},
                   -1, 1);
}

Corners u_section(const Dimensions& d) {
  const double y = d.half(Attr::Depth);
  const double x = d.half(Attr::FlangeWidth);
  const double web_x = d.size(Attr::WebThickness) - x;
  const double inner = y - d.size(Attr::FlangeThickness);
  const double gradient = d.gradient(Attr::FlangeSlope);
  d.require_clearance(std::min({x - web_x, inner + web_x * gradient, y - inner - x * gradient}));
  return symmetric({{-x, -y},
                    {x, -y},
                    {x, -inner - x * gradient, d.radius(Attr::EdgeRadius)},
                    {web_x, -inner - web_x * gradient, d.radius(Attr::FilletRadius)}},
                   1, -1);
}

Corners c_section(const Dimensions& d) {
  const double y = d.half(Attr::Depth);
  const double x = d.half(Attr::Width);
  const double wall = d.size(Attr::WallThickness);
  const double girth = d.size(Attr::Girth);
  const double inner = d.radius(Attr::InternalFilletRadius);
  const double outer = inner > 0 ? inner + wall : 0;
  d.require_clearance(std::min({x - wall, y - wall, y - girth}));
  if (girth <= wall) return symmetric({{-x, -y, outer}, {x, -y}, {x, wall - y}, {wall - x, wall - y, inner}}, 1, -1);
  return symmetric({{-x, -y, outer},
                    {x, -y, outer},
                    {x, girth - y},
                    {x - wall, girth - y},
                    {x - wall, wall - y, inner},
                    {wall - x, wall - y, inner}},
                   1, -1);
}

Corners z_section(const Dimensions& d) {
  const double y = d.half(Attr::Depth);
  const double web = d.half(Attr::WebThickness);
  const double x = d.size(Attr::FlangeWidth) - web;
  const double inner = y - d.size(Attr::FlangeThickness);
  d.require_clearance(std::min(x - web, inner));
  return symmetric(
      {{-web, -y}, {x, -y}, {x, -inner, d.radius(Attr::EdgeRadius)}, {web, -inner, d.radius(Attr::FilletRadius)}}, -1,
      -1);
}

/// The lower part of a crane rail's right half, completed with the head and the left half.
Corners crane_rail(const Dimensions& d, Corners base) {
  const double y = d.half(Attr::OverallHeight);
  const double head = d.half(Attr::HeadWidth);
  const double web = d.half(Attr::WebThickness);
  for (Corner& corner : base) corner.y -= y;
  d.require_clearance(std::min(head - web, y - d.size(Attr::HeadDepth2) - base.back().y));
  base.insert(
      base.end(),
      {{web, y - d.size(Attr::HeadDepth2)}, {head, y - d.size(Attr::HeadDepth3)}, {head, y, d.radius(Attr::Radius)}});
  return symmetric(std::move(base), -1, 1);
}

Corners crane_rail_a(const Dimensions& d) {
  const double x = d.half(Attr::BaseWidth2);
  return crane_rail(d, {{x, 0},
                        {x, d.size(Attr::BaseDepth1)},
                        {d.half(Attr::BaseWidth4), d.size(Attr::BaseDepth2)},
                        {d.half(Attr::WebThickness), d.size(Attr::BaseDepth3)}});
}

Corners crane_rail_f(const Dimensions& d) {
  const double x = d.half(Attr::HeadWidth);
  return crane_rail(d, {{x, 0}, {x, d.size(Attr::BaseDepth1)}, {d.half(Attr::WebThickness), d.size(Attr::BaseDepth2)}});
}

Corners section(Entity profile, const Dimensions& d) {
  switch (profile.type()) {
    case Type::IfcTrapeziumProfileDef:
      return trapezium(d);
    case Type::IfcIShapeProfileDef:
      return i_section(d, i_flange(d), i_flange(d));
    case Type::IfcAsymmetricIShapeProfileDef:
      return asymmetric_i_section(d);
    case Type::IfcLShapeProfileDef:
      return l_section(d);
    case Type::IfcTShapeProfileDef:
      return t_section(d);
    case Type::IfcUShapeProfileDef:
      return u_section(d);
    case Type::IfcCShapeProfileDef:
      return c_section(d);
    case Type::IfcZShapeProfileDef:
      return z_section(d);
    case Type::IfcCraneRailAShapeProfileDef:
      return crane_rail_a(d);
    case Type::IfcCraneRailFShapeProfileDef:
      return crane_rail_f(d);
    default:
      fail_unsupported(profile, "a profile");
  }
}

}  // namespace

Region read_parameterized_profile(Reader& reader, Entity profile) {
  const Dimensions d(reader, profile);
  if (profile.is(Type::IfcRectangleProfileDef)) return rectangular(d);
  if (profile.is(Type::IfcCircleProfileDef)) return circular(d);
  if (profile.is(Type::IfcEllipseProfileDef))
    return make_region(d.ellipse(d.size(Attr::SemiAxis1), d.size(Attr::SemiAxis2)));
  return make_region(d.outline(section(profile, d)));
}

}  // namespace ifckernel::converters
