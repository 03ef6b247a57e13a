#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <unordered_map>
#include <vector>

#include "kernel/support/context.hpp"
#include "kernel/support/fingerprint.hpp"
#include "kernel/support/log_recorder.hpp"

namespace ifckernel::kernel {

/// Builds each result once, however many threads ask for it, and tells each of them what was found on the way.
template <class T>
class SharedResults {
 public:
  using Build = std::function<T(Context&)>;

  /// `content` says what is built, and `identity` what it is built from. Findings name their sources, so a result
  /// with findings is shared only within one identity. If `build` throws, the next caller builds anew.
  std::shared_ptr<const T> get(const Fingerprint& content, const Fingerprint& identity, Context& context,
                               const Build& build) {
    const Entry* entry = &filled(content, identity, context, build);
    auto value = entry->value;
    if (!entry->findings.empty() && entry->identity != identity) {
      entry = &filled(Hasher().add(content, identity).finish(), identity, context, build);
    }
    context.report(entry->findings);
    return value;
  }

 private:
  struct Entry {
    std::mutex building;
    std::shared_ptr<const T> value;
    Fingerprint identity;
    std::vector<Finding> findings;
    std::vector<LogLine> log;
  };

  const Entry& filled(const Fingerprint& key, const Fingerprint& identity, const Context& context, const Build& build) {
    std::unique_lock table_lock(table_mutex_);
    Entry& entry = entries_[key];
    table_lock.unlock();

    const std::lock_guard lock(entry.building);
    if (entry.value) {
      replay(entry.log, entry.identity == identity, context);
      return entry;
    }
    entry.log.clear();
    const LogRecorder recorder(context.logger(), entry.log);
    Context own = context.branch(&recorder);
    entry.value = std::make_shared<const T>(build(own));
    entry.identity = identity;
    entry.findings = own.findings();
    return entry;
  }

  std::mutex table_mutex_;
  std::unordered_map<Fingerprint, Entry, FingerprintHash> entries_;
};

}  // namespace ifckernel::kernel
