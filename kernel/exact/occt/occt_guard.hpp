#pragma once

#include <Message_ProgressIndicator.hxx>
#include <string>

#include "kernel/exact/occt/occt_versions.hpp"
#include "kernel/support/context.hpp"

/// Makes Open CASCADE fail and stop in the kernel's manner.
namespace ifckernel::kernel::exact {

/// The exception's type and message.
inline std::string describe(const Standard_Failure& failure) {
  return std::string("Open CASCADE raised ").append(type_of(failure)).append(": ").append(message_of(failure));
}

/// Returns what `work` returns. Open CASCADE's exceptions leave as Faults.
template <class Work>
auto guarded(SourceId source, const Work& work) {
  try {
    return work();
  } catch (const Standard_Failure& failure) {
    throw Fault(codes::kExactFailed, source, describe(failure));
  }
}

/// An algorithm that is given the range from `Start` ends early once the context wants to stop.
class StopIndicator final : public Message_ProgressIndicator {
 public:
  explicit StopIndicator(const Context& context) : context_(context) {}

 private:
  bool UserBreak() override { return context_.should_stop(); }
  void Show(const Message_ProgressScope& /*scope*/, bool /*forced*/) override {}

  const Context& context_;
};

}  // namespace ifckernel::kernel::exact
