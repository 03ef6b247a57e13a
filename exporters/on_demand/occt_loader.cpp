// Stands in for the calls of OcctModule. Linked ahead of the library, it keeps their definitions out of the program.

#include <dlfcn.h>
#include <fmt/core.h>

#include "exporters/on_demand/occt_module.hpp"

namespace ifckernel {
namespace {

const exporters::OcctModule& occt() {
  static const auto* const module = [] {
    void* handle = dlopen(IFCKERNEL_OCCT_MODULE, RTLD_LAZY | RTLD_LOCAL);
    void* calls = handle != nullptr ? dlsym(handle, "ifckernel_occt_module") : nullptr;
    if (calls == nullptr)
      throw Error(codes::kBrokenInstallation, fmt::format("Cannot load Open CASCADE: {}.", dlerror()));
    return static_cast<const exporters::OcctModule*>(calls);
  }();
  return *module;
}

}  // namespace

kernel::Polyhedron kernel::facet_exact(const Shape& shape, const MeshOptions& options, Context& context) {
  return occt().facet(shape, options, context);
}

std::optional<Measures> kernel::exact_measures(const std::vector<PlacedBody>& bodies, Context& context) {
  return occt().measures(bodies, context);
}

std::unique_ptr<exporters::Writer> exporters::make_step_writer(const WriterSetup& setup) {
  return occt().step_writer(setup);
}

std::unique_ptr<exporters::Writer> exporters::make_brep_writer(const WriterSetup& setup) {
  return occt().brep_writer(setup);
}

}  // namespace ifckernel
