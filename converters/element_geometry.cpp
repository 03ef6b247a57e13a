#include "converters/element_geometry.hpp"

#include <algorithm>

#include "converters/appearance/styles.hpp"
#include "converters/model_data.hpp"
#include "converters/openings.hpp"
#include "converters/placements/object_placement.hpp"
#include "converters/representation.hpp"
#include "kernel/math/transform.hpp"

namespace ifckernel::converters {
namespace {

using kernel::PlacedBody;

bool lacks_material(const PlacedBody& placed) {
  return std::ranges::any_of(placed.body->parts, [](const kernel::Part& part) { return !part.material; });
}

std::vector<PlacedBody> describe_product(Reader& reader, const ElementSource& source) {
  const Entity product = source.entity;
  const Transform placement = read_world_placement(reader, product);
  std::vector<PlacedBody> bodies = read_bodies(reader, source.representations);
  if (bodies.empty()) return bodies;
  if (source.takes_openings) reader.attempt(product, [&] { subtract_openings(reader, product, bodies); });
  const kernel::MaterialPtr material =
      std::ranges::any_of(bodies, lacks_material) ? read_product_style(reader, product) : nullptr;
  for (PlacedBody& placed : bodies)
    placed = {with_default_material(placed.body, material), placement * placed.placement};
  return bodies;
}

}  // namespace

std::vector<PlacedBody> describe(const Element& element, kernel::Context& context) {
  const ElementSource& source = element.source();
  context.report(source.findings);
  Reader reader(*source.model, context);
  std::vector<PlacedBody> bodies;
  reader.attempt(source.entity, [&] {
    bodies = source.is_item ? read_item_bodies(reader, source.entity) : describe_product(reader, source);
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
