#pragma once

#include <span>
#include <vector>

#include "ifckernel/measure.hpp"
#include "kernel/exact/exact_measurer.hpp"
#include "kernel/tessellation/shared_meshes.hpp"
#include "model/ordered_run.hpp"
#include "platform/host_logger.hpp"

namespace ifckernel::model {

/// Measures elements from their descriptions, for many threads at once.
class Measurer {
 public:
  /// The settings' selection and timings play no part. Throws Error if they need an Open CASCADE that is not there.
  Measurer(const MeasureSettings& settings, const platform::HostLogger& logger);

  /// None if there is nothing to build.
  std::optional<Measures> measure(const Bodies& bodies, kernel::Context& context);

 private:
  std::optional<kernel::ExactMeasurer> exact_;  ///< None for meshes.
  double deflection_;
  kernel::SharedMeshes<> meshes_;
};

/// One result for each element, in their order, without evidence. Throws Error like Measurer, or if it is cancelled.
std::vector<MeasuredElement> measure_elements(std::span<const Element> elements, const MeasureSettings& settings,
                                              const RunOptions& run);

}  // namespace ifckernel::model
