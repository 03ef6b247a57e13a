#include "converters/surfaces/patch.hpp"

#include <algorithm>
#include <array>
#include "converters/curves/fitted_curve.hpp"
#include "converters/profiles/profile.hpp"
#include "converters/surfaces/surface.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/reading.hpp"

namespace ifckernel::converters {
namespace {

using Range = Patch::Range;

/// The parameters of a trimmed surface start at its first corner, and follow its senses.
Range within(const std::optional<Range>& outer, const Range& own) {
  if (!outer) return own;
  const double sense = outer->forward ? 1 : -1;
  return {outer->from + sense * own.from, outer->from + sense * own.to, own.forward == outer->forward};
}

/// What one parameter of a surface runs over.
struct Domain {
  std::vector<double> breaks;  ///< Its ends, and where the surface may have a crease between. Empty if it has no ends.
  bool is_closed = false;
};

Domain domain_of_curve(const ParametricCurve& curve) {
  if (curve.is_endless()) return {};
  Domain domain{{curve.first()}, curve.extent == ParametricCurve::Extent::periodic};
  for (const CurvePiece& piece : curve.pieces) domain.breaks.push_back(piece.to);
  return domain;
}

std::array<Domain, 2> domains_of(Reader& reader, Entity surface) {
  const double turn = kTwoPi / reader.units().angle;
  const Domain around{{0, turn}, true};
  if (surface.is(Type::IfcPlane)) return {};
  if (surface.is(Type::IfcCylindricalSurface)) return {around, {}};
  if (surface.is(Type::IfcSphericalSurface)) return {around, {{-turn / 4, turn / 4}}};
  if (surface.is(Type::IfcToroidalSurface)) return {around, around};
  if (!surface.is(Type::IfcSweptSurface)) fail_unsupported(surface, "an implicit outer boundary");
  const Domain along = domain_of_curve(read_profile_curve(reader, surface[Attr::SweptCurve]));
  if (surface.is(Type::IfcSurfaceOfRevolution)) return {around, along};
  return {along, {{0, 1}}};
}

/// The ascending parameters of the ends of a side's segments.
std::vector<double> breaks_of(Entity surface, const Domain& domain, const std::optional<Range>& range) {
  if (!range && domain.breaks.empty())
    fail(codes::kInvalidValue, surface, "The surface has no ends, and here it needs them.");
  Range wanted = range ? *range : Range{domain.breaks.front(), domain.breaks.back()};
  if (!wanted.forward) std::swap(wanted.from, wanted.to);
  if (domain.is_closed && wanted.to <= wanted.from) wanted.to += domain.breaks.back() - domain.breaks.front();
  const auto [low, high] = std::minmax(wanted.from, wanted.to);
  // An arc is found only if it is no whole circle.
  if (domain.is_closed) return {low, (low + high) / 2, high};
  std::vector<double> breaks{low};
  std::ranges::copy_if(domain.breaks, std::back_inserter(breaks),
                       [from = low, to = high](double at) { return at > from && at < to; });
  breaks.push_back(high);
  return breaks;
}

}  // namespace

Patch read_patch(Reader& reader, Entity surface) {
  if (!surface.is(Type::IfcRectangularTrimmedSurface)) return {surface};
  const Entity basis = surface[Attr::BasisSurface].entity(Type::IfcSurface);
  const Reader::Visit visit = reader.visit(basis);
  const Patch outer = read_patch(reader, basis);
  const auto own = [&](Attr from, Attr to, Attr sense) {
    return Range{surface[from].number(), surface[to].number(), surface[sense].boolean_or(true)};
  };
  return {outer.surface, within(outer.u, own(Attr::U1, Attr::U2, Attr::Usense)),
          within(outer.v, own(Attr::V1, Attr::V2, Attr::Vsense))};
}

kernel::Path read_border(Reader& reader, const Patch& patch) {
  const std::array<Domain, 2> domains = domains_of(reader, patch.surface);
  const std::vector<double> u = breaks_of(patch.surface, domains[0], patch.u);
  const std::vector<double> v = breaks_of(patch.surface, domains[1], patch.v);
  std::vector<Vec2> corners;
  for (std::size_t i = 0; i + 1 < u.size(); ++i) corners.push_back({u[i], v.front()});
  for (std::size_t i = 0; i + 1 < v.size(); ++i) corners.push_back({u.back(), v[i]});
  for (std::size_t i = u.size() - 1; i > 0; --i) corners.push_back({u[i], v.back()});
  for (std::size_t i = v.size() - 1; i > 0; --i) corners.push_back({u.front(), v[i]});
  const SurfaceMap map = read_surface_map(reader, patch.surface);
  kernel::Path border;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Vec2 step = corners[(i + 1) % corners.size()] - corners[i];
    const kernel::TrimmedCurve side =
        simplest_segment([&](double fraction) { return map(corners[i] + step * fraction); });
    if (length(side) > tolerance::kShortEdge) kernel::append(border, side);
  }
  if (border.empty()) fail(codes::kDegenerateGeometry, patch.surface, "The surface is trimmed to nothing.");
  kernel::close(border);
  return border;
}

}  // namespace ifckernel::converters
