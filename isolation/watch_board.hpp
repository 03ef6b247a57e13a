#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "isolation/protocol.hpp"

namespace ifckernel::isolation {

/// What a worker shows its supervisor, in memory that they share. Unlike a message, that costs no system call for each
/// element, and cannot be lost in a crash.
class WatchBoard {
 public:
  static std::size_t size_for(std::size_t slots) { return (kFirstSlot + slots) * sizeof(Word); }

  /// `memory` has that size, and starts out as zeros.
  WatchBoard(void* memory, std::size_t slots) : words_(static_cast<Word*>(memory), kFirstSlot + slots) {}

  /// While it lives, the element is active: a thread of the worker is building it.
  class Entry {
   public:
    Entry(const WatchBoard& board, ElementKey element);
    Entry(const Entry&) = delete;
    Entry& operator=(const Entry&) = delete;
    ~Entry();

   private:
    const WatchBoard& board_;
    std::size_t slot_ = kFirstSlot;
  };

  struct Progress {
    std::uint32_t done = 0;
    std::uint32_t total = 0;

    friend bool operator==(const Progress&, const Progress&) = default;
  };

  void show(Progress progress) const;
  [[nodiscard]] Progress progress() const;

  /// Counts the starts and ends of elements.
  [[nodiscard]] std::uint64_t heartbeat() const { return words_[kHeartbeat]; }
  [[nodiscard]] std::vector<ElementKey> active() const;

 private:
  using Word = std::atomic<std::uint64_t>;
  static_assert(Word::is_always_lock_free, "A lock would not be shared between the processes.");
  static constexpr std::size_t kHeartbeat = 0;
  static constexpr std::size_t kProgress = 1;
  static constexpr std::size_t kFirstSlot = 2;

  std::span<Word> words_;
};

}  // namespace ifckernel::isolation
