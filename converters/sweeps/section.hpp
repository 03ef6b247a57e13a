#pragma once

#include <memory>
#include <vector>

#include <string>
#include "converters/reader.hpp"
#include "kernel/shape/profile.hpp"

namespace ifckernel::converters {

/// Profiles whose segments correspond, for sweeping from each to the next. The file's tags and repeated points decide.
/// Those of a sectioned surface are curves, and so are those of a spine if their ProfileType says so.
std::vector<std::shared_ptr<const kernel::Profile>> read_matched_sections(Reader& reader,
                                                                          const std::vector<Value>& profiles);

struct TaggedPoint {
  std::string tag;
  Vec3 position;
};

std::vector<TaggedPoint> read_tagged_points(Reader& reader, const Value& profile);

}  // namespace ifckernel::converters
