ifckernel_layer(
  exact
  USES shape
  LIBRARIES occt::modelling
  SOURCES
    brep_topology.cpp
    chart.cpp
    coedge.cpp
    cut_check.cpp
    exact_boolean.cpp
    exact_brep.cpp
    exact_geometry.cpp
    exact_polyhedron.cpp
    exact_shape.cpp
    face_builder.cpp
    face_graph.cpp
    face_layout.cpp
    face_surface.cpp
    facet_exact.cpp
    facet_topology.cpp
    hole_faces.cpp
    seam.cpp
    solids.cpp
    sweep_boundary.cpp
    swept_geometry.cpp
    transform_brep.cpp
    uv_loop.cpp
    wireframe.cpp)
