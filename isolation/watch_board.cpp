#include "isolation/watch_board.hpp"

#include <bit>

namespace ifckernel::isolation {

WatchBoard::Entry::Entry(const WatchBoard& board, ElementKey element) : board_(board) {
  ++board_.words_[kHeartbeat];
  for (; slot_ < board_.words_.size(); ++slot_) {
    if (ElementKey none = 0; board_.words_[slot_].compare_exchange_strong(none, element)) break;
  }
}

WatchBoard::Entry::~Entry() {
  ++board_.words_[kHeartbeat];
  if (slot_ < board_.words_.size()) board_.words_[slot_] = 0;
}

void WatchBoard::show(Progress progress) const { words_[kProgress] = std::bit_cast<std::uint64_t>(progress); }

WatchBoard::Progress WatchBoard::progress() const { return std::bit_cast<Progress>(words_[kProgress].load()); }

std::vector<ElementKey> WatchBoard::active() const {
  std::vector<ElementKey> elements(words_.begin() + kFirstSlot, words_.end());
  std::erase(elements, ElementKey{0});
  return elements;
}

}  // namespace ifckernel::isolation
