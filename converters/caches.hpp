#pragma once

#include "converters/entity_cache.hpp"
#include "converters/representation.hpp"
#include "kernel/support/concurrent_map.hpp"
#include "kernel/support/lazy.hpp"

namespace ifckernel::converters {

class Alignment;

/// What a model keeps of the things that several of its elements use. A cache may ask only those below it.
struct Caches {
  EntityCache<RepresentationContent> maps;
  EntityCache<std::vector<kernel::Part>> items;
  EntityCache<kernel::Profile> profiles;
  EntityCache<Alignment> alignments;
  EntityCache<kernel::MaterialPtr> materials;
  EntityCache<kernel::MaterialPtr> styles;
  EntityCache<std::shared_ptr<const Texture>> textures;
  SharingDetector sharing;

  kernel::Lazy<bool> has_face_styles;
  kernel::ConcurrentMap<EntityId, Transform> placements;  ///< In world coordinates; only those that others build on.
};

}  // namespace ifckernel::converters
