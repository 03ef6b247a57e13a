#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <iosfwd>
#include "ifckernel/api.hpp"
#include "ifckernel/diagnostic.hpp"
#include "ifckernel/model.hpp"

namespace ifckernel {

enum class LengthUnit : std::uint8_t { millimetre, metre };

enum class UpAxis : std::uint8_t { y, z };

struct WriteOptions {
  Selection selection{};
  MeshOptions mesh{};
  RunOptions run{};
  std::optional<LengthUnit> unit{};  ///< By default millimetres for STEP, STL and 3MF, metres for the others.
  bool center = false;               ///< Moves the model so that it lies about the origin.
  /// One file for each element: for `a/b.stl` they are `a/b/TYPE-GLOBALID.stl`, and that folder is made.
  bool split = false;
  UniteOptions unite{};
  double scale = 1;            ///< The output's size over the model's: 0.01 for 1:100.
  bool ascii = false;          ///< STL as text, with a named solid for each element.
  Placing placing{};           ///< It acts before `center`.
  std::optional<UpAxis> up{};  ///< For OBJ, STL and GLB. By default y for GLB, and z for all others.
  /// In STEP, repeated geometry is one part whatever its elements are called, and has the first one's name.
  bool shared_parts = false;
};

/// A scale such as "1:100" or "0.01" as a number. Throws Error if it is neither.
IFCKERNEL_API double parse_scale(std::string_view text);

enum class Outcome : std::uint8_t {
  converted,  ///< Whole, perhaps after repairs.
  empty,      ///< Nothing to write, and nothing wrong: cut away entirely, say.
  partial,    ///< Written, but with an error: a part is missing, or a cut.
  failed,     ///< Not written.
};

struct ElementReport {
  EntityId id = 0;
  std::string global_id;
  std::string type;
  std::string name;
  Outcome outcome = Outcome::converted;
  std::uint64_t triangles = 0;  ///< 0 in the exact formats.
  std::vector<Diagnostic> diagnostics;
  std::size_t input = 0;                 ///< Its model, among Report::inputs.
  std::optional<Transform> transform{};  ///< With Coordinates::element, it takes the place of its input's.
};

/// One of the models that an output was made of.
struct InputReport {
  std::filesystem::path path;
  /// From its world coordinates to the output's: the placing, and then the shift. It is in metres with z up; the
  /// output's unit, scale and up axis come after it.
  Transform transform;
};

struct Report {
  std::vector<ElementReport> elements;       ///< Every selected element, in order.
  std::vector<Diagnostic> diagnostics;       ///< About the input or the output as a whole.
  Vec3 shift;                                ///< What was added to all coordinates after placing, in metres.
  std::vector<std::filesystem::path> files;  ///< All that were written.
  /// What the elements were united into, by `all`, `envelope` or `air`. The triangles are counted here.
  std::vector<ElementReport> solids{};
  std::vector<InputReport> inputs{};

  /// True if there is no error, in an element or in the file.
  [[nodiscard]] IFCKERNEL_API bool complete() const;
};

/// Converts a model; the extension of `path` picks the format: .stp, .step, .brep, .stl, .3mf, .obj, .glb or .png.
/// The file appears whole or not at all. An element's faults are reported, and cost only that element.
/// Throws Error if nothing could be written.
IFCKERNEL_API Report write(const Model& model, const std::filesystem::path& path, const WriteOptions& options = {});

/// The same to several files, from one reading of each element. The report has the faults of all formats, and a shift
/// that only one format needs is in a warning but not in `shift`.
IFCKERNEL_API Report write_all(const Model& model, const std::vector<std::filesystem::path>& paths,
                               const WriteOptions& options = {});

/// The same for several models, which come into each file together. Each keeps its own unit and spatial tree, and is
/// placed on its own. A filter has to fit one of them, and diagnostics name their file.
IFCKERNEL_API Report write_merged(const std::vector<Model>& models, const std::vector<std::filesystem::path>& paths,
                                  const WriteOptions& options = {});

/// A model that is yet to be opened.
struct ModelInput {
  std::filesystem::path path{};
  /// If given, it is read instead, as by Model::from_span, and `path` only names it in the error of one of several.
  std::optional<std::string_view> content{};
};

/// Opens the inputs, and writes them like `write_merged`. With RunOptions::isolation, only the worker reads them.
IFCKERNEL_API Report convert_files(const std::vector<ModelInput>& inputs,
                                   const std::vector<std::filesystem::path>& paths, const WriteOptions& options = {},
                                   const OpenOptions& opening = {});

/// Like `write`, but to a stream, which gets the whole output at the end or nothing. `format` is an extension without
/// its dot. OBJ and `split` take several files, and are refused.
IFCKERNEL_API Report write_to_stream(const Model& model, std::ostream& stream, std::string_view format,
                                     const WriteOptions& options = {});

/// The same to memory: `bytes` is replaced.
IFCKERNEL_API Report write_to_memory(const Model& model, std::string& bytes, std::string_view format,
                                     const WriteOptions& options = {});

/// The content of a file that holds one element or item, in the format's default unit. `format` is "stp", "brep",
/// "stl", "3mf", "glb" or "png". The element's faults come back as diagnostics. Throws Error if the format or an option
/// is invalid.
IFCKERNEL_API Result<std::string> encode(const Element& element, std::string_view format,
                                         const MeshOptions& options = {});

/// The enumerator's name.
IFCKERNEL_API std::string_view to_string(Severity severity);
IFCKERNEL_API std::string_view to_string(Outcome outcome);

/// The report as JSON, in the format that docs/formats.md describes.
IFCKERNEL_API std::string to_json(const Report& report);

/// Writes that JSON to a file, whole or not at all. Throws Error if it cannot.
IFCKERNEL_API void write_report(const Report& report, const std::filesystem::path& path);

/// A line of the log as one JSON object, in ASCII and without line ends. docs/logging.md lists the fields.
IFCKERNEL_API std::string to_json(const LogRecord& record);

}  // namespace ifckernel
