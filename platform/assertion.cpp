#include "platform/assertion.hpp"

#include <cstdio>
#include <cstdlib>
#include <string_view>

namespace ifckernel::platform {

#ifdef NDEBUG
bool assertions_on = [] {
  const char* setting = std::getenv("IFCKERNEL_ASSERTIONS");
  return setting != nullptr && std::string_view(setting) == "1";
}();
#else
bool assertions_on = true;
#endif

void fail_assertion(const char* meaning, const char* file, int line) {
  std::fprintf(stderr, "%s:%d: assertion failed: %s\n", file, line, meaning);
  std::abort();
}

}  // namespace ifckernel::platform
