#pragma once

#include <optional>
#include <string>

namespace ifckernel::exporters {

// As in "2024-02-29T12:00:00", in UTC.

/// That of SOURCE_DATE_EPOCH; none unless that is set to a time.
std::optional<std::string> set_time_stamp();

std::string present_time_stamp();

}  // namespace ifckernel::exporters
