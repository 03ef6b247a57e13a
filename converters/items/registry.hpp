#pragma once

#include <span>

#include "converters/items/items.hpp"

namespace ifckernel::converters {

struct Converter {
  Type type;
  Shapes (*convert)(Reader& reader, Entity item);
};

/// Every item that has a surface; docs/entities.md lists the same. A subtype needs an entry of its own, since it may
/// add what its supertype's converter would silently drop.
std::span<const Converter> registry();

}  // namespace ifckernel::converters
