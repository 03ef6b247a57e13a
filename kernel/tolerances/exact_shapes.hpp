#pragma once

// The tolerances of building, meshing and measuring exact shapes. Lengths are metres, angles radians.

namespace ifckernel::tolerance {

/// Faces whose free edges lie this close are sewn. Only a solid that is still open is sewn more widely, up to kWeld.
inline constexpr double kFirstSewing = 1e-5;

/// A corner of a polyline this close to the one before it, or to its end, becomes no vertex.
inline constexpr double kShortestPolylineSide = 1e-5;

/// Edges of a loop that leave a vertex in directions this close may cross each other, if they miss the vertex.
inline constexpr double kCuspAngle = 0.2;

/// There, a curve that ends further from its vertex is moved.
inline constexpr double kPinnedEnd = 1e-10;

/// Edges keep this far from the axis of a sphere, as a fraction of its radius, or another axis is looked for.
inline constexpr double kPoleClearance = 0.4;

/// A vertex this close to a pole or a seam lies on it.
inline constexpr double kVertexSnap = 1e-5;

/// On a surface with poles, that grows to this many times the distance by which the face's vertices miss the surface.
inline constexpr double kVertexSnapPerMiss = 3;

/// It grows no further than this.
inline constexpr double kWidestVertexSnap = 1e-3;

/// Edges that leave a pole less than this fraction of a period apart form a cusp.
inline constexpr double kCusp = 1e-4;

/// An edge along a pole is added only for a greater step of the parameter.
inline constexpr double kShortestPoleEdge = 1e-9;

/// A straight parameter curve whose speed is this close to one is a plain line.
inline constexpr double kUnitSpeed = 1e-9;

/// A height that falls short of another by this fraction of a period is level with it.
inline constexpr double kPeriodRounding = 1e-9;

/// A face that begins this fraction of a period before the first period begins within it.
inline constexpr double kFirstPeriodSlack = 1e-4;

/// Vertices on a seam can be one only if their parameters differ by no more.
inline constexpr double kSameSeamParameter = 1e-4;

/// A seam that passes a hole closer than this fraction of the hole's width counts as meeting it.
inline constexpr double kSeamClearance = 0.02;

/// An edge this close to its plane adds nothing to the tolerance of its vertices.
inline constexpr double kNegligibleDeviation = 1e-11;

/// Edges may lie this far from their surface, however small the face.
inline constexpr double kHarmlessDeviation = 1e-4;

/// Beyond that, a face whose edges lie further from its surface than this fraction of its size is given up.
inline constexpr double kStrayFraction = 0.1;

/// An edge's tolerance is its measured distance from its faces times this, as that distance is only sampled.
inline constexpr double kDeviationMargin = 1.2;

/// Vertices, edges and surfaces that miss each other by more are reported.
inline constexpr double kReportedGap = 1e-5;

/// A polyhedron's face whose loops come this close to each other is checked for validity.
inline constexpr double kTouchingLoops = 1e-5;

/// Seen along a cut prism, a point this close to the end of a chord lies over it.
inline constexpr double kOverNode = 1e-6;

/// Places at which a prism's arc is cut are one node if they are this close.
inline constexpr double kSameNode = 4e-5;

/// A plane that meets the axis of a cylinder at an angle of a smaller sine is not taken to cut it in an ellipse.
inline constexpr double kGrazingCut = 0.01;

/// A small ellipse is a circle only if its radii differ by at most this fraction.
inline constexpr double kRoundEllipse = 1e-5;

/// An arc whose angle is this close to two pi is the whole conic.
inline constexpr double kWholeConic = 1e-9;

/// B-splines whose knots and weights differ by no more have the same basis.
inline constexpr double kSameBasis = 1e-9;

/// A sweep whose fitted faces miss its course by more is reported.
inline constexpr double kReportedFitError = 1e-5;

/// Open CASCADE's mesher may make sides this short on analytic faces, however coarse the deflection.
inline constexpr double kLeastMeshSize = 1e-5;

/// Parameters this close to the border of a face are on it.
inline constexpr double kFaceClassification = 1e-9;

/// Edges this close to a ruled face give its box.
inline constexpr double kEdgeOnSurface = 2e-6;

/// The search for the extreme point of a face ends with a step of this fraction of its ranges.
inline constexpr double kPeakStep = 1e-7;

/// A rough volume tells which way a shell faces if two rules agree on it to this fraction.
inline constexpr double kRoughVolumeFraction = 0.05;

}  // namespace ifckernel::tolerance
