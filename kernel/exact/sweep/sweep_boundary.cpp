// Writes down the B-rep of a sweep by index. Each segment of the profile sweeps one face along each leg, bounded by two
// sections and two rails, and neighbouring faces use the same edges. With its two caps the boundary is thus closed by
// construction.

#include "kernel/exact/sweep/sweep_boundary.hpp"

#include <algorithm>
#include <functional>

#include "kernel/exact/geometry/exact_geometry.hpp"
#include "kernel/exact/sweep/swept_geometry.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/repair/edge_uses.hpp"

namespace ifckernel::kernel::exact {
namespace {

/// Picks the same path from each of a sweep's profiles.
using PathOf = std::function<const Path&(const Profile&)>;

/// One path of one section in the B-rep.
struct Section {
  std::vector<Index> vertices;  ///< One more than there are edges; the last is the first if the path is closed.
  std::vector<EdgeUse> edges;
};

void reverse_face(BrepFace& face) {
  face.same_sense = !face.same_sense;
  for (BrepLoop& loop : face.loops) reverse_chain(loop.edges);
}

class BoundaryBuilder {
 public:
  BoundaryBuilder(const Sweep& sweep, const std::vector<SweptGeometry>& legs, const Context& context)
      : sweep_(sweep), legs_(legs), context_(context) {
    brep_.shells.resize(1);
  }

  Brep solid(std::size_t region) && {
    const PathOf outer = [=](const Profile& profile) -> const Path& { return profile.regions.at(region).outer; };
    BrepFace start = cap(section_frame(sweep_.legs.front(), 0));
    BrepFace end = cap(section_frame(sweep_.legs.back(), 1));
    const auto add = [&](const PathOf& path) {
      auto [first, last] = add_wall(path, true);
      start.loops.push_back({std::move(first.edges)});
      end.loops.push_back({std::move(last.edges)});
    };
    add(outer);
    for (std::size_t hole = 0; hole < sweep_.legs.front().first->regions[region].holes.size(); ++hole) {
      add([=](const Profile& profile) -> const Path& { return profile.regions.at(region).holes.at(hole); });
    }
    if (!sweep_.closed) {
      reverse_face(start);
      faces().push_back(std::move(start));
      faces().push_back(std::move(end));
    }
    if (advance(outer) < 0) std::ranges::for_each(faces(), reverse_face);
    return std::move(brep_);
  }

  Brep sheet(std::size_t curve) && {
    const PathOf path = [=](const Profile& profile) -> const Path& { return profile.curves.at(curve); };
    add_wall(path, std::ranges::all_of(sweep_.legs, [&](const SweepLeg& leg) {
               return is_closed(path(*leg.first)) && is_closed(path(*leg.last));
             }));
    brep_.solid = false;
    return std::move(brep_);
  }

 private:
  std::vector<BrepFace>& faces() { return brep_.shells.front(); }

  static BrepFace cap(const Transform& plane) {
    return {std::make_shared<const Surface>(Plane{frame(plane.origin, plane.z_axis, plane.x_axis)}), true, {}};
  }

  /// Positive if the sections move toward their own z axis.
  [[nodiscard]] double advance(const PathOf& path) const {
    constexpr double kStep = 1.0 / 1024;
    double sum = 0;
    for (const SweepLeg& leg : sweep_.legs) {
      const Transform here = section_frame(leg, 0);
      const Transform ahead = leg.frame(leg.course == SweepLeg::Course::straight ? 1 : kStep);
      for (const TrimmedCurve& segment : path(*leg.first)) {
        for (const double fraction : {0.0, 0.5}) {
          const Vec3 point = evaluate(segment, fraction).position;
          sum += dot(ahead.point(point) - here.point(point), here.z_axis);
        }
      }
    }
    return sum;
  }

  Index add_vertex(const Vec3& point) {
    brep_.vertices.push_back(point);
    return static_cast<Index>(brep_.vertices.size() - 1);
  }

  EdgeUse add_edge(Index start, Index end, TrimmedCurve segment) {
    segment.start = brep_.vertices[start];
    segment.end = brep_.vertices[end];
    brep_.edges.push_back({start, end, std::move(segment)});
    return {static_cast<Index>(brep_.edges.size() - 1)};
  }

  Section add_section(const Path& path, const Transform& plane, bool closed) {
    Section section;
    for (const TrimmedCurve& segment : path) section.vertices.push_back(add_vertex(plane.point(segment.start)));
    section.vertices.push_back(closed ? section.vertices.front() : add_vertex(plane.point(path.back().end)));
    for (std::size_t i = 0; i < path.size(); ++i) {
      section.edges.push_back(add_edge(section.vertices[i], section.vertices[i + 1], transformed(path[i], plane)));
    }
    return section;
  }

  /// Adds the faces that one path sweeps out, and returns its first and last section.
  std::pair<Section, Section> add_wall(const PathOf& path, bool closed) {
    const Path& first_path = path(*sweep_.legs.front().first);
    if (first_path.empty()) return {};
    const Section first = add_section(first_path, section_frame(sweep_.legs.front(), 0), closed);
    Section behind = first;
    for (std::size_t index = 0; index < legs_.size(); ++index) {
      context_.checkpoint();
      const SweepLeg& leg = sweep_.legs[index];
      const Path& from = path(*leg.first);
      const Path& to = path(*leg.last);
      if (from.size() != first_path.size() || to.size() != first_path.size()) {
        throw Fault(codes::kDegenerateGeometry, 0, "The sections of a sweep differ in their number of spans.");
      }
      Section ahead =
          sweep_.closed && index + 1 == legs_.size() ? first : add_section(to, section_frame(leg, 1), closed);
      std::vector<EdgeUse> rails;
      const auto add_rail = [&](const Vec3& a, const Vec3& b) {
        return add_edge(behind.vertices[rails.size()], ahead.vertices[rails.size()], legs_[index].rail(a, b));
      };
      for (std::size_t i = 0; i < from.size(); ++i) rails.push_back(add_rail(from[i].start, to[i].start));
      rails.push_back(closed ? rails.front() : add_rail(from.back().end, to.back().end));
      for (std::size_t i = 0; i < from.size(); ++i) {
        std::optional<BrepFace> face = legs_[index].face(from[i], to[i]);
        if (!face) continue;
        face->loops = {{{behind.edges[i], rails[i + 1], {ahead.edges[i].edge, false}, {rails[i].edge, false}}}};
        faces().push_back(std::move(*face));
      }
      behind = std::move(ahead);
    }
    return {first, behind};
  }

  const Sweep& sweep_;
  const std::vector<SweptGeometry>& legs_;
  const Context& context_;
  Brep brep_;
};

}  // namespace

Sweep as_sweep(const Extrusion& extrusion, const Transform& placement) {
  const auto profile = std::make_shared<Profile>(extrusion.profile);
  const Vec3 direction = normalized(placement.vector(extrusion.offset));
  const auto halve_ellipse = [&](Path& path) {
    const auto* ellipse = path.size() == 1 ? std::get_if<Ellipse>(path[0].curve.get()) : nullptr;
    if (ellipse == nullptr || looks_round(std::get<Ellipse>(*transformed(path[0], placement).curve), direction)) return;
    path = {subcurve(path[0], 0, 0.5), subcurve(path[0], 0.5, 1)};
  };
  for (Region& region : profile->regions) {
    halve_ellipse(region.outer);
    std::ranges::for_each(region.holes, halve_ellipse);
  }
  const auto frame = [offset = extrusion.offset](double t) { return translation(offset * t); };
  return {{{SweepLeg::Course::straight, profile, profile, frame}}};
}

Sweep as_sweep(const Revolution& revolution) {
  const auto profile = std::make_shared<const Profile>(revolution.profile);
  const auto frame = [origin = revolution.origin, axis = revolution.axis, angle = revolution.angle](double t) {
    return rotation(origin, axis, angle * t);
  };
  return {{{SweepLeg::Course::circular, profile, profile, frame, revolution.origin, revolution.axis, revolution.angle}},
          revolution.angle >= kTwoPi};
}

std::vector<Brep> sweep_boundaries(const Sweep& sweep, Context& context) {
  if (sweep.legs.empty()) throw Fault(codes::kDegenerateGeometry, 0, "The sweep has no length.");
  std::vector<SweptGeometry> legs;
  legs.reserve(sweep.legs.size());
  for (const SweepLeg& leg : sweep.legs) legs.emplace_back(leg, context);

  std::vector<Brep> result;
  const Profile& profile = *sweep.legs.front().first;
  for (std::size_t region = 0; region < profile.regions.size(); ++region) {
    result.push_back(BoundaryBuilder(sweep, legs, context).solid(region));
  }
  for (std::size_t curve = 0; curve < profile.curves.size(); ++curve) {
    result.push_back(BoundaryBuilder(sweep, legs, context).sheet(curve));
  }
  return result;
}

}  // namespace ifckernel::kernel::exact
