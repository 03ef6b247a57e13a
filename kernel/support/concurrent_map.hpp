#pragma once

#include <mutex>
#include <optional>
#include <shared_mutex>
#include <unordered_map>
#include <vector>

namespace ifckernel::kernel {

/// Small values that many threads read and seldom add to. Unlike SharedResults, nobody waits for a value: two threads
/// may both work it out, so they must come to the same.
template <class Key, class Value>
class ConcurrentMap {
 public:
  [[nodiscard]] std::optional<Value> find(const Key& key) const {
    const std::shared_lock lock(mutex_);
    const auto found = values_.find(key);
    return found == values_.end() ? std::nullopt : std::optional(found->second);
  }

  void insert(const Key& key, const Value& value) {
    const std::unique_lock lock(mutex_);
    values_.emplace(key, value);
  }

  /// In no order.
  [[nodiscard]] std::vector<Key> keys() const {
    const std::shared_lock lock(mutex_);
    std::vector<Key> all;
    all.reserve(values_.size());
    for (const auto& [key, value] : values_) all.push_back(key);
    return all;
  }

 private:
  mutable std::shared_mutex mutex_;
  std::unordered_map<Key, Value> values_;
};

}  // namespace ifckernel::kernel
