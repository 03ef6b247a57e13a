#include "cli/file_pool.hpp"

#include <poll.h>
#include <sched.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace ifckernel::cli {
namespace {

constexpr int kMillisecondsBetweenLooks = 20;

/// Only those that this process may use, as under Slurm or taskset.
unsigned cores() {
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof(allowed), &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

/// A guess at the work: the file's size, and something for starting at all.
double weight_of(const ModelFile& file) {
  constexpr double kStart = 100'000;
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(file.path, error);
  return kStart + (error ? 0 : static_cast<double>(size));
}

/// Twice its share of the cores, as size is a poor guess and an idle thread costs little; but not all cores for
/// every file, which would make their number squared.
unsigned threads_for(double share, unsigned cores) {
  return std::min(cores, 2 * static_cast<unsigned>(std::ceil(share * cores)));
}

void wait_for_news(const std::map<std::size_t, IsolatedJob>& running) {
  std::vector<pollfd> pipes;
  pipes.reserve(running.size());
  for (const auto& [index, job] : running) pipes.push_back({job.descriptor(), POLLIN, 0});
  poll(pipes.data(), pipes.size(), kMillisecondsBetweenLooks);
}

}  // namespace

void work_on_files(const std::vector<ModelFile>& files, const RunOptions& options, const Allowance& allowance,
                   const FileWork& work, Progress& progress) {
  std::vector<double> weights(files.size());
  std::ranges::transform(files, weights.begin(), weight_of);
  std::vector<std::size_t> order(files.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{}, [&](std::size_t index) { return weights[index]; });
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  const unsigned slots = options.threads > 0 ? options.threads : cores();

  double unfinished = total;
  std::map<std::size_t, IsolatedJob> running;
  for (std::size_t started = 0; started < files.size() || !running.empty();) {
    while (started < files.size() && running.size() < slots) {
      const std::size_t index = order[started++];
      RunOptions own = options;
      own.threads = threads_for(weights[index] / unfinished, slots);
      running.try_emplace(index, own, allowance, std::bind_front(work.job, files[index]));
    }
    wait_for_news(running);
    double in_hand = 0;
    for (auto entry = running.begin(); entry != running.end();) {
      auto& [index, job] = *entry;
      if (const std::optional<Answer> answer = job.poll()) {
        unfinished -= weights[index];
        work.finished(index, *answer);
        entry = running.erase(entry);
      } else {
        in_hand += weights[index] * job.share();
        ++entry;
      }
    }
    progress.show(1 - (unfinished - in_hand) / total, started - running.size(), files.size(), "files");
  }
  progress.clear();
}

}  // namespace ifckernel::cli
