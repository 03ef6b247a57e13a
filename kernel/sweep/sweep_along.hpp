#pragma once

#include <functional>
#include <memory>
#include <span>

#include "kernel/shape/shape.hpp"
#include "kernel/sweep/directrix.hpp"

namespace ifckernel::kernel {

struct CrossSection {
  double distance = 0;
  std::shared_ptr<const Profile> profile;
  /// A rigid motion within the frame that the rule gives. Between sections, its roll about the tangent changes evenly
  /// and the rest linearly, so there it need not be rigid.
  Transform pose{};
};

/// The rigid frame whose z = 0 carries the section at a station.
using FrameRule = std::function<Transform(const Station&)>;

/// The sweep from the first section to the last, which must be matched and at ascending distances on the directrix.
/// Kinks are mitred, and a course that comes back to its start is closed. It is placed by a translation to its start.
/// Throws a Fault at a kink that turns right back.
Placed sweep_along(const Directrix& directrix, std::span<const CrossSection> sections, const FrameRule& rule,
                   SourceId source, const Context& context);

/// The section at a distance between two others.
CrossSection section_between(const CrossSection& first, const CrossSection& last, double distance);

}  // namespace ifckernel::kernel
