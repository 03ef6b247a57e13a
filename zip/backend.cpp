#include "zip/backend.hpp"

#include "platform/shared_library.hpp"

namespace ifckernel::zip {

const Backend& backend() {
#ifdef IFCKERNEL_ZIP_MODULE
  using Function = decltype(&ifckernel_zip_backend);
  static const Backend* const loaded =
      reinterpret_cast<Function>(platform::load_symbol(IFCKERNEL_ZIP_MODULE, "ifckernel_zip_backend"))();
  return *loaded;
#else
  return *ifckernel_zip_backend();
#endif
}

}  // namespace ifckernel::zip
