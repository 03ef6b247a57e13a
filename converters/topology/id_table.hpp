#pragma once

#include <utility>
#include <vector>

#include "ifckernel/diagnostic.hpp"
#include "kernel/shape/polyhedron.hpp"

namespace ifckernel::converters {

/// Remembers an index for each id, by open addressing with linear probing. It is asked for every corner of every face,
/// where a node-based map costs more than reading the file does.
class IdTable {
 public:
  /// The index for `id`. `make` gives it the first time; it may throw, but must not use this table.
  template <class Make>
  kernel::Index get(EntityId id, const Make& make) {
    if (2 * used_ >= slots_.size()) grow();
    Slot& slot = slot_for(id);
    if (slot.index == kernel::kNoIndex) {
      slot = {id, make()};
      ++used_;
    }
    return slot.index;
  }

 private:
  struct Slot {
    EntityId id = 0;
    kernel::Index index = kernel::kNoIndex;
  };

  Slot& slot_for(EntityId id) {
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = (id * 0x9E3779B97F4A7C15ULL >> 32U) & mask;
    while (slots_[at].index != kernel::kNoIndex && slots_[at].id != id) at = (at + 1) & mask;
    return slots_[at];
  }

  void grow() {
    const std::size_t size = slots_.empty() ? 64 : 4 * slots_.size();
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(size))) {
      if (slot.index != kernel::kNoIndex) slot_for(slot.id) = slot;
    }
  }

  std::vector<Slot> slots_;
  std::size_t used_ = 0;
};

}  // namespace ifckernel::converters
