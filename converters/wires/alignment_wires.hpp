#pragma once

#include <span>
#include "converters/reader.hpp"
#include "kernel/shape/wire.hpp"

namespace ifckernel::converters {

/// Whether it is a layout of an alignment, or a segment of one. Their curves are their alignment's once more, or lie in
/// a plane of distance and height.
bool is_alignment_part(schema::Version version, Type type);

/// The curves of an IfcAlignment, in its coordinates: those of the representations or its Axis; else that of its
/// highest layout; else, or if those cannot be read, the one that its design parameters describe.
kernel::Wires read_alignment_wires(Reader& reader, Entity alignment, std::span<const Entity> representations);

}  // namespace ifckernel::converters
