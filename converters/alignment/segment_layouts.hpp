#pragma once

#include "converters/reader.hpp"
#include "kernel/sweep/directrix.hpp"

/// The three curves that are made of IfcCurveSegment.
namespace ifckernel::converters {

/// An IfcCompositeCurve: the segments end to end.
kernel::Directrix read_segment_chain(Reader& reader, Entity curve);

/// An IfcGradientCurve: the segments give height over distance. Beyond them, the gradient stays as it is.
kernel::Directrix read_gradient(Reader& reader, Entity curve, const kernel::Directrix& plan);

/// An IfcSegmentedReferenceCurve: lift and cant angle go from each segment's placement to the next one's, in step with
/// the segment's curvature.
kernel::Directrix read_cant(Reader& reader, Entity curve, const kernel::Directrix& base);

}  // namespace ifckernel::converters
