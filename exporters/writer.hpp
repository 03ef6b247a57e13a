#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "ifckernel/write.hpp"
#include "kernel/exact/backend.hpp"
#include "kernel/shape/body.hpp"
#include "platform/output_file.hpp"

namespace ifckernel::exporters {

/// An element's part of the output, ready to be added.
struct Contribution {
  /// Called in the order of the elements, never by two threads at once. Empty if there is no geometry.
  std::function<void()> add;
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
  virtual Contribution prepare(const Element& element, const std::vector<kernel::PlacedBody>& bodies,
                               kernel::Context& context) = 0;

  /// Writes what is left after the last element, and may add to the report. The caller commits the file.
  virtual void finish(Report& report) = 0;
};

/// What every writer is made from. It outlives the writer.
struct WriterSetup {
  const Model& model;
  platform::OutputFile& file;
  MeshOptions mesh;
  LengthUnit unit;
  const kernel::ExactBackend* backend;  ///< Null unless the format is exact.
  double model_scale = 1;               ///< As in WriteOptions.
  bool ascii = false;
  bool is_united = false;  ///< Every mesh is a manifold, and must be one as written.

  /// Output units in a metre of the model.
  [[nodiscard]] double scale() const { return (unit == LengthUnit::millimetre ? 1000 : 1) * model_scale; }

  /// The unit, and the scale if there is one, for a file's header.
  [[nodiscard]] std::string unit_and_scale() const;
};

/// For formats in which a face without a material needs one.
inline Material plain_material() { return {"default", {0.8F, 0.8F, 0.8F, 1}, {}}; }

std::unique_ptr<Writer> make_step_writer(const WriterSetup& setup);
std::unique_ptr<Writer> make_brep_writer(const WriterSetup& setup);
std::unique_ptr<Writer> make_stl_writer(const WriterSetup& setup);
std::unique_ptr<Writer> make_threemf_writer(const WriterSetup& setup);
std::unique_ptr<Writer> make_obj_writer(const WriterSetup& setup);
std::unique_ptr<Writer> make_glb_writer(const WriterSetup& setup);
std::unique_ptr<Writer> make_png_writer(const WriterSetup& setup);

}  // namespace ifckernel::exporters
