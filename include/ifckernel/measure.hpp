#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ifckernel/api.hpp"
#include "ifckernel/evidence.hpp"
#include "ifckernel/measures.hpp"
#include "ifckernel/model.hpp"
#include "ifckernel/model_files.hpp"

namespace ifckernel {

/// The measures of an element's mesh. Faults come back as diagnostics; it never throws.
IFCKERNEL_API Result<Measures> measure(const Element& element, const MeshOptions& options = {});

/// The same from its exact shape.
IFCKERNEL_API Result<Measures> measure_exact(const Element& element);

/// What is measured, and how. A baseline keeps them.
struct MeasureSettings {
  Selection selection{};
  MeshOptions mesh{};
  bool exact = false;    ///< From the exact shapes instead of the meshes.
  bool timings = false;  ///< Also records each model's time, which differs from run to run.
  UniteOptions unite{};  ///< What is united is measured as one, so overlaps count once.
  bool evidence = true;  ///< Also records what `compare` needs to find a small change in a large element.
};

struct MeasureOptions {
  MeasureSettings settings{};
  Limits limits{};
  RunOptions run{};
  LogOptions logging{};  ///< For each model.
};

struct MeasuredElement {
  std::string global_id;
  std::string type;
  std::string name;
  std::optional<Measures> measures;     ///< None if it failed or is empty.
  std::vector<Diagnostic> diagnostics;  ///< Their ids and lines are not stored.
  std::optional<Evidence> evidence{};
};

struct MeasuredModel {
  ModelFile file;                         ///< Its path is not stored.
  std::vector<MeasuredElement> elements;  ///< By GlobalId, then by type, name and place.
  std::vector<Diagnostic> diagnostics;    ///< About the file as a whole, such as why it is unreadable.
  std::optional<double> seconds;          ///< For opening it, plus the processor time of its elements.
};

/// The measures of some models, to be kept and compared with later ones.
struct Baseline {
  MeasureSettings settings;
  std::vector<MeasuredModel> models;  ///< By name.

  /// True if there is no error, in an element or in a file.
  [[nodiscard]] IFCKERNEL_API bool complete() const;
};

/// Measures the files that find_models gives, one after the other. A file that cannot be read gets a diagnostic.
/// Throws Error if an option is invalid or the job is cancelled.
IFCKERNEL_API Baseline measure(const std::vector<ModelFile>& files, const MeasureOptions& options = {});

/// The baseline as JSON, in the format that docs/formats.md describes.
IFCKERNEL_API std::string to_json(const Baseline& baseline);

/// Reads that JSON, from this release or any earlier one. Throws Error if it is no baseline or of a newer format.
IFCKERNEL_API Baseline parse_baseline(std::string_view json);
IFCKERNEL_API Baseline read_baseline(const std::filesystem::path& path);

/// Writes a .json baseline or a .csv take-off table, whole or not at all. Throws Error if it cannot.
IFCKERNEL_API void write_baseline(const Baseline& baseline, const std::filesystem::path& path);

}  // namespace ifckernel
