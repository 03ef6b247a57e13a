#include "converters/items/registry.hpp"

#include <algorithm>
#include <array>

#include "converters/sweeps/sweeps.hpp"

namespace ifckernel::converters {
namespace {

constexpr auto kConverters = std::to_array<Converter>({
    {Type::IfcExtrudedAreaSolid, convert_extruded_area_solid},
    {Type::IfcRevolvedAreaSolid, convert_revolved_area_solid},
    {Type::IfcExtrudedAreaSolidTapered, convert_extruded_area_solid_tapered},
    {Type::IfcRevolvedAreaSolidTapered, convert_revolved_area_solid_tapered},
    {Type::IfcSweptDiskSolid, convert_swept_disk_solid},
    {Type::IfcSweptDiskSolidPolygonal, convert_swept_disk_solid},
    {Type::IfcSurfaceCurveSweptAreaSolid, convert_surface_curve_swept_area_solid},
    {Type::IfcFixedReferenceSweptAreaSolid, convert_fixed_reference_swept_area_solid},
    {Type::IfcDirectrixDerivedReferenceSweptAreaSolid, convert_fixed_reference_swept_area_solid},
    {Type::IfcSectionedSolidHorizontal, convert_sectioned_item},
    {Type::IfcSectionedSurface, convert_sectioned_item},
    {Type::IfcSectionedSpine, convert_sectioned_spine},

    {Type::IfcFacetedBrep, convert_manifold_solid_brep},
    {Type::IfcFacetedBrepWithVoids, convert_manifold_solid_brep},
    {Type::IfcAdvancedBrep, convert_manifold_solid_brep},
    {Type::IfcAdvancedBrepWithVoids, convert_manifold_solid_brep},
    {Type::IfcFaceBasedSurfaceModel, convert_surface_model},
    {Type::IfcShellBasedSurfaceModel, convert_surface_model},
    {Type::IfcConnectedFaceSet, convert_connected_face_set},
    {Type::IfcOpenShell, convert_connected_face_set},
    {Type::IfcClosedShell, convert_connected_face_set},
    {Type::IfcFace, convert_face},
    {Type::IfcFaceSurface, convert_face},
    {Type::IfcAdvancedFace, convert_face},

    {Type::IfcTriangulatedFaceSet, convert_triangulated_face_set},
    {Type::IfcTriangulatedIrregularNetwork, convert_triangulated_face_set},
    {Type::IfcPolygonalFaceSet, convert_polygonal_face_set},

    {Type::IfcBooleanResult, convert_boolean_result},
    {Type::IfcBooleanClippingResult, convert_boolean_result},
    {Type::IfcCsgSolid, convert_csg_solid},
    {Type::IfcHalfSpaceSolid, convert_half_space},
    {Type::IfcBoxedHalfSpace, convert_half_space},
    {Type::IfcPolygonalBoundedHalfSpace, convert_half_space},
    {Type::IfcBlock, convert_block},
    {Type::IfcBoundingBox, convert_bounding_box},
    {Type::IfcRectangularPyramid, convert_rectangular_pyramid},
    {Type::IfcRightCircularCone, convert_right_circular_cone},
    {Type::IfcRightCircularCylinder, convert_right_circular_cylinder},
    {Type::IfcSphere, convert_sphere},

    {Type::IfcBSplineSurfaceWithKnots, convert_surface},
    {Type::IfcRationalBSplineSurfaceWithKnots, convert_surface},
    {Type::IfcCurveBoundedPlane, convert_curve_bounded_plane},
    {Type::IfcCurveBoundedSurface, convert_curve_bounded_surface},
    {Type::IfcRectangularTrimmedSurface, convert_surface},
    {Type::IfcSurfaceOfLinearExtrusion, convert_surface},
    {Type::IfcSurfaceOfRevolution, convert_surface},
    {Type::IfcSphericalSurface, convert_surface},
    {Type::IfcToroidalSurface, convert_surface},
    {Type::IfcAnnotationSurface, convert_annotation_surface},
    {Type::IfcGeometricSet, convert_geometric_set},
});

/// With their subtypes.
constexpr std::array kWithoutSurface{Type::IfcCurve,        Type::IfcGeometricCurveSet,
                                     Type::IfcPoint,        Type::IfcCartesianPointList,
                                     Type::IfcTextLiteral,  Type::IfcAnnotationFillArea,
                                     Type::IfcPlanarExtent, Type::IfcPlacement,
                                     Type::IfcVertex,       Type::IfcEdge,
                                     Type::IfcLoop,         Type::IfcPath,
                                     Type::IfcSegment,      Type::IfcLightSource,
                                     Type::IfcStyledItem,   Type::IfcDraughtingCallout,
                                     Type::IfcDefinedSymbol};

}  // namespace

std::span<const Converter> registry() { return kConverters; }

Shapes convert_item(Reader& reader, Entity item) {
  const Reader::Visit visit = reader.visit(item);
  const auto* converter = std::ranges::find(kConverters, item.type(), &Converter::type);
  if (converter != kConverters.end()) return converter->convert(reader, item);
  if (std::ranges::none_of(kWithoutSurface, [&](Type type) { return item.is(type); })) {
    fail_unsupported(item, "an item of a shape");
  }
  return {};
}

}  // namespace ifckernel::converters
