#pragma once

#include <span>
#include <vector>
#include "ifckernel/model.hpp"

namespace ifckernel::model {

/// The elements of a job, each where it is to be.
struct Scene {
  std::vector<Element> elements;      ///< Model by model.
  std::vector<Transform> transforms;  ///< For each model. Coordinates::element adds each element's own.
  std::vector<Diagnostic> diagnostics;
};

/// Throws Error unless all its numbers are lengths and angles.
void validate(const Placing& placing);

/// Selects and places. Throws Error if an option is invalid, a model lacks the coordinates, or the job is cancelled.
Scene set_scene(std::span<const Model> models, const Selection& selection, const Placing& placing,
                const RunOptions& run);

}  // namespace ifckernel::model
