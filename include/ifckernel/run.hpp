#pragma once

#include <cstddef>
#include <functional>
#include <stop_token>
#include <string>
#include <vector>

namespace ifckernel {

/// Which elements, and which of their representations.
struct Selection {
  /// Each an IFC type (with its subtypes), a GlobalId, or "storey=NAME". Types and GlobalIds add up, and storeys
  /// narrow them down. Spaces and openings are left out unless a type or GlobalId here names them.
  std::vector<std::string> include{};
  /// Likewise; it wins over `include`.
  std::vector<std::string> exclude{};
  /// A representation identifier. "Body" falls back to "Body-Fallback", "Facetation" or an unlabelled 3D shape;
  /// "Reference" takes every product that has one, openings too.
  std::string representation = "Body";
};

/// How a job over many elements runs. Its result is the same for any number of threads.
struct RunOptions {
  unsigned threads = 0;        ///< 0 uses all cores.
  double element_timeout = 0;  ///< Seconds after which an element is given up as failed; 0 for never.
  std::stop_token stop{};      ///< A request ends the job soon, with an Error whose code is "cancelled".
  /// Called after each element, never by two threads at once.
  std::function<void(std::size_t done, std::size_t total)> progress{};
};

}  // namespace ifckernel
