#pragma once

#include <vector>
#include "ifckernel/element.hpp"
#include "ifckernel/run.hpp"

namespace ifckernel::isolation {
class Assignment;
}

namespace ifckernel::model {

/// Throws Error unless it is finite, and its low corner is nowhere above its high one.
void validate(const Box& box);

/// The elements that reach into the box once `to_box` is applied to them. One that cannot be built may lie anywhere,
/// and is kept so that it fails by name.
std::vector<Element> reaching_into(const Box& box, const Transform& to_box, const std::vector<Element>& elements,
                                   const RunOptions& run);

/// The worker's side of that, in isolation.
std::string serve_box_filter(isolation::Assignment& assignment);

}  // namespace ifckernel::model
