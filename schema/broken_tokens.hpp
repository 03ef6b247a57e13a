#pragma once

#include <string>
#include <string_view>

namespace ifckernel::schema {

/// ISO 10303-21 lets a line end within a token, and a print directive stand between two. Few files do either, so the
/// rest of the reader knows neither, and such a text is mended first.

/// Whether a token goes on past the line end at `at`, or a print directive starts there. `at` lies past the text's
/// first character, and in no string or comment.
bool breaks_token(const char* at, const char* end);

/// The same text, with each such line end moved past its token, and blanks for print directives. So it keeps its length
/// and its number of lines.
std::string with_whole_tokens(std::string_view text);

}  // namespace ifckernel::schema
