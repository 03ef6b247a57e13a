#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "converters/product.hpp"
#include "converters/source_model.hpp"
#include "ifckernel/model.hpp"
#include "kernel/support/lazy.hpp"
#include "model/members.hpp"
#include "model/spatial_tree.hpp"
#include "platform/clock.hpp"
#include "platform/host_logger.hpp"

namespace ifckernel::detail {

/// All that a Model and its elements share. It does not change after opening, but for its thread-safe caches.
class ModelData {
 public:
  /// `stopwatch` was started before the text was read.
  ModelData(schema::Source text, std::filesystem::path origin, const OpenOptions& options,
            platform::Stopwatch stopwatch);
  ~ModelData();

  std::filesystem::path path;
  unsigned threads;                               ///< As in OpenOptions.
  std::function<void(std::string_view)> summary;  ///< OpenOptions::log.
  platform::HostLogger logger;
  schema::File file;
  std::unique_ptr<converters::Caches> caches;
  converters::SourceModel source{file, caches.get()};
  std::vector<Diagnostic> diagnostics;
  ModelInfo info;
  model::SpatialTree spatial_tree;
  // Only a host's questions need these.
  mutable kernel::Lazy<std::unordered_map<std::string, schema::Entity>> products_by_global_id;
  schema::Inverse aggregations_of_whole{file, schema::Type::IfcRelAggregates, {schema::Attr::RelatingObject}};
};

/// A solid that several elements were united into.
struct UnitedSolid {
  std::string_view type;
  std::vector<kernel::PlacedBody> bodies;         ///< One, or none if nothing is left.
  std::shared_ptr<const model::Members> members;  ///< The `item` of each part of the body is the key of one.
};

/// What stands behind an Element.
struct ElementSource {
  std::shared_ptr<const ModelData> model;
  schema::Entity entity;  ///< A product, a type or a lone item; null for a united solid.
  bool is_item = false;
  std::vector<schema::Entity> representations;
  converters::Features features = converters::Features::ignored;
  std::string global_id;
  std::string name;
  std::optional<std::size_t> container;
  std::vector<kernel::Finding> findings;  ///< From choosing it.
  bool is_one_solid = false;
  std::optional<UnitedSolid> solid;
  std::string wanted = "Body";  ///< The identifier of the representation that was asked for.
  bool shows_curves = false;    ///< In outputs.
  Transform transform{};        ///< See Element::transform.
};

}  // namespace ifckernel::detail
