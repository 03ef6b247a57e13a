#include "model/members.hpp"

#include <algorithm>
#include <utility>
#include "model/diagnostics.hpp"
#include "model/model_data.hpp"
#include "platform/paths.hpp"

namespace ifckernel::model {
namespace {

/// Beyond the ids of any real file, so that an item's id is not taken for a key.
constexpr EntityId kFirstKey = EntityId{1} << 48U;

}  // namespace

Members::Members(std::vector<Element> elements)
    : elements_(std::move(elements)),
      are_of_one_model_(elements_.front().source().model == elements_.back().source().model) {}

EntityId Members::key_at(std::size_t index) const {
  return are_of_one_model_ ? elements_[index].id() : kFirstKey + index;
}

const Element* Members::find(EntityId key) const {
  if (!are_of_one_model_) return key - kFirstKey < elements_.size() ? &elements_[key - kFirstKey] : nullptr;
  const auto found = std::ranges::lower_bound(elements_, key, {}, &Element::id);
  return found != elements_.end() && found->id() == key ? &*found : nullptr;
}

Diagnostic Members::to_diagnostic(kernel::Finding finding) const {
  if (are_of_one_model_) return model::to_diagnostic(elements_.front().source().model->file, finding);
  const Element* member = find(finding.source);
  finding.source = member != nullptr ? member->id() : 0;
  const detail::ModelData& data = *(member != nullptr ? *member : elements_.front()).source().model;
  Diagnostic diagnostic = model::to_diagnostic(data.file, finding);
  if (member != nullptr) diagnostic.file = platform::to_text(data.path);
  return diagnostic;
}

}  // namespace ifckernel::model
