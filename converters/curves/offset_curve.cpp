// Offsets a curve piece by piece: a line to a line, a circle to a concentric one, and anything else to a fitted
// B-spline. At a corner, the two neighbours are trimmed or extended to their intersection, which Newton's method finds.
// Loops that an offset makes further along the curve are not removed.

#include "converters/curves/offset_curve.hpp"

#include "converters/curves/fitted_curve.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/support/context.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::converters {
namespace {

using kernel::TrimmedCurve;

TrimmedCurve offset_segment(const TrimmedCurve& segment, double offset, const Vec3& normal) {
  const auto moved = [&](double fraction) {
    return evaluate(segment, fraction).position + normalized(cross(normal, tangent(segment, fraction))) * offset;
  };
  if (!segment.curve) return {moved(0), moved(1)};
  const kernel::Ellipse* circle = as_circle(segment);
  if (circle == nullptr || norm(cross(normal, cross(circle->x_axis, circle->y_axis))) > tolerance::kDirection) {
    return fitted_segment(moved);
  }
  kernel::Ellipse concentric = *circle;
  concentric.x_radius = concentric.y_radius =
      dot(moved(0) - circle->centre, normalized(segment.start - circle->centre));
  if (concentric.x_radius < -tolerance::kPoint) {
    throw kernel::Fault(codes::kDegenerateGeometry, 0, "An arc is offset by more than its radius.");
  }
  if (concentric.x_radius < tolerance::kPoint) return {circle->centre, circle->centre};
  return trim_curve(std::make_shared<const kernel::Curve>(concentric), segment.from, segment.to);
}

void mitre(TrimmedCurve& before, TrimmedCurve& after) {
  if (distance(before.end, after.start) <= tolerance::kCurveGap) return;
  const std::optional<Vec2> fractions = intersect(before, after, {1, 0});
  if (!fractions || fractions->x <= 0 || fractions->y >= 1) return;
  before = subcurve(before, 0, fractions->x);
  after = subcurve(after, fractions->y, 1);
}

}  // namespace

ParametricCurve offset_curve(ParametricCurve curve, double distance, const Vec3& normal) {
  curve.short_way.reset();
  if (distance == 0) return curve;
  curve.course = nullptr;
  const bool closed = ifckernel::distance(curve.start(), curve.end()) <= tolerance::kCurveGap;
  std::vector<CurvePiece>& pieces = curve.pieces;
  std::erase_if(pieces, [](const CurvePiece& piece) { return length(piece.segment) <= tolerance::kPoint; });
  if (pieces.empty()) throw kernel::Fault(codes::kDegenerateGeometry, 0, "A curve without length cannot be offset.");
  for (CurvePiece& piece : pieces) piece.segment = offset_segment(piece.segment, distance, normal);
  for (std::size_t i = 1; i < pieces.size(); ++i) mitre(pieces[i - 1].segment, pieces[i].segment);
  if (closed && pieces.size() > 1) mitre(pieces.back().segment, pieces.front().segment);
  if (curve.extent == ParametricCurve::Extent::periodic && as_circle(pieces.front().segment) == nullptr) {
    curve.extent = ParametricCurve::Extent::bounded;
  }
  return curve;
}

std::optional<Vec2> intersect(const TrimmedCurve& a, const TrimmedCurve& b, Vec2 guess) {
  constexpr int kMostSteps = 30;
  bool is_near = false;
  for (int step = 0; step < kMostSteps; ++step) {
    const auto [on_a, along_a] = evaluate(a, guess.x);
    const auto [on_b, along_b] = evaluate(b, guess.y);
    const Vec3 miss = on_b - on_a;
    if (is_near) return guess;  // One more step of Newton's method has doubled the digits.
    is_near = norm(miss) <= tolerance::kPoint;
    const Vec3 normal = cross(along_a, along_b);
    if (!(norm(normal) > tolerance::kDirection * norm(along_a) * norm(along_b))) break;
    // The step solves miss = s along_a - t along_b. What is left over lies along the normal, if the tangents are skew.
    const Vec3 solution = inverse({along_a, -along_b, normal}).vector(miss);
    guess = guess + Vec2{solution.x, solution.y};
  }
  return is_near ? std::optional(guess) : std::nullopt;
}

}  // namespace ifckernel::converters
