#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "converters/product.hpp"
#include "converters/source_model.hpp"
#include "ifckernel/model.hpp"

namespace ifckernel::converters {

struct SpatialTree {
  std::vector<SpatialNode> nodes;
  std::unordered_map<EntityId, std::size_t> node_of;
};

/// All that a Model and its elements share. It does not change after opening, but for its thread-safe caches.
class ModelData {
 public:
  ModelData(schema::Source text, std::filesystem::path origin, const OpenOptions& options);
  ~ModelData();

  std::filesystem::path path;
  unsigned threads;  ///< As in OpenOptions.
  std::function<void(std::string_view)> log;
  schema::File file;
  std::unique_ptr<Caches> caches;
  SourceModel source{file, caches.get()};
  std::vector<Diagnostic> diagnostics;
  ModelInfo info;
  SpatialTree spatial_tree;
};

/// What stands behind an Element.
struct ElementSource {
  std::shared_ptr<const ModelData> model;
  Entity entity;  ///< A product, or a lone item.
  bool is_item = false;
  std::vector<Entity> representations;
  Openings openings = Openings::ignored;
  std::string global_id;
  std::string name;
  std::optional<std::size_t> container;
  std::vector<kernel::Finding> findings;  ///< From choosing it.
};

/// Completes a finding with the entity and line of its source.
Diagnostic to_diagnostic(const schema::File& file, const kernel::Finding& finding);

}  // namespace ifckernel::converters
