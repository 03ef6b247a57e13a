#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ifckernel::exporters {

/// In zlib's format, which has a check sum.
std::string deflated(std::string_view bytes);

/// None if it is damaged, or would be longer than `most`.
std::optional<std::string> inflated(std::string_view packed, std::size_t most);

}  // namespace ifckernel::exporters
