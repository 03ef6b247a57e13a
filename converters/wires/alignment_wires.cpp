#include "converters/wires/alignment_wires.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include "converters/alignment/alignment.hpp"
#include "converters/alignment/design_parameters.hpp"
#include "converters/representation_choice.hpp"
#include "converters/source_model.hpp"
#include "converters/wires/item_wires.hpp"
#include "kernel/tolerances/reading.hpp"
#include "kernel/tolerances/sweeps.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Wires;

Wires read_geometry(Reader& reader, Entity alignment, std::span<const Entity> representations, const Layouts& layouts) {
  Wires wires;
  const auto add = [&](std::span<const Entity> sources) {
    for (const Entity source : sources)
      std::ranges::move(read_representation_wires(reader, source), std::back_inserter(wires));
  };
  add(representations);
  if (!representations.empty()) return wires;
  if (const Entity axis = alignment[Attr::Axis].entity_if_any()) return read_item_wires(reader, axis);
  const Entity highest = layouts.cant ? layouts.cant : layouts.vertical ? layouts.vertical : layouts.horizontal;
  if (highest) add(choose_representations(reader, highest, "Axis"));
  // A vertical layout may show its segments alone, in the plane of distance and height.
  const auto lies_in_space = [&](const kernel::Wire& wire) {
    return highest == layouts.horizontal || reader.model().file.find(wire.item)[Attr::BaseCurve];
  };
  return std::ranges::all_of(wires, lies_in_space) ? wires : Wires();
}

/// The file has the alignment twice, and only one can be right. Where they end in plan tells.
void compare_with_design(Reader& reader, Entity alignment, const Layouts& layouts, const Wires& wires) {
  kernel::Context doubts = reader.context().branch();
  Reader trial(reader.model(), doubts);
  kernel::Directrix plan;
  trial.attempt(alignment, [&] { plan = read_design(trial, layouts); });
  if (plan.empty()) return;
  double miss = Box::kFar;
  for (const kernel::Wire& wire : wires) {
    const Vec3 away = (wire.path.empty() ? wire.start : wire.path.back().end) - plan.at(plan.last()).position;
    miss = std::min(miss, std::hypot(away.x, away.y));
  }
  if (miss <= tolerance::kAlignmentGap) return;
  reader.warn(codes::kAlignmentMismatch, alignment,
              fmt::format("Its curve ends {:.3g} m from where its design parameters lead. The curve was taken.", miss));
}

}  // namespace

bool is_alignment_part(schema::Version version, Type type) {
  return std::ranges::any_of(std::array{Type::IfcAlignmentHorizontal, Type::IfcAlignmentVertical,
                                        Type::IfcAlignmentCant, Type::IfcAlignmentSegment},
                             [&](Type base) { return schema::is_a(version, type, base); });
}

Wires read_alignment_wires(Reader& reader, Entity alignment, std::span<const Entity> representations) {
  Layouts layouts;
  reader.attempt(
      alignment, [&] { layouts = layouts_of(reader.model(), alignment); }, Severity::warning);
  kernel::Context own = reader.context().branch();
  Reader trial(reader.model(), own);
  Wires wires = read_geometry(trial, alignment, representations, layouts);

  kernel::Directrix design;
  if (wires.empty() || own.has_errors()) reader.attempt(alignment, [&] { design = read_design(reader, layouts); });
  if (design.empty()) {
    reader.context().report(own.findings(), alignment.id());
    if (!wires.empty() && !own.has_errors()) compare_with_design(reader, alignment, layouts, wires);
    return wires;
  }
  for (const kernel::Finding& finding : own.findings()) {
    if (finding.severity != Severity::error) continue;
    reader.context().warn(codes::kAlignmentMismatch, finding.source,
                          finding.message + " The alignment was laid out from its design parameters instead.");
  }
  report_gaps(reader, alignment, design);
  return {make_wire(to_path(as_plain_curve(reader, design)), alignment)};
}

}  // namespace ifckernel::converters
