#pragma once

#include <vector>
#include "ifckernel/compare.hpp"

namespace ifckernel::jobs {

using Instances = std::vector<MeshInstance>;

/// An element as one side has it, in the new model's coordinates.
struct Sighting {
  Instances instances;         ///< Empty if it has no geometry there.
  bool is_from_model = false;  ///< Else it is what a baseline has kept: its triangles, or only its box.
};

struct ChangeScene {
  Sighting before;
  Sighting after;
  Box focus;  ///< What to look at; empty if there is nothing to see.
  std::size_t setting = 0;
};

/// The geometry that a report shows.
struct Scenes {
  std::vector<ChangeScene> changes;  ///< One for each change.
  std::vector<Instances> settings;   ///< For each model that has a change, its elements that have none.
};

/// Opens the models whose paths the baselines still have, one after the other.
Scenes scenes_of(const Comparison& comparison, const Limits& limits, const RunOptions& run);

/// A box as a mesh.
MeshInstance box_instance(const Box& box);

}  // namespace ifckernel::jobs
