// The horizontal alignment is made of spirals, given by their curvature. The heading is its integral, in closed form;
// the position is the integral of the heading's direction, by Gauss-Legendre quadrature from a table of nodes. For a
// clothoid that is the Fresnel integral. Heights, cant and offsets are laws over the distance, and laying them over a
// directrix never changes its distances.

#include "kernel/sweep/alignment.hpp"

#include <algorithm>

#include "kernel/math/quadrature.hpp"
#include "kernel/support/context.hpp"
#include "kernel/tolerances/sweeps.hpp"

namespace ifckernel::kernel {
namespace {

using LawAt = std::function<LawValue(double)>;
using StationAt = std::function<Station(double)>;

Vec3 direction_of(double heading) { return {std::cos(heading), std::sin(heading), 0}; }

bool has_constant_curvature(const Spiral& spiral) {
  return spiral.sine == 0 && spiral.cosine == 0 &&
         std::all_of(spiral.polynomial.begin() + 1, spiral.polynomial.end(), [](double c) { return c == 0; });
}

const LawAt& law_at(const Law& law, double distance) {
  return std::prev(std::ranges::upper_bound(law.begin() + 1, law.end(), distance, {}, &LawPiece::from))->at;
}

/// Cuts the base at its own joints and at those of two laws. `combine` makes each new piece from the three that hold.
template <class Combine>
Directrix overlaid(const Directrix& base, const Law& first, const Law& second, const Combine& combine) {
  std::vector<double> starts;
  for (const Law* law : {&first, &second}) {
    for (const LawPiece& part : *law) starts.push_back(part.from);
  }
  const std::vector<double> breaks = base.breaks(base.first(), base.last(), std::move(starts));
  Directrix result;
  for (std::size_t i = 1; i < breaks.size(); ++i) {
    const double middle = (breaks[i - 1] + breaks[i]) / 2;
    result.append(
        {breaks[i - 1], breaks[i], combine(base.piece_at(middle).at, law_at(first, middle), law_at(second, middle))});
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

DirectrixPiece spiral_piece(const Spiral& spiral, double start, double length) {
  const double sense = length < 0 ? -1 : 1;
  constexpr int kProbes = 16;
  double greatest_curvature = 0;
  for (int i = 0; i <= kProbes; ++i)
    greatest_curvature = std::max(greatest_curvature, std::abs(spiral.curvature(start + length * i / kProbes)));
  constexpr double kMostTurns = 100;
  if (!(greatest_curvature * std::abs(length) <= kMostTurns * kTwoPi) ||
      !std::isfinite(spiral.heading(start + length))) {
    throw Fault(codes::kDegenerateGeometry, 0, "A segment of its alignment winds round more than a hundred times.");
  }

  if (has_constant_curvature(spiral)) {
    const auto on_arc = [curvature = sense * spiral.polynomial[0]](double s) {
      const double half = curvature * s / 2;
      const double chord = half == 0 ? s : s * std::sin(half) / half;
      return upright(direction_of(half) * chord, direction_of(2 * half));
    };
    return {0, std::abs(length), on_arc};
  }

  // Over a quarter of a radian, the quadrature is exact to the last bits.
  const auto direction = [spiral, start, sense, first = spiral.heading(start)](double s) {
    return direction_of(spiral.heading(start + sense * s) - first);
  };
  const int steps = 4 + static_cast<int>(4 * greatest_curvature * std::abs(length));
  const double step = std::abs(length) / steps;
  std::vector<Vec3> nodes(1);
  for (int i = 1; i < steps; ++i) nodes.push_back(nodes.back() + gauss_integral(direction, (i - 1) * step, i * step));
  const auto at = [direction, step, nodes = std::move(nodes)](double s) {
    const double node = s > step ? std::min(std::floor(s / step), static_cast<double>(nodes.size() - 1)) : 0;
    return upright(nodes[static_cast<std::size_t>(node)] + gauss_integral(direction, node * step, s), direction(s));
  };
  return {0, std::abs(length), at};
}

DirectrixPiece moved(DirectrixPiece piece, const Transform& motion) {
  piece.at = [at = std::move(piece.at), motion](double distance) {
    const Station station = at(distance);
    return upright(motion.point(station.position), motion.vector(station.velocity));
  };
  return piece;
}

double value_at(const Law& law, double distance) { return law_at(law, distance)(distance).value; }

LawPiece linear_law(double from, const LawValue& start) {
  return {from, [from, start](double distance) {
            return LawValue{start.value + start.slope * (distance - from), start.slope};
          }};
}

LawPiece parabolic_law(double from, const LawValue& start, double rate) {
  return {from, [=](double distance) {
            const double x = distance - from;
            return LawValue{start.value + (start.slope + rate * x / 2) * x, start.slope + rate * x};
          }};
}

LawPiece height_of(const DirectrixPiece& profile) {
  const double from = profile.at(profile.from).position.x;
  const auto at = [profile, from](double distance) {
    // Newton's method finds the arc length at which x is the distance.
    constexpr int kSteps = 20;
    double s = profile.from + (distance - from);
    Station station = profile.at(s);
    for (int i = 0; i < kSteps && std::abs(station.position.x - distance) > tolerance::kHeightSearch; ++i) {
      s += (distance - station.position.x) / station.velocity.x;
      station = profile.at(s);
    }
    const double slope = station.velocity.y / station.velocity.x;
    return LawValue{station.position.y + slope * (distance - station.position.x), slope};
  };
  return {from, at};
}

Directrix with_heights(const Directrix& plan, const Law& heights) {
  return overlaid(plan, heights, heights, [](const StationAt& level, const LawAt& height, const LawAt& /*same*/) {
    return [level, height](double distance) {
      const Station station = level(distance);
      const LawValue z = height(distance);
      return upright({station.position.x, station.position.y, z.value},
                     {station.velocity.x, station.velocity.y, z.slope});
    };
  });
}

Directrix with_cant(const Directrix& base, const Law& lift, const Law& cant_angle) {
  return overlaid(base, lift, cant_angle, [](const StationAt& under, const LawAt& lift_at, const LawAt& angle_at) {
    return [under, lift_at, angle_at](double distance) {
      const Station level = under(distance);
      const LawValue raised = lift_at(distance);
      const double angle = angle_at(distance).value;
      Station station = upright(level.position + Vec3{0, 0, raised.value}, level.velocity + Vec3{0, 0, raised.slope});
      station.up = station.up * std::cos(angle) + station.left() * std::sin(angle);
      return station;
    };
  });
}

Directrix with_offsets(const Directrix& base, const Law& lateral, const Law& vertical, bool plumb) {
  return overlaid(base, lateral, vertical, [plumb](const StationAt& beside, const LawAt& left_by, const LawAt& up_by) {
    return [=](double distance) {
      const auto offset = [&](const Station& station, double at) {
        return station.left() * left_by(at).value + (plumb ? Vec3{0, 0, 1} : station.up) * up_by(at).value;
      };
      // Only the offset is differenced: positions in map coordinates would leave too few digits.
      const double step = tolerance::kOffsetStep;

      const Station station = beside(distance);
      const Vec3 change =
          offset(beside(distance + step), distance + step) - offset(beside(distance - step), distance - step);
      const Vec3 velocity = station.velocity + change / (2 * step);
      const double cant_sine = dot(station.up, upright({}, station.velocity).left());
      Station result = upright(station.position + offset(station, distance), velocity);
      result.up = result.up * std::sqrt(std::max(0.0, 1 - cant_sine * cant_sine)) + result.left() * cant_sine;
      return result;
    };
  });
}

}  // namespace ifckernel::kernel
