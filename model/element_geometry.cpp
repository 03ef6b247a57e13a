#include "model/element_geometry.hpp"

#include "converters/representation.hpp"
#include "converters/wires/item_wires.hpp"
#include "converters/wires/product_wires.hpp"
#include "kernel/exact/split_placement.hpp"
#include "kernel/math/transform.hpp"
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

/// It has the rigid frame of the first body, so that repeated elements share it, and its coordinates are metres.
kernel::PlacedBody as_one_solid(const std::vector<kernel::PlacedBody>& bodies) {
  const auto [stretch, frame] = kernel::split_placement(bodies.front());
  std::vector<kernel::Part> parts;
  for (const kernel::PlacedBody& placed : bodies) {
    const bool is_like_first = placed.placement == bodies.front().placement;
    const Transform in_frame = is_like_first ? stretch : kernel::without_noise(inverse(frame) * placed.placement);
    for (const kernel::Part& part : placed.body->parts) parts.emplace_back(part).placement = in_frame * part.placement;
  }
  return {kernel::make_one_solid(std::move(parts)), frame};
}

}  // namespace

std::vector<kernel::PlacedBody> describe(const Element& element, kernel::Context& context) {
  const detail::ElementSource& source = element.source();
  if (source.solid) return source.solid->bodies;
  context.report(source.findings);
  converters::Reader reader(source.model->source, context);
  std::vector<kernel::PlacedBody> bodies;
  reader.attempt(source.entity, [&] {
    bodies = source.is_item ? converters::read_item_bodies(reader, source.entity)
                            : converters::read_product(reader, source.entity, source.representations, source.features);
  });
  log_sources(source, bodies, context);
  if (source.shows_curves) context.withdraw(codes::kNoSurface);
  if (source.transform != Transform{}) {
    for (kernel::PlacedBody& placed : bodies) placed.placement = source.transform * placed.placement;
  }
  if (source.is_one_solid && !bodies.empty()) return {as_one_solid(bodies)};
  return bodies;
}

kernel::Wires describe_wires(const Element& element, kernel::Context& context) {
  const detail::ElementSource& source = element.source();
  if (source.solid) return {};
  converters::Reader reader(source.model->source, context);
  kernel::Wires wires;
  reader.attempt(source.entity, [&] {
    wires = source.is_item ? converters::read_item_wires(reader, source.entity)
                           : converters::read_product_wires(reader, source.entity, source.wanted);
  });
  return source.transform == Transform{} ? wires : transformed(std::move(wires), source.transform);
}

Geometry shown_geometry(const Element& element, std::vector<kernel::PlacedBody> bodies, kernel::Context& context) {
  return {std::move(bodies), element.source().shows_curves ? describe_wires(element, context) : kernel::Wires()};
}

}  // namespace ifckernel::model
