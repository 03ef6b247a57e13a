#pragma once

#include <atomic>
#include <ctime>
#include <stop_token>
#include <thread>

#include <optional>
#include "kernel/support/context.hpp"
#include "platform/clock.hpp"
#include "platform/team.hpp"

namespace ifckernel::model {

/// What all threads share that work on one element.
struct ElementTask {
  platform::Team* team = nullptr;  ///< Null if it has to do with one thread.
  const std::stop_token& stop;
  double timeout = 0;  ///< Seconds of processor time for each thread; 0 for any.
  std::atomic<bool> is_given_up = false;
};

/// One thread's part in an element. Waiting for a result that another thread is building, a busy machine and a
/// suspended process use none of its time.
class ElementHelpers final : public kernel::Helpers {
 public:
  /// On that thread, which is in a step of `loop` if there is a team.
  ElementHelpers(ElementTask& task, const platform::Team::Loop* loop);

  [[nodiscard]] bool should_stop() const;

  [[nodiscard]] bool are_there() const override { return task_.team != nullptr; }
  void for_each(std::size_t count, const Step& step) const override;
  void help_until(const std::function<bool()>& is_ready) const override;
  void off_the_clock(const std::function<void()>& work) const override;

 private:
  /// A thread's time for the element.
  struct Account {
    std::time_t began = std::time(nullptr);
    platform::Stopwatch wall_clock{};
    double start = 0;  ///< By the thread's own clock.
  };

  ElementHelpers(ElementTask& task, const platform::Team::Loop* loop, Account& account)
      : task_(task), loop_(loop), account_(account) {}

  ElementTask& task_;
  const platform::Team::Loop* loop_;
  std::thread::id thread_ = std::this_thread::get_id();
  std::optional<Account> own_account_;
  Account& account_;
};

}  // namespace ifckernel::model
