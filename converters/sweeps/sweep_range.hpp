#pragma once

#include <functional>

#include "converters/items/items.hpp"
#include "kernel/sweep/sweep_along.hpp"

namespace ifckernel::converters {

/// The part of its Directrix that an item with StartParam and EndParam is swept along.
struct SweepRange {
  kernel::Directrix directrix;
  double from = 0;
  double to = 0;
};

/// `reshape` may change a directrix that is plain geometry, once that is trimmed.
SweepRange read_sweep_range(Reader& reader, Entity item,
                            const std::function<kernel::Path(const kernel::Path&)>& reshape = {});

/// One profile over the whole range, at the item's Position if it has one.
Shapes sweep_over(Reader& reader, Entity item, const SweepRange& range, kernel::Profile profile,
                  const kernel::FrameRule& rule);

}  // namespace ifckernel::converters
