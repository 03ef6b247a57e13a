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

/// What is no change. What the meshing of curved faces can explain is allowed on top of these.
struct CompareOptions {
  double distance = 1e-5;       ///< Every corner may move this far, in metres.
  double relative = 0;          ///< This share of the volume and of the area may come, go or move.
  double slowdown = 1.5;        ///< A model may take this many times as long, if both sides have timings,
  double least_slowdown = 0.1;  ///< or else this many seconds longer.
};

enum class ChangeKind : std::uint8_t {
  added,
  removed,
  moved,     ///< The same shape, shifted or turned.
  reshaped,  ///< Another shape, a mirror image included.
  opened,    ///< No longer closed.
  failing,   ///< It has an error that it did not have.
  slower,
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
};

struct Comparison {
  Baseline before;
  Baseline after;
  std::vector<Change> changes;  ///< The largest first.
};

/// Pairs models by name, or the only two whatever their names, and elements by GlobalId.
/// Throws Error if an option is invalid, or if the baselines were made with different selections.
IFCKERNEL_API Comparison compare(Baseline before, Baseline after, const CompareOptions& options = {});

/// The enumerator's name.
IFCKERNEL_API std::string_view to_string(ChangeKind kind);

/// Writes .json, JUnit .xml or an offline .html page, whole or not at all. For the page's pictures, it opens the models
/// whose paths the baselines still have, with these limits. Throws Error if it cannot write.
IFCKERNEL_API void write_report(const Comparison& comparison, const std::filesystem::path& path,
                                const Limits& limits = {});

}  // namespace ifckernel
