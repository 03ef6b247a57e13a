#pragma once

#include <cstdint>
#include <string_view>

#include "ifckernel/api.hpp"

namespace ifckernel {

/// What is made one clean solid: without inner faces, and with a mesh that is a manifold.
enum class Unite : std::uint8_t {
  none,
  element,   ///< The items of each element.
  all,       ///< Everything that is selected.
  envelope,  ///< All that cannot be reached from outside: the building, filled.
  air,       ///< The enclosed air, as a solid for each connected volume.
};

struct UniteOptions {
  Unite mode = Unite::none;
  double gap = 0.7;  ///< For `envelope` and `air`: the widest crack that counts as closed, in metres.
};

/// The enumerator's name.
IFCKERNEL_API std::string_view to_string(Unite mode);

/// The enumerator of that name. Throws Error if there is none.
IFCKERNEL_API Unite parse_unite(std::string_view name);

}  // namespace ifckernel
