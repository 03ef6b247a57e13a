#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include <span>
#include "ifckernel/write.hpp"
#include "kernel/exact/body_boundary.hpp"
#include "kernel/shape/body.hpp"
#include "model/element_geometry.hpp"
#include "platform/output_file.hpp"

namespace ifckernel::exporters {

/// An element's part of the output, ready to be added.
struct Contribution {
  /// Called in the order of the elements, never by two threads at once. Empty if there is no geometry. The context
  /// is for its threads: it takes no findings.
  std::function<void(kernel::Context&)> add;
  std::uint64_t triangles = 0;
};

/// One output format. Its bytes must not depend on the order in which `prepare` is called.
class Writer {
 public:
  Writer() = default;
  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;
  virtual ~Writer() = default;

  /// Does the heavy work for one element; called from many threads at once. Reports what fails.
  virtual Contribution prepare(const Element& element, const model::Geometry& geometry, kernel::Context& context) = 0;

  /// Writes what is left after the last element, and may add to the report. The caller commits the file. The
  /// context is as for Contribution::add.
  virtual void finish(Report& report, kernel::Context& context) = 0;
};

/// What every writer is made from. It outlives the writer.
struct WriterSetup {
  std::span<const Model> models;  ///< The first gives the header.
  platform::OutputFile& file;
  MeshOptions mesh;
  LengthUnit unit;
  kernel::BackendSource backend;  ///< Empty unless the format is exact.
  double model_scale = 1;         ///< As in WriteOptions.
  bool ascii = false;
  bool is_united = false;  ///< Every mesh is a manifold, and must be one as written.
  UpAxis up = UpAxis::z;
  bool shared_parts = false;

  /// Output units in a metre of the model.
  [[nodiscard]] double scale() const { return (unit == LengthUnit::millimetre ? 1000 : 1) * model_scale; }

  /// From the model's metres to the file's numbers: scaled, and turned if y is up.
  [[nodiscard]] Transform to_file() const;

  /// The unit, and the scale if there is one, for a file's header.
  [[nodiscard]] std::string unit_and_scale() const;
};

/// For formats in which a face without a material needs one.
inline Material plain_material() { return {"default", {0.8F, 0.8F, 0.8F, 1}, {}}; }

/// The same for a curve or a point.
inline Material plain_line_material() { return {"line", {0.1F, 0.1F, 0.1F, 1}, {}}; }

/// What a program that lists elements should call one: its name, or its type if that is blank.
inline std::string display_name(std::string_view name, std::string_view type) {
  return std::string(name.find_first_not_of(" \t\r\n") == std::string_view::npos ? type : name);
}

std::unique_ptr<Writer> make_step_writer(const WriterSetup& setup);
std::unique_ptr<Writer> make_brep_writer(const WriterSetup& setup);
std::unique_ptr<Writer> make_stl_writer(const WriterSetup& setup);
std::unique_ptr<Writer> make_threemf_writer(const WriterSetup& setup);
std::unique_ptr<Writer> make_obj_writer(const WriterSetup& setup);
std::unique_ptr<Writer> make_glb_writer(const WriterSetup& setup);
std::unique_ptr<Writer> make_png_writer(const WriterSetup& setup);

}  // namespace ifckernel::exporters
