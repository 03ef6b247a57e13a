#pragma once

#include "exporters/writer.hpp"
#include "kernel/exact/measure/exact_measures.hpp"
#include "kernel/exact/mesh/facet_exact.hpp"

namespace ifckernel::exporters {

/// The calls that need Open CASCADE. Loading its libraries takes longer than meshing a house, so the program has these
/// in a module of their own, which it loads when one is first made. The library links them as usual.
struct OcctModule {
  decltype(&kernel::facet_exact) facet;
  decltype(&kernel::exact_measures) measures;
  decltype(&make_step_writer) step_writer;
  decltype(&make_brep_writer) brep_writer;
};

}  // namespace ifckernel::exporters

extern "C" IFCKERNEL_API const ifckernel::exporters::OcctModule ifckernel_occt_module;
