#include "converters/sweeps/sweep_range.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "converters/alignment/alignment.hpp"
#include "converters/curves/curve.hpp"
#include "converters/placements/axes.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/sweeps.hpp"

namespace ifckernel::converters {
namespace {

bool is_length(const Value& measure) {
  return measure.is_typed("IfcLengthMeasure") || measure.is_typed("IfcNonNegativeLengthMeasure");
}

SweepRange read_by_distances(Reader& reader, Entity item, Entity curve) {
  const std::shared_ptr<const Alignment> alignment = read_alignment(reader, curve);
  const kernel::Directrix& directrix = alignment->directrix();
  const Value last = item[Attr::EndParam];
  if (last && !is_length(last) &&
      means_all_of_it(reader, item[Attr::StartParam], last, directrix.last() / alignment->distance_of(reader, last)))
    return {directrix, 0, directrix.last()};
  const auto distance_at = [&](Attr end, double fallback) {
    const double wanted = item[end] ? alignment->distance_of(reader, item[end]) : fallback;
    const double within = std::clamp(wanted, directrix.first(), directrix.last());
    if (std::abs(wanted - within) > tolerance::kPastEnd) {
      reader.warn(codes::kPositionPastEnd, item,
                  fmt::format("The distance {:g} m lies beyond the directrix, which is {:g} m long.", wanted,
                              directrix.last()));
    }
    return within;
  };
  const auto [from, to] =
      std::minmax({distance_at(Attr::StartParam, 0), distance_at(Attr::EndParam, directrix.last())});
  return {directrix, from, to};
}

}  // namespace

SweepRange read_sweep_range(Reader& reader, Entity item,
                            const std::function<kernel::Path(const kernel::Path&)>& reshape) {
  const Entity curve = item[Attr::Directrix].entity(Type::IfcCurve);
  const Value start = item[Attr::StartParam];
  const Value end = item[Attr::EndParam];
  SweepRange range;
  if (is_layout(curve) || is_length(start) || is_length(end)) {
    range = read_by_distances(reader, item, curve);
  } else {
    const kernel::Path path = read_path_between(reader, curve, start, end);
    range.directrix = kernel::Directrix(reshape ? reshape(path) : path);
    if (!range.directrix.empty()) range.to = range.directrix.last();
  }
  if (!(range.to - range.from > tolerance::kPoint))
    fail(codes::kDegenerateGeometry, item, "It is swept over no length.");
  return range;
}

Shapes sweep_over(Reader& reader, Entity item, const SweepRange& range, kernel::Profile profile,
                  const kernel::FrameRule& rule) {
  const auto section = std::make_shared<const kernel::Profile>(std::move(profile));
  const std::array<kernel::CrossSection, 2> ends{{{range.from, section}, {range.to, section}}};
  kernel::Placed placed = sweep_along(range.directrix, ends, rule, item.id(), reader.context());
  placed.placement = read_optional_axes(reader, item[Attr::Position]) * placed.placement;
  return {placed};
}

}  // namespace ifckernel::converters
