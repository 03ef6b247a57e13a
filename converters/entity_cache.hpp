#pragma once

#include <array>
#include <atomic>
#include <memory>

#include "converters/reader.hpp"
#include "kernel/support/shared_results.hpp"

namespace ifckernel::converters {

/// Keeps what is read from entities that are used more than once. Each result is read by a Reader of its own, so
/// neither it nor its findings depend on who asks first, or on whether it is kept.
/// `read` holds a lock on its entity, and so must never ask the same cache for anything.
template <class T>
class EntityCache {
 public:
  template <class Read>
  std::shared_ptr<const T> get(Reader& asker, Entity entity, bool keep, const Read& read,
                               kernel::Meanwhile meanwhile = kernel::Meanwhile::wait) {
    const auto build = [&](kernel::Context& context) {
      Reader reader(asker.model(), context);
      return read(reader, entity);
    };
    const kernel::Fingerprint key{entity.id(), 0};
    if (keep) return kept_.get(key, key, asker.context(), std::cref(build), meanwhile);
    kernel::Context own = asker.context().branch();
    auto result = std::make_shared<const T>(build(own));
    asker.context().report(own.findings());
    return result;
  }

 private:
  kernel::SharedResults<T> kept_;
};

/// Notices that an entity has more than one user, in constant memory and without a pass over the file.
/// It may overlook a case, which only costs time.
class SharingDetector {
 public:
  bool is_shared(Entity entity, Entity user) {
    constexpr std::uint64_t kSeveral = 0xFFFFFFFF;
    const std::uint64_t tag = entity.id() << 32U;
    const std::uint64_t use = tag | (user.id() & kSeveral);
    std::atomic<std::uint64_t>& slot = last_uses_[entity.id() % last_uses_.size()];
    const std::uint64_t last = slot.load(std::memory_order_relaxed);
    const bool shared = (last & ~kSeveral) == tag && last != use;
    slot.store(shared ? tag | kSeveral : use, std::memory_order_relaxed);
    return shared;
  }

 private:
  std::array<std::atomic<std::uint64_t>, 8191> last_uses_{};
};

}  // namespace ifckernel::converters
