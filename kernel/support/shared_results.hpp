#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <unordered_map>
#include <vector>

#include <list>
#include <optional>
#include <utility>
#include "kernel/support/context.hpp"
#include "kernel/support/fingerprint.hpp"
#include "kernel/support/log_recorder.hpp"

namespace ifckernel::kernel {

/// How long results are kept once nobody else holds them. By default, for good.
struct Retention {
  std::optional<std::size_t> budget{};  ///< In bytes. Beyond it, the one that was asked for longest ago goes.
  /// What is asked for twice stays for good, so nothing is built more than twice. And no result takes the address of an
  /// earlier one, so that addresses can serve as keys.
  bool keeps_repeated = false;
};

/// What a thread does while another builds the result that it asks for. It may help only if it holds no lock.
enum class Meanwhile : std::uint8_t { wait, help };

/// Builds each result once, however many threads ask for it, and tells each of them what was found on the way.
template <class T>
class SharedResults {
 public:
  using Build = std::function<T(Context&)>;
  using Weigh = std::size_t (*)(const T&);

  SharedResults() = default;
  SharedResults(const Retention& retention, Weigh weigh) : retention_(retention), weigh_(weigh) {}

  /// `content` says what is built, and `identity` what it is built from. Findings name their sources, so a result
  /// with findings is shared only within one identity. If `build` throws, the next caller builds anew.
  std::shared_ptr<const T> get(const Fingerprint& content, const Fingerprint& identity, Context& context,
                               const Build& build, Meanwhile meanwhile = Meanwhile::wait) {
    auto [value, is_reported] = filled(content, identity, context, build, meanwhile);
    if (!is_reported) filled(Hasher().add(content, identity).finish(), identity, context, build, meanwhile);
    return value;
  }

  /// Of what is kept under the budget.
  [[nodiscard]] std::size_t bytes() const {
    const std::lock_guard lock(table_mutex_);
    return bytes_;
  }

 private:
  struct Kept {
    Fingerprint key;
    std::shared_ptr<const T> value;
    std::size_t bytes;
  };

  struct Entry {
    std::mutex building;
    std::weak_ptr<const T> value;
    std::weak_ptr<const T> former;  ///< It keeps that one's address taken.
    std::shared_ptr<const T> pinned;
    bool was_built = false;
    Fingerprint identity;
    std::vector<Finding> findings;
    std::vector<LogLine> log;
    std::optional<typename std::list<Kept>::iterator> kept;  ///< Under the table's lock.
  };

  /// The value, and whether its findings were this identity's and so have been reported.
  std::pair<std::shared_ptr<const T>, bool> filled(const Fingerprint& key, const Fingerprint& identity,
                                                   Context& context, const Build& build, Meanwhile meanwhile) {
    std::unique_lock table_lock(table_mutex_);
    std::shared_ptr<Entry>& slot = entries_[key];
    if (!slot) slot = std::make_shared<Entry>();
    const std::shared_ptr<Entry> entry = slot;
    table_lock.unlock();

    std::unique_lock lock(entry->building, std::try_to_lock);
    if (!lock && meanwhile == Meanwhile::help && context.helpers() != nullptr)
      context.helpers()->help_until([&] { return lock.try_lock(); });
    if (!lock) lock.lock();
    std::shared_ptr<const T> value = entry->value.lock();
    if (value) {
      replay(entry->log, entry->identity == identity, context);
    } else {
      entry->log.clear();
      const LogRecorder recorder(context.logger(), entry->log);
      Context own = context.branch(&recorder);
      value = std::make_shared<const T>(build(own));
      entry->former = std::exchange(entry->value, value);
      entry->identity = identity;
      entry->findings = own.findings();
    }
    const bool is_repeated = std::exchange(entry->was_built, true);
    if (!retention_.budget || (is_repeated && retention_.keeps_repeated)) {
      if (!entry->pinned) entry->pinned = value;
    } else {
      keep(key, entry, value, *retention_.budget);
    }
    const bool is_own = entry->findings.empty() || entry->identity == identity;
    if (is_own) context.report(entry->findings);
    return {std::move(value), is_own};
  }

  void keep(const Fingerprint& key, const std::shared_ptr<Entry>& entry, const std::shared_ptr<const T>& value,
            std::size_t budget) {
    std::list<Kept> dropped;  // They are freed outside the lock.
    const std::lock_guard lock(table_mutex_);
    // The entry may have been dropped, and even replaced, since it was looked up.
    if (entries_.try_emplace(key, entry).first->second != entry) return;
    if (entry->kept) return kept_.splice(kept_.end(), kept_, *entry->kept);
    const std::size_t weight = sizeof(Entry) + weigh_(*value);
    // One that can never fit goes first, so that it does not take all others with it.
    entry->kept = kept_.insert(weight > budget ? kept_.begin() : kept_.end(), {key, value, weight});
    bytes_ += weight;
    while (bytes_ > budget) {
      bytes_ -= kept_.front().bytes;
      entries_.at(kept_.front().key)->kept.reset();
      if (!retention_.keeps_repeated) entries_.erase(kept_.front().key);
      dropped.splice(dropped.end(), kept_, kept_.begin());
    }
  }

  Retention retention_;
  Weigh weigh_ = nullptr;
  mutable std::mutex table_mutex_;
  std::unordered_map<Fingerprint, std::shared_ptr<Entry>, FingerprintHash> entries_;
  std::list<Kept> kept_;  ///< The latest last.
  std::size_t bytes_ = 0;
};

}  // namespace ifckernel::kernel
