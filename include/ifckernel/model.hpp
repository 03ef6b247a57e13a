#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <span>
#include "ifckernel/api.hpp"
#include "ifckernel/diagnostic.hpp"
#include "ifckernel/element.hpp"
#include "ifckernel/exact.hpp"
#include "ifckernel/limits.hpp"
#include "ifckernel/log.hpp"
#include "ifckernel/mesh.hpp"
#include "ifckernel/placing.hpp"
#include "ifckernel/run.hpp"
#include "ifckernel/unite.hpp"

namespace ifckernel {

namespace detail {
class ModelData;
}

struct OpenOptions {
  Limits limits{};
  unsigned threads = 0;  ///< For indexing the file and selecting elements; 0 uses all cores.
  /// Gets a line, for people, when the model is opened and after each job on several of its elements. It is called on
  /// the thread that opens the model or starts the job.
  std::function<void(std::string_view line)> log{};
  LogOptions logging{};  ///< The full log, with levels, of opening the model and of all work on its elements.
  std::shared_ptr<const void> owner{};  ///< For Model::from_span: what is kept as long as the content is needed.
};

/// Where the model lies on the earth. It is applied to the geometry only for Coordinates::map.
struct Georeference {
  std::string crs;                   ///< The coordinate reference system's name; may be empty.
  std::optional<Vec3> map_origin;    ///< Easting, northing and height of the survey point, in map units.
  double rotation = 0;               ///< From east to the model's x axis, counter-clockwise, in degrees.
  double scale = 1;                  ///< From the file's length unit to map units.
  std::optional<double> latitude;    ///< The site's, in degrees.
  std::optional<double> longitude;   ///< The site's, in degrees.
  Vec3 factors{1, 1, 1};             ///< Further scales along the model's axes, which act before the rotation.
  std::optional<double> map_unit{};  ///< In metres, if the file names it.
  bool is_geographic = false;        ///< `map_origin` is longitude and latitude in degrees, and a height.
  /// The context's WorldCoordinateSystem, in metres. The survey point is the model's origin unless this sets them
  /// apart.
  Transform world_system{};
  std::optional<double> true_north{};  ///< From the model's y axis, counter-clockwise, in degrees.
  std::optional<double> elevation{};   ///< The site's, over sea level, in metres.
};

struct ModelInfo {
  std::string schema;       ///< The schema by which the file is read, such as "IFC4X3".
  std::string application;  ///< The originating system, from the header.
  std::string time_stamp;   ///< From the header, as written.
  std::string project;      ///< The project's name.
  std::uint64_t entities = 0;
  double length_unit = 1;  ///< The file's length unit, in metres.
  std::optional<Georeference> georeference;
};

/// The project, a site, a building, a storey, a space or the like.
struct SpatialNode {
  EntityId id = 0;
  std::string global_id;
  std::string type;
  std::string name;
  std::optional<std::size_t> parent;  ///< An earlier node; none for a root.
};

struct StreamOptions {
  Selection selection{};
  MeshOptions mesh{};
  RunOptions run{};
  UniteOptions unite{};
  Placing placing{};
};

/// An IFC file, indexed and ready. Cheap to copy and safe to use from many threads.
class IFCKERNEL_API Model {
 public:
  /// Opens an IFC file, plain, zipped or gzipped. Throws Error if it is unreadable or not IFC.
  /// The file must not change while the model or one of its elements lives.
  static Model open(const std::filesystem::path& path, const OpenOptions& options = {});

  /// The same for a file's content, which the model takes over.
  static Model from_memory(std::string content, const OpenOptions& options = {});

  /// The same for content that stays the caller's. It is not copied unless it has to be unpacked or mended, and must
  /// not change or go while the model or one of its elements lives.
  static Model from_span(std::span<const std::byte> content, const OpenOptions& options = {});

  [[nodiscard]] const ModelInfo& info() const;

  /// What is wrong with the file as a whole, such as being cut short.
  [[nodiscard]] const std::vector<Diagnostic>& diagnostics() const;

  /// The path it was opened from; empty if it came from memory.
  [[nodiscard]] const std::filesystem::path& path() const;

  /// The spatial structure, parents before their children.
  [[nodiscard]] const std::vector<SpatialNode>& spatial_tree() const;

  /// The selected products that have the wanted representation, by ascending id.
  /// Throws Error if a filter is neither a type, a GlobalId nor a storey.
  [[nodiscard]] std::vector<Element> elements(const Selection& selection = {}) const;

  /// The same elements, but all their geometry comes where `placing` puts it. The diagnostics tell of a map conversion
  /// that had to be repaired. Throws Error also if the model has no such coordinates.
  [[nodiscard]] Result<std::vector<Element>> place(const Selection& selection, const Placing& placing) const;

  /// The product with that GlobalId, whether it has such a representation or not; the first, if there are several.
  /// The first call makes a table.
  [[nodiscard]] std::optional<Element> find(std::string_view global_id, std::string_view representation = "Body") const;

  /// A single representation item, in its own coordinates. Throws Error if the file has no such id.
  [[nodiscard]] Element item(EntityId id) const;

  /// The selected elements, placed and united as the options say. For `all`, `envelope` and `air`, the work is done
  /// here and gives new elements, whose meshes have the fineness of `options.mesh`; the diagnostics are those of the
  /// selected ones, and the leaks. Throws Error if an option is invalid or the job is cancelled.
  [[nodiscard]] Result<std::vector<Element>> unite(const StreamOptions& options) const;

  /// Meshes the selected elements in parallel, in world coordinates. `receive` is called in the order of
  /// `elements`, never by two threads at once; what it throws ends the job and is passed on. With `options.unite`, the
  /// elements are those of `unite`, and the first comes with its diagnostics.
  void for_each_mesh(const StreamOptions& options,
                     const std::function<void(const Element&, Result<Mesh>)>& receive) const;

  /// Like for_each_mesh, but repeated geometry comes as one shared mesh with many transforms.
  void for_each_instance(const StreamOptions& options,
                         const std::function<void(const Element&, Result<std::vector<MeshInstance>>)>& receive) const;

  /// Like for_each_instance, but with exact shapes. Throws Error also if Open CASCADE is not there.
  void for_each_exact(const StreamOptions& options,
                      const std::function<void(const Element&, Result<std::vector<ExactInstance>>)>& receive) const;

  /// For the library's own use; it is no part of the compatibility promise.
  [[nodiscard]] const std::shared_ptr<const detail::ModelData>& data() const { return data_; }
  /// Likewise.
  explicit Model(std::shared_ptr<const detail::ModelData> data) : data_(std::move(data)) {}

 private:
  std::shared_ptr<const detail::ModelData> data_;
};

}  // namespace ifckernel
