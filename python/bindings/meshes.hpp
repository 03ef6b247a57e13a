#pragma once

#include <memory>
#include <vector>

#include "ifckernel/mesh.hpp"

namespace ifckernel::python {

/// A mesh as Python sees it. Its arrays are views that keep it alive.
struct SharedMesh {
  std::shared_ptr<const Mesh> mesh;
  std::vector<Diagnostic> diagnostics{};

  /// Empty if there is no value.
  static SharedMesh of(Result<Mesh> result) {
    return {std::make_shared<const Mesh>(std::move(result.value).value_or(Mesh())), std::move(result.diagnostics)};
  }
};

}  // namespace ifckernel::python
