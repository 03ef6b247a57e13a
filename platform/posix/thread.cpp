#include "platform/thread.hpp"

#include <pthread.h>

#include "platform/posix/system.hpp"

namespace ifckernel::platform {
namespace {

class PosixThread final : public Thread {
 public:
  explicit PosixThread(std::function<void()> work) : work_(std::move(work)) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, kStackSize);
    set_free_ = begin_elsewhere(attributes);
    is_running_ = pthread_create(&thread_, &attributes, &PosixThread::run, this) == 0;
    pthread_attr_destroy(&attributes);
  }

  ~PosixThread() override {
    if (is_running_) pthread_join(thread_, nullptr);
  }

  [[nodiscard]] bool is_running() const { return is_running_; }

 private:
  static void* run(void* address) {
    const PosixThread& self = *static_cast<PosixThread*>(address);
    if (self.set_free_) self.set_free_();
    self.work_();
    return nullptr;
  }

  std::function<void()> work_;
  std::function<void()> set_free_;
  pthread_t thread_{};
  bool is_running_ = false;
};

}  // namespace

std::unique_ptr<Thread> Thread::start(std::function<void()> work) {
  auto thread = std::make_unique<PosixThread>(std::move(work));
  return thread->is_running() ? std::move(thread) : nullptr;
}

}  // namespace ifckernel::platform
