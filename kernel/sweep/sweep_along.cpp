// Plans a sweep as legs: one for each smooth piece of the directrix between two sections, split further where it turns
// by more than half a turn. Probing a leg's frames tells whether it is straight or circular, so that its faces can be
// analytic. At a kink, both sections are projected along their tangents onto the bisecting plane, which is the mitre.
// Each leg is then bent to its joints, so that it starts with the section that the one before it ends with.

#include "kernel/sweep/sweep_along.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/sweep/section_matching.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/sweeps.hpp"

namespace ifckernel::kernel {
namespace {

using Course = SweepLeg::Course;

/// a + (b - c) * t, entry by entry.
Transform plus_difference(const Transform& a, const Transform& b, const Transform& c, double t) {
  return {a.x_axis + (b.x_axis - c.x_axis) * t, a.y_axis + (b.y_axis - c.y_axis) * t,
          a.z_axis + (b.z_axis - c.z_axis) * t, a.origin + (b.origin - c.origin) * t};
}

/// Spherical linear interpolation of the rotation.
Transform turn_between(const Transform& first, const Transform& last, double t) {
  const Vec3 change = rotation_vector(last * inverse(first));
  return change == Vec3{} ? first : rotation({}, normalized(change), norm(change) * t) * first;
}

/// A section rolls evenly about the tangent. Its skew changes linearly, so that a girder whose ends are cut at
/// different angles keeps its width. The roll is the rotation in the polar decomposition of the pose as seen along the
/// tangent.
Transform skew_between(const Transform& first, const Transform& last, double t) {
  const auto roll_of = [](const Transform& pose) {
    return std::atan2(pose.x_axis.y - pose.y_axis.x, pose.x_axis.x + pose.y_axis.y);
  };
  const auto roll = [](double angle) { return rotation({}, {0, 0, 1}, angle); };
  const Transform from = roll(-roll_of(first)) * first;
  const double change = std::remainder(roll_of(last) - roll_of(first), kTwoPi);
  Transform pose = roll(roll_of(first) + change * t) * plus_difference(from, roll(-roll_of(last)) * last, from, t);
  pose.z_axis = normalized(cross(pose.x_axis, pose.y_axis));
  return pose;
}

Transform blend_poses(const Transform& first, const Transform& last, double t) {
  if (first == last) return first;
  const auto faces_ahead = [](const Transform& pose) { return pose.z_axis.z > tolerance::kEdgeOnSection; };
  Transform pose =
      faces_ahead(first) && faces_ahead(last) ? skew_between(first, last, t) : turn_between(first, last, t);
  pose.origin = lerp(first.origin, last.origin, t);
  return pose;
}

/// A leg, and the stations' points at its ends.
struct PlannedLeg {
  SweepLeg leg;
  Vec3 start;
  Vec3 end;
  Box section;  ///< Holds its sections, in their own plane.
};

/// How far apart two frames put the section.
double mismatch(const Transform& a, const Transform& b, const Box& section) {
  double worst = 0;
  for (unsigned which = 0; which < 4; ++which) {
    worst = std::max(worst, squared_norm(a.point(corner(section, which)) - b.point(corner(section, which))));
  }
  return std::sqrt(worst);
}

/// Finds out from its frames whether a leg is straight or circular.
void classify(PlannedLeg& planned) {
  SweepLeg& leg = planned.leg;
  constexpr std::array kProbes{0.5, 0.17, 0.41, 0.77, 1.0};
  const auto follows = [&](const auto& model) {
    return std::ranges::all_of(
        kProbes, [&](double t) { return mismatch(leg.frame(t), model(t), planned.section) <= tolerance::kLegCourse; });
  };
  const Transform start = leg.frame(0);
  const Transform end = leg.frame(1);
  const auto linear = [start, end](double t) { return plus_difference(start, end, start, t); };
  leg.course = Course::free;
  if (follows(linear)) {
    // A section that changes while its frame does too would move its points on parabolas.
    const bool only_shifts =
        mismatch(start, {end.x_axis, end.y_axis, end.z_axis, start.origin}, planned.section) <= tolerance::kLegCourse;
    if (leg.first == leg.last || only_shifts) leg.course = Course::straight;
    leg.frame = linear;
    return;
  }
  if (leg.first != leg.last || !is_rigid(start)) return;

  const Transform middle = leg.frame(0.5);
  const Vec3 to_middle = rotation_vector(middle * inverse(start));
  const double half = norm(to_middle);
  if (half <= tolerance::kLeastLegAngle || half > kPi / 2 + tolerance::kCircularLegSlack) return;
  const Vec3 axis = to_middle / half;
  const Vec3 chord = middle.origin - start.origin;
  const Vec3 centre = start.origin + chord / 2 + cross(axis, chord) / (2 * std::tan(half / 2));
  const auto circular = [=](double t) { return rotation(centre, axis, 2 * half * t) * start; };
  if (follows(circular)) leg = {Course::circular, leg.first, leg.last, circular, centre, axis, 2 * half};
}

/// The frame that two legs share: the mitre if they meet at a kink.
Transform joint(const PlannedLeg& before, const PlannedLeg& after) {
  const Transform a = before.leg.frame(1);
  const Transform b = after.leg.frame(0);
  if (mismatch(a, b, after.section) <= tolerance::kJoint) {
    // An arc stays exact if its neighbour makes up the difference.
    return after.leg.course == Course::circular && before.leg.course != Course::circular ? b : a;
  }
  const Vec3 normal = normalized(a.z_axis + b.z_axis);
  if (!(dot(normal, a.z_axis) > tolerance::kSharpestMitre))
    throw Fault(codes::kDirectrixReverses, 0, "Its directrix turns right back, which cannot be mitred.");
  const Vec3 point = (before.end + after.start) / 2;
  const auto mitred = [&](const Transform& frame) {
    const auto onto = [&](const Vec3& v) { return v - frame.z_axis * (dot(v, normal) / dot(frame.z_axis, normal)); };
    return Transform{onto(frame.x_axis), onto(frame.y_axis), normal, point + onto(frame.origin - point)};
  };
  return plus_difference(mitred(a), mitred(b), mitred(a), 0.5);
}

/// Bends a leg, evenly over its length, to start and end with these frames.
void fit_ends(PlannedLeg& planned, const Transform& start, const Transform& end) {
  const Transform own_start = planned.leg.frame(0);
  const Transform own_end = planned.leg.frame(1);
  if (std::max(mismatch(start, own_start, planned.section), mismatch(end, own_end, planned.section)) <=
      tolerance::kLegEnd)
    return;
  planned.leg.frame = [=, own = std::move(planned.leg.frame)](double t) {
    return plus_difference(plus_difference(own(t), start, own_start, 1 - t), end, own_end, t);
  };
  classify(planned);
}

class Planner {
 public:
  Planner(const Directrix& directrix, const FrameRule& rule, const Vec3& origin, const Context& context)
      : directrix_(directrix), rule_(rule), origin_(origin), context_(context) {}

  void add_between(const CrossSection& first, const CrossSection& last) {
    Box section = bounds(*first.profile);
    if (last.profile != first.profile) extend(section, bounds(*last.profile));
    const std::vector<double> breaks = directrix_.breaks(first.distance, last.distance);
    CrossSection from = first;
    for (std::size_t i = 1; i < breaks.size(); ++i) {
      context_.checkpoint();
      const DirectrixPiece& piece = directrix_.piece_at((breaks[i - 1] + breaks[i]) / 2);
      constexpr double kMostSplits = 8;
      const double half_turns = turning_angle(piece, breaks[i - 1], breaks[i]) / (kPi + tolerance::kLegSplitSlack);
      const int parts = 1 + static_cast<int>(std::fmin(half_turns, kMostSplits));
      for (int part = 1; part <= parts; ++part) {
        const CrossSection to =
            section_between(first, last, std::lerp(breaks[i - 1], breaks[i], static_cast<double>(part) / parts));
        add_leg(piece, from, to, section);
        from = to;
      }
    }
  }

  Sweep finish() && {
    Sweep sweep{{}, is_closed_loop()};
    std::vector<Transform> joints{sweep.closed ? joint(legs_.back(), legs_[0]) : legs_[0].leg.frame(0)};
    for (std::size_t i = 1; i < legs_.size(); ++i) joints.push_back(joint(legs_[i - 1], legs_[i]));
    joints.push_back(sweep.closed ? joints[0] : legs_.back().leg.frame(1));
    for (std::size_t i = 0; i < legs_.size(); ++i) {
      context_.checkpoint();
      fit_ends(legs_[i], joints[i], joints[i + 1]);
      sweep.legs.push_back(std::move(legs_[i].leg));
    }
    return sweep;
  }

 private:
  void add_leg(const DirectrixPiece& piece, const CrossSection& from, const CrossSection& to, const Box& section) {
    const auto station = [at = piece.at, start = from.distance, end = to.distance](double t) {
      return at(std::lerp(start, end, t));
    };
    const auto frame = [station, rule = rule_, origin = origin_, first = from.pose, last = to.pose](double t) {
      Transform placed = rule(station(t));
      placed.origin -= origin;
      return placed * blend_poses(first, last, t);
    };
    PlannedLeg planned{{Course::free, from.profile, to.profile, frame},
                       station(0).position - origin_,
                       station(1).position - origin_,
                       section};
    for (const Transform& end : {frame(0), frame(1)}) {
      // The determinant is 0 if the rule found no axes.
      if (!is_finite(end.origin) || !(std::abs(determinant(end)) > tolerance::kEdgeOnSection)) {
        throw Fault(codes::kDegenerateGeometry, 0,
                    fmt::format("Its section has no orientation near the distance {:g} m.", from.distance));
      }
    }
    classify(planned);
    legs_.push_back(std::move(planned));
  }

  /// Whether the last section is the first, but for a mitre.
  [[nodiscard]] bool is_closed_loop() const {
    const PlannedLeg& first = legs_.front();
    const PlannedLeg& last = legs_.back();
    if (legs_.size() < 2 || first.leg.first != last.leg.last || distance(first.start, last.end) > tolerance::kCurveGap)
      return false;
    const Transform start = first.leg.frame(0);
    const Transform end = last.leg.frame(1);
    const Vec3 axis = normalized(cross(end.z_axis, start.z_axis));
    return mismatch(start, rotation(last.end, axis, angle_between(end.z_axis, start.z_axis)) * end, first.section) <=
           tolerance::kJoint;
  }

  const Directrix& directrix_;
  const FrameRule& rule_;
  Vec3 origin_;
  const Context& context_;
  std::vector<PlannedLeg> legs_;
};

}  // namespace

CrossSection section_between(const CrossSection& first, const CrossSection& last, double distance) {
  if (distance == last.distance) return last;
  const double t = (distance - first.distance) / (last.distance - first.distance);
  return {distance,
          first.profile == last.profile ? first.profile
                                        : std::make_shared<const Profile>(blend(*first.profile, *last.profile, t)),
          blend_poses(first.pose, last.pose, t)};
}

Placed sweep_along(const Directrix& directrix, std::span<const CrossSection> sections, const FrameRule& rule,
                   SourceId source, const Context& context) {
  const Vec3 origin = directrix.at(sections[0].distance).position;
  Planner planner(directrix, rule, origin, context);
  for (std::size_t i = 1; i < sections.size(); ++i) planner.add_between(sections[i - 1], sections[i]);
  Sweep sweep = std::move(planner).finish();
  context.trace(source, "The sweep is {} and has {} legs.", sweep.closed ? "closed" : "open", sweep.legs.size());
  return {make_shape(std::move(sweep), source), translation(origin)};
}

}  // namespace ifckernel::kernel
