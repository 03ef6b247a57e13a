// Facets a sweep or a revolution as a generalised cylinder: rings of points, which are the sampled section at steps
// along each leg, joined by quadrangles. All sections are sampled at the same fractions of their segments, so all rings
// have equally many points, and neighbouring legs have one ring in common. That makes a solid watertight by
// construction; points are welded only where the section touches an axis or shrinks to a point.
//
// A circular leg gets the steps of its widest arc. Any other is subdivided evenly until the sag and the twist of each
// quadrangle together keep within the deflection. Where that takes very many, the steps are graded instead, and wide
// strips are divided: the error from twist falls only with the length of a step, but as much with the width of a strip.

#include <algorithm>
#include <array>
#include <limits>
#include <numeric>
#include <optional>

#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/repair/cracks.hpp"
#include "kernel/tessellation/facet.hpp"
#include "kernel/tessellation/section_sampler.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/meshes.hpp"
#include "platform/assertion.hpp"

namespace ifckernel::kernel {
namespace {

/// Even steps give no leg more quadrangles than this.
constexpr double kMostEvenQuadrangles = 100'000;
constexpr int kFirstGradedSteps = 64;
constexpr int kRounds = 6;
constexpr double kAnyWidth = std::numeric_limits<double>::infinity();

/// The parameters of a leg's rings, from 0 to 1.
using Steps = std::vector<double>;

/// Where both the section and the course are curved their errors add up, so each gets half the deflection.
MeshTolerance tolerance_for(const Sweep& sweep, std::size_t piece, const MeshTolerance& mesh_tolerance) {
  const auto curved = [](const Path* path) {
    return std::ranges::any_of(*path, [](const TrimmedCurve& segment) { return segment.curve != nullptr; });
  };
  const auto bends = [](const SweepLeg& leg) { return leg.course != SweepLeg::Course::straight; };
  const bool doubly_curved =
      std::ranges::any_of(sweep.legs, bends) && std::ranges::any_of(outlines(*sweep.legs[0].first, piece), curved);
  return doubly_curved ? mesh_tolerance.finer(2) : mesh_tolerance;
}

/// Builds the solid of one region, or the sheet of one curve, ring by ring.
class SweepBuilder {
 public:
  SweepBuilder(const Sweep& sweep, std::size_t piece, double widest, const MeshTolerance& mesh_tolerance,
               const Context& context)
      : sweep_(sweep),
        mesh_tolerance_(tolerance_for(sweep, piece, mesh_tolerance)),
        context_(context),
        sampler_(sweep, piece, widest, mesh_tolerance_, context),
        pinched_(sampler_.has_closed_curve()) {}

  /// Nothing if some leg needs too many even steps.
  std::optional<Polyhedron> build_evenly() && {
    for (const SweepLeg& leg : sweep_.legs) {
      enter(leg);
      const std::optional<Index> steps = even_count(leg);
      if (!steps) return std::nullopt;
      add_leg(leg, even_steps(*steps));
    }
    return std::move(*this).finish();
  }

  Polyhedron build_graded() && {
    for (const SweepLeg& leg : sweep_.legs) {
      enter(leg);
      const std::optional<Index> steps = even_count(leg);
      add_leg(leg, steps && (*steps < kFirstGradedSteps || is_circular(leg)) ? even_steps(*steps) : graded_steps(leg));
    }
    return std::move(*this).finish();
  }

  /// About how many quadrangles `build_graded` makes.
  double estimate() && {
    double steps = 0;
    for (const SweepLeg& leg : sweep_.legs) {
      enter(leg);
      const std::vector<double> factors = excesses(leg, even_steps(kFirstGradedSteps));
      steps += std::max(1.0, std::accumulate(factors.begin(), factors.end(), 0.0));
    }
    return steps * static_cast<double>(sampler_.strips().size());
  }

 private:
  static bool is_circular(const SweepLeg& leg) { return leg.course == SweepLeg::Course::circular; }

  void enter(const SweepLeg& leg) {
    context_.checkpoint();
    first_ = leg.first.get() == section_ ? last_ : sampler_.sampled(*leg.first);
    last_ = leg.last == leg.first ? first_ : sampler_.sampled(*leg.last);
    section_ = leg.last.get();
    IFCKERNEL_ASSERT(first_.points.size() == last_.points.size(), "all rings of a sweep have equally many points");
  }

  Polyhedron finish() && {
    result_.solid = sampler_.is_solid();
    if (sampler_.is_solid() && !sweep_.closed) add_caps();
    if (pinched_) {
      weld(result_, tolerance::kPoint);
      drop_collapsed_corners(result_);
    }
    if (sampler_.is_solid() && signed_volume(result_) < 0) {
      for (Index face = 0; face < result_.face_count(); ++face) reverse_face(result_, face);
      for (Normal& normal : result_.normals) normal = to_normal(-to_vector(normal));
    }
    return std::move(result_);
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
    for (const Strip& strip : sampler_.strips()) {
      const Vec3 first_half = middle[strip.from] - from[strip.from];
      const Vec3 second_half = to[strip.from] - middle[strip.from];
      const double sag = norm(rejection(first_half, normalized(first_half + second_half)));
      const double angle = sag > tolerance::kLeastSag ? 2 * angle_between(first_half, second_half) : 0;
      // Two triangles miss a twisted quadrangle by a quarter of its twist.
      const Vec3 normal = normalized(cross(to[strip.to] - from[strip.from], to[strip.from] - from[strip.to]));
      const double twist = std::abs(dot(to[strip.to] - to[strip.from] - from[strip.to] + from[strip.from], normal)) / 4;
      // With n steps in place of one, the error is twist / n + sag / n^2. This n makes that the deflection.
      const double half = twist / (2 * mesh_tolerance_.deflection);
      const double by_deflection = half + std::sqrt(half * half + sag / mesh_tolerance_.deflection);
      worst = std::max({worst, by_deflection, angle / mesh_tolerance_.angle});
    }
    return worst;
  }

  [[nodiscard]] std::vector<double> excesses(const SweepLeg& leg, const Steps& steps) const {
    std::vector<double> factors;
    std::vector<Vec3> from = ring(leg, 0);
    for (std::size_t step = 1; step < steps.size(); ++step) {
      context_.checkpoint();
      std::vector<Vec3> to = ring(leg, steps[step]);
      factors.push_back(excess(from, ring(leg, (steps[step - 1] + steps[step]) / 2), to));
      from = std::move(to);
    }
    return factors;
  }

  [[nodiscard]] std::optional<Index> even_count(const SweepLeg& leg) const {
    if (is_circular(leg)) {
      double radius = 0;
      for (const Vec3& p : ring(leg, 0)) radius = std::max(radius, norm(rejection(p - leg.axis_origin, leg.axis)));
      return arc_steps(radius, leg.angle, mesh_tolerance_, context_);
    }
    Index steps = leg.course == SweepLeg::Course::straight ? 1 : 2;  // One step could miss an S-bend.
    for (int round = 0; round < kRounds; ++round) {
      const double worst = std::ranges::max(excesses(leg, even_steps(steps)));
      if (worst <= 1) return steps;
      const double needed = steps * worst;
      if (needed > kFirstGradedSteps && needed * static_cast<double>(sampler_.strips().size()) > kMostEvenQuadrangles)
        return std::nullopt;
      steps = std::max(steps + 1, step_count(needed, context_));
    }
    report_coarse(steps);
    return steps;
  }

  /// Each step that is too long is divided by itself.
  [[nodiscard]] Steps graded_steps(const SweepLeg& leg) const {
    Steps steps = even_steps(kFirstGradedSteps);
    for (int round = 0; round < kRounds; ++round) {
      const std::vector<double> factors = excesses(leg, steps);
      Steps finer{0};
      for (std::size_t step = 0; step < factors.size(); ++step) {
        const Index parts = step_count(factors[step], context_);
        limit_triangles(finer.size() + parts);
        for (Index part = 1; part <= parts; ++part)
          finer.push_back(std::lerp(steps[step], steps[step + 1], static_cast<double>(part) / parts));
      }
      if (finer.size() == steps.size()) return steps;
      steps = std::move(finer);
    }
    report_coarse(steps.size() - 1);
    return steps;
  }

  void report_coarse(std::size_t steps) const {
    context_.debug(
        0, "A leg of the sweep is still too coarse after {} rounds of subdivision, and gets {} steps unchecked.",
        kRounds, steps);
  }

  void limit_triangles(std::size_t further_steps) const {
    enforce_limit("triangles", context_.limits().triangles,
                  result_.face_count() + 2.0 * static_cast<double>(further_steps * sampler_.strips().size()));
  }

  /// Two for each strip: at its start and at its end.
  [[nodiscard]] std::vector<Normal> normals(const SweepLeg& leg, double t) const {
    const std::vector<Strip>& strips = sampler_.strips();
    const std::vector<Vec3> behind = ring(leg, std::max(0.0, t - tolerance::kTravelStep));
    const std::vector<Vec3> ahead = ring(leg, std::min(1.0, t + tolerance::kTravelStep));
    const Transform frame = leg.frame(t);
    std::vector<Normal> result;
    result.reserve(2 * strips.size());
    for (std::size_t i = 0; i < strips.size(); ++i) {
      const auto normal = [&](Index point, Index neighbour, const Vec3& direction) {
        Vec3 travel = ahead[point] - behind[point];
        const Vec3 beside = ahead[neighbour] - behind[neighbour];
        if (squared_norm(travel) < tolerance::kOnAxisSquared * squared_norm(beside)) travel = beside;
        return to_normal(normalized(cross(frame.vector(direction), travel)));
      };
      result.push_back(normal(strips[i].from, strips[i].to, lerp(first_.leaving[i], last_.leaving[i], t)));
      result.push_back(normal(strips[i].to, strips[i].from, lerp(first_.arriving[i], last_.arriving[i], t)));
    }
    return result;
  }

  Index add_ring(const SweepLeg& leg, double t) {
    const auto start = static_cast<Index>(result_.points.size());
    const std::vector<Vec3> points = ring(leg, t);
    result_.points.insert(result_.points.end(), points.begin(), points.end());
    return start;
  }

  void add_leg(const SweepLeg& leg, const Steps& steps) {
    const std::vector<Strip>& strips = sampler_.strips();
    limit_triangles(steps.size() - 1);
    if (result_.points.empty()) add_ring(leg, 0);
    const bool back_to_start = sweep_.closed && &leg == &sweep_.legs.back();
    const bool flat_strips = leg.course == SweepLeg::Course::straight && steps.size() == 2;
    std::vector<Normal> behind = normals(leg, 0);
    for (std::size_t step = 1; step < steps.size(); ++step) {
      context_.checkpoint();
      const double t = steps[step];
      const Index next_ring = back_to_start && step + 1 == steps.size() ? 0 : add_ring(leg, t);
      std::vector<Normal> ahead = normals(leg, t);
      for (std::size_t i = 0; i < strips.size(); ++i) {
        const Strip& strip = strips[i];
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
    if (twist * twist <= tolerance::kFlatQuadrangle * tolerance::kFlatQuadrangle * squared_norm(normal))
      return add_face(0, 4);
    add_face(diagonal, 3);
    add_face(diagonal + 2, 3);
  }

  void add_caps() {
    for (const bool at_end : {false, true}) {
      Index first = 0;
      for (const Index end : sampler_.loop_ends()) {
        for (Index k = first; k < end; ++k) result_.corners.push_back(at_end ? ring_ + k : end - 1 - (k - first));
        result_.end_loop();
        first = end;
      }
      result_.end_face();
    }
    result_.normals.resize(result_.corner_count());
  }

  const Sweep& sweep_;
  MeshTolerance mesh_tolerance_;
  const Context& context_;

  SectionSampler sampler_;
  SampledSection first_;  ///< Of the current leg.
  SampledSection last_;
  const Profile* section_ = nullptr;  ///< What `last_` is sampled from.
  Index ring_ = 0;                    ///< The first point of the latest ring.
  bool pinched_;                      ///< Some points coincide, and have to be welded.
  Polyhedron result_;
};

/// The width of strips is halved for as long as that saves quadrangles.
double best_width(const Sweep& sweep, std::size_t piece, const MeshTolerance& mesh_tolerance, const Context& context) {
  constexpr int kMostHalvings = 8;
  constexpr double kWorthwhile = 0.9;
  const auto cost_of = [&](double width) {
    return SweepBuilder(sweep, piece, width, mesh_tolerance, context).estimate();
  };
  double best = kAnyWidth;
  double least_cost = cost_of(best);
  double width = diagonal(bounds(*sweep.legs[0].first));
  for (int halving = 0; halving < kMostHalvings && width > 0; ++halving) {
    width /= 2;
    if (const double cost = cost_of(width); cost < kWorthwhile * least_cost) {
      best = width;
      least_cost = cost;
    }
  }
  return best;
}

Polyhedron facet_piece(const Sweep& sweep, std::size_t piece, const MeshTolerance& mesh_tolerance,
                       const Context& context) {
  if (auto even = SweepBuilder(sweep, piece, kAnyWidth, mesh_tolerance, context).build_evenly())
    return std::move(*even);
  const double width = best_width(sweep, piece, mesh_tolerance, context);
  context.debug(0, "The sweep needs too many even steps, and gets graded ones.");
  return SweepBuilder(sweep, piece, width, mesh_tolerance, context).build_graded();
}

}  // namespace

Polyhedron facet_sweep(const Sweep& sweep, const MeshTolerance& mesh_tolerance, const Context& context) {
  const Profile& section = *sweep.legs.at(0).first;
  Polyhedron result;
  for (std::size_t piece = 0; piece < section.regions.size() + section.curves.size(); ++piece) {
    Polyhedron built = facet_piece(sweep, piece, mesh_tolerance, context);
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
