#include "cli/worker.hpp"

#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <memory>
#include <utility>

#include "platform/process/child_process.hpp"

namespace ifckernel::cli {

struct Board {
  static constexpr EntityId kFree = ~EntityId{0};
  static constexpr std::size_t kSlots = 1024;
  static_assert(std::atomic<EntityId>::is_always_lock_free, "A lock would not be shared between the processes.");

  Board() { std::ranges::fill(slots, kFree); }

  [[nodiscard]] std::vector<EntityId> in_hand() const {
    std::vector<EntityId> elements(slots.begin(), slots.end());
    std::erase(elements, kFree);
    return elements;
  }

  std::atomic<std::uint64_t> changes;
  std::atomic<bool> answered;
  std::array<std::atomic<EntityId>, kSlots> slots;
};

Hold::Hold(Board& board, EntityId element) : board_(board) {
  ++board_.changes;
  for (EntityId seen = Board::kFree; !board_.slots[slot_].compare_exchange_strong(seen, element); seen = Board::kFree) {
    slot_ = (slot_ + 1) % Board::kSlots;
  }
}

Hold::~Hold() {
  ++board_.changes;
  board_.slots[slot_] = Board::kFree;
}

namespace {

constexpr int kTicksPerSecond = 10;

/// What comes through the pipe until the worker's end closes it; nothing if the worker stalls. Time is counted in
/// ticks, so that none passes while both processes are suspended.
std::optional<std::string> listen(int pipe, const Board& board, double patience) {
  std::string answer;
  std::uint64_t changes = 0;
  double idle_ticks = 0;
  while (patience <= 0 || idle_ticks <= patience * kTicksPerSecond) {
    pollfd waiting{pipe, POLLIN, 0};
    const int ready = poll(&waiting, 1, 1000 / kTicksPerSecond);
    if (ready > 0) {
      std::array<char, 4096> block{};
      const ssize_t size = read(pipe, block.data(), block.size());
      if (size == 0) return answer;
      if (size > 0) answer.append(block.data(), static_cast<std::size_t>(size));
    } else if (ready == 0) {
      const std::uint64_t before = std::exchange(changes, board.changes);
      idle_ticks = changes == before && !board.in_hand().empty() ? idle_ticks + 1 : 0;
    }
  }
  return std::nullopt;
}

}  // namespace

Ending run_worker(const std::function<std::string(Board&)>& task, double patience) {
  const std::shared_ptr<Board> board = make_shared_between_processes<Board>();
  const auto [child, reading] = start_child([&] { return task(*board); }, board->answered);
  std::optional<std::string> answer = listen(reading, *board, patience);
  close(reading);
  const bool stalled = !answer;
  if (stalled) kill(child, SIGKILL);
  const int status = wait_for(child);
  if (!board->answered) answer.reset();
  return {std::move(answer), stalled, WIFSIGNALED(status) ? WTERMSIG(status) : 0, board->in_hand()};
}

}  // namespace ifckernel::cli
