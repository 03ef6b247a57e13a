ifckernel_layer(
  tessellation
  USES boolean
  SOURCES face_domain.cpp
          facet.cpp
          facet_brep.cpp
          facet_curved_face.cpp
          facet_extrusion.cpp
          facet_sweep.cpp
          mesh_body.cpp
          place_mesh.cpp
          sampling.cpp
          turned_chart.cpp)
