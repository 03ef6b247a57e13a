#include "kernel/boolean/loop_chainer.hpp"

#include <algorithm>

namespace ifckernel::kernel {

void LoopChainer::add_loops(std::span<const Side> face, Polyhedron& target) {
  sides_.clear();
  for (const Side& side : face) sides_.push_back({side.from, side.to});
  std::ranges::sort(sides_, {}, key);
  for (Link& side : sides_) {
    if (side.used || side.from > side.to) continue;
    Link* opposite = first_unused({side.to, side.from});
    if (opposite != nullptr && opposite->from == side.to && opposite->to == side.from)
      side.used = opposite->used = true;
  }
  for (Link& start : sides_) {
    if (start.used) continue;
    for (Link* side = &start;; side = first_unused({side->to, 0})) {
      side->used = true;
      target.corners.push_back(side->from);
      if (side->to == start.from) break;
    }
    target.end_loop();
  }
}

LoopChainer::Link* LoopChainer::first_unused(const Link& least) {
  const auto found = std::find_if(std::ranges::lower_bound(sides_, key(least), {}, key), sides_.end(),
                                  [](const Link& side) { return !side.used; });
  return found == sides_.end() ? nullptr : &*found;
}

}  // namespace ifckernel::kernel
