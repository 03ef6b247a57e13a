#pragma once

#include <cstdint>
#include <string_view>
#include "ifckernel/api.hpp"
#include "ifckernel/geometry.hpp"

namespace ifckernel {

/// The coordinate system that geometry is given in. Lengths are metres in all of them.
enum class Coordinates : std::uint8_t {
  world,     ///< The model's own.
  map,       ///< Easting, northing and height, by the model's map conversion.
  site,      ///< Those of the site that holds the first selected element, or else of the first site.
  building,  ///< Likewise for a building, or a facility such as a bridge.
  element,   ///< Each element's own.
};

/// Where geometry is put. The members act in their order.
struct Placing {
  Coordinates coordinates = Coordinates::world;
  double rotation = 0;  ///< About the z axis, counter-clockwise, in degrees.
  Vec3 offset{};
};

/// The enumerator's name.
IFCKERNEL_API std::string_view to_string(Coordinates coordinates);
/// The enumerator of that name. Throws Error if there is none.
IFCKERNEL_API Coordinates parse_coordinates(std::string_view name);

}  // namespace ifckernel
