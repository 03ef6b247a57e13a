#pragma once

#include <memory>
#include <vector>

#include "converters/reader.hpp"
#include "kernel/shape/profile.hpp"

namespace ifckernel::converters {

/// Profiles whose segments correspond, for sweeping from each to the next. The file's tags and repeated points decide.
std::vector<std::shared_ptr<const kernel::Profile>> read_matched_sections(Reader& reader,
                                                                          const std::vector<Value>& profiles);

}  // namespace ifckernel::converters
