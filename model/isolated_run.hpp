#pragma once

#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "ifckernel/element.hpp"
#include "ifckernel/run.hpp"
#include "isolation/assignment.hpp"

namespace ifckernel::model {

/// Like `run_in_order`, but a worker builds the elements and sends one part for each, which `deliver` gets on the
/// caller's thread. After a crash, the next worker goes on from the first element that is not delivered.
void run_in_worker(isolation::Job job, std::span<const Element> elements, const RunOptions& run,
                   std::string_view settings,
                   const std::function<void(const Element&, std::string_view part)>& deliver);

/// The same elements and settings, in the worker.
struct AssignedElements {
  explicit AssignedElements(isolation::Assignment& assignment);

  std::vector<Element> elements;
  std::string_view settings;
};

}  // namespace ifckernel::model
