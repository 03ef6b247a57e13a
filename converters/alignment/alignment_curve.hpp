#pragma once

#include "converters/reader.hpp"
#include "kernel/sweep/alignment.hpp"

/// The alignment geometry of IFC4X1 and IFC4X2, which IFC4X3 replaced by curve segments.
namespace ifckernel::converters {

/// An IfcAlignmentCurve, by distance in plan.
kernel::Directrix read_alignment_curve(Reader& reader, Entity curve);

/// An IfcCurveSegment2D: a line, an arc or a transition curve.
kernel::DirectrixPiece read_curve_segment_2d(Reader& reader, Entity segment);

}  // namespace ifckernel::converters
