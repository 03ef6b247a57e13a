#include "exporters/on_demand/occt_module.hpp"

const ifckernel::exporters::OcctModule ifckernel_occt_module{
    ifckernel::kernel::facet_exact, ifckernel::kernel::exact_measures, ifckernel::exporters::make_step_writer,
    ifckernel::exporters::make_brep_writer};
