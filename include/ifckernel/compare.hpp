#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ifckernel/api.hpp"
#include "ifckernel/measure.hpp"

namespace ifckernel {

/// How elements are told to be the same one.
enum class Match : std::uint8_t {
  global_id,
  geometry,  ///< By GlobalId, and what is left over by type, shape and place.
};

/// What is no change. What the meshing of curved faces can explain is allowed on top of these.
struct CompareOptions {
  double distance = 1e-5;       ///< Any part of a surface may move this far, in metres.
  double relative = 0;          ///< This share of the volume and of the area may come, go or move.
  double slowdown = 1.5;        ///< A model may take this many times as long, if both sides have timings,
  double least_slowdown = 0.1;  ///< or else this many seconds longer.
  Match match = Match::global_id;
  bool appearance = false;  ///< Also compares colours and textures.
};

enum class ChangeKind : std::uint8_t {
  added,
  removed,
  moved,     ///< The same shape, shifted or turned.
  reshaped,  ///< Another shape, a mirror image included.
  opened,    ///< No longer closed.
  failing,   ///< It has an error that it did not have.
  slower,
  restyled,  ///< Other colours or textures.
};

/// Where an element is in its baseline.
struct ElementIndex {
  std::size_t model = 0;
  std::size_t element = 0;
};

/// A change of one element or, if `type` is empty, of a whole model.
struct Change {
  ChangeKind kind = ChangeKind::reshaped;
  std::string model;
  std::string global_id;
  std::string type;
  std::string name;
  double size = 0;      ///< A length that says how much changed, in metres.
  std::string message;  ///< A sentence for people. Its wording may change.
  std::optional<ElementIndex> before;
  std::optional<ElementIndex> after;
  /// Where the surfaces are furthest apart, or else the element's middle; in the new model's coordinates.
  std::optional<Vec3> place{};
  Box before_box{};  ///< In the old model's coordinates. Each is empty where there is no geometry.
  Box after_box{};
  /// If the whole model has moved: from its old coordinates to its new ones. Its elements are compared after that.
  std::optional<Transform> motion{};
};

struct Comparison {
  Baseline before;
  Baseline after;
  std::vector<Change> changes;      ///< Any motion of a whole model first, and then the largest.
  std::vector<Diagnostic> notes{};  ///< What could not be seen, and what might serve better.
};

/// Pairs models by name, or the only two whatever their names, and elements by GlobalId.
/// Throws Error if an option is invalid, or if the baselines were made with different selections.
IFCKERNEL_API Comparison compare(Baseline before, Baseline after, const CompareOptions& options = {});

/// The same for two lists of models, by the distance between their surfaces. Elements with equal descriptions are not
/// built, so the result's baselines name every element, but have the measures of few, and no timings. A file that
/// cannot be read gets a diagnostic. Throws Error if an option is invalid or the job is cancelled.
IFCKERNEL_API Comparison compare_models(const std::vector<ModelFile>& before, const std::vector<ModelFile>& after,
                                        const MeasureOptions& measuring = {}, const CompareOptions& options = {});

/// One comparison of several, for a host that compares its models apart.
IFCKERNEL_API Comparison join(std::vector<Comparison> parts);

/// The enumerator's name.
IFCKERNEL_API std::string_view to_string(ChangeKind kind);

/// Writes .json, JUnit .xml, an offline .html page or .bcf topics, whole or not at all. For what the last two show, it
/// opens the models whose paths the baselines still have, with these limits. Throws Error if it cannot write.
IFCKERNEL_API void write_report(const Comparison& comparison, const std::filesystem::path& path,
                                const Limits& limits = {});

/// The same, meshing those models as `run` says.
IFCKERNEL_API void write_report(const Comparison& comparison, const std::filesystem::path& path, const Limits& limits,
                                const RunOptions& run);

}  // namespace ifckernel
