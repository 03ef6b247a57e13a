#include "schema/entity.hpp"

#include <fast_float/fast_float.h>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "platform/prefetch.hpp"
#include "schema/file.hpp"
#include "schema/syntax.hpp"
#include "schema/text.hpp"

namespace ifckernel::schema {
namespace {

constexpr double kLargestExactInteger = 0x1p53;

/// In a complex instance, the attributes of the part that has this type; null if there is no such part.
const char* partial_instance(const char* at, const char* end, Type type) {
  for (++at; at != nullptr; at = syntax::list_end(at, end)) {
    at = syntax::next_token(at, end);
    const std::string_view name = syntax::keyword(at, end);
    at = syntax::next_token(at + name.size(), end);
    if (at == end || *at != '(') break;
    if (type_named(name) == type) return at;
  }
  return nullptr;
}

bool ends_value(const char* at, const char* end) { return at != end && (*at == ',' || *at == ')'); }

/// Most of the time for an attribute goes into waiting for its text, and the next is mostly just before or after it.
void fetch_neighbours(std::string_view text, std::size_t offset) {
  constexpr std::size_t kLine = 64;
  if (offset < 4 * kLine || offset + 4 * kLine >= text.size()) return;
  for (const std::size_t distance : {kLine, 2 * kLine, 4 * kLine}) {
    platform::prefetch(&text[offset - distance]);
    platform::prefetch(&text[offset + distance]);
  }
}

}  // namespace

bool Entity::is(Type base) const { return type() == base || is_a(file_->version(), type(), base); }

std::string_view Entity::type_name() const {
  if (type() != Type::unknown) return name_of(type());
  const std::string_view head = file_->text().substr(0, record_->offset);
  const char* end = head.data() + head.size();
  return syntax::keyword(syntax::next_token(head.data() + head.rfind('=') + 1, end), end);
}

std::uint64_t Entity::line() const { return file_->line_at(file_->text().rfind('#', record_->offset)); }

Value Entity::operator[](Attr attribute) const {
  const Version version = file_->version();
  const std::span<const Attr> names = attributes(version, type());
  std::size_t position = std::ranges::find(names, attribute) - names.begin();
  Value value(*this, attribute, nullptr);
  if (position == names.size()) return value;

  const char* list = file_->text().data() + record_->offset;
  fetch_neighbours(file_->text(), record_->offset);
  if (record_->complex != 0) {
    Type declaring = type();
    while (attributes(version, supertype(version, declaring)).size() > position)
      declaring = supertype(version, declaring);
    position -= attributes(version, supertype(version, declaring)).size();
    list = partial_instance(list, value.text_end(), declaring);
    if (list == nullptr) return value;
  }
  value.token_ = value.first_element(list);
  for (; position > 0 && value.token_ != nullptr; --position) value.token_ = value.next_element();
  return value;
}

void Value::fail(Code code, std::string_view complaint) const {
  throw ReadError(code, owner_.id(), fmt::format("{} {}.", name_of(attribute_), complaint));
}

inline const char* Value::text_end() const { return owner_.file().text().data() + owner_.file().text().size(); }

inline const char* Value::untyped() const {
  if (!*this) fail(codes::kMissingAttribute, "is missing");
  if (!syntax::is_letter(*token_)) return token_;
  const char* end = text_end();
  const char* at = syntax::next_token(token_ + syntax::keyword(token_, end).size(), end);
  if (at == end || *at != '(') return token_;
  at = syntax::next_token(at + 1, end);
  return at != end ? at : token_;
}

inline const char* Value::expect(char opening, std::string_view kind) const {
  const char* at = untyped();
  if (*at != opening) fail(codes::kWrongType, fmt::format("is not {}", kind));
  return at;
}

inline const char* Value::first_element(const char* parenthesis) const {
  const char* at = syntax::next_token(parenthesis + 1, text_end());
  if (at == text_end()) fail(codes::kSyntaxError, "is cut off");
  return *at == ')' ? nullptr : at;
}

inline const char* Value::element_after(const char* delimiter) const {
  return *delimiter == ',' ? first_element(delimiter) : nullptr;
}

const char* Value::next_element() const {
  // Most values are references, indices or `$`, with a comma right behind them.
  if (*token_ == '#' || *token_ == '$' || syntax::is_digit(*token_)) {
    const char* behind = std::find_if_not(token_ + 1, text_end(), [](char c) { return syntax::is_digit(c); });
    if (ends_value(behind, text_end())) return element_after(behind);
  }
  const syntax::ValueEnd end = syntax::value_end(token_, text_end());
  if (end.at == nullptr) fail(codes::kSyntaxError, "cannot be read: the instance is broken or cut off");
  if (const std::uint64_t limit = owner_.file().limits().list_nesting; end.depth > limit) {
    fail(codes::kLimitExceeded,
         fmt::format("cannot be read: lists nest deeper than {}, the limit list_nesting", limit));
  }
  return element_after(end.at);
}

bool Value::is_long() const {
  constexpr std::ptrdiff_t kLong = 1 << 15;
  return token_ != nullptr && text_end() - token_ > kLong &&
         std::string_view(token_, kLong).find(';') == std::string_view::npos;
}

bool Value::is_typed(std::string_view name) const {
  return token_ != nullptr && equal_ignoring_case(syntax::keyword(token_, text_end()), name);
}

bool Value::is(std::string_view enumerator) const {
  if (!*this) return false;
  const char* at = untyped();
  return *at == '.' && equal_ignoring_case(syntax::keyword(at + 1, text_end()), enumerator);
}

/// Returns the comma or parenthesis after the number.
const char* Value::read_number(const char* at, double& number) const {
  const char* end = text_end();
  const auto [stop, error] = fast_float::from_chars(*at == '+' ? at + 1 : at, end, number);
  const char* delimiter = syntax::next_token(stop, end);
  if (error == std::errc{} && std::isfinite(number) && ends_value(delimiter, end)) return delimiter;
  if (*at == '$') fail(codes::kMissingAttribute, "lacks a number");
  if (std::string_view("#'(\"").find(*at) != std::string_view::npos) fail(codes::kWrongType, "is not a number");
  fail(codes::kInvalidNumber, "is not a finite number");
}

double Value::number() const {
  double result = 0;
  read_number(untyped(), result);
  return result;
}

std::int64_t Value::integer() const {
  const char* at = untyped();
  std::uint64_t digits = 0;
  if (syntax::read_digits(at, text_end(), digits) && ends_value(at, text_end()) && digits >> 53U == 0) {
    return static_cast<std::int64_t>(digits);
  }
  const double real = number();
  if (real != std::floor(real) || std::abs(real) > kLargestExactInteger)
    fail(codes::kInvalidNumber, "is not an integer");
  return static_cast<std::int64_t>(real);
}

bool Value::boolean_or(bool fallback) const {
  if (is("T") || is("TRUE")) return true;
  if (is("F") || is("FALSE")) return false;
  if (*this && !is("U") && !is("UNKNOWN")) fail(codes::kWrongType, "is neither true nor false");
  return fallback;
}

std::string Value::text() const {
  if (!*this || *untyped() != '\'') return {};
  const syntax::StringEnd end = syntax::string_end(untyped(), text_end());
  return end.closed ? decode_string({untyped() + 1, end.at - 1}) : std::string();
}

std::string Value::bytes() const {
  const char* first = expect('"', "a binary") + 1;
  std::string digits(first, std::find(first, text_end(), '"'));
  std::erase_if(digits, syntax::is_space);
  // The first digit counts the unused bits. Some exporters leave it out.
  const std::string_view hex = std::string_view(digits).substr(digits.size() % 2);
  std::string result(hex.size() / 2, '\0');
  for (std::size_t i = 0; i < result.size(); ++i) {
    const auto byte = parse_hex(hex.substr(2 * i, 2));
    if (!byte) fail(codes::kSyntaxError, "is not hexadecimal");
    result[i] = static_cast<char>(*byte);
  }
  return result;
}

EntityId Value::reference() const {
  const char* at = expect('#', "a reference") + 1;
  EntityId id = 0;
  if (!syntax::read_digits(at, text_end(), id) || !ends_value(syntax::next_token(at, text_end()), text_end())) {
    fail(codes::kSyntaxError, "is not a well-formed reference");
  }
  return id;
}

Entity Value::entity() const {
  const EntityId id = reference();
  const Entity found = owner_.file().find(id);
  if (!found) fail(codes::kDanglingReference, fmt::format("refers to #{}, which is not in the file", id));
  if (found.is_repeated())
    fail(codes::kRepeatedId, fmt::format("refers to #{}, which stands for different instances", id));
  return found;
}

Entity Value::entity(Type expected) const {
  const Entity found = entity();
  if (!found.is(expected)) {
    fail(codes::kWrongType,
         fmt::format("refers to #{}, an {}, not an {}", found.id(), found.type_name(), name_of(expected)));
  }
  return found;
}

Entity Value::entity_if_any() const {
  if (!is_reference()) return {};
  const char* at = token_ + 1;
  EntityId id = 0;
  return syntax::read_digits(at, text_end(), id) ? owner_.file().find(id) : Entity();
}

Value::Iterator Value::begin() const { return Iterator({owner_, attribute_, first_element(expect('(', "a list"))}); }

std::size_t Value::numbers(std::span<double> out) const {
  std::size_t count = 0;
  for (const char* at = first_element(expect('(', "a list")); at != nullptr; ++count) {
    if (count == out.size()) fail(codes::kWrongType, fmt::format("has more than {} numbers", out.size()));
    if (syntax::is_letter(*at)) {
      const Value typed(owner_, attribute_, at);
      out[count] = typed.number();
      at = typed.next_element();
    } else {
      at = element_after(read_number(at, out[count]));
    }
  }
  return count;
}

std::vector<double> Value::numbers() const {
  std::vector<double> result;
  for (const Value& element : *this) result.push_back(element.number());
  return result;
}

std::optional<std::vector<std::uint32_t>> Value::plain_triples() const {
  constexpr std::ptrdiff_t kMostDigits = 9;
  if (!is_list()) return std::nullopt;
  const char* end = text_end();
  const char* at = token_ + 1;
  const auto takes = [&](char wanted) {
    if (at != end && *at != wanted) at = syntax::next_token(at, end);
    const bool is_there = at != end && *at == wanted;
    if (is_there) ++at;
    return is_there;
  };
  std::vector<std::uint32_t> numbers;
  do {
    if (!takes('(')) return std::nullopt;
    for (const char delimiter : {',', ',', ')'}) {
      const char* first = at = syntax::next_token(at, end);
      std::uint32_t number = 0;
      for (; at != end && syntax::is_digit(*at); ++at) number = 10 * number + static_cast<unsigned>(*at - '0');
      if (at == first || at - first > kMostDigits || !takes(delimiter)) return std::nullopt;
      numbers.push_back(number);
    }
  } while (takes(','));
  return takes(')') ? std::optional(std::move(numbers)) : std::nullopt;
}

}  // namespace ifckernel::schema
