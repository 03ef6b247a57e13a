#include "exporters/element_names.hpp"

#include <fmt/core.h>

#include "exporters/text.hpp"

namespace ifckernel::exporters {
namespace {

/// '$' becomes the one other safe character that no GlobalId has, so that different ones stay different.
std::string safe_stem(const Element& element) {
  constexpr std::size_t kLongest = 100;
  const bool is_of_several = element.id() == 0;
  std::string stem = is_of_several ? element.global_id() : fmt::format("{}-{}", element.type(), element.global_id());
  stem = stem.substr(0, kLongest);
  for (char& c : stem) {
    const bool plain = (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || c == '-';
    if (!plain) c = c == '$' ? '-' : '_';
  }
  return stem;
}

}  // namespace

std::string ElementNames::next_for(const Element& element) {
  const std::string stem = safe_stem(element);
  const std::size_t use = ++uses_[lower_case(stem)];
  return use == 1 ? stem : fmt::format("{}.{}", stem, use);
}

}  // namespace ifckernel::exporters
