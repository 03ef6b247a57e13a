#include "kernel/exact/exact_measurer.hpp"

#include "kernel/exact/split_placement.hpp"
#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/measure/integrals.hpp"
#include "kernel/tolerances/measures.hpp"

namespace ifckernel::kernel {

std::optional<Measures> ExactMeasurer::measure(std::span<const PlacedBody> bodies, Context& context) {
  std::vector<std::pair<std::shared_ptr<const MeasuredBody>, Transform>> uses;
  Box box;
  for (const PlacedBody& placed : bodies) {
    const SplitPlacement split = split_placement(placed);
    const Fingerprint content = Hasher().add(placed.body->fingerprint, split.stretch).finish();
    const auto build = [&](Context& own) { return measure_body(*placed.body, split.stretch, own); };
    auto body = bodies_.get(content, placed.body->identity, context, std::cref(build), Meanwhile::help);
    if (!body->measures) continue;
    extend(box, box_of(*body, content, split.rigid, context));
    uses.emplace_back(std::move(body), split.rigid);
  }
  if (uses.empty()) return std::nullopt;
  MeasureSum sum(box);
  for (const auto& [body, rigid] : uses) sum.add(*body->measures, rigid);
  return sum.total();
}

ExactMeasurer::MeasuredBody ExactMeasurer::measure_body(const Body& body, const Transform& stretch,
                                                        Context& context) const {
  struct Slot {
    std::optional<Measures> measures;
    Extremes extremes;
    OcctShape shape;
  };
  std::vector<Slot> slots(PartReceiver::slot_count(body));
  const auto plain = [&](std::size_t index, const std::vector<boundary::AnyPiece>& pieces, const Context& step) {
    Slot& slot = slots[index];
    slot.extremes = extremes_of(pieces);
    if (const Box box = slot.extremes.box({}); !box.empty()) slot.measures = plain_measures(pieces, box, step);
  };
  const auto other = [&](std::size_t index, const Body& rest, Context& step) {
    Slot& slot = slots[index];
    slot.shape = backend_(step).build(rest, stretch, 1, step);
    if (slot.shape) slot.measures = backend_(step).measure(*slot.shape, step);
  };
  build_parts(body, stretch, backend_, {plain, other}, context);

  std::erase_if(slots, [](const Slot& slot) { return !slot.measures; });
  if (slots.empty()) return {};
  Box box;
  for (const Slot& slot : slots) extend(box, slot.measures->box);
  MeasuredBody result;
  MeasureSum sum(box);
  for (Slot& slot : slots) {
    sum.add(*slot.measures);
    slot.shape ? result.other_parts.push_back(slot.shape) : result.plain_parts.push_back(std::move(slot.extremes));
  }
  result.measures = sum.total();
  return result;
}

Box ExactMeasurer::box_of(const MeasuredBody& body, const Fingerprint& content, const Transform& rigid,
                          Context& context) {
  const Transform turn{rigid.x_axis, rigid.y_axis, rigid.z_axis, {}};
  Box box;
  // A quarter turn, as most are, takes the box along.
  const auto is_along_axis = [](const Vec3& v) {
    return std::max({std::abs(v.x), std::abs(v.y), std::abs(v.z)}) == 1 &&
           std::abs(v.x) + std::abs(v.y) + std::abs(v.z) < 1 + tolerance::kSquareTurn;
  };
  if (is_along_axis(turn.x_axis) && is_along_axis(turn.y_axis)) return transformed(body.measures->box, rigid);
  for (const Extremes& part : body.plain_parts) extend(box, part.box(turn));
  if (!body.other_parts.empty()) {
    const Fingerprint key = Hasher().add(content, turn).finish();
    extend(box, *turned_boxes_.get(key, key, context, [&](const Context& own) {
      Box turned;
      for (const OcctShape& part : body.other_parts) extend(turned, backend_(own).box_of(*part, turn, own));
      return turned;
    }));
  }
  return {box.low + rigid.origin, box.high + rigid.origin};
}

}  // namespace ifckernel::kernel
