#include "schema/broken_tokens.hpp"

#include <algorithm>
#include <utility>
#include "schema/syntax.hpp"

namespace ifckernel::schema {
namespace {

bool is_line_end(char c) { return c == '\n' || c == '\r'; }

bool is_within_token(char c) {
  return syntax::is_letter(c) || syntax::is_digit(c) || c == '.' || c == '_' || c == '+' || c == '-' || c == '"';
}

/// After these words, a line that seems to be cut within a token was cut short.
bool ends_data(std::string_view rest) { return rest.starts_with("ENDSEC;") || rest.starts_with("END-ISO-10303-21"); }

}  // namespace

bool breaks_token(const char* at, const char* end) {
  if (!is_line_end(*at)) return syntax::is_print_directive(at, end);
  if (!is_within_token(at[-1]) && at[-1] != '#') return false;
  const char* next = std::find_if_not(at, end, is_line_end);
  return next != end && is_within_token(*next) && !ends_data({next, end});
}

std::string with_whole_tokens(std::string_view text) {
  const char* end = text.data() + text.size();
  const char* searched_in_vain = text.data();
  std::string result;
  result.reserve(text.size());
  std::string line_ends;  // Those within the token that is being copied.
  for (const char* at = text.data(); at != end;) {
    const char* next = at + 1;
    if (is_line_end(*at) && at != text.data() && breaks_token(at, end)) {
      next = std::find_if_not(at, end, is_line_end);
      line_ends.append(std::exchange(at, next), next);
      continue;
    }
    if (!is_within_token(*at)) result += std::exchange(line_ends, {});
    if (syntax::is_print_directive(at, end)) {
      result.append(syntax::kPrintDirectiveSize, ' ');
      at += syntax::kPrintDirectiveSize;
      continue;
    }
    if (*at == '/') next = std::max(next, syntax::skip_space_and_comments(at, end));
    if (*at == '\'' && at >= searched_in_vain) {
      const syntax::StringEnd string = syntax::string_end(at, end);
      (string.closed ? next : searched_in_vain) = string.at;
    }
    result.append(std::exchange(at, next), next);
  }
  return result + line_ends;
}

}  // namespace ifckernel::schema
