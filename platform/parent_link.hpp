#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace ifckernel::platform {

/// The child's end of a ChildProcess. From here on, a crash ends the process at once and shows no window.
class ParentLink {
 public:
  /// Null unless these are the arguments that a ChildProcess gives.
  static std::unique_ptr<ParentLink> open(std::span<const std::string> arguments);

  ParentLink(const ParentLink&) = delete;
  ParentLink& operator=(const ParentLink&) = delete;
  ~ParentLink();

  [[nodiscard]] void* shared() const;

  // Both block until they are done, and return false if the parent has gone.
  bool receive(std::span<char> bytes);
  bool send(std::string_view bytes);

  /// Ends the process without clearing anything away.
  [[noreturn]] static void exit();

 private:
  struct Native;

  explicit ParentLink(std::unique_ptr<Native> native);

  std::unique_ptr<Native> native_;
};

}  // namespace ifckernel::platform
