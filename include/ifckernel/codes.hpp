#pragma once

#include <string>
#include <string_view>

namespace ifckernel {

/// The stable name of a diagnostic or an error. It compares with one: `error.code() == codes::kCancelled`.
struct Code {
  std::string_view name;

  [[nodiscard]] std::string string() const { return std::string(name); }

  friend constexpr bool operator==(const Code&, const Code&) = default;
  friend constexpr bool operator==(const Code& code, std::string_view text) { return code.name == text; }
};

/// Every code. docs/diagnostics.md gives their meanings and severities.
namespace codes {

// Reading IFC
inline constexpr Code kArcShortened{"arc-shortened"};
inline constexpr Code kAttributeIgnored{"attribute-ignored"};
inline constexpr Code kCurveGap{"curve-gap"};
inline constexpr Code kCurveOffSurface{"curve-off-surface"};
inline constexpr Code kCyclicReference{"cyclic-reference"};
inline constexpr Code kDamagedArchive{"damaged-archive"};
inline constexpr Code kDanglingReference{"dangling-reference"};
inline constexpr Code kEdgesReoriented{"edges-reoriented"};
inline constexpr Code kEmptyInput{"empty-input"};
inline constexpr Code kGitLfsPointer{"git-lfs-pointer"};
inline constexpr Code kIfcxml{"ifcxml"};
inline constexpr Code kIndexOutOfRange{"index-out-of-range"};
inline constexpr Code kInvalidDirection{"invalid-direction"};
inline constexpr Code kInvalidFilter{"invalid-filter"};
inline constexpr Code kInvalidNumber{"invalid-number"};
inline constexpr Code kInvalidSpline{"invalid-spline"};
inline constexpr Code kInvalidValue{"invalid-value"};
inline constexpr Code kMechanicalStep{"mechanical-step"};
inline constexpr Code kMissingAttribute{"missing-attribute"};
inline constexpr Code kMissingEndMarker{"missing-end-marker"};
inline constexpr Code kMissingGlobalId{"missing-global-id"};
inline constexpr Code kMissingUnit{"missing-unit"};
inline constexpr Code kNoSurface{"no-surface"};
inline constexpr Code kNotIfc{"not-ifc"};
inline constexpr Code kOutlineResolved{"outline-resolved"};
inline constexpr Code kParameterOutOfRange{"parameter-out-of-range"};
inline constexpr Code kProfileCrossesAxis{"profile-crosses-axis"};
inline constexpr Code kTrimInWrongUnit{"trim-in-wrong-unit"};
inline constexpr Code kProfileFlattened{"profile-flattened"};
inline constexpr Code kRadiusReduced{"radius-reduced"};
inline constexpr Code kReadingFailed{"reading-failed"};
inline constexpr Code kRepeatedGlobalId{"repeated-global-id"};
inline constexpr Code kRepeatedId{"repeated-id"};
inline constexpr Code kSegmentsReordered{"segments-reordered"};
inline constexpr Code kStrayText{"stray-text"};
inline constexpr Code kSurfaceMisplaced{"surface-misplaced"};
inline constexpr Code kSyntaxError{"syntax-error"};
inline constexpr Code kTextureUnavailable{"texture-unavailable"};
inline constexpr Code kTruncatedFile{"truncated-file"};
inline constexpr Code kUnitRange{"unit-range"};
inline constexpr Code kUnknownId{"unknown-id"};
inline constexpr Code kUnknownSchema{"unknown-schema"};
inline constexpr Code kUnreadableInput{"unreadable-input"};
inline constexpr Code kUnsupportedEntity{"unsupported-entity"};
inline constexpr Code kWorldOffsetIgnored{"world-offset-ignored"};
inline constexpr Code kWrongType{"wrong-type"};

// Exact shapes
inline constexpr Code kBooleanFaceted{"boolean-faceted"};
inline constexpr Code kExactFailed{"exact-failed"};
inline constexpr Code kExactUnavailable{"exact-unavailable"};
inline constexpr Code kFacesJoined{"faces-joined"};
inline constexpr Code kHoleAsFace{"hole-as-face"};
inline constexpr Code kLoopReoriented{"loop-reoriented"};
inline constexpr Code kLoopsIgnored{"loops-ignored"};
inline constexpr Code kLooseFit{"loose-fit"};
inline constexpr Code kSurfaceRefitted{"surface-refitted"};
inline constexpr Code kToleranceRaised{"tolerance-raised"};

// Sweeps and alignments
inline constexpr Code kAlignmentGap{"alignment-gap"};
inline constexpr Code kAlignmentMismatch{"alignment-mismatch"};
inline constexpr Code kAnglesInRadians{"angles-in-radians"};
inline constexpr Code kCachedPositionDiffers{"cached-position-differs"};
inline constexpr Code kDirectrixNot3D{"directrix-not-3d"};
inline constexpr Code kDirectrixReverses{"directrix-reverses"};
inline constexpr Code kLayoutShifted{"layout-shifted"};
inline constexpr Code kPositionPastEnd{"position-past-end"};
inline constexpr Code kSectionAxesRelative{"section-axes-relative"};
inline constexpr Code kSectionCountMismatch{"section-count-mismatch"};
inline constexpr Code kSectionEntitiesDiffer{"section-entities-differ"};
inline constexpr Code kSectionLongitudinalOffset{"section-longitudinal-offset"};
inline constexpr Code kSectionNotAnArea{"section-not-an-area"};
inline constexpr Code kSectionProfileTypesDiffer{"section-profile-types-differ"};
inline constexpr Code kSectionsIncompatible{"sections-incompatible"};
inline constexpr Code kSectionsOutOfOrder{"sections-out-of-order"};
inline constexpr Code kSectionsUnequal{"sections-unequal"};
inline constexpr Code kTooFewSections{"too-few-sections"};
inline constexpr Code kWidthsAreOffsets{"widths-are-offsets"};

// Building and meshing
inline constexpr Code kBooleanFailed{"boolean-failed"};
inline constexpr Code kBuriedFaces{"buried-faces"};
inline constexpr Code kClosedUp{"closed-up"};
inline constexpr Code kCoarseSearch{"coarse-search"};
inline constexpr Code kCrossingBounds{"crossing-bounds"};
inline constexpr Code kDegenerateGeometry{"degenerate-geometry"};
inline constexpr Code kEdgeOffSurface{"edge-off-surface"};
inline constexpr Code kElementCrashed{"element-crashed"};
inline constexpr Code kElementTimeout{"element-timeout"};
inline constexpr Code kFaceFailed{"face-failed"};
inline constexpr Code kFacesReoriented{"faces-reoriented"};
inline constexpr Code kInternalError{"internal-error"};
inline constexpr Code kLeak{"leak"};
inline constexpr Code kLimitExceeded{"limit-exceeded"};
inline constexpr Code kMeshedThroughExact{"meshed-through-exact"};
inline constexpr Code kMissingSlab{"missing-slab"};
inline constexpr Code kNotASolid{"not-a-solid"};
inline constexpr Code kOpenShell{"open-shell"};
inline constexpr Code kOutOfMemory{"out-of-memory"};
inline constexpr Code kRepeatedFaces{"repeated-faces"};

// Writing
inline constexpr Code kBrokenInstallation{"broken-installation"};
inline constexpr Code kCancelled{"cancelled"};
inline constexpr Code kCannotWrite{"cannot-write"};
inline constexpr Code kDifferentMaps{"different-maps"};
inline constexpr Code kInvalidOption{"invalid-option"};
inline constexpr Code kMapScale{"map-scale"};
inline constexpr Code kModelShifted{"model-shifted"};
inline constexpr Code kNoSuchCoordinates{"no-such-coordinates"};
inline constexpr Code kNothingToWrite{"nothing-to-write"};
inline constexpr Code kUnknownFormat{"unknown-format"};
inline constexpr Code kWorkerFailed{"worker-failed"};

// Batches and comparisons
inline constexpr Code kCoarseBaseline{"coarse-baseline"};
inline constexpr Code kNewGlobalIds{"new-global-ids"};
inline constexpr Code kDifferentSelections{"different-selections"};
inline constexpr Code kFileTimeout{"file-timeout"};
inline constexpr Code kInvalidData{"invalid-data"};
inline constexpr Code kMemoryLimit{"memory-limit"};
inline constexpr Code kNameClash{"name-clash"};
inline constexpr Code kNewerFormat{"newer-format"};
inline constexpr Code kNoModels{"no-models"};

}  // namespace codes
}  // namespace ifckernel
