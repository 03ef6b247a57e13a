ifckernel_tests(
  repair
  LIBRARIES ifckernel_repair
  SOURCES edge_table_test.cpp face_graph_test.cpp heal_test.cpp loop_rules_test.cpp nearly_closed_test.cpp split_shells_test.cpp)
