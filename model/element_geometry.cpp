#include "model/element_geometry.hpp"

#include "converters/representation.hpp"
#include "model/model_data.hpp"

namespace ifckernel::converters {

std::vector<kernel::PlacedBody> describe(const Element& element, kernel::Context& context) {
  const ElementSource& source = element.source();
  context.report(source.findings);
  Reader reader(source.model->source, context);
  std::vector<kernel::PlacedBody> bodies;
  reader.attempt(source.entity, [&] {
    bodies = source.is_item ? read_item_bodies(reader, source.entity)
                            : read_product(reader, source.entity, source.representations, source.openings);
  });
  return bodies;
}

std::vector<Diagnostic> to_diagnostics(const Element& element, const std::vector<kernel::Finding>& findings) {
  std::vector<Diagnostic> diagnostics;
  diagnostics.reserve(findings.size());
  for (kernel::Finding finding : findings) {
    if (finding.source == 0) finding.source = element.id();
    diagnostics.push_back(to_diagnostic(element.source().model->file, finding));
    diagnostics.back().element = element.global_id();
  }
  return diagnostics;
}

const Limits& limits_of(const Element& element) { return element.source().model->file.limits(); }

}  // namespace ifckernel::converters
