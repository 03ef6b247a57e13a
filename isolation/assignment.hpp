#pragma once

#include <functional>
#include <mutex>
#include <shared_mutex>
#include <span>
#include <string>
#include <string_view>

#include "isolation/protocol.hpp"
#include "isolation/watch_board.hpp"
#include "platform/parent_link.hpp"

namespace ifckernel::isolation {

/// A job, as the worker sees it. It may be killed and started anew, so it commits files only once its elements are
/// done. All calls are safe from many threads.
class Assignment {
 public:
  Assignment(platform::ParentLink& supervisor, Request given)
      : request(std::move(given)), supervisor_(supervisor), board_(supervisor.shared(), request.slots) {}

  /// Calls `build` under the supervisor's eyes, or throws Error if an earlier run has shown that it must not.
  void watch(ElementKey element, const std::function<void()>& build);

  void show_progress(std::size_t done, std::size_t total) const;

  /// What sends records to this one of Order::loggers.
  [[nodiscard]] LogOptions logging(std::size_t logger = 0);

  void send(Kind kind, std::string_view content);

  const Request request;

 private:
  platform::ParentLink& supervisor_;
  WatchBoard board_;
  std::shared_mutex building_;
  std::mutex sending_;
};

/// Takes a job from the supervisor that gave these arguments, sends it what `work` returns or throws, and ends the
/// process. It returns only if there is no supervisor.
void serve(std::span<const std::string> arguments, const std::function<std::string(Assignment&)>& work);

}  // namespace ifckernel::isolation
