#pragma once

#include <vector>
#include "jobs/regression/pairing.hpp"
#include "kernel/measure/rigid_motion.hpp"

namespace ifckernel::jobs {

/// The centroids of one element, with as much slack as its facets and the tolerance give them.
kernel::Anchor anchor_of(const Measures& before, const Measures& after, double leeway);

/// Where nothing is paired yet: for each type and shape of which both sides have equally many, their common centroid.
std::vector<kernel::Anchor> anchors_by_shape(const std::vector<MeasuredElement>& before,
                                             const std::vector<MeasuredElement>& after, const Group& unpaired,
                                             double leeway);

/// Pairs elements of one type by shape and place, with the old ones taken through `motion`, and takes them out of
/// `unpaired`.
std::vector<Pair> pair_by_geometry(const std::vector<MeasuredElement>& before,
                                   const std::vector<MeasuredElement>& after, const Transform& motion, double leeway,
                                   Group& unpaired);

}  // namespace ifckernel::jobs
