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

/// The axis of a rotation, as long as its angle.
Vec3 rotation_vector(const Transform& r) {
  const Vec3 sines = Vec3{r.y_axis.z - r.z_axis.y, r.z_axis.x - r.x_axis.z, r.x_axis.y - r.y_axis.x} / 2;
  const double cosine = (r.x_axis.x + r.y_axis.y + r.z_axis.z - 1) / 2;
  if (cosine > 0 || norm(sines) > tolerance::kSliver) return normalized(sines) * std::atan2(norm(sines), cosine);
  // Half a turn keeps only what lies along the axis.
  const std::array sums{r.x_axis + Vec3{1, 0, 0}, r.y_axis + Vec3{0, 1, 0}, r.z_axis + Vec3{0, 0, 1}};
  return normalized(std::ranges::max(sums, {}, squared_norm)) * kPi;
}

Transform blend_poses(const Transform& first, const Transform& last, double t) {
  if (first == last) return first;
  const Vec3 turn = rotation_vector(last * inverse(first));
  Transform pose = turn == Vec3{} ? first : rotation({}, normalized(turn), norm(turn) * t) * first;
  pose.origin = lerp(first.origin, last.origin, t);
  return pose;
}

/// A leg, and the stations' points at its ends.
struct Draft {
  SweepLeg leg;
  Vec3 start;
  Vec3 end;
  Box section;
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
void classify(Draft& draft) {
  SweepLeg& leg = draft.leg;
  constexpr std::array kProbes{0.5, 0.17, 0.41, 0.77, 1.0};
  const auto follows = [&](const auto& model) {
    return std::ranges::all_of(
        kProbes, [&](double t) { return mismatch(leg.frame(t), model(t), draft.section) <= tolerance::kPoint; });
  };
  const Transform start = leg.frame(0);
  const Transform end = leg.frame(1);
  const auto linear = [start, end](double t) { return plus_difference(start, end, start, t); };
  leg.course = Course::free;
  if (follows(linear)) {
    // A section that changes while its frame does too would move its points on parabolas.
    const bool only_shifts =
        mismatch(start, {end.x_axis, end.y_axis, end.z_axis, start.origin}, draft.section) <= tolerance::kPoint;
    if (leg.first == leg.last || only_shifts) leg.course = Course::straight;
    leg.frame = linear;
    return;
  }
  if (leg.first != leg.last || !is_rigid(start)) return;

  const Transform middle = leg.frame(0.5);
  const Vec3 half_turn = rotation_vector(middle * inverse(start));
  const double half = norm(half_turn);
  if (half <= tolerance::kSliver || half > kPi / 2 + tolerance::kKink) return;
  const Vec3 axis = half_turn / half;
  const Vec3 chord = middle.origin - start.origin;
  const Vec3 centre = start.origin + chord / 2 + cross(axis, chord) / (2 * std::tan(half / 2));
  const auto circular = [=](double t) { return rotation(centre, axis, 2 * half * t) * start; };
  if (follows(circular)) leg = {Course::circular, leg.first, leg.last, circular, centre, axis, 2 * half};
}

/// The frame that two legs share: the mitre if they meet at a kink.
Transform joint(const Draft& before, const Draft& after) {
  const Transform a = before.leg.frame(1);
  const Transform b = after.leg.frame(0);
  if (mismatch(a, b, after.section) <= tolerance::kJoint) {
    // An arc stays exact if its neighbour makes up the difference.
    return after.leg.course == Course::circular && before.leg.course != Course::circular ? b : a;
  }
  const Vec3 normal = normalized(a.z_axis + b.z_axis);
  constexpr double kSharpest = 0.04;  // The cosine of half the turn, which is then 175 degrees.
  if (!(dot(normal, a.z_axis) > kSharpest))
    throw Fault(codes::kDirectrixReverses, 0, "Its directrix turns right back, which cannot be mitred.");
  const Vec3 point = (before.end + after.start) / 2;
  const auto mitred = [&](const Transform& frame) {
    const auto onto = [&](const Vec3& v) { return v - frame.z_axis * (dot(v, normal) / dot(frame.z_axis, normal)); };
    return Transform{onto(frame.x_axis), onto(frame.y_axis), normal, point + onto(frame.origin - point)};
  };
  return plus_difference(mitred(a), mitred(b), mitred(a), 0.5);
}

/// Bends a leg, evenly over its length, to start and end with these frames.
void fit_ends(Draft& draft, const Transform& start, const Transform& end) {
  const Transform own_start = draft.leg.frame(0);
  const Transform own_end = draft.leg.frame(1);
  if (std::max(mismatch(start, own_start, draft.section), mismatch(end, own_end, draft.section)) <=
      tolerance::kPoint / 10)
    return;
  draft.leg.frame = [=, own = std::move(draft.leg.frame)](double t) {
    return plus_difference(plus_difference(own(t), start, own_start, 1 - t), end, own_end, t);
  };
  classify(draft);
}

class Planner {
 public:
  Planner(const Directrix& directrix, const FrameRule& rule, const Vec3& origin)
      : directrix_(directrix), rule_(rule), origin_(origin) {}

  void add_between(const CrossSection& first, const CrossSection& last) {
    Box section = bounds(*first.profile);
    if (last.profile != first.profile) extend(section, bounds(*last.profile));
    const std::vector<double> breaks = directrix_.breaks(first.distance, last.distance);
    CrossSection from = first;
    for (std::size_t i = 1; i < breaks.size(); ++i) {
      const Stretch& stretch = directrix_.stretch_at((breaks[i - 1] + breaks[i]) / 2);
      const int parts =
          1 + static_cast<int>(std::fmin(turning(stretch, breaks[i - 1], breaks[i]) / (kPi + tolerance::kSliver), 8));
      for (int part = 1; part <= parts; ++part) {
        const CrossSection to =
            section_between(first, last, std::lerp(breaks[i - 1], breaks[i], static_cast<double>(part) / parts));
        add_leg(stretch, from, to, section);
        from = to;
      }
    }
  }

  Sweep finish() && {
    Sweep sweep{{}, comes_back()};
    std::vector<Transform> joints{sweep.closed ? joint(drafts_.back(), drafts_[0]) : drafts_[0].leg.frame(0)};
    for (std::size_t i = 1; i < drafts_.size(); ++i) joints.push_back(joint(drafts_[i - 1], drafts_[i]));
    joints.push_back(sweep.closed ? joints[0] : drafts_.back().leg.frame(1));
    for (std::size_t i = 0; i < drafts_.size(); ++i) {
      fit_ends(drafts_[i], joints[i], joints[i + 1]);
      sweep.legs.push_back(std::move(drafts_[i].leg));
    }
    return sweep;
  }

 private:
  void add_leg(const Stretch& stretch, const CrossSection& from, const CrossSection& to, const Box& section) {
    const auto station = [at = stretch.at, near = from.distance, far = to.distance](double t) {
      return at(std::lerp(near, far, t));
    };
    const auto frame = [station, rule = rule_, origin = origin_, first = from.pose, last = to.pose](double t) {
      Transform placed = rule(station(t));
      placed.origin -= origin;
      return placed * blend_poses(first, last, t);
    };
    Draft draft{{Course::free, from.profile, to.profile, frame},
                station(0).position - origin_,
                station(1).position - origin_,
                section};
    for (const Transform& end : {frame(0), frame(1)}) {
      if (!is_finite(end.origin) || !(std::abs(determinant(end)) > 0.5)) {
        throw Fault(codes::kDegenerateGeometry, 0,
                    fmt::format("Its section has no orientation near the distance {:g} m.", from.distance));
      }
    }
    classify(draft);
    drafts_.push_back(std::move(draft));
  }

  /// Whether the last section is the first, but for a mitre.
  [[nodiscard]] bool comes_back() const {
    const Draft& first = drafts_.front();
    const Draft& last = drafts_.back();
    if (drafts_.size() < 2 || first.leg.first != last.leg.last ||
        distance(first.start, last.end) > tolerance::kCurveGap)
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
  std::vector<Draft> drafts_;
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
  Planner planner(directrix, rule, origin);
  for (std::size_t i = 1; i < sections.size(); ++i) {
    context.checkpoint();
    planner.add_between(sections[i - 1], sections[i]);
  }
  return {make_shape(std::move(planner).finish(), source), translation(origin)};
}

}  // namespace ifckernel::kernel
