#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ifckernel::exporters {

/// By RFC 4648.
std::string base64(std::string_view bytes);

/// None if the text has any other character.
std::optional<std::string> from_base64(std::string_view text);

}  // namespace ifckernel::exporters
