// Curves by arc length, with frames. A curve is reparametrised by a table of lengths, from Gauss-Legendre quadrature,
// which Newton's method inverts. Pieces end at kinks, so that each is smooth.
//
// Rotation-minimising frames (Bishop, "There is more than one way to frame a curve", 1975) are approximated by the
// rotation method (Bloomenthal, "Calculation of reference frames along a space curve", Graphics Gems, 1990): from node
// to node, the frame follows the least rotation that takes one tangent to the next. That is exact on a plane curve.

#include "kernel/sweep/directrix.hpp"

#include <algorithm>
#include <memory>

#include "kernel/math/quadrature.hpp"
#include "kernel/math/root_finding.hpp"
#include "kernel/math/subdivision.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/sweeps.hpp"

namespace ifckernel::kernel {
namespace {

/// The interval between ascending values that holds `value`; beyond their ends, the nearest.
std::size_t interval_of(const std::vector<double>& values, double value) {
  return static_cast<std::size_t>(std::upper_bound(values.begin() + 1, values.end() - 1, value) - values.begin() - 1);
}

/// Rotates `up` by the least rotation that takes the unit vector `from` to `to`.
Vec3 transported(const Vec3& up, const Vec3& from, const Vec3& to) {
  const double one_plus_cosine = 1 + dot(from, to);
  const Vec3 rotated =
      one_plus_cosine > tolerance::kOppositeTangents ? up - (from + to) * (dot(up, to) / one_plus_cosine) : up;
  return normalized(rejection(rotated, to));
}

/// Only a B-spline can have a kink, and only at a knot.
bool is_smooth_at(const TrimmedCurve& segment, double fraction) {
  return !std::holds_alternative<BSplineCurve>(*segment.curve) ||
         angle_between(tangent(segment, fraction - tolerance::kBesideKnot),
                       tangent(segment, fraction + tolerance::kBesideKnot)) < tolerance::kKink;
}

/// The part of a segment from the first of `breaks` to the last. Its ends are extrapolated from just inside, so that
/// at a kink it has its own tangent and not its neighbour's.
DirectrixPiece smooth_piece(const TrimmedCurve& segment, std::span<const double> breaks) {
  constexpr int kIntervalsPerSpan = 4;
  const double low = breaks.front() + tolerance::kBesideKnot;
  const double high = breaks.back() - tolerance::kBesideKnot;
  const auto curve = [segment, low, high](double s) {
    const double inside = std::clamp(s, low, high);
    const CurvePoint point = evaluate(segment, inside);
    return CurvePoint{point.position + point.derivative * (s - inside), point.derivative};
  };
  return by_arc_length(curve, subdivided(breaks, kIntervalsPerSpan));
}

}  // namespace

Station upright(const Vec3& position, const Vec3& velocity) {
  const Vec3 tangent = normalized(velocity);
  const bool vertical = norm(Vec2{tangent.x, tangent.y}) <= tolerance::kVerticalTangent;
  return {position, velocity, normalized(rejection(vertical ? Vec3{0, 1, 0} : Vec3{0, 0, 1}, tangent))};
}

Directrix::Directrix(const Path& path) {
  for (const TrimmedCurve& segment : path) {
    if (!segment.curve || as_circle(segment) != nullptr) {
      const double total = length(segment);
      append(total, [segment, total](double distance) {
        const CurvePoint point = evaluate(segment, distance / total);
        return upright(point.position, point.derivative / total);
      });
      continue;
    }
    const std::vector<double> breaks = breakpoints(segment);
    for (std::size_t first = 0, last = 1; last < breaks.size(); ++last) {
      if (last + 1 < breaks.size() && is_smooth_at(segment, breaks[last])) continue;
      DirectrixPiece piece = smooth_piece(segment, std::span(breaks).subspan(first, last - first + 1));
      append(piece.to, std::move(piece.at));
      first = last;
    }
  }
}

void Directrix::append(double length, std::function<Station(double)> at) {
  if (!(length > tolerance::kPoint)) return;
  const double from = empty() ? 0 : last();
  pieces_.push_back({from, from + length, [from, at = std::move(at)](double distance) { return at(distance - from); }});
}

const DirectrixPiece& Directrix::piece_at(double distance) const {
  return *std::ranges::upper_bound(pieces_.begin(), pieces_.end() - 1, distance, {}, &DirectrixPiece::to);
}

Station Directrix::at(double distance) const {
  const double within = std::clamp(distance, first(), last());
  Station station = piece_at(within).at(within);
  station.position += station.velocity * (distance - within);
  return station;
}

std::vector<double> Directrix::breaks(double from, double to, std::vector<double> others) const {
  for (const DirectrixPiece* piece = &piece_at(from); piece != &piece_at(to); ++piece) others.push_back(piece->to);
  std::ranges::sort(others);
  std::vector<double> result{from};
  for (const double distance : others) {
    if (distance > result.back() + tolerance::kStation && distance < to - tolerance::kStation)
      result.push_back(distance);
  }
  result.push_back(to);
  return result;
}

DirectrixPiece by_arc_length(std::function<CurvePoint(double)> curve, const std::vector<double>& breaks) {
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
    const std::size_t interval = interval_of(table->lengths, within);
    const double start = table->parameters[interval];
    const double step = table->parameters[interval + 1] - start;
    const double rest = within - table->lengths[interval];
    const double whole = table->lengths[interval + 1] - table->lengths[interval];
    const auto speed = [&](double fraction) { return norm(table->curve(start + step * fraction).derivative * step); };
    const auto covered = [&](double fraction) { return gauss_integral(speed, 0, fraction); };
    const CurvePoint point =
        table->curve(start + step * solve_increasing(covered, speed, rest, 0, 1, whole > 0 ? rest / whole : 0));
    const Vec3 direction = normalized(point.derivative * step);
    return upright(point.position + direction * (distance - within), direction);
  };
  return {0, table->lengths.back(), at};
}

double turning_angle(const DirectrixPiece& piece, double from, double to) {
  constexpr int kSteps = 7;
  double sum = 0;
  Vec3 before = piece.at(from).velocity;
  for (int i = 1; i <= kSteps; ++i) {
    const Vec3 here = piece.at(std::lerp(from, to, static_cast<double>(i) / kSteps)).velocity;
    sum += angle_between(before, here);
    before = here;
  }
  return sum;
}

Directrix with_rotation_minimising_frames(const Directrix& directrix) {
  constexpr double kNodesPerRadian = 8;
  constexpr double kMostRadians = 100;
  Directrix result;
  Station latest = directrix.at(directrix.first());
  for (const DirectrixPiece& piece : directrix.pieces()) {
    const int steps =
        1 + static_cast<int>(kNodesPerRadian * std::fmin(turning_angle(piece, piece.from, piece.to), kMostRadians));
    auto distances = subdivided(std::array{piece.from, piece.to}, steps);
    std::vector<Station> nodes;
    for (const double distance : distances) {
      Station node = piece.at(distance);
      node.up = transported(latest.up, latest.tangent(), node.tangent());
      nodes.push_back(node);
      latest = node;
    }
    const auto at = [inner = piece.at, distances = std::move(distances), nodes = std::move(nodes)](double distance) {
      const Station& node = nodes[interval_of(distances, distance)];
      Station station = inner(distance);
      station.up = transported(node.up, node.tangent(), station.tangent());
      return station;
    };
    result.append({piece.from, piece.to, at});
  }
  return result;
}

ArcLengthTable::ArcLengthTable(Directrix directrix, bool in_plan)
    : directrix_(std::move(directrix)), in_plan_(in_plan), lengths_{directrix_.first()} {
  for (const DirectrixPiece& piece : directrix_.pieces()) {
    const auto speed_at = [&](double distance) { return speed(piece.at(distance)); };
    lengths_.push_back(lengths_.back() + adaptive_integral(speed_at, piece.from, piece.to, 4));
  }
}

double ArcLengthTable::speed(const Station& station) const {
  return in_plan_ ? norm(Vec2{station.velocity.x, station.velocity.y}) : norm(station.velocity);
}

double ArcLengthTable::distance_at(double length) const {
  const std::size_t index = interval_of(lengths_, length);
  const DirectrixPiece& piece = directrix_.pieces()[index];
  const auto speed_at = [&](double distance) { return std::max(speed(piece.at(distance)), tolerance::kLeastSpeed); };
  const double rest = length - lengths_[index];
  const double whole = lengths_[index + 1] - lengths_[index];
  if (rest <= 0) return piece.from + rest / speed_at(piece.from);
  if (rest >= whole) return piece.to + (rest - whole) / speed_at(piece.to);
  const auto covered = [&](double distance) { return adaptive_integral(speed_at, piece.from, distance, 4); };
  return solve_increasing(covered, speed_at, rest, piece.from, piece.to, std::lerp(piece.from, piece.to, rest / whole));
}

}  // namespace ifckernel::kernel
