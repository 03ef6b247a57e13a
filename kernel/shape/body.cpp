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

Fingerprint fingerprint(const MaterialPtr& material) {
  if (!material) return {};
  Hasher hasher;
  hasher.add_range(material->name).add(material->color);
  if (const auto& texture = material->texture)
    hasher.add_range(texture->bytes).add(texture->repeat_u, texture->repeat_v);
  return hasher.finish();
}

}  // namespace ifckernel::kernel
