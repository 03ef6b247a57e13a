#pragma once

#include <string_view>

#include "kernel/exact/solid/exact_shape.hpp"
#include "kernel/tessellation/facet_boolean.hpp"

namespace ifckernel::kernel::exact {

/// Thrown if a boolean has no exact result. It is no std::exception, so that it passes the handlers of faults.
struct GivenUp {
  std::string_view reason;  ///< For people; it ends a sentence after "as".
};

/// The boolean of operands of which some are curved, and were faceted with that deflection. Throws GivenUp.
ExactShape curved_boolean(const FacetedOperands& operands, double deflection, Context& context);

}  // namespace ifckernel::kernel::exact
