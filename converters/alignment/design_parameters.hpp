#pragma once

#include "converters/reader.hpp"
#include "kernel/sweep/directrix.hpp"

namespace ifckernel::converters {

/// The layouts of an IFC4X3 alignment. Any may be missing.
struct Layouts {
  Entity horizontal;
  Entity vertical;
  Entity cant;
};

/// Those that an IfcAlignment nests. An alignment that is part of another shares that one's horizontal layout.
Layouts layouts_of(const SourceModel& model, Entity alignment);

/// The curve that the layouts' design parameters describe, by distance in plan. Cant lifts it to the middle between
/// the rails. It is empty if there is no horizontal segment.
kernel::Directrix read_design(Reader& reader, const Layouts& layouts);

}  // namespace ifckernel::converters
