#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>
#include "ifckernel/model.hpp"

namespace ifckernel::model {

/// A node of the spatial tree, or an element that others are parts of.
struct Assembly {
  std::string global_id;
  std::string type;
  std::string name;
  std::vector<std::size_t> assemblies{};  ///< Later ones.
  std::vector<std::size_t> elements{};
  bool has_own_shape = false;  ///< One of its elements is the thing itself, and has the same GlobalId.
};

/// Where an element goes that no spatial node holds.
enum class Strays : std::uint8_t { at_top, in_project };

/// Sorts the elements, which are of these models, into assemblies. The first is the top, which has no name and holds
/// each model's roots; no other is empty.
std::vector<Assembly> assemble(std::span<const Model> models, std::span<const Element> elements, Strays strays);

}  // namespace ifckernel::model
