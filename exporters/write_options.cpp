#include "exporters/write_options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "exporters/formats.hpp"
#include "model/mesh_options.hpp"
#include "model/unite_options.hpp"

namespace ifckernel {
namespace {

// Beyond these, the decimals that the text formats write would not do.
constexpr double kLeastScale = 1e-5;
constexpr double kGreatestScale = 1e3;

}  // namespace

double parse_scale(std::string_view text) {
  const auto number = [&](std::string_view word) {
    double value = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    if (error == std::errc{} && end == word.data() + word.size() && value > 0) return value;
    throw Error(codes::kInvalidOption, fmt::format("\"{}\" is not a scale such as 1:100 or 0.01.", text));
  };
  const std::size_t colon = text.find(':');
  return colon == std::string_view::npos ? number(text)
                                         : number(text.substr(0, colon)) / number(text.substr(colon + 1));
}

void exporters::validate(const WriteOptions& options, const std::vector<std::filesystem::path>& paths) {
  model::validate(options.mesh);
  model::validate(options.unite);
  if (!(options.scale >= kLeastScale && options.scale <= kGreatestScale)) {
    throw Error(codes::kInvalidOption, fmt::format("The scale must lie between 1:{:g} and {:g}:1, and is {:g}.",
                                                   1 / kLeastScale, kGreatestScale, options.scale));
  }
  if (options.ascii && std::ranges::count(paths, ".stl", extension_of) == 0)
    throw Error(codes::kInvalidOption, "ASCII is a choice only for STL.");
}

}  // namespace ifckernel
