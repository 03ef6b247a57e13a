#pragma once

#include <cstddef>
#include <memory>
#include <vector>
#include "ifckernel/element.hpp"
#include "ifckernel/exact.hpp"
#include "ifckernel/run.hpp"

namespace ifckernel {

struct SessionOptions {
  MeshOptions mesh{};
  /// In bytes, for meshes, and as much again for exact bodies, whose size is estimated. What was used longest ago goes.
  std::size_t memory_budget = std::size_t{256} << 20U;
};

/// Builds elements one at a time, in any order and of any models, and keeps what it has built. Geometry that elements
/// share is so built once, as when streaming. Cheap to copy, and safe to use from many threads; copies share their
/// memory.
///
/// Of a call's RunOptions, the time-out and the stop token count. Faults come back as diagnostics, and it throws Error
/// only if it is cancelled.
class IFCKERNEL_API Session {
 public:
  /// Throws Error if an option is invalid.
  explicit Session(const SessionOptions& options = {});

  /// Like Element::mesh.
  [[nodiscard]] Result<Mesh> mesh(const Element& element, const RunOptions& run = {}) const;

  /// The same as shared meshes with transforms.
  [[nodiscard]] Result<std::vector<MeshInstance>> instances(const Element& element, const RunOptions& run = {}) const;

  /// The exact shape as shared bodies with transforms.
  [[nodiscard]] Result<std::vector<ExactInstance>> exact(const Element& element, const RunOptions& run = {}) const;

  /// What it keeps now, in bytes.
  [[nodiscard]] std::size_t memory_used() const;

 private:
  struct Memory;
  std::shared_ptr<Memory> memory_;
};

}  // namespace ifckernel
