#pragma once

#include <array>
#include <string>
#include "jobs/regression/change_scenes.hpp"

namespace ifckernel::jobs {

/// PNG files of the element before and after, framed alike. One is empty where the element has no geometry, or its
/// model is not at hand.
std::array<std::string, 2> side_by_side(const ChangeScene& scene);

/// A PNG file of the old element over the new, about the focus; without one, of the setting.
std::string old_over_new(const ChangeScene& scene, const Instances& setting);

}  // namespace ifckernel::jobs
