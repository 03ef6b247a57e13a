#include <algorithm>
#include <array>

#include "kernel/math/transform.hpp"
#include "kernel/repair/cracks.hpp"
#include "kernel/tessellation/facet.hpp"
#include "kernel/tolerances/booleans.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {
namespace {

/// The paths of one region or curve in a section.
using Outlines = std::vector<const Path*>;

Outlines outlines(const Profile& profile, std::size_t piece) {
  if (piece >= profile.regions.size()) return {&profile.curves[piece - profile.regions.size()]};
  Outlines paths{&profile.regions[piece].outer};
  for (const Path& hole : profile.regions[piece].holes) paths.push_back(&hole);
  return paths;
}

/// A section as polygons. All sections of a sweep have the same number of points.
struct SampledSection {
  std::vector<Vec3> points;
  std::vector<Vec3> leaving;   ///< The outline's direction after each point,
  std::vector<Vec3> arriving;  ///< and before the next one.
};

/// A chord of the section, and so a strip of the sweep.
struct Strip {
  Index from;
  Index to;
  bool curved;
};

/// Builds the solid of one region, or the sheet of one curve, ring by ring.
class SweepBuilder {
 public:
  SweepBuilder(const Sweep& sweep, std::size_t piece, const MeshTolerance& mesh_tolerance, const Context& context)
      : sweep_(sweep),
        piece_(piece),
        solid_(piece < sweep.legs[0].first->regions.size()),
        mesh_tolerance_(mesh_tolerance),
        context_(context) {
    const auto curved = [](const Path* path) {
      return std::ranges::any_of(*path, [](const TrimmedCurve& segment) { return segment.curve != nullptr; });
    };
    const auto bends = [](const SweepLeg& leg) { return leg.course != SweepLeg::Course::straight; };
    if (std::ranges::any_of(sweep.legs, bends) && std::ranges::any_of(outlines(*sweep.legs[0].first, piece), curved)) {
      mesh_tolerance_ = mesh_tolerance.finer(2);
    }
    choose_shares();
  }

  Polyhedron build() && {
    result_.solid = solid_;
    last_ = sampled(*sweep_.legs[0].first);
    const Profile* current = sweep_.legs[0].first.get();
    for (const SweepLeg& leg : sweep_.legs) {
      context_.checkpoint();
      first_ = leg.first.get() == current ? last_ : sampled(*leg.first);
      last_ = leg.last == leg.first ? first_ : sampled(*leg.last);
      current = leg.last.get();
      add_leg(leg, sweep_.closed && &leg == &sweep_.legs.back());
    }
    if (solid_ && !sweep_.closed) add_caps();
    if (pinched_) {
      weld(result_, tolerance::kPoint);
      drop_collapsed_corners(result_);
    }
    if (solid_ && signed_volume(result_) < 0) {
      for (Index face = 0; face < result_.face_count(); ++face) reverse_face(result_, face);
      for (Normal& normal : result_.normals) normal = to_normal(-to_vector(normal));
    }
    return std::move(result_);
  }

 private:
  /// Each segment is sampled at the same shares in every section, finely enough for all of them.
  void choose_shares() {
    const Profile* previous = nullptr;
    for (const SweepLeg& leg : sweep_.legs) {
      for (const Profile* section : {leg.first.get(), leg.last.get()}) {
        if (section != previous) refine_shares(*section);
        previous = section;
      }
    }
    Index point = 0;
    auto shares = shares_.begin();
    for (const Path* path : outlines(*previous, piece_)) {
      const Index first = point;
      for (std::size_t segment = 0; segment < path->size(); ++segment, ++shares) {
        for (std::size_t i = 1; i < shares->size(); ++i, ++point)
          strips_.push_back({point, point + 1, shares->size() > 2});
      }
      if (solid_) {
        strips_.back().to = first;
      } else {
        pinched_ = pinched_ || is_closed(*path);
        ++point;
      }
      loop_ends_.push_back(point);
    }
  }

  void refine_shares(const Profile& section) {
    std::size_t at = 0;
    for (const Path* path : outlines(section, piece_)) {
      for (const TrimmedCurve& segment : *path) {
        if (at == shares_.size()) shares_.push_back({0, 1});
        std::vector<double>& shares = shares_[at++];
        if (!segment.curve) continue;
        std::vector<double> own = sample(segment, mesh_tolerance_, context_);
        if (own.size() == 2) own = {0, 0.5, 1};
        if (as_circle(segment) != nullptr || shares.size() == 2) {
          if (own.size() > shares.size()) shares = std::move(own);
          continue;
        }
        shares.insert(shares.end(), own.begin(), own.end());
        std::ranges::sort(shares);
        shares.erase(
            std::unique(shares.begin(), shares.end(), [](double a, double b) { return b - a < tolerance::kKink; }),
            shares.end());
        shares.back() = 1;
      }
    }
  }

  [[nodiscard]] SampledSection sampled(const Profile& section) const {
    SampledSection result;
    auto shares = shares_.begin();
    for (const Path* path : outlines(section, piece_)) {
      for (const TrimmedCurve& segment : *path) {
        for (std::size_t i = 1; i < shares->size(); ++i) {
          result.points.push_back(i == 1 ? segment.start : evaluate(segment, (*shares)[i - 1]).position);
          result.leaving.push_back(tangents_at(segment, (*shares)[i - 1]).second);
          result.arriving.push_back(tangents_at(segment, (*shares)[i]).first);
        }
        ++shares;
      }
      if (!solid_) result.points.push_back(path->back().end);
    }
    return result;
  }

  [[nodiscard]] std::vector<Vec3> ring(const SweepLeg& leg, double t) const {
    const Transform frame = leg.frame(t);
    std::vector<Vec3> points(first_.points.size());
    for (std::size_t i = 0; i < points.size(); ++i) points[i] = frame.point(lerp(first_.points[i], last_.points[i], t));
    return points;
  }

  /// The factor by which one step is too long.
  [[nodiscard]] double excess(const std::vector<Vec3>& from, const std::vector<Vec3>& middle,
                              const std::vector<Vec3>& to) const {
    double worst = 0;
    for (const Strip& strip : strips_) {
      const Vec3 first_half = middle[strip.from] - from[strip.from];
      const Vec3 second_half = to[strip.from] - middle[strip.from];
      const double sag = norm(rejection(first_half, normalized(first_half + second_half)));
      const double turn = sag > tolerance::kFlush ? 2 * angle_between(first_half, second_half) : 0;
      // Two triangles miss a twisted quadrangle by a quarter of its twist.
      const Vec3 normal = normalized(cross(to[strip.to] - from[strip.from], to[strip.from] - from[strip.to]));
      const double twist = std::abs(dot(to[strip.to] - to[strip.from] - from[strip.to] + from[strip.from], normal)) / 4;
      const double share = twist / (2 * mesh_tolerance_.deflection);
      worst = std::max(
          {worst, share + std::sqrt(share * share + sag / mesh_tolerance_.deflection), turn / mesh_tolerance_.angle});
    }
    return worst;
  }

  [[nodiscard]] Index steps_for(const SweepLeg& leg) const {
    if (leg.course == SweepLeg::Course::circular) {
      double radius = 0;
      for (const Vec3& p : ring(leg, 0)) radius = std::max(radius, norm(rejection(p - leg.axis_origin, leg.axis)));
      return arc_steps(radius, leg.angle, mesh_tolerance_, context_);
    }
    constexpr int kRounds = 6;
    Index steps = leg.course == SweepLeg::Course::straight ? 1 : 2;  // One step could miss an S-bend.
    for (int round = 0; round < kRounds; ++round) {
      context_.checkpoint();
      enforce_limit("triangles", context_.limits().triangles, 2.0 * steps * static_cast<double>(strips_.size()));
      double worst = 0;
      std::vector<Vec3> from = ring(leg, 0);
      for (Index step = 1; step <= steps; ++step) {
        std::vector<Vec3> to = ring(leg, static_cast<double>(step) / steps);
        worst = std::max(worst, excess(from, ring(leg, (step - 0.5) / steps), to));
        from = std::move(to);
      }
      if (worst <= 1) break;
      steps = std::max(steps + 1, step_count(steps * worst, context_));
    }
    return steps;
  }

  /// Two for each strip: at its start and at its end.
  [[nodiscard]] std::vector<Normal> normals(const SweepLeg& leg, double t) const {
    constexpr double kNudge = 1e-4;
    const std::vector<Vec3> behind = ring(leg, std::max(0.0, t - kNudge));
    const std::vector<Vec3> ahead = ring(leg, std::min(1.0, t + kNudge));
    const Transform frame = leg.frame(t);
    std::vector<Normal> result;
    result.reserve(2 * strips_.size());
    for (std::size_t i = 0; i < strips_.size(); ++i) {
      const auto normal = [&](Index point, Index neighbour, const Vec3& direction) {
        Vec3 travel = ahead[point] - behind[point];
        const Vec3 beside = ahead[neighbour] - behind[neighbour];
        if (squared_norm(travel) < tolerance::kParameter * squared_norm(beside)) travel = beside;  // On the axis.
        return to_normal(normalized(cross(frame.vector(direction), travel)));
      };
      result.push_back(normal(strips_[i].from, strips_[i].to, lerp(first_.leaving[i], last_.leaving[i], t)));
      result.push_back(normal(strips_[i].to, strips_[i].from, lerp(first_.arriving[i], last_.arriving[i], t)));
    }
    return result;
  }

  Index add_ring(const SweepLeg& leg, double t) {
    const auto start = static_cast<Index>(result_.points.size());
    const std::vector<Vec3> points = ring(leg, t);
    result_.points.insert(result_.points.end(), points.begin(), points.end());
    return start;
  }

  void add_leg(const SweepLeg& leg, bool back_to_start) {
    const Index steps = steps_for(leg);
    enforce_limit("triangles", context_.limits().triangles,
                  result_.face_count() + 2.0 * steps * static_cast<double>(strips_.size()));
    if (result_.points.empty()) add_ring(leg, 0);
    const bool flat_strips = leg.course == SweepLeg::Course::straight && steps == 1;
    std::vector<Normal> behind = normals(leg, 0);
    for (Index step = 1; step <= steps; ++step) {
      const double t = static_cast<double>(step) / steps;
      const Index next_ring = back_to_start && step == steps ? 0 : add_ring(leg, t);
      std::vector<Normal> ahead = normals(leg, t);
      for (std::size_t i = 0; i < strips_.size(); ++i) {
        const Strip& strip = strips_[i];
        const std::array corners{ring_ + strip.from, ring_ + strip.to, next_ring + strip.to, next_ring + strip.from};
        const std::array smooth{behind[2 * i], behind[2 * i + 1], ahead[2 * i + 1], ahead[2 * i]};
        add_quadrangle(corners, flat_strips && !strip.curved ? std::array<Normal, 4>{} : smooth, (step + i) % 2);
      }
      behind = std::move(ahead);
      ring_ = next_ring;
    }
  }

  /// A twisted one becomes two triangles. Their diagonals alternate, so that the errors in volume cancel.
  void add_quadrangle(const std::array<Index, 4>& corners, const std::array<Normal, 4>& normals, std::size_t diagonal) {
    const auto at = [&](std::size_t k) { return result_.points[corners[k % 4]]; };
    for (std::size_t k = 0; k < 4; ++k) {
      pinched_ = pinched_ || squared_norm(at(k + 1) - at(k)) <= tolerance::kPoint * tolerance::kPoint;
    }
    const auto add_face = [&](std::size_t first, std::size_t count) {
      for (std::size_t k = first; k < first + count; ++k) {
        result_.corners.push_back(corners[k % 4]);
        result_.normals.push_back(normals[k % 4]);
      }
      result_.end_loop();
      result_.end_face();
    };
    const Vec3 normal = cross(at(2) - at(0), at(3) - at(1));
    const double twist = dot(at(1) - at(0), normal);
    if (twist * twist <= tolerance::kPoint * tolerance::kPoint * squared_norm(normal)) return add_face(0, 4);
    add_face(diagonal, 3);
    add_face(diagonal + 2, 3);
  }

  void add_caps() {
    for (const bool at_end : {false, true}) {
      Index first = 0;
      for (const Index end : loop_ends_) {
        for (Index k = first; k < end; ++k) result_.corners.push_back(at_end ? ring_ + k : end - 1 - (k - first));
        result_.end_loop();
        first = end;
      }
      result_.end_face();
    }
    result_.normals.resize(result_.corner_count());
  }

  const Sweep& sweep_;
  std::size_t piece_;
  bool solid_;
  MeshTolerance mesh_tolerance_;
  const Context& context_;

  std::vector<std::vector<double>> shares_;  ///< For each segment.
  std::vector<Strip> strips_;
  std::vector<Index> loop_ends_;
  SampledSection first_;  ///< Of the leg in hand.
  SampledSection last_;
  Index ring_ = 0;  ///< The first point of the latest ring.
  bool pinched_ = false;
  Polyhedron result_;
};

}  // namespace

Polyhedron facet_sweep(const Sweep& sweep, const MeshTolerance& mesh_tolerance, const Context& context) {
  const Profile& section = *sweep.legs.at(0).first;
  Polyhedron result;
  for (std::size_t piece = 0; piece < section.regions.size() + section.curves.size(); ++piece) {
    Polyhedron built = SweepBuilder(sweep, piece, mesh_tolerance, context).build();
    if (piece == 0) {
      result = std::move(built);
    } else {
      append(result, built);
    }
  }
  return result;
}

Polyhedron facet_revolution(const Revolution& revolution, const MeshTolerance& mesh_tolerance, const Context& context) {
  const auto section = std::make_shared<const Profile>(revolution.profile);
  const int halves = revolution.angle > kPi ? 2 : 1;
  const double angle = revolution.angle / halves;
  Sweep sweep{{}, revolution.angle == kTwoPi};
  for (int half = 0; half < halves; ++half) {
    const auto frame = [&, half](double t) { return rotation(revolution.origin, revolution.axis, (half + t) * angle); };
    sweep.legs.push_back(
        {SweepLeg::Course::circular, section, section, frame, revolution.origin, revolution.axis, angle});
  }
  return facet_sweep(sweep, mesh_tolerance, context);
}

}  // namespace ifckernel::kernel
