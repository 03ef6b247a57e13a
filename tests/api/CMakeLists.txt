# The public headers, on the library that ships.
ifckernel_tests(api LIBRARIES ifckernel Eigen3::Eigen spdlog::spdlog SOURCES eigen_test.cpp log_test.cpp)
