#pragma once

#include <string>
#include <string_view>

namespace ifckernel::exporters {

/// What is not UTF-8 becomes the replacement character.
std::string as_utf8(std::string_view text);

/// Any bytes as text in HTML or XML, between tags or in a quoted attribute. What XML forbids is replaced.
std::string as_markup(std::string_view text);

/// The same without numbered references, which lib3mf refuses. Control characters become blanks.
std::string as_plain_markup(std::string_view text);

/// A PNG file as an image that needs no other file.
std::string image_markup(std::string_view png, std::string_view description);

}  // namespace ifckernel::exporters
