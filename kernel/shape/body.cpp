#include "kernel/shape/body.hpp"

namespace ifckernel::kernel {

BodyPtr make_body(std::vector<Part> parts) {
  Hasher content;
  Hasher sources;
  for (const Part& part : parts) {
    content.add(part.shape->fingerprint, part.placement, fingerprint(part.material));
    sources.add(part.item, part.shape->source);
  }
  const Fingerprint of_content = content.finish();
  return std::make_shared<const Body>(Body{std::move(parts), of_content, sources.add(of_content).finish()});
}

BodyPtr make_one_solid(std::vector<Part> parts) {
  Body body = *make_body(std::move(parts));
  body.is_one_solid = true;
  for (Fingerprint* key : {&body.fingerprint, &body.identity}) *key = Hasher().add(*key, body.is_one_solid).finish();
  return std::make_shared<const Body>(std::move(body));
}

BodyPtr make_one_solid(Union united) {
  std::vector<Part> parts;
  parts.reserve(united.sources.size());
  for (Union::Source& source : united.sources) {
    source.part = static_cast<Index>(parts.size());
    parts.push_back(source.solid);
  }
  Body body = *make_one_solid(std::move(parts));
  const Fingerprint of_faces =
      Hasher().add_range(united.polyhedron.points).add_range(united.polyhedron.corners).finish();
  for (Fingerprint* key : {&body.fingerprint, &body.identity}) *key = Hasher().add(*key, of_faces).finish();
  body.united = std::make_shared<const Union>(std::move(united));
  return std::make_shared<const Body>(std::move(body));
}

Fingerprint fingerprint(const MaterialPtr& material) {
  if (!material) return {};
  Hasher hasher;
  hasher.add_range(material->name).add(material->color);
  if (const auto& texture = material->texture) {
    hasher.add_range(texture->bytes).add(texture->repeat_u, texture->repeat_v);
    if (texture->mapping) hasher.add(texture->mapping->fills_box, texture->mapping->transform);
  }
  return hasher.finish();
}

}  // namespace ifckernel::kernel
