// The build picks where the backend comes from: a module beside the shared library, the static library itself, or
// nowhere.

#include "kernel/exact/backend.hpp"

#include "kernel/exact/backend_entry.hpp"
#include "platform/shared_library.hpp"

namespace ifckernel::kernel {

#if defined(IFCKERNEL_OCCT_MODULE)

void require_exact_backend() {
  std::error_code ignored;
  if (!std::filesystem::exists(platform::own_folder() / IFCKERNEL_OCCT_MODULE, ignored)) exact_backend();
}

const ExactBackend& exact_backend() {
  using Entry = decltype(&ifckernel_occt_backend);
  static const ExactBackend* const backend =
      reinterpret_cast<Entry>(platform::load_symbol(IFCKERNEL_OCCT_MODULE, "ifckernel_occt_backend"))();
  return *backend;
}

#elif defined(IFCKERNEL_OCCT_LINKED)

void require_exact_backend() {}

const ExactBackend& exact_backend() { return *ifckernel_occt_backend(); }

#else

void require_exact_backend() { exact_backend(); }

const ExactBackend& exact_backend() {
  throw Error(codes::kExactUnavailable,
              "This ifckernel was built without Open CASCADE (IFCKERNEL_WITH_OCCT=OFF), so it has meshes but no exact "
              "shapes, STEP or BREP.");
}

#endif

Polyhedron facet_through_exact(const Shape& shape, const MeshOptions& options, Context& context) {
  try {
    return exact_backend().facet(shape, options, context);
  } catch (const Error& missing) {
    throw Fault(codes::kExactUnavailable, shape.source, missing.what());
  }
}

}  // namespace ifckernel::kernel
