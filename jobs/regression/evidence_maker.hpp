#pragma once

#include <array>
#include <optional>

#include "ifckernel/measures.hpp"
#include "jobs/regression/triangle_record.hpp"
#include "kernel/measure/corner_sums.hpp"
#include "model/element_surfaces.hpp"

namespace ifckernel::jobs {

/// Makes the evidence of elements, for many threads at once. What does not depend on a mesh's place is found once.
class EvidenceMaker {
 public:
  EvidenceMaker();

  /// None if the mesh cannot be made, which is no fault of the measures.
  std::optional<Evidence> of(const model::Bodies& bodies, const Measures& measures, kernel::Context context);

 private:
  struct Sketch {
    std::shared_ptr<const kernel::IndexedMesh> mesh;  ///< It keeps the address taken by which this is found.
    kernel::CornerWeights corners;
    std::vector<Look> areas;
    std::unique_ptr<std::array<kernel::Lazy<TriangleWalk>, 2>> walks;  ///< As it is, and mirrored.
  };

  std::shared_ptr<const Sketch> sketch_of(const kernel::Patch& patch, kernel::Context& context);

  model::Surfaces surfaces_;
  kernel::SharedResults<Sketch> sketches_;
  TriangleRecorder recorder_;
};

}  // namespace ifckernel::jobs
