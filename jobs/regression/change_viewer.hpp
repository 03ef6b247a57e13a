#pragma once

#include <string_view>
#include "jobs/regression/change_scenes.hpp"
#include "jobs/report/table.hpp"

namespace ifckernel::jobs {

/// The text of viewer.js, which the build puts in.
extern const std::string_view viewer_script;

/// A view in 3D for a table that has a row for each change.
Table::Companion viewer_of(const Comparison& comparison, const Scenes& scenes);

}  // namespace ifckernel::jobs
