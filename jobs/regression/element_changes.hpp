#pragma once

#include "ifckernel/compare.hpp"
#include "jobs/regression/model_pair.hpp"

namespace ifckernel::jobs {

/// Pairs and judges the elements of two of the comparison's models, and adds their changes and notes to it.
void add_element_changes(Comparison& comparison, std::size_t old_model, std::size_t new_model, ModelPair& sources,
                         const CompareOptions& options);

}  // namespace ifckernel::jobs
