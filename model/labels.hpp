#pragma once

#include <string>
#include "schema/entity.hpp"
#include "schema/read_error.hpp"

namespace ifckernel::model {

/// Whether it has a GlobalId's length and digits. Some exporters let the first be too large.
inline bool is_like_global_id(std::string_view text) {
  constexpr std::string_view kDigits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";
  return text.size() == 22 && text.find_first_not_of(kDigits) == std::string_view::npos;
}

inline bool is_global_id(std::string_view text) { return is_like_global_id(text) && text[0] <= '3'; }

/// A name or a GlobalId; empty if the instance is damaged.
inline std::string text_if_readable(schema::Entity entity, schema::Attr attribute) {
  try {
    return entity[attribute].text();
  } catch (const schema::ReadError&) {
    return {};  // Reading the product's representation meets the same damage, and reports it.
  }
}

}  // namespace ifckernel::model
