// Trims, reverses and joins curves by the file's parameters, which run linearly over each piece.

#include "converters/curves/parametric_curve.hpp"

#include <algorithm>

#include "converters/curves/fitted_curve.hpp"
#include "kernel/math/box.hpp"
#include "kernel/support/context.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/reading.hpp"
#include "kernel/tolerances/sweeps.hpp"

namespace ifckernel::converters {
namespace {

using Extent = ParametricCurve::Extent;
using kernel::TrimmedCurve;

double fraction_of(const CurvePiece& piece, double parameter) {
  return (parameter - piece.from) / (piece.to - piece.from);
}

/// Adds the part between two parameters, `from` the lesser, and carries on the parameters of `part`.
void append_range(const ParametricCurve& curve, double from, double to, ParametricCurve& part) {
  const double least = tolerance::kParameter * (curve.last() - curve.first());
  const double shift = (part.pieces.empty() ? 0 : part.last()) - from;
  for (const CurvePiece& piece : curve.pieces) {
    const double low = std::max(from, piece.from);
    const double high = std::min(to, piece.to);
    if (high - low <= least) continue;
    const bool whole = low == piece.from && high == piece.to;
    const TrimmedCurve segment =
        whole ? piece.segment : subcurve(piece.segment, fraction_of(piece, low), fraction_of(piece, high));
    part.pieces.push_back({segment, low + shift, high + shift});
  }
}

ParametricCurve trimmed_bounded(const ParametricCurve& curve, double from, double to, bool forward) {
  from = std::clamp(from, curve.first(), curve.last());
  to = std::clamp(to, curve.first(), curve.last());
  const bool closed = distance(curve.start(), curve.end()) <= tolerance::kCurveGap;
  if (!closed) forward = from < to;
  if (!forward) std::swap(from, to);
  if (closed && from == curve.last()) from = curve.first();
  ParametricCurve part;
  const bool crosses_seam = closed && from >= to;
  append_range(curve, from, crosses_seam ? curve.last() : to, part);
  if (crosses_seam) append_range(curve, curve.first(), to, part);
  return forward || part.pieces.empty() ? part : reversed(std::move(part));
}

ParametricCurve trimmed_endless(const ParametricCurve& curve, double from, double to) {
  if (curve.course) return fitted_between(curve.course, from, to);
  if (std::min(from, to) < curve.first() || std::max(from, to) > curve.last())
    throw kernel::Fault(codes::kDegenerateGeometry, 0, "A curve without ends is trimmed too far from its origin.");
  return trimmed_bounded(curve, from, to, true);
}

ParametricCurve trimmed_conic(const CurvePiece& conic, double from, double to, bool forward) {
  const double radians = kTwoPi / (conic.to - conic.from);
  const double difference = (forward ? to - from : from - to) * radians;
  const bool whole =
      std::abs(difference) < tolerance::kEmptyRange || std::abs(std::abs(difference) - kTwoPi) < tolerance::kFullTurn;
  const double remainder = std::fmod(difference, kTwoPi);
  const double positive = remainder > 0 ? remainder : remainder + kTwoPi;
  const double sweep = whole ? kTwoPi : positive;
  const double start = std::fmod(from * radians, kTwoPi);
  TrimmedCurve arc = trim_curve(conic.segment.curve, start, forward ? start + sweep : start - sweep);
  if (whole) arc.end = arc.start;
  ParametricCurve result{{{arc, 0, sweep / radians}}};
  const double rest = std::remainder(difference, kTwoPi);
  const bool is_plainly_whole = std::abs(difference - kTwoPi) < tolerance::kEmptyRange;
  const bool nearly_closes =
      distance(arc.start, arc.end) <= tolerance::kSegmentGap && sweep > kTwoPi - tolerance::kOverrun;
  if (nearly_closes && !is_plainly_whole) {
    const TrimmedCurve onward = trim_curve(arc.curve, start, forward ? start + rest : start - rest);
    result.short_way = rest > 0 && onward.start != onward.end ? onward : TrimmedCurve{arc.start, arc.start};
  }
  return result;
}

}  // namespace

Vec3 point_at(const ParametricCurve& curve, double parameter) {
  if (curve.course) return curve.course(parameter);
  const CurvePiece& piece =
      *std::ranges::lower_bound(curve.pieces.begin(), curve.pieces.end() - 1, parameter, {}, &CurvePiece::to);
  const double fraction = fraction_of(piece, parameter);
  return evaluate(piece.segment, curve.extent == Extent::bounded ? std::clamp(fraction, 0.0, 1.0) : fraction).position;
}

double parameter_near(const ParametricCurve& curve, const Vec3& point) {
  double best = curve.first();
  double least = Box::kFar;
  for (const auto& [segment, from, to] : curve.pieces) {
    const Vec3 chord = segment.end - segment.start;
    const double fraction = curve.extent == Extent::endless ? dot(point - segment.start, chord) / squared_norm(chord)
                                                            : project(segment, point);
    const double miss = distance(evaluate(segment, fraction).position, point);
    if (miss < least) best = std::lerp(from, to, fraction);
    least = std::min(least, miss);
  }
  return best;
}

ParametricCurve trimmed(const ParametricCurve& curve, double from, double to, bool forward) {
  ParametricCurve part;
  if (curve.extent == Extent::bounded) {
    part = trimmed_bounded(curve, from, to, forward);
  } else if (curve.extent == Extent::periodic) {
    part = trimmed_conic(curve.pieces.front(), from, to, forward);
  } else if (curve.extent == Extent::curved_endless) {
    part = trimmed_endless(curve, from, to);
  } else {
    const double range = std::max(std::abs(to - from), tolerance::kEmptyRange);
    part.pieces.push_back({{point_at(curve, from), point_at(curve, to)}, 0, range});
  }
  if (part.pieces.empty() || !(norm(part.start()) + norm(part.end()) < tolerance::kGreatestLength)) {
    throw kernel::Fault(codes::kDegenerateGeometry, 0, "A curve is trimmed to nothing, or out of all range.");
  }
  return part;
}

ParametricCurve reversed(ParametricCurve curve) {
  const double sum = curve.first() + curve.last();
  std::ranges::reverse(curve.pieces);
  for (CurvePiece& piece : curve.pieces) piece = {kernel::reversed(piece.segment), sum - piece.to, sum - piece.from};
  curve.course = nullptr;
  if (curve.short_way) curve.short_way = kernel::reversed(*curve.short_way);
  return curve;
}

void extend_to_meet(TrimmedCurve& before, TrimmedCurve& after) {
  if (before.end == after.start) return;
  const double gap = distance(before.end, after.start);
  const auto straight_length = [](const TrimmedCurve& segment) {
    return segment.curve ? 0 : distance(segment.start, segment.end);
  };
  if (gap > tolerance::kSegmentGap ||
      std::max(straight_length(before), straight_length(after)) < tolerance::kLeastLengthInGaps * gap)
    return;
  if (straight_length(before) > straight_length(after)) {
    before.end = after.start;
  } else {
    after.start = before.end;
  }
}

kernel::Path to_path(const ParametricCurve& curve) {
  kernel::Path path;
  path.reserve(curve.pieces.size() + 1);
  for (const CurvePiece& piece : curve.pieces) {
    TrimmedCurve segment = piece.segment;
    if (!path.empty()) extend_to_meet(path.back(), segment);
    kernel::append(path, std::move(segment));
  }
  return path;
}

}  // namespace ifckernel::converters
