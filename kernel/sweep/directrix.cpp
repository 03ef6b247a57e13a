#include "kernel/sweep/directrix.hpp"

#include <algorithm>
#include <memory>

#include "kernel/math/point_inversion.hpp"
#include "kernel/math/quadrature.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/sweeps.hpp"

namespace ifckernel::kernel {
namespace {

/// The last of the ascending values that is at most `value`, short of the very last.
std::size_t cell_of(const std::vector<double>& values, double value) {
  return static_cast<std::size_t>(std::upper_bound(values.begin() + 1, values.end() - 1, value) - values.begin() - 1);
}

/// Turns `up` by the least rotation that takes the unit vector `from` to `to`.
Vec3 carried(const Vec3& up, const Vec3& from, const Vec3& to) {
  const double closeness = 1 + dot(from, to);
  const Vec3 turned = closeness > tolerance::kDirection ? up - (from + to) * (dot(up, to) / closeness) : up;
  return normalized(rejection(turned, to));
}

}  // namespace

Station upright(const Vec3& position, const Vec3& velocity) {
  const Vec3 tangent = normalized(velocity);
  const bool vertical = norm(Vec2{tangent.x, tangent.y}) <= tolerance::kSliver;
  return {position, velocity, normalized(rejection(vertical ? Vec3{0, 1, 0} : Vec3{0, 0, 1}, tangent))};
}

Directrix::Directrix(const Path& path) {
  for (const TrimmedCurve& segment : path) {
    const auto* spline = std::get_if<BSplineCurve>(segment.curve.get());
    if (!segment.curve || as_circle(segment) != nullptr) {
      const double total = length(segment);
      append(total, [segment, total](double distance) {
        const CurvePoint point = evaluate(segment, distance / total);
        return upright(point.position, point.derivative / total);
      });
      continue;
    }
    // A spline may have kinks at its knots.
    const std::vector<double> shares = breakpoints(segment);
    for (std::size_t first = 0, last = 1; last < shares.size(); ++last) {
      constexpr double kBeside = 1e-9;
      if (last + 1 < shares.size() &&
          (spline == nullptr || angle_between(tangent(segment, shares[last] - kBeside),
                                              tangent(segment, shares[last] + kBeside)) < tolerance::kKink)) {
        continue;
      }
      const auto inside = [segment, low = shares[first] + kBeside, high = shares[last] - kBeside](double s) {
        const CurvePoint near = evaluate(segment, std::clamp(s, low, high));
        return CurvePoint{near.position + near.derivative * (s - std::clamp(s, low, high)), near.derivative};
      };
      Stretch stretch = by_length(inside, subdivided(std::span(shares).subspan(first, last - first + 1), 4));
      append(stretch.to, std::move(stretch.at));
      first = last;
    }
  }
}

void Directrix::append(double length, std::function<Station(double)> at) {
  if (!(length > tolerance::kPoint)) return;
  const double from = empty() ? 0 : last();
  stretches_.push_back(
      {from, from + length, [from, at = std::move(at)](double distance) { return at(distance - from); }});
}

const Stretch& Directrix::stretch_at(double distance) const {
  return *std::ranges::upper_bound(stretches_.begin(), stretches_.end() - 1, distance, {}, &Stretch::to);
}

Station Directrix::at(double distance) const {
  const double within = std::clamp(distance, first(), last());
  Station station = stretch_at(within).at(within);
  station.position += station.velocity * (distance - within);
  return station;
}

std::vector<double> Directrix::breaks(double from, double to, std::vector<double> others) const {
  for (const Stretch* stretch = &stretch_at(from); stretch != &stretch_at(to); ++stretch) others.push_back(stretch->to);
  std::ranges::sort(others);
  std::vector<double> result{from};
  for (const double distance : others) {
    if (distance > result.back() + tolerance::kStation && distance < to - tolerance::kStation)
      result.push_back(distance);
  }
  result.push_back(to);
  return result;
}

Stretch by_length(std::function<CurvePoint(double)> curve, const std::vector<double>& breaks) {
  struct Table {
    std::function<CurvePoint(double)> curve;
    std::vector<double> parameters;
    std::vector<double> lengths{0};
  };
  auto table = std::make_shared<Table>(Table{std::move(curve), breaks});
  for (std::size_t i = 1; i < breaks.size(); ++i) {
    const auto speed = [&](double t) { return norm(table->curve(t).derivative); };
    table->lengths.push_back(table->lengths.back() + std::abs(gauss_integral(speed, breaks[i - 1], breaks[i])));
  }
  const auto at = [table](double distance) {
    const double within = std::clamp(distance, 0.0, table->lengths.back());
    const std::size_t cell = cell_of(table->lengths, within);
    const double start = table->parameters[cell];
    const double step = table->parameters[cell + 1] - start;
    const double rest = within - table->lengths[cell];
    const double whole = table->lengths[cell + 1] - table->lengths[cell];
    const auto speed = [&](double share) { return norm(table->curve(start + step * share).derivative * step); };
    const auto covered = [&](double share) { return gauss_integral(speed, 0, share); };
    const CurvePoint point =
        table->curve(start + step * solve_rising(covered, speed, rest, 0, 1, whole > 0 ? rest / whole : 0));
    const Vec3 direction = normalized(point.derivative * step);
    return upright(point.position + direction * (distance - within), direction);
  };
  return {0, table->lengths.back(), at};
}

double turning(const Stretch& stretch, double from, double to) {
  constexpr int kSteps = 7;
  double sum = 0;
  Vec3 before = stretch.at(from).velocity;
  for (int i = 1; i <= kSteps; ++i) {
    const Vec3 here = stretch.at(std::lerp(from, to, static_cast<double>(i) / kSteps)).velocity;
    sum += angle_between(before, here);
    before = here;
  }
  return sum;
}

Directrix without_twist(const Directrix& directrix) {
  constexpr double kNodesPerRadian = 8;
  Directrix result;
  Station latest = directrix.at(directrix.first());
  for (const Stretch& stretch : directrix.stretches()) {
    const int steps =
        1 + static_cast<int>(kNodesPerRadian * std::fmin(turning(stretch, stretch.from, stretch.to), 100));
    auto distances = subdivided(std::array{stretch.from, stretch.to}, steps);
    std::vector<Station> nodes;
    for (const double distance : distances) {
      Station node = stretch.at(distance);
      node.up = carried(latest.up, latest.tangent(), node.tangent());
      nodes.push_back(latest = node);
    }
    const auto at = [inner = stretch.at, distances = std::move(distances), nodes = std::move(nodes)](double distance) {
      const Station& node = nodes[cell_of(distances, distance)];
      Station station = inner(distance);
      station.up = carried(node.up, node.tangent(), station.tangent());
      return station;
    };
    result.append({stretch.from, stretch.to, at});
  }
  return result;
}

LengthScale::LengthScale(Directrix directrix, bool in_plan)
    : directrix_(std::move(directrix)), in_plan_(in_plan), lengths_{directrix_.first()} {
  for (const Stretch& stretch : directrix_.stretches()) {
    const auto pace = [&](double distance) { return speed(stretch.at(distance)); };
    lengths_.push_back(lengths_.back() + adaptive_integral(pace, stretch.from, stretch.to, 4));
  }
}

double LengthScale::speed(const Station& station) const {
  return in_plan_ ? norm(Vec2{station.velocity.x, station.velocity.y}) : norm(station.velocity);
}

double LengthScale::distance_at(double length) const {
  const std::size_t index = cell_of(lengths_, length);
  const Stretch& stretch = directrix_.stretches()[index];
  const auto pace = [&](double distance) { return std::max(speed(stretch.at(distance)), tolerance::kDirection); };
  const double rest = length - lengths_[index];
  const double whole = lengths_[index + 1] - lengths_[index];
  if (rest <= 0) return stretch.from + rest / pace(stretch.from);
  if (rest >= whole) return stretch.to + (rest - whole) / pace(stretch.to);
  const auto covered = [&](double distance) { return adaptive_integral(pace, stretch.from, distance, 4); };
  return solve_rising(covered, pace, rest, stretch.from, stretch.to, std::lerp(stretch.from, stretch.to, rest / whole));
}

}  // namespace ifckernel::kernel
