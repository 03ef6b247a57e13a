#include "converters/profiles/resolved_regions.hpp"

#include <algorithm>
#include <iterator>

#include "kernel/outline/resolve.hpp"

namespace ifckernel::converters {
namespace {

/// Lets faults of the kernel, which knows no entities, name the owner.
std::optional<kernel::Resolution> resolve(const Reader& reader, Entity owner, const kernel::Region& region) {
  try {
    return kernel::resolve(region, reader.context());
  } catch (const kernel::Fault& fault) {
    fail(fault.finding().code, owner, fault.what());
  }
}

}  // namespace

std::vector<kernel::Region> resolved(Reader& reader, Entity owner, std::vector<kernel::Region> drawn) {
  std::vector<kernel::Region> regions;
  for (kernel::Region& region : drawn) {
    std::optional<kernel::Resolution> resolution = resolve(reader, owner, region);
    if (!resolution) {
      regions.push_back(std::move(region));
      continue;
    }
    if (resolution->regions.empty()) fail(codes::kDegenerateGeometry, owner, "The outline encloses no area.");
    if (resolution->repair.empty()) {
      reader.context().debug(owner.id(), "Segments of no length are left out of the outline.");
    } else {
      reader.warn(codes::kOutlineResolved, owner, std::string(resolution->repair));
    }
    std::ranges::move(resolution->regions, std::back_inserter(regions));
  }
  return regions;
}

}  // namespace ifckernel::converters
