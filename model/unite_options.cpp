#include "model/unite_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "ifckernel/diagnostic.hpp"

namespace ifckernel {
namespace {

constexpr std::array<std::string_view, 5> kNames{"none", "element", "all", "envelope", "air"};

}  // namespace

std::string_view to_string(Unite mode) { return kNames.at(static_cast<std::size_t>(mode)); }

Unite parse_unite(std::string_view name) {
  const auto* const found = std::ranges::find(kNames, name);
  if (found != kNames.end()) return static_cast<Unite>(found - kNames.begin());
  throw Error(codes::kInvalidOption,
              fmt::format("\"{}\" is no way to unite; known are {}.", name, fmt::join(kNames, ", ")));
}

void model::validate(const UniteOptions& options) {
  if (!(options.gap >= 0) || !std::isfinite(options.gap))
    throw Error(codes::kInvalidOption, fmt::format("The gap must be 0 or more, not {}.", options.gap));
}

}  // namespace ifckernel
