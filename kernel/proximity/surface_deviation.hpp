#pragma once

#include <optional>
#include "kernel/proximity/indexed_surface.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

/// Where one of two surfaces is furthest from the other.
struct Deviation {
  double distance = 0;
  Vec3 place;
  bool is_on_first = false;
  /// If the second is the first after a motion, vertex for vertex. It may mirror.
  std::optional<Transform> motion{};
};

/// Whether faces count with which the items of one surface lie against each other, within the other's solid.
enum class Joints : std::uint8_t { count, are_ignored };

/// None if each surface is everywhere within `leeway` of the other, beyond what their inaccuracies explain. Neither may
/// be empty.
std::optional<Deviation> greatest_deviation(const IndexedSurface& first, const IndexedSurface& second, double leeway,
                                            const Context& context, Joints joints = Joints::count);

/// Whether there is none. It stops at the first place that tells otherwise.
bool coincide(const IndexedSurface& first, const IndexedSurface& second, double leeway, const Context& context);

}  // namespace ifckernel::kernel
