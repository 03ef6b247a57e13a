// Joins the segments of an IfcCompositeCurve, with parameters that run on from one to the next. If they do not meet in
// the file's order, they are chained greedily by their end points, and that order is taken only if it leaves fewer
// gaps.

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <list>

#include "converters/alignment/alignment.hpp"
#include "converters/alignment/curve_segment.hpp"
#include "converters/curves/curve.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/reading.hpp"

namespace ifckernel::converters {
namespace {

using Segments = std::vector<ParametricCurve>;

/// The search for a segment's neighbour looks this far ahead, which keeps it linear.
constexpr std::size_t kMostCandidates = 1000;

/// The gap from the end back to the start counts too, so that merely starting a loop elsewhere gains nothing.
std::size_t count_gaps(const Segments& segments, double gap_tolerance) {
  std::size_t gaps = 0;
  for (std::size_t i = 0; i < segments.size(); ++i) {
    gaps += distance(segments[i].end(), segments[(i + 1) % segments.size()].start()) > gap_tolerance ? 1 : 0;
  }
  return gaps;
}

ParametricCurve read_segment(Reader& reader, Entity segment) {
  if (!segment.is(Type::IfcCurveSegment)) return read_plain_segment(reader, segment);
  return as_plain_curve(reader, read_curve_segment(reader, segment, reader.units().angle).course);
}

/// Some exporters put a whole line between two segments, and mean the part of it that joins them.
void bound_lines(const Reader& reader, Entity curve, Segments& segments) {
  const auto is_endless = [](const ParametricCurve& segment) {
    return segment.extent == ParametricCurve::Extent::endless;
  };
  const std::size_t count = segments.size();
  for (std::size_t i = 0; i < count; ++i) {
    if (!is_endless(segments[i])) continue;
    const ParametricCurve& next = segments[(i + 1) % count];
    if (count == 1) fail(codes::kInvalidValue, curve, "Its only segment is a line without ends.");
    const ParametricCurve& previous = segments[(i + count - 1) % count];
    const kernel::TrimmedCurve line{is_endless(previous) ? segments[i].start() : previous.end(), next.start()};
    reader.context().debug(curve.id(), "Segment {} is a line without ends, and is cut to join its neighbours.", i + 1);
    segments[i] = {.pieces = {CurvePiece{line}}};
  }
}

/// An arc that ends where it starts is a whole circle if there is nothing else, or if the curve comes back from it the
/// way it went there. Between segments that go on, it is an arc of no length.
void shorten_closed_arcs(Reader& reader, Entity curve, Segments& segments) {
  if (std::ranges::none_of(segments, [](const ParametricCurve& each) { return each.short_way.has_value(); })) return;
  std::vector<const kernel::TrimmedCurve*> others;
  std::vector<std::size_t> places;  // For each segment, how many of the others come before it.
  for (const ParametricCurve& segment : segments) {
    places.push_back(others.size());
    for (const CurvePiece& piece : segment.pieces) {
      if (!segment.short_way && length(piece.segment) > tolerance::kSegmentGap) others.push_back(&piece.segment);
    }
  }
  for (std::size_t i = 0; i < segments.size() && !others.empty(); ++i) {
    if (!segments[i].short_way) continue;
    const Vec3 arriving = tangent(*others[(places[i] + others.size() - 1) % others.size()], 1);
    const Vec3 leaving = tangent(*others[places[i] % others.size()], 0);
    if (norm(arriving + leaving) < tolerance::kDoublingBack) continue;
    CurvePiece& piece = segments[i].pieces.front();
    const double part = std::max(length(*segments[i].short_way) / length(piece.segment), tolerance::kParameter);
    piece = {*segments[i].short_way, 0, (piece.to - piece.from) * part};
    reader.warn(codes::kArcShortened, curve, "An arc ends where it starts, and was not taken for a whole circle.");
  }
}

/// Links segments by their ends, reversing them where needed, and keeps the direction that most of them have.
Segments chained(const Segments& segments, double gap_tolerance) {
  std::list<ParametricCurve> rest(segments.begin() + 1, segments.end());
  std::deque<ParametricCurve> chain{segments.front()};
  std::size_t reversals = 0;
  const auto extend = [&](bool at_back) {
    const Vec3 tip = at_back ? chain.back().end() : chain.front().start();
    auto candidate = rest.begin();
    for (std::size_t i = 0; i < kMostCandidates && candidate != rest.end(); ++i, ++candidate) {
      const double as_given = distance(tip, at_back ? candidate->start() : candidate->end());
      const double as_reversed = distance(tip, at_back ? candidate->end() : candidate->start());
      if (std::min(as_given, as_reversed) > gap_tolerance) continue;
      reversals += as_reversed < as_given ? 1 : 0;
      chain.insert(at_back ? chain.end() : chain.begin(), as_reversed < as_given ? reversed(*candidate) : *candidate);
      rest.erase(candidate);
      return true;
    }
    return false;
  };
  while (!rest.empty()) {
    if (extend(true) || extend(false)) continue;
    chain.push_back(std::move(rest.front()));
    rest.pop_front();
  }
  Segments result(chain.begin(), chain.end());
  if (2 * reversals > result.size()) {
    std::ranges::reverse(result);
    for (ParametricCurve& segment : result) segment = reversed(std::move(segment));
  }
  return result;
}

}  // namespace

ParametricCurve read_plain_segment(Reader& reader, Entity segment) {
  if (!segment.is(Type::IfcCompositeCurveSegment)) fail_unsupported(segment, "a segment of a curve");
  ParametricCurve curve = read_curve(reader, segment[Attr::ParentCurve]);
  if (curve.extent == ParametricCurve::Extent::curved_endless)
    fail(codes::kInvalidValue, segment[Attr::ParentCurve], "has no ends, and here it needs them");
  const double range = curve.last() - curve.first();
  const double scale = segment[Attr::ParamLength].number_or(range) / range;
  if (!std::isfinite(scale) || scale <= 0) fail(codes::kInvalidValue, segment[Attr::ParamLength], "is not positive");
  for (CurvePiece& piece : curve.pieces) piece = {std::move(piece.segment), piece.from * scale, piece.to * scale};
  return segment[Attr::SameSense].boolean_or(true) ? std::move(curve) : reversed(std::move(curve));
}

ParametricCurve read_composite_curve(Reader& reader, Entity curve) {
  Segments segments;
  for (const Value& segment : curve[Attr::Segments]) {
    segments.push_back(read_segment(reader, segment.entity()));
    reader.count_instances(curve, segments.back().pieces.size());
    if (segments.back().pieces.empty()) segments.pop_back();
  }
  if (segments.empty()) fail(codes::kDegenerateGeometry, curve, "The curve has no segments.");
  bound_lines(reader, curve, segments);
  shorten_closed_arcs(reader, curve, segments);
  // The tight tolerance comes first: segments may be shorter than the loose one.
  for (const double gap_tolerance : {tolerance::kCurveGap, tolerance::kSegmentGap}) {
    const std::size_t gaps = count_gaps(segments, gap_tolerance);
    if (gaps <= 1) break;
    Segments sorted = chained(segments, gap_tolerance);
    if (count_gaps(sorted, gap_tolerance) < gaps &&
        count_gaps(sorted, tolerance::kSegmentGap) <= count_gaps(segments, tolerance::kSegmentGap)) {
      reader.warn(codes::kSegmentsReordered, curve,
                  "Segments were out of order or reversed, and were linked by their ends.");
      segments = std::move(sorted);
    } else {
      reader.context().debug(curve.id(),
                             "It has {} gaps wider than {:g} m. Linking its segments by their ends does no better, so "
                             "their order is kept.",
                             gaps, gap_tolerance);
    }
  }

  ParametricCurve result;
  double widest_gap = 0;
  for (ParametricCurve& segment : segments) {
    if (!result.pieces.empty()) widest_gap = std::max(widest_gap, distance(result.end(), segment.start()));
    const double shift = (result.pieces.empty() ? 0 : result.last()) - segment.first();
    for (auto& [piece, from, to] : segment.pieces)
      result.pieces.push_back({std::move(piece), from + shift, to + shift});
  }
  if (widest_gap > tolerance::kCurveGap) {
    reader.warn(codes::kCurveGap, curve, fmt::format("A gap of {:.3g} m between segments was closed.", widest_gap));
  }
  return result;
}

}  // namespace ifckernel::converters
