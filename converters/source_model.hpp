#pragma once

#include "converters/reader.hpp"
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

struct Caches;

/// An IFC file as the converters see it. It does not change while they read, but for its thread-safe caches.
struct SourceModel {
  const schema::File& file;
  Caches* caches;  ///< Never null; the owner of the file keeps them.
  Units units{};
  Relations relations{file};
};

}  // namespace ifckernel::converters
