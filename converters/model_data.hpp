#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "converters/reader.hpp"
#include "ifckernel/model.hpp"
#include "schema/file.hpp"
#include "schema/inverse.hpp"

namespace ifckernel::converters {

/// The references that geometry has to follow backwards.
struct Relations {
  const schema::File& file;
  schema::Inverse aggregations{file, Type::IfcRelAggregates, {Attr::RelatedObjects}, Attr::RelatingObject};
  schema::Inverse nestings{file, Type::IfcRelNests, {Attr::RelatedObjects}, Attr::RelatingObject};
  schema::Inverse containments{
      file, Type::IfcRelContainedInSpatialStructure, {Attr::RelatedElements}, Attr::RelatingStructure};
  schema::Inverse voids_of_host{file, Type::IfcRelVoidsElement, {Attr::RelatingBuildingElement}};
  schema::Inverse voids_of_opening{
      file, Type::IfcRelVoidsElement, {Attr::RelatedOpeningElement}, Attr::RelatingBuildingElement};
  schema::Inverse typings{file, Type::IfcRelDefinesByType, {Attr::RelatedObjects}, Attr::RelatingType};
  schema::Inverse material_associations{
      file, Type::IfcRelAssociatesMaterial, {Attr::RelatedObjects}, Attr::RelatingMaterial};
  schema::Inverse material_looks{file, Type::IfcMaterialDefinitionRepresentation, {Attr::RepresentedMaterial}};
  schema::Inverse styled_items{file, Type::IfcStyledItem, {Attr::Item}};
  schema::Inverse colour_maps{file, Type::IfcIndexedColourMap, {Attr::MappedTo}};
  schema::Inverse texture_maps{file, Type::IfcIndexedTextureMap, {Attr::MappedTo}};
  schema::Inverse mapped_items{file, Type::IfcMappedItem, {Attr::MappingSource}};
  schema::Inverse grids{file, Type::IfcGrid, {Attr::UAxes, Attr::VAxes, Attr::WAxes}};
};

struct SpatialTree {
  std::vector<SpatialNode> nodes;
  std::unordered_map<EntityId, std::size_t> node_of;
};

struct Caches;

/// All that a Model and its elements share. It does not change after opening, but for its thread-safe caches.
class ModelData {
 public:
  ModelData(schema::Source source, std::filesystem::path origin, const OpenOptions& options);
  ~ModelData();

  std::filesystem::path path;
  unsigned threads;  ///< As in OpenOptions.
  std::function<void(std::string_view)> log;
  schema::File file;
  Relations relations{file};
  std::vector<Diagnostic> diagnostics;
  Units units;
  ModelInfo info;
  SpatialTree spatial_tree;
  std::unique_ptr<Caches> caches;
};

/// What stands behind an Element.
struct ElementSource {
  std::shared_ptr<const ModelData> model;
  Entity entity;  ///< A product, or a lone item.
  bool is_item = false;
  std::vector<Entity> representations;
  bool takes_openings = false;
  std::string global_id;
  std::string name;
  std::optional<std::size_t> container;
  std::vector<kernel::Finding> findings;  ///< From choosing it.
};

/// Completes a finding with the entity and line of its source.
Diagnostic to_diagnostic(const schema::File& file, const kernel::Finding& finding);

}  // namespace ifckernel::converters
