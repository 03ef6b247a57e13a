#pragma once

#include <string>
#include <unordered_map>

#include "ifckernel/element.hpp"

namespace ifckernel::exporters {

/// Names elements by type and GlobalId, safely for any shell or solver, and uniquely even where case does not count.
class ElementNames {
 public:
  /// Each call gives a name that no earlier one gave.
  std::string next_for(const Element& element);

 private:
  std::unordered_map<std::string, std::size_t> uses_;
};

}  // namespace ifckernel::exporters
