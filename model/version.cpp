#include "ifckernel/version.hpp"

namespace ifckernel {

std::string_view version() { return IFCKERNEL_VERSION; }

}  // namespace ifckernel
