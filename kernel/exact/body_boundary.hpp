#pragma once

#include <functional>
#include <vector>

#include "kernel/exact/backend.hpp"

namespace ifckernel::kernel {

/// Gives the backend to a part that needs it. It may throw a Fault.
using BackendSource = std::function<const ExactBackend&(const Context&)>;

/// Gets the parts of a body, each on any thread. `slot` is below `slot_count`, is different each time, and gives their
/// order.
struct PartReceiver {
  static std::size_t slot_count(const Body& body) { return body.parts.size() + 1; }

  /// Pieces with planes and circular cylinders, whose edges are straight or plane sections of those.
  std::function<void(std::size_t slot, std::vector<boundary::AnyPiece>, Context&)> plain;
  /// What is left to the backend, as a body of its own.
  std::function<void(std::size_t slot, const Body&, Context&)> other;
};

/// Builds what it can without Open CASCADE, with `placement` built in: polyhedra, prisms, and booleans with at most
/// one round prism.
void build_parts(const Body& body, const Transform& placement, const BackendSource& backend,
                 const PartReceiver& receiver, Context& context);

/// The solids and open shells of a body as plain data, with `placement` built in.
std::vector<boundary::AnyPiece> body_boundary(const Body& body, const Transform& placement,
                                              const BackendSource& backend, Context& context);

}  // namespace ifckernel::kernel
