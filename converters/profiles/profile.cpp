#include "converters/profiles/profile.hpp"

#include <algorithm>

#include "converters/caches.hpp"
#include "converters/curves/curve.hpp"
#include "converters/curves/offset_curve.hpp"
#include "converters/placements/axes.hpp"
#include "converters/profiles/resolved_regions.hpp"
#include "converters/source_model.hpp"
#include "kernel/outline/spikes.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/reading.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Path;
using kernel::Profile;

/// An upper bound on how far the segment strays from z = 0.
double height_of(const kernel::TrimmedCurve& segment) {
  double height = std::max(std::abs(segment.start.z), std::abs(segment.end.z));
  if (const auto* ellipse = std::get_if<kernel::Ellipse>(segment.curve.get())) {
    return height + std::abs(ellipse->x_axis.z) * ellipse->x_radius + std::abs(ellipse->y_axis.z) * ellipse->y_radius;
  }
  if (const auto* spline = std::get_if<kernel::BSplineCurve>(segment.curve.get())) {
    for (const Vec3& point : spline->points) height = std::max(height, std::abs(point.z));
  }
  return height;
}

Path flattened(Reader& reader, Entity curve, Path path) {
  double height = 0;
  for (const kernel::TrimmedCurve& segment : path) height = std::max(height, height_of(segment));
  if (height == 0) return path;
  if (height > tolerance::kOffPlane) {
    reader.warn(codes::kProfileFlattened, curve, "The curve leaves the profile's plane and was projected onto it.");
  }
  Path flat;
  for (kernel::TrimmedCurve& segment : path) {
    // Seen edge-on, an ellipse is no ellipse any more; a B-spline stays one.
    const auto* ellipse = std::get_if<kernel::Ellipse>(segment.curve.get());
    if (ellipse != nullptr && std::abs(cross(ellipse->x_axis, ellipse->y_axis).z) < tolerance::kEdgeOn) {
      segment = trim_curve(std::make_shared<const kernel::Curve>(to_bspline(segment)));
    }
    kernel::append(flat, transformed(segment, Transform{.z_axis = {}}));
  }
  if (flat.empty()) fail(codes::kDegenerateGeometry, curve, "The curve has no length in the profile's plane.");
  return flat;
}

Profile read_closed_profile(Reader& reader, Entity profile) {
  Path outer = read_boundary(reader, profile[Attr::OuterCurve]);
  std::vector<Path> holes;
  if (const Value inner = profile[Attr::InnerCurves]) {
    for (const Value& hole : inner) reader.attempt(profile, [&] { holes.push_back(read_boundary(reader, hole)); });
  }
  Profile result;
  result.regions.push_back(kernel::drawn_region(std::move(outer), std::move(holes)));
  return result;
}

Profile read_open_profile(Reader& reader, Entity profile) {
  const Entity curve = profile[Attr::Curve].entity(Type::IfcCurve);
  return {.curves = {flattened(reader, curve, read_path(reader, curve))}};
}

Profile read_centre_line_profile(Reader& reader, Entity profile) {
  const ParametricCurve centre = read_curve(reader, profile[Attr::Curve]);
  const double half = reader.positive_length(profile[Attr::Thickness]) / 2;
  const auto side = [&](double offset) {
    return flattened(reader, profile, to_path(offset_curve(centre, offset, {0, 0, 1})));
  };
  Path right = side(-half);
  Path left = kernel::reversed(side(half));
  if (distance(centre.start(), centre.end()) <= tolerance::kCurveGap) {
    kernel::close(right);
    kernel::close(left);
    if (std::abs(signed_area(right)) < std::abs(signed_area(left))) std::swap(right, left);
    return {{kernel::drawn_region(std::move(right), {std::move(left)})}};
  }
  for (kernel::TrimmedCurve& segment : left) kernel::append(right, std::move(segment));
  return {{kernel::drawn_region(std::move(right))}};
}

/// Only what acts within the plane: exporters also use three-dimensional placements and operators here.
Transform in_plane(Entity profile, const Transform& t) {
  const Transform flat{
      {t.x_axis.x, t.x_axis.y, 0}, {t.y_axis.x, t.y_axis.y, 0}, {0, 0, 1}, {t.origin.x, t.origin.y, 0}};
  if (std::abs(determinant(flat)) <= tolerance::kDirection * norm(t.x_axis) * norm(t.y_axis)) {
    fail(codes::kDegenerateGeometry, profile, "The profile is turned out of its plane.");
  }
  return flat;
}

Profile read_composite_profile(Reader& reader, Entity profile) {
  Profile result;
  for (const Value& reference : profile[Attr::Profiles]) {
    const Profile part = read_drawn_profile(reader, reference.entity(Type::IfcProfileDef));
    result.regions.insert(result.regions.end(), part.regions.begin(), part.regions.end());
    result.curves.insert(result.curves.end(), part.curves.begin(), part.curves.end());
    for (const kernel::Region& region : part.regions) reader.count_instances(profile, region.outer.size());
  }
  if (result.regions.empty() && result.curves.empty()) fail(codes::kInvalidValue, profile[Attr::Profiles], "is empty");
  return result;
}

Profile read_placed_profile(Reader& reader, Entity profile) {
  Profile result;
  result.regions.push_back(read_parameterized_profile(reader, profile));
  const Transform position = in_plane(profile, read_optional_axes(reader, profile[Attr::Position]));
  return position == Transform{} ? std::move(result) : transformed(result, position);
}

/// 1 for each straight segment, and the angle for an arc.
ParametricCurve with_parameters(const Reader& reader, const Path& path) {
  ParametricCurve curve;
  for (const kernel::TrimmedCurve& segment : path) {
    const double from = curve.pieces.empty() ? 0 : curve.last();
    curve.pieces.push_back(
        {segment, from, from + (segment.curve ? std::abs(segment.to - segment.from) / reader.units().angle : 1)});
  }
  if (curve.pieces.empty()) throw kernel::Fault(codes::kDegenerateGeometry, 0, "The profile has no length.");
  return curve;
}

Profile read_resolved_profile(Reader& reader, Entity entity) {
  const Profile drawn = read_drawn_profile(reader, entity);
  Profile profile{resolved(reader, entity, drawn.regions), drawn.curves};
  if (!drawn.regions.empty() && entity[Attr::ProfileType].is("CURVE"))
    reader.context().note(codes::kSectionNotAnArea, entity.id(),
                          "Its ProfileType is CURVE, but a solid is swept from it, so it was filled.");
  const Box box = bounds(profile);
  for (const kernel::Region& region : drawn.regions)
    std::ranges::copy(kernel::spikes_beyond(region.outer, box), std::back_inserter(profile.spikes));
  return profile;
}

}  // namespace

Profile read_drawn_profile(Reader& reader, Entity profile) {
  const Reader::Visit visit = reader.visit(profile);
  if (profile.is(Type::IfcParameterizedProfileDef)) return read_placed_profile(reader, profile);
  if (profile.is(Type::IfcArbitraryClosedProfileDef)) return read_closed_profile(reader, profile);
  if (profile.is(Type::IfcCenterLineProfileDef)) return read_centre_line_profile(reader, profile);
  if (profile.is(Type::IfcArbitraryOpenProfileDef)) return read_open_profile(reader, profile);
  if (profile.is(Type::IfcOpenCrossProfileDef)) {
    Path path = kernel::polyline(read_open_cross_points(reader, profile));
    if (path.empty()) fail(codes::kDegenerateGeometry, profile, "The profile has no width.");
    return {.curves = {std::move(path)}};
  }
  if (profile.is(Type::IfcCompositeProfileDef)) return read_composite_profile(reader, profile);
  if (profile.is(Type::IfcDerivedProfileDef)) {
    const Profile parent = read_drawn_profile(reader, profile[Attr::ParentProfile].entity(Type::IfcProfileDef));
    return transformed(parent, read_derivation(reader, profile));
  }
  fail_unsupported(profile, "a profile");
}

Transform read_derivation(Reader& reader, Entity profile) {
  if (profile.is(Type::IfcMirroredProfileDef)) return {.x_axis = {-1, 0, 0}};
  return in_plane(profile, read_operator(reader, profile[Attr::Operator]));
}

std::vector<Vec3> read_open_cross_points(Reader& reader, Entity profile) {
  const std::vector<double> widths = profile[Attr::Widths].numbers();
  const std::vector<double> slopes = profile[Attr::Slopes].numbers();
  if (widths.empty() || widths.size() != slopes.size())
    fail(codes::kInvalidValue, profile, "It needs as many slopes as widths, and at least one.");
  const bool horizontal = profile[Attr::HorizontalWidths].boolean_or(true);
  std::vector<Vec3> points{profile[Attr::OffsetPoint] ? read_point(reader, profile[Attr::OffsetPoint]) : Vec3{}};
  points[0].z = 0;
  // A width cannot be negative. Exporters that write such give each point by its offset and bearing from the axis.
  const bool from_axis = widths.size() > 1 && widths[0] < 0 && std::ranges::is_sorted(widths);
  if (from_axis) {
    reader.context().warn(codes::kWidthsAreOffsets, 0,
                          "A profile has negative widths, which were read as offsets from its axis.");
  }
  for (std::size_t i = 0; i < widths.size(); ++i) {
    if (from_axis && widths[i] == 0 && widths.size() > 2) continue;
    const double slope = slopes[i] * reader.units().angle;
    if (horizontal && widths[i] != 0 && std::abs(std::cos(slope)) <= tolerance::kDirection) {
      fail(codes::kInvalidValue, profile, "A vertical slope cannot have a horizontal width.");
    }
    const double sense = from_axis || std::cos(slope) > 0 ? 1 : -1;
    const Vec3 direction = horizontal ? Vec3{1, std::tan(slope), 0} * sense : Vec3{std::cos(slope), std::sin(slope), 0};
    points.push_back((from_axis ? points[0] : points.back()) + direction * (widths[i] * reader.units().length));
  }
  if (from_axis) points.erase(points.begin());
  return points;
}

Path read_boundary(Reader& reader, const Value& reference) {
  const Entity curve = reference.entity(Type::IfcCurve);
  Path path = flattened(reader, curve, read_path(reader, curve));
  if (reader.context().logs(LogLevel::debug)) {
    const double gap = distance(path.back().end, path.front().start);
    if (gap > tolerance::kCurveGap)
      reader.context().debug(curve.id(), "The boundary is open by {:.3g} m, and is closed.", gap);
  }
  if (path.size() > 1) extend_to_meet(path.back(), path.front());
  kernel::close(path);
  return path;
}

Profile read_profile(Reader& reader, const Value& reference) {
  const Entity profile = reference.entity(Type::IfcProfileDef);
  Caches& caches = *reader.model().caches;
  return *caches.profiles.get(reader, profile, caches.sharing.is_shared(profile, reference.owner()),
                              read_resolved_profile);
}

std::vector<ParametricCurve> read_profile_curves(Reader& reader, const Value& reference) {
  const Entity profile = reference.entity(Type::IfcProfileDef);
  if (profile.type() == Type::IfcArbitraryOpenProfileDef) return {read_curve(reader, profile[Attr::Curve])};
  std::vector<ParametricCurve> curves;
  if (profile.is(Type::IfcArbitraryClosedProfileDef)) {
    curves.push_back(read_curve(reader, profile[Attr::OuterCurve]));
    if (const Value holes = profile[Attr::InnerCurves]) {
      for (const Value& hole : holes) curves.push_back(read_curve(reader, hole));
    }
  } else if (profile.is(Type::IfcCompositeProfileDef)) {
    const Reader::Visit visit = reader.visit(profile);
    for (const Value& part : profile[Attr::Profiles])
      std::ranges::move(read_profile_curves(reader, part), std::back_inserter(curves));
  } else if (profile.is(Type::IfcDerivedProfileDef)) {
    const Reader::Visit visit = reader.visit(profile);
    curves = read_profile_curves(reader, profile[Attr::ParentProfile]);
    const Transform derivation = read_derivation(reader, profile);
    for (ParametricCurve& curve : curves) {
      for (CurvePiece& piece : curve.pieces) piece.segment = transformed(piece.segment, derivation);
      curve = {std::move(curve.pieces)};
    }
  } else {
    const Profile outlines = as_curves(read_drawn_profile(reader, profile));
    for (const Path& path : outlines.curves) curves.push_back(with_parameters(reader, path));
  }
  if (curves.empty()) fail(codes::kDegenerateGeometry, profile, "The profile has no length.");
  return curves;
}

ParametricCurve read_profile_curve(Reader& reader, const Value& reference) {
  std::vector<ParametricCurve> curves = read_profile_curves(reader, reference);
  if (curves.size() > 1)
    reader.warn(codes::kAttributeIgnored, reference.owner(),
                "Its profile has several curves, and only the first was used.");
  return std::move(curves.front());
}

Profile as_curves(const Profile& profile) {
  Profile result;
  for_each_loop(profile, [&](const Path& loop) { result.curves.push_back(loop); });
  result.curves.insert(result.curves.end(), profile.curves.begin(), profile.curves.end());
  return result;
}

}  // namespace ifckernel::converters
