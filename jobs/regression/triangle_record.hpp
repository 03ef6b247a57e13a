#pragma once

#include <functional>
#include <string>
#include "ifckernel/evidence.hpp"
#include "jobs/regression/triangle_walk.hpp"
#include "kernel/proximity/indexed_surface.hpp"
#include "kernel/support/shared_results.hpp"

namespace ifckernel::jobs {

/// Makes Evidence::triangles, for many threads at once. A record that has come up lately is not compressed again.
class TriangleRecorder {
 public:
  using WalkOfPatch = std::function<const TriangleWalk&(std::size_t)>;

  TriangleRecorder();

  /// For a surface with this box, in at most `room` characters; empty if it does not fit.
  std::string record(const kernel::IndexedSurface& surface, const Box& box, std::size_t room,
                     const WalkOfPatch& walk_of, kernel::Context& context);

 private:
  kernel::SharedResults<std::string> texts_;
};

/// The surface again. The evidence must have triangles. Throws Error if they are damaged.
kernel::IndexedSurface unpack_triangles(const Evidence& evidence);

}  // namespace ifckernel::jobs
