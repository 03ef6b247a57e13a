#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "kernel/shape/profile.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

/// A section as a file gives it. Segments without length stand for repeated points.
struct TaggedProfile {
  Profile profile;
  /// For each path (the regions' outlines and holes, then the curves): a tag for the start of each segment and, on a
  /// curve, for its end; or none.
  std::vector<std::vector<std::string>> tags{};
};

/// The paths of a profile, in that order.
std::vector<Path*> paths_of(Profile& profile);

/// Splits and drops segments until they correspond, in order, through all the sections: by tags where those tell, else
/// by counting, else by length with a warning. Equal neighbours come back as one pointer.
/// Throws a Fault if the sections differ in their numbers of regions, holes or curves.
std::vector<std::shared_ptr<const Profile>> match_sections(std::vector<TaggedProfile> sections, Context& context);

/// The section a fraction `t` of the way from one of two matched sections to the other.
Profile blend(const Profile& first, const Profile& last, double t);

}  // namespace ifckernel::kernel
