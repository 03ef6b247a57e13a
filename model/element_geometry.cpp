#include "model/element_geometry.hpp"

#include "converters/representation.hpp"
#include "model/model_data.hpp"

namespace ifckernel::model {
namespace {

void log_sources(const detail::ElementSource& source, const std::vector<kernel::PlacedBody>& bodies,
                 const kernel::Context& context) {
  if (!context.logs(LogLevel::debug)) return;
  std::string representations;
  for (const schema::Entity representation : source.representations) {
    representations +=
        fmt::format("{}#{}", representations.empty() ? " from the representation " : ", ", representation.id());
  }
  std::size_t parts = 0;
  for (const kernel::PlacedBody& placed : bodies) parts += placed.body->parts.size();
  if (bodies.empty()) return context.debug(0, "Nothing was read{}.", representations);
  const Vec3& origin = bodies.front().placement.origin;
  context.debug(0, "Read {} {}{}, placed at ({:.4f}, {:.4f}, {:.4f}) m.", parts, parts == 1 ? "part" : "parts",
                representations, origin.x, origin.y, origin.z);
}

}  // namespace

std::vector<kernel::PlacedBody> describe(const Element& element, kernel::Context& context) {
  const detail::ElementSource& source = element.source();
  context.report(source.findings);
  converters::Reader reader(source.model->source, context);
  std::vector<kernel::PlacedBody> bodies;
  reader.attempt(source.entity, [&] {
    bodies = source.is_item ? converters::read_item_bodies(reader, source.entity)
                            : converters::read_product(reader, source.entity, source.representations, source.openings);
  });
  log_sources(source, bodies, context);
  return bodies;
}

}  // namespace ifckernel::model
