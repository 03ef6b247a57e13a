#include "schema/syntax.hpp"

#if defined(__SSE2__) || defined(_M_X64)
#include <emmintrin.h>
#endif

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

namespace ifckernel::schema::syntax {
namespace {

template <class Predicate>
constexpr auto character_table(Predicate predicate) {
  std::array<bool, 256> table{};
  for (std::size_t c = 0; c < table.size(); ++c) table[c] = predicate(static_cast<char>(c));
  return table;
}

constexpr auto kInKeyword = character_table([](char c) { return is_letter(c) || is_digit(c) || c == '_' || c == '-'; });
constexpr auto kPunctuation =
    character_table([](char c) { return std::string_view("(),'/;=").find(c) != std::string_view::npos; });

const char* find(const char* at, const char* end, char wanted) {
  const void* found = std::memchr(at, wanted, end - at);
  return found != nullptr ? static_cast<const char*>(found) : end;
}

const char* skip_space(const char* at, const char* end) {
  while (at != end && is_space(*at)) ++at;
  return at;
}

/// The standard has only block comments; files that were edited by hand have line comments too.
bool starts_comment(const char* at, const char* end) {
  return end - at >= 2 && at[0] == '/' && (at[1] == '*' || at[1] == '/');
}

bool can_follow_value(const char* at, const char* end) {
  at = skip_space(at, end);
  return at == end || *at == ',' || *at == ')' || starts_comment(at, end) || is_print_directive(at, end);
}

/// `\S\'` is a section sign, but a folder named S ends a path with the same characters: what follows decides.
bool is_shifted_apostrophe(const char* first, const char* apostrophe, const char* end) {
  if (!std::string_view(first, apostrophe).ends_with("\\S\\")) return false;
  if (end - apostrophe < 3) return true;
  const std::string_view next = apostrophe[1] == ',' ? "$#.(*" : apostrophe[1] == ')' ? ";,)" : "";
  return next.find(apostrophe[2]) == std::string_view::npos;
}

/// Passes over numbers and the parentheses about them, 16 bytes at a time. It stops before anything else that `scan`
/// must look at, and behind the parenthesis that ends the outermost list.
const char* skip_within_lists(const char* at, [[maybe_unused]] const char* end, [[maybe_unused]] std::uint64_t& depth,
                              [[maybe_unused]] std::uint64_t& deepest) {
#if defined(__SSE2__) || defined(_M_X64)
  for (constexpr int kWidth = sizeof(__m128i); end - at >= kWidth; at += kWidth) {
    const __m128i block = _mm_loadu_si128(reinterpret_cast<const __m128i*>(at));
    const auto equal = [block](char c) { return _mm_cmpeq_epi8(block, _mm_set1_epi8(c)); };
    const __m128i others = _mm_or_si128(_mm_or_si128(equal(';'), equal('\'')), _mm_or_si128(equal('/'), equal('=')));
    auto hits = static_cast<unsigned>(_mm_movemask_epi8(_mm_or_si128(others, _mm_or_si128(equal('('), equal(')')))));
    for (; hits != 0; hits &= hits - 1) {
      const char* hit = at + std::countr_zero(hits);
      if (*hit != '(' && *hit != ')') return hit;
      depth = *hit == '(' ? depth + 1 : depth - 1;
      deepest = std::max(deepest, depth);
      if (depth == 0) return hit + 1;
    }
  }
#endif
  return at;
}

/// Moves to the first closing parenthesis, or comma, that lies outside all parentheses opened on the way.
ValueEnd scan(const char* at, const char* end, bool stop_at_comma) {
  std::uint64_t depth = 0;
  std::uint64_t deepest = 0;
  while (at != end) {
    const char c = *at;
    if (!kPunctuation[static_cast<unsigned char>(c)]) {
      ++at;
    } else if (c == ',' || c == ')') {
      if (depth == 0 && (stop_at_comma || c == ')')) return {at, deepest};
      depth -= c == ')' ? 1 : 0;
      ++at;
    } else if (c == '(') {
      deepest = std::max(deepest, ++depth);
      at = skip_within_lists(at + 1, end, depth, deepest);
    } else if (c == '\'') {
      const StringEnd string = string_end(at, end);
      if (!string.closed) break;
      at = string.at;
    } else if (c == '/') {
      at = std::max(at + 1, skip_space_and_comments(at, end));
    } else {
      break;
    }
  }
  return {};
}

}  // namespace

const char* skip_space_and_comments(const char* at, const char* end) {
  for (at = skip_space(at, end); starts_comment(at, end); at = skip_space(at, end)) {
    if (at[1] == '/') {
      at = std::find_if(at, end, [](char c) { return c == '\n' || c == '\r'; });
      continue;
    }
    const std::size_t close = std::string_view(at, end).find("*/", 2);
    if (close == std::string_view::npos) return end;
    at += close + 2;
  }
  return at;
}

std::string_view keyword(const char* at, const char* end) {
  if (at == end || !is_letter(*at)) return {};
  return {at, std::find_if_not(at, end, [](char c) { return kInKeyword[static_cast<unsigned char>(c)]; })};
}

const char* likely_instance(const char* at, const char* end) {
  while ((at = find(at, end, ';')) != end) {
    const char* start = at = skip_space(at + 1, end);
    if (at == end || *at != '#') continue;
    at = skip_space(std::find_if_not(at + 1, end, is_digit), end);
    if (at != end && *at == '=' && is_digit(start[1])) return start;
  }
  return end;
}

StringEnd string_end(const char* at, const char* end) {
  const char* first = ++at;
  const char* unchecked = first;
  while ((at = find(at, end, '\'')) != end) {
    const bool shifted = is_shifted_apostrophe(first, at, end);
    ++at;
    if (shifted) continue;
    if (at != end && *at == '\'') {
      ++at;
    } else if (can_follow_value(at, end)) {
      return {at, true};
    } else if (likely_instance(unchecked, at) != at) {
      return {at - 1, false};  // It opens a string of a later instance.
    } else {
      unchecked = at;
    }
  }
  return {end, false};
}

ValueEnd value_end(const char* at, const char* end) { return scan(at, end, true); }

const char* list_end(const char* at, const char* end) {
  const char* close = scan(at + 1, end, false).at;
  return close != nullptr ? close + 1 : nullptr;
}

}  // namespace ifckernel::schema::syntax
