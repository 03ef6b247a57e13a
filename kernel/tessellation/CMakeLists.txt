ifckernel_layer(
  tessellation
  USES unite
  SOURCES domain_frame.cpp
          domain_loop.cpp
          face_domain.cpp
          facet.cpp
          facet_boolean.cpp
          facet_brep.cpp
          facet_curved_face.cpp
          facet_extrusion.cpp
          facet_sweep.cpp
          facet_union.cpp
          mesh_body.cpp
          mesh_features.cpp
          mesh_polyhedron.cpp
          place_mesh.cpp
          sampling.cpp
          section_sampler.cpp
          texture_coordinates.cpp
          wire_polylines.cpp)
