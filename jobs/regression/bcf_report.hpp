#pragma once

#include <string>
#include "jobs/regression/change_scenes.hpp"

namespace ifckernel::jobs {

/// The bytes of a BCF 2.1 file with a topic for each change.
std::string bcf_of(const Comparison& comparison, const Scenes& scenes, unsigned threads);

}  // namespace ifckernel::jobs
