#include "cli/file_pool.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <condition_variable>
#include <map>
#include <mutex>
#include <numeric>
#include <thread>
#include <utility>

#include "platform/this_process.hpp"

namespace ifckernel::cli {
namespace {

/// A guess at the work: the file's size, and something for starting at all.
double weight_of(const ModelFile& file) {
  constexpr double kStart = 100'000;
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(file.path, error);
  return kStart + (error ? 0 : static_cast<double>(size));
}

/// Twice its share of the cores, as size is a poor guess and an idle thread costs little; but not all cores for
/// every file, which would make their number squared.
unsigned threads_for(double fraction, unsigned cores) {
  return std::min(cores, 2 * static_cast<unsigned>(std::ceil(fraction * cores)));
}

/// The files that are being worked on. Those that are left when it ends are cancelled.
class RunningFiles {
 public:
  ~RunningFiles() { stop_.request_stop(); }

  [[nodiscard]] std::size_t size() const { return running_.size(); }

  void start(std::size_t index, RunOptions options, const FileWork& work) {
    File& file = running_[index];
    options.stop = stop_.get_token();
    options.progress = [&file](std::size_t done, std::size_t total) {
      file.fraction_done = static_cast<double>(done) / static_cast<double>(total);
    };
    file.thread = std::jthread([this, index, options, &file, &work] {
      try {
        work.job(index, options);
      } catch (...) {
        file.failure = std::current_exception();
      }
      const std::lock_guard lock(mutex_);
      ended_.push_back(index);
      news_.notify_one();
    });
  }

  /// Waits a moment at most for files to end, and gives their indices. Throws what their job has thrown.
  std::vector<std::size_t> take_ended() {
    constexpr std::chrono::milliseconds kMoment(50);
    std::unique_lock lock(mutex_);
    news_.wait_for(lock, kMoment, [&] { return !ended_.empty(); });
    std::vector<std::size_t> ended = std::exchange(ended_, {});
    lock.unlock();
    for (const std::size_t index : ended) {
      if (const auto file = running_.extract(index); file.mapped().failure)
        std::rethrow_exception(file.mapped().failure);
    }
    return ended;
  }

  [[nodiscard]] double weight_done(const std::vector<double>& weights) const {
    double sum = 0;
    for (const auto& [index, file] : running_) sum += weights[index] * file.fraction_done;
    return sum;
  }

 private:
  struct File {
    std::atomic<double> fraction_done;
    std::exception_ptr failure;
    std::jthread thread;
  };

  std::stop_source stop_;
  std::mutex mutex_;
  std::condition_variable news_;
  std::vector<std::size_t> ended_;
  std::map<std::size_t, File> running_;
};

}  // namespace

void work_on_files(const std::vector<ModelFile>& files, const RunOptions& options, const FileWork& work,
                   Progress& progress) {
  std::vector<double> weights(files.size());
  std::ranges::transform(files, weights.begin(), weight_of);
  std::vector<std::size_t> order(files.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{}, [&](std::size_t index) { return weights[index]; });
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  const unsigned slots = options.threads > 0 ? options.threads : platform::usable_cores();

  double unfinished = total;
  RunningFiles running;
  for (std::size_t started = 0; started < files.size() || running.size() > 0;) {
    while (started < files.size() && running.size() < slots) {
      const std::size_t index = order[started++];
      RunOptions own = options;
      own.threads = threads_for(weights[index] / unfinished, slots);
      running.start(index, own, work);
    }
    for (const std::size_t index : running.take_ended()) {
      unfinished -= weights[index];
      if (work.finished) work.finished(index);
    }
    progress.show(1 - (unfinished - running.weight_done(weights)) / total, started - running.size(), files.size(),
                  "files");
  }
  progress.clear();
}

}  // namespace ifckernel::cli
