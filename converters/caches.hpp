#pragma once

#include <unordered_map>
#include "converters/appearance/default_looks.hpp"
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
  EntityCache<MaterialLooks> materials;
  EntityCache<kernel::MaterialPtr> styles;
  EntityCache<std::shared_ptr<const Texture>> textures;
  kernel::ConcurrentMap<std::string, bool> texture_files;  ///< Those that were looked for, and whether they are there.
  SharingDetector sharing;

  kernel::Lazy<bool> has_face_styles;
  kernel::Lazy<AspectNames> aspect_names;
  kernel::Lazy<std::unordered_map<EntityId, Entity>> alignments_of_curves;
  kernel::ConcurrentMap<EntityId, Transform> placements;  ///< In world coordinates; only those that others build on.
};

}  // namespace ifckernel::converters
