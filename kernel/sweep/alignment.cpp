#include "kernel/sweep/alignment.hpp"

#include <algorithm>

#include "kernel/math/quadrature.hpp"
#include "kernel/support/context.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {
namespace {

using GradeAt = std::function<Graded(double)>;
using StationAt = std::function<Station(double)>;

Vec3 direction_of(double heading) { return {std::cos(heading), std::sin(heading), 0}; }

const GradeAt& grade_at(const Grading& grading, double distance) {
  return std::prev(std::ranges::upper_bound(grading.begin() + 1, grading.end(), distance, {}, &Grade::from))->at;
}

/// Cuts the base wherever it or a grading breaks, and has `combine` make each new stretch of the parts that hold.
template <class Combine>
Directrix overlaid(const Directrix& base, const Grading& first, const Grading& second, const Combine& combine) {
  std::vector<double> starts;
  for (const Grading* grading : {&first, &second}) {
    for (const Grade& grade : *grading) starts.push_back(grade.from);
  }
  const std::vector<double> breaks = base.breaks(base.first(), base.last(), std::move(starts));
  Directrix result;
  for (std::size_t i = 1; i < breaks.size(); ++i) {
    const double middle = (breaks[i - 1] + breaks[i]) / 2;
    result.append({breaks[i - 1], breaks[i],
                   combine(base.stretch_at(middle).at, grade_at(first, middle), grade_at(second, middle))});
  }
  return result;
}

}  // namespace

double Spiral::curvature(double s) const {
  double sum = 0;
  for (std::size_t i = polynomial.size(); i-- > 0;) sum = sum * s + polynomial[i];
  return sum + sine * std::sin(kTwoPi * s / wave_length) + cosine * std::cos(kPi * s / wave_length);
}

double Spiral::heading(double s) const {
  double sum = 0;
  for (std::size_t i = polynomial.size(); i-- > 0;) sum = (sum + polynomial[i] / static_cast<double>(i + 1)) * s;
  if (sine != 0) sum += sine * wave_length / kTwoPi * (1 - std::cos(kTwoPi * s / wave_length));
  if (cosine != 0) sum += cosine * wave_length / kPi * std::sin(kPi * s / wave_length);
  return sum;
}

Stretch spiral_stretch(const Spiral& spiral, double start, double length) {
  const double sense = length < 0 ? -1 : 1;
  constexpr int kProbes = 16;
  double sharpest = 0;
  for (int i = 0; i <= kProbes; ++i)
    sharpest = std::max(sharpest, std::abs(spiral.curvature(start + length * i / kProbes)));
  constexpr double kMostTurns = 100;
  if (!(sharpest * std::abs(length) <= kMostTurns * kTwoPi) || !std::isfinite(spiral.heading(start + length))) {
    throw Fault(codes::kDegenerateGeometry, 0, "A segment of its alignment winds round more than a hundred times.");
  }

  if (spiral.sine == 0 && spiral.cosine == 0 &&
      std::all_of(spiral.polynomial.begin() + 1, spiral.polynomial.end(), [](double c) { return c == 0; })) {
    const auto on_arc = [curvature = sense * spiral.polynomial[0]](double s) {
      const double half = curvature * s / 2;
      return upright(direction_of(half) * (half == 0 ? s : s * std::sin(half) / half), direction_of(2 * half));
    };
    return {0, std::abs(length), on_arc};
  }

  // Over a quarter of a radian, the quadrature is exact to the last bits.
  const auto direction = [spiral, start, sense, first = spiral.heading(start)](double s) {
    return direction_of(spiral.heading(start + sense * s) - first);
  };
  const int steps = 4 + static_cast<int>(4 * sharpest * std::abs(length));
  const double step = std::abs(length) / steps;
  std::vector<Vec3> nodes(1);
  for (int i = 1; i < steps; ++i) nodes.push_back(nodes.back() + gauss_integral(direction, (i - 1) * step, i * step));
  const auto at = [direction, step, nodes = std::move(nodes)](double s) {
    const double node = s > step ? std::min(std::floor(s / step), static_cast<double>(nodes.size() - 1)) : 0;
    return upright(nodes[static_cast<std::size_t>(node)] + gauss_integral(direction, node * step, s), direction(s));
  };
  return {0, std::abs(length), at};
}

Stretch moved(Stretch stretch, const Transform& motion) {
  stretch.at = [at = std::move(stretch.at), motion](double distance) {
    const Station station = at(distance);
    return upright(motion.point(station.position), motion.vector(station.velocity));
  };
  return stretch;
}

Grade linear_grade(double from, const Graded& start) {
  return {from, [from, start](double distance) {
            return Graded{start.value + start.slope * (distance - from), start.slope};
          }};
}

Grade height_of(const Stretch& profile) {
  const double from = profile.at(profile.from).position.x;
  const auto at = [profile, from](double distance) {
    constexpr int kSteps = 20;
    double s = profile.from + (distance - from);
    Station station = profile.at(s);
    for (int i = 0; i < kSteps && std::abs(station.position.x - distance) > tolerance::kPoint; ++i) {
      s += (distance - station.position.x) / station.velocity.x;
      station = profile.at(s);
    }
    const double slope = station.velocity.y / station.velocity.x;
    return Graded{station.position.y + slope * (distance - station.position.x), slope};
  };
  return {from, at};
}

Directrix with_heights(const Directrix& plan, const Grading& heights) {
  return overlaid(plan, heights, heights, [](const StationAt& level, const GradeAt& height, const GradeAt& /*same*/) {
    return [level, height](double distance) {
      const Station station = level(distance);
      const Graded z = height(distance);
      return upright({station.position.x, station.position.y, z.value},
                     {station.velocity.x, station.velocity.y, z.slope});
    };
  });
}

Directrix with_cant(const Directrix& base, const Grading& lift, const Grading& lean) {
  return overlaid(base, lift, lean, [](const StationAt& under, const GradeAt& lift_at, const GradeAt& lean_at) {
    return [under, lift_at, lean_at](double distance) {
      const Station level = under(distance);
      const Graded raised = lift_at(distance);
      const double angle = lean_at(distance).value;
      Station station = upright(level.position + Vec3{0, 0, raised.value}, level.velocity + Vec3{0, 0, raised.slope});
      station.up = station.up * std::cos(angle) + station.left() * std::sin(angle);
      return station;
    };
  });
}

Directrix with_offsets(const Directrix& base, const Grading& lateral, const Grading& vertical, bool plumb) {
  return overlaid(
      base, lateral, vertical, [plumb](const StationAt& beside, const GradeAt& left_by, const GradeAt& up_by) {
        return [=](double distance) {
          const auto offset = [&](const Station& station, double at) {
            return station.left() * left_by(at).value + (plumb ? Vec3{0, 0, 1} : station.up) * up_by(at).value;
          };
          // Only the offset is differenced: the position may be too far out for that.
          constexpr double kStep = 1e-3;
          const Station station = beside(distance);
          const Vec3 change =
              offset(beside(distance + kStep), distance + kStep) - offset(beside(distance - kStep), distance - kStep);
          const Vec3 velocity = station.velocity + change / (2 * kStep);
          const double lean = dot(station.up, upright({}, station.velocity).left());
          Station result = upright(station.position + offset(station, distance), velocity);
          result.up = result.up * std::sqrt(std::max(0.0, 1 - lean * lean)) + result.left() * lean;
          return result;
        };
      });
}

}  // namespace ifckernel::kernel
