// Mutates STEP text token by token, so that most inputs get past the reader and reach the geometry.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <random>
#include <span>
#include <string>
#include <string_view>
#include <vector>

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t capacity);

namespace {

constexpr std::array kNumbers{"0.",
                              "0",
                              "1",
                              "-1",
                              "2",
                              "3",
                              "25",
                              "1.E-12",
                              "1.E-7",
                              "1.E-5",
                              "1.E-3",
                              "1.E4",
                              "1.E9",
                              "1.E300",
                              "1.E-320",
                              "360.",
                              "65536",
                              "2147483648",
                              "4294967296",
                              "-1.#IND",
                              "1.5707963267949",
                              "3.14159265358979",
                              "6.28318530717959",
                              "9223372036854775807"};
constexpr std::array kFactors{-1.0, 0.5, 2.0, 10.0, 1e-3, 1e3, 1.01, 1 + 1e-6};
constexpr std::array kStrangers{"$", "*", "()", "(())", "''", ".U.", "#0", "\"0F\"", "IFCPARAMETERVALUE(0.5)"};

enum class Kind : std::uint8_t { definition, reference, number, enumerator, name, list };

struct Token {
  Kind kind;
  std::size_t start;
  std::size_t size;
};

std::vector<Token> tokens_of(std::string_view text) {
  std::vector<Token> tokens;
  std::vector<std::size_t> open;
  for (std::size_t at = std::min(text.find("DATA;"), text.size()), end = 0; at < text.size(); at = end) {
    const auto take = [&](Kind kind, std::string_view characters) {
      end = std::min(text.find_first_not_of(characters, at + 1), text.size());
      tokens.push_back({text.substr(end, 1) == "=" ? Kind::definition : kind, at, end - at});
    };
    const char c = text[at];
    end = at + 1;
    if (c == '#') take(Kind::reference, "0123456789");
    if (c == '-' || (c >= '0' && c <= '9')) take(Kind::number, "0123456789.E+-");
    if (c == '.') take(Kind::enumerator, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.");
    if (c == 'I') take(Kind::name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789");
    if (c == '\'') end = std::min(text.find('\'', end), text.size()) + 1;
    if (c == '(') open.push_back(at);
    if (c == ')' && !open.empty()) {
      tokens.push_back({Kind::list, open.back(), end - open.back()});
      open.pop_back();
    }
  }
  return tokens;
}

class Mutation {
 public:
  Mutation(std::string text, unsigned seed) : text_(std::move(text)), tokens_(tokens_of(text_)), random_(seed) {}

  /// The text with one value changed; empty where bytes should be mutated instead.
  std::string changed() {
    if (tokens_.empty() || one_in(8)) return {};
    const Token token = pick(tokens_);
    return replaced(token, replacement(token));
  }

  /// The text with another file's instances added under new ids, and one reference led to one of them.
  std::string joined(std::string other) {
    const std::vector<Token> foreign = tokens_of(other);
    const std::size_t end = text_.rfind("ENDSEC;");
    const Token target = any(Kind::reference);
    if (foreign.empty() || target.size == 0 || end == std::string::npos || end < target.start + target.size) return {};
    const std::string prefix = std::to_string(1000 + random_() % 9000);
    std::string graft;
    std::string root = "$";
    std::size_t copied = std::string::npos;
    const std::size_t first = random_() % foreign.size();
    for (const Token& token : foreign) {
      if (token.kind != Kind::definition && token.kind != Kind::reference) continue;
      if (copied != std::string::npos) graft += other.substr(copied, token.start - copied);
      graft += '#' + prefix;
      copied = token.start + 1;
      if (token.kind == Kind::definition && token.start <= foreign[first].start) {
        root = '#' + prefix + other.substr(copied, token.size - 1);
      }
    }
    if (copied != std::string::npos)
      text_.insert(end, graft + other.substr(copied, other.find("ENDSEC;", copied) - copied));
    return replaced(target, root);
  }

 private:
  bool one_in(unsigned count) { return random_() % count == 0; }
  template <class Choices>
  typename Choices::value_type pick(const Choices& choices) {
    return choices[random_() % choices.size()];
  }
  [[nodiscard]] std::string spelling(const Token& token) const { return text_.substr(token.start, token.size); }
  [[nodiscard]] std::string replaced(const Token& token, const std::string& with) const {
    return std::string(text_).replace(token.start, token.size, with);
  }

  template <class Wanted>
  Token any_that(const Wanted& wanted) {
    std::vector<Token> found;
    std::ranges::copy_if(tokens_, std::back_inserter(found), wanted);
    return found.empty() ? Token{Kind::list, 0, 0} : pick(found);
  }
  Token any(Kind kind) {
    return any_that([&](const Token& token) { return token.kind == kind; });
  }

  [[nodiscard]] std::string_view type_defined_at(std::size_t start) const {
    const std::string_view rest = std::string_view(text_).substr(std::min(text_.find('=', start), text_.size()));
    return rest.substr(0, rest.find('('));
  }

  std::string other_reference(const Token& token) {
    if (one_in(3)) return spelling(any(Kind::definition));
    const std::string_view type = type_defined_at(text_.find(spelling(token) + '='));
    return spelling(any_that(
        [&](const Token& other) { return other.kind == Kind::definition && type_defined_at(other.start) == type; }));
  }

  std::string other_number(const Token& token) {
    if (one_in(3)) return pick(kNumbers);
    if (one_in(3)) return spelling(any(Kind::number));
    const double value = std::strtod(spelling(token).c_str(), nullptr);
    return fmt::format("{:.15G}", one_in(3) ? value + pick(kFactors) : value * pick(kFactors));
  }

  /// With its first or last element dropped or repeated.
  std::string other_list(const Token& token) {
    const std::string inside = text_.substr(token.start + 1, token.size - 2);
    const std::string head = inside.substr(0, inside.rfind(','));
    if (one_in(4)) return spelling(any(Kind::list));
    if (one_in(3)) return '(' + head + ')';
    if (one_in(2)) return '(' + inside.substr(inside.find(',') + 1) + ')';
    return '(' + inside + ',' + (one_in(2) ? head : inside.substr(inside.rfind(',') + 1)) + ')';
  }

  std::string replacement(const Token& token) {
    if (one_in(16)) return pick(kStrangers);
    switch (token.kind) {
      case Kind::definition:
      case Kind::name:
        return one_in(4) ? spelling(any(token.kind)) : spelling(token);
      case Kind::reference:
        return other_reference(token);
      case Kind::number:
        return other_number(token);
      case Kind::enumerator:
        return spelling(token) == ".T." ? ".F." : spelling(token) == ".F." ? ".T." : spelling(any(token.kind));
      case Kind::list:
        return other_list(token);
    }
    return {};
  }

  std::string text_;
  std::vector<Token> tokens_;
  std::mt19937 random_;
};

/// The size written; 0 if the text does not fit.
std::size_t store(const std::string& text, std::span<std::uint8_t> out) {
  if (text.size() > out.size()) return 0;
  std::ranges::copy(text, out.begin());
  return text.size();
}

}  // namespace

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t capacity,
                                               unsigned seed) {
  const std::size_t stored = store(Mutation({data, data + size}, seed).changed(), {data, capacity});
  return stored > 0 ? stored : LLVMFuzzerMutate(data, size, capacity);
}

extern "C" std::size_t LLVMFuzzerCustomCrossOver(const std::uint8_t* first, std::size_t first_size,
                                                 const std::uint8_t* second, std::size_t second_size, std::uint8_t* out,
                                                 std::size_t capacity, unsigned seed) {
  // libFuzzer asks for a cross-over every other time, which would soon make all inputs as large as allowed.
  if (seed % 16 != 0) return 0;
  return store(Mutation({first, first + first_size}, seed).joined({second, second + second_size}), {out, capacity});
}
