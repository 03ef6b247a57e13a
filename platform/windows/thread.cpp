#include "platform/thread.hpp"

#include <process.h>

#include "platform/windows/system.hpp"

namespace ifckernel::platform {
namespace {

class WindowsThread final : public Thread {
 public:
  explicit WindowsThread(std::function<void()> work)
      : work_(std::move(work)),
        thread_(to_handle(_beginthreadex(nullptr, kStackSize, &WindowsThread::run, this,
                                         STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr))) {}

  ~WindowsThread() override {
    if (thread_) WaitForSingleObject(thread_.get(), INFINITE);
  }

  [[nodiscard]] bool is_running() const { return thread_ != nullptr; }

 private:
  static unsigned __stdcall run(void* address) {
    static_cast<WindowsThread*>(address)->work_();
    return 0;
  }

  std::function<void()> work_;
  Handle thread_;
};

}  // namespace

std::unique_ptr<Thread> Thread::start(std::function<void()> work) {
  auto thread = std::make_unique<WindowsThread>(std::move(work));
  return thread->is_running() ? std::move(thread) : nullptr;
}

}  // namespace ifckernel::platform
