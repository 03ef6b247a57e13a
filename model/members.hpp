#pragma once

#include <vector>
#include "ifckernel/element.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::model {

/// The elements that solids are united of. Each has a key, by which a face is traced back to it: its id, unless they
/// are of several models, whose ids clash.
class Members {
 public:
  /// At least one; model by model, and in each by ascending id.
  explicit Members(std::vector<Element> elements);

  [[nodiscard]] const std::vector<Element>& elements() const { return elements_; }
  [[nodiscard]] EntityId key_at(std::size_t index) const;

  /// Null if none has that key.
  [[nodiscard]] const Element* find(EntityId key) const;

  /// For a finding about the united solids, whose source may be a key.
  [[nodiscard]] Diagnostic to_diagnostic(kernel::Finding finding) const;

 private:
  std::vector<Element> elements_;
  bool are_of_one_model_;
};

}  // namespace ifckernel::model
