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
  schema::Inverse nestings_of_host{file, Type::IfcRelNests, {Attr::RelatingObject}};
  schema::Inverse containments{
      file, Type::IfcRelContainedInSpatialStructure, {Attr::RelatedElements}, Attr::RelatingStructure};
  schema::Inverse voids_of_host{file, Type::IfcRelVoidsElement, {Attr::RelatingBuildingElement}};
  schema::Inverse voids_of_opening{
      file, Type::IfcRelVoidsElement, {Attr::RelatedOpeningElement}, Attr::RelatingBuildingElement};
  schema::Inverse projections_of_host{file, Type::IfcRelProjectsElement, {Attr::RelatingElement}};
  schema::Inverse hosts_of_projection{
      file, Type::IfcRelProjectsElement, {Attr::RelatedFeatureElement}, Attr::RelatingElement};
  schema::Inverse adherences{file, Type::IfcRelAdheresToElement, {Attr::RelatedSurfaceFeatures}, Attr::RelatingElement};
  schema::Inverse occurrences{file, Type::IfcRelDefinesByType, {Attr::RelatingType}};
  schema::Inverse typings{file, Type::IfcRelDefinesByType, {Attr::RelatedObjects}, Attr::RelatingType};
  schema::Inverse material_associations{
      file, Type::IfcRelAssociatesMaterial, {Attr::RelatedObjects}, Attr::RelatingMaterial};
  schema::Inverse material_looks{file, Type::IfcMaterialDefinitionRepresentation, {Attr::RepresentedMaterial}};
  schema::Inverse styled_items{file, Type::IfcStyledItem, {Attr::Item}};
  schema::Inverse styled_layers{file, Type::IfcPresentationLayerWithStyle, {Attr::AssignedItems}};
  schema::Inverse colour_maps{file, Type::IfcIndexedColourMap, {Attr::MappedTo}};
  schema::Inverse texture_maps{file, Type::IfcIndexedTextureMap, {Attr::MappedTo}};
  schema::Inverse face_texture_maps{file, Type::IfcTextureMap, {Attr::MappedTo}};
  schema::Inverse texture_generators{file, Type::IfcTextureCoordinateGenerator, {Attr::Maps}};
  schema::Inverse offset_curves{file, Type::IfcOffsetCurveByDistances, {Attr::BasisCurve}};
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
