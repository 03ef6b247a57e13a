#include "cli/file_pool.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "cli/log.hpp"

namespace ifckernel::cli {
namespace {

constexpr int kMillisecondsBetweenPolls = 20;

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

void wait_for_news(const std::map<std::size_t, IsolatedJob>& running) {
  std::vector<const platform::ChildProcess*> processes;
  processes.reserve(running.size());
  for (const auto& [index, job] : running) processes.push_back(&job.process());
  platform::ChildProcess::wait_in_vain(processes, kMillisecondsBetweenPolls);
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
  const unsigned slots = options.threads > 0 ? options.threads : platform::usable_cores();

  double unfinished = total;
  std::map<std::size_t, IsolatedJob> running;
  for (std::size_t started = 0; started < files.size() || !running.empty();) {
    while (started < files.size() && running.size() < slots) {
      const std::size_t index = order[started++];
      RunOptions own = options;
      own.threads = threads_for(weights[index] / unfinished, slots);
      running.try_emplace(index, files[index].path.string(), own, allowance, std::bind_front(work.job, files[index]));
    }
    wait_for_news(running);
    double under_way = 0;
    for (auto entry = running.begin(); entry != running.end();) {
      auto& [index, job] = *entry;
      if (const std::optional<Answer> answer = job.poll()) {
        unfinished -= weights[index];
        if (const auto* error = std::get_if<Error>(&*answer)) {
          log({.level = LogLevel::error,
               .message = error->what(),
               .file = files[index].path.string(),
               .code = error->code()});
        }
        work.finished(index, *answer);
        entry = running.erase(entry);
      } else {
        under_way += weights[index] * job.fraction_done();
        ++entry;
      }
    }
    progress.show(1 - (unfinished - under_way) / total, started - running.size(), files.size(), "files");
  }
  progress.clear();
}

}  // namespace ifckernel::cli
