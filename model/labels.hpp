#pragma once

#include <string>
#include "schema/entity.hpp"
#include "schema/read_error.hpp"

namespace ifckernel::model {

/// A name or a GlobalId; empty if the instance is damaged.
inline std::string text_if_readable(schema::Entity entity, schema::Attr attribute) {
  try {
    return entity[attribute].text();
  } catch (const schema::ReadError&) {
    return {};  // Reading the product's representation meets the same damage, and reports it.
  }
}

}  // namespace ifckernel::model
