#pragma once

#include <TopoDS_Shell.hxx>

#include <optional>

namespace ifckernel::kernel::exact {

/// The volume of a closed shell to a twentieth, negative if it is inside out; none if that takes more work.
std::optional<double> rough_volume(const TopoDS_Shell& shell);

}  // namespace ifckernel::kernel::exact
