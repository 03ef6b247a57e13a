#pragma once

#include <span>
#include <vector>

#include "ifckernel/model.hpp"

namespace ifckernel::model {

struct UnitedElements {
  /// One of the elements that solids were made of.
  struct Member {
    Element element;
    bool has_solid = false;
    std::vector<Diagnostic> diagnostics;
  };

  std::vector<Element> elements;        ///< What is to be built. If there are members, there is at least one.
  std::vector<Member> members;          ///< None unless several elements are united.
  std::vector<Diagnostic> diagnostics;  ///< About the solids as a whole, such as leaks.

  /// Those of the members, and then those about the whole.
  [[nodiscard]] std::vector<Diagnostic> all_diagnostics() const;
};

/// See Model::unite. The elements come model by model, and by ascending id. Progress counts each twice.
UnitedElements unite_elements(std::vector<Element> elements, const UniteOptions& unite, const MeshOptions& mesh,
                              const RunOptions& run);

}  // namespace ifckernel::model
