#include "cli/worker.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <memory>
#include <system_error>
#include <utility>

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

[[noreturn]] void fail_to_start() {
  throw Error("worker-failed", "Cannot start a worker process: " + std::generic_category().message(errno) + ".");
}

std::shared_ptr<Board> make_board() {
  void* memory = mmap(nullptr, sizeof(Board), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) fail_to_start();
  return {new (memory) Board, [](Board* board) { munmap(board, sizeof(Board)); }};
}

/// Takes the place of a closed standard stream, so that nothing printed can end up in a pipe or file opened later.
void occupy_standard_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", O_RDWR);
  }
}

/// It never unwinds or runs exit handlers: those belong to the parent.
[[noreturn]] void work(const std::function<std::string(Board&)>& task, Board& board, pid_t parent, int pipe) noexcept {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(EXIT_FAILURE);
  const std::string answer = task(board);
  std::fflush(nullptr);
  for (std::string_view rest = answer; !rest.empty();) {
    const ssize_t written = write(pipe, rest.data(), rest.size());
    if (written < 0 && errno != EINTR) _exit(EXIT_FAILURE);
    if (written > 0) rest.remove_prefix(static_cast<std::size_t>(written));
  }
  board.answered = true;
  _exit(EXIT_SUCCESS);
}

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
  const std::shared_ptr<Board> board = make_board();
  occupy_standard_streams();
  std::signal(SIGCHLD, SIG_DFL);  // Were it inherited as ignored, the worker's status would be lost.
  std::fflush(nullptr);           // Or both processes would print what is buffered.
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) fail_to_start();
  const auto [reading, writing] = ends;
  const pid_t parent = getpid();
  const pid_t child = fork();
  if (child == 0) work(task, *board, parent, writing);
  close(writing);
  if (child < 0) {
    close(reading);
    fail_to_start();
  }

  std::optional<std::string> answer = listen(reading, *board, patience);
  close(reading);
  const bool stalled = !answer;
  if (stalled) kill(child, SIGKILL);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (!board->answered) answer.reset();
  return {std::move(answer), stalled, WIFSIGNALED(status) ? WTERMSIG(status) : 0, board->in_hand()};
}

}  // namespace ifckernel::cli
