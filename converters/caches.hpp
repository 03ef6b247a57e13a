#pragma once

#include <mutex>
#include <shared_mutex>
#include <unordered_map>

#include "converters/entity_cache.hpp"
#include "converters/representation.hpp"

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

  std::once_flag face_styles_sought;
  bool has_face_styles = false;

  std::shared_mutex placements_mutex;
  std::unordered_map<EntityId, Transform> placements;  ///< In world coordinates; only those that others build on.
};

}  // namespace ifckernel::converters
