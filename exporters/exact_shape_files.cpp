#include "exporters/formats.hpp"
#include "exporters/step/document.hpp"
#include "exporters/stl_records.hpp"
#include "ifckernel/exact.hpp"
#include "kernel/exact/backend.hpp"
#include "kernel/tessellation/mesh_body.hpp"
#include "model/mesh_options.hpp"

namespace ifckernel {
namespace {

constexpr double kMillimetres = 1000;

/// A call on one shape has nothing to go on with after a fault.
void run_or_throw(const std::function<void(kernel::Context&)>& work, std::optional<Code> code = {}) {
  kernel::Context context;
  context.attempt(0, [&] { work(context); });
  for (const kernel::Finding& finding : context.findings()) {
    if (finding.severity == Severity::error) throw Error(code.value_or(finding.code), finding.message);
  }
}

const TopoDS_Shape& shape_of(const ExactBody& body) {
  if (!body.shape) throw Error(codes::kInvalidOption, "The body has no shape.");
  return *body.shape;
}

[[noreturn]] void refuse_faceless() { throw Error(codes::kNothingToWrite, "The shape has no face."); }

void write_step(const TopoDS_Shape& shape, const std::string& name, platform::OutputFile& file) {
  namespace step = exporters::step;
  const kernel::ExactBackend& backend = kernel::exact_backend();
  step::EncodedBody body;
  run_or_throw([&](kernel::Context& context) {
    body = step::encode_body(as_any(backend.boundary_of(shape)), kMillimetres, context);
  });
  if (body.pieces.empty()) refuse_faceless();
  step::Document document(file, {.project = name}, LengthUnit::millimetre, kMillimetres);
  std::vector<step::Component> parts;
  kernel::Context context;
  for (const step::Piece& piece : document.add_geometry(body, context))
    parts.push_back({document.add_part({"body-" + std::to_string(parts.size() + 1), name, ""}, piece), name});
  if (parts.size() > 1) document.add_assembly({"shape", name, ""}, parts);
  document.close();
}

void write_stl(const TopoDS_Shape& shape, const MeshOptions& options, platform::OutputFile& file) {
  model::validate(options);
  const kernel::ExactBackend& backend = kernel::exact_backend();
  Mesh mesh;
  run_or_throw([&](kernel::Context& context) { mesh = kernel::to_mesh(backend.facet(shape, options, context)); });
  if (mesh.triangles.empty()) refuse_faceless();
  for (Vec3& position : mesh.positions) position = position * kMillimetres;
  exporters::write_stl_header(file, "ifckernel; millimetres", mesh.triangles.size());
  std::string records;
  exporters::make_stl_records(mesh.positions, mesh.triangles, records);
  file.append(records);
}

}  // namespace

std::string to_brep(const ExactBody& body) {
  const kernel::ExactBackend& backend = kernel::exact_backend();
  const TopoDS_Shape& shape = shape_of(body);
  std::string text;
  run_or_throw([&](kernel::Context& /*context*/) { text = backend.brep_text(shape); });
  return text;
}

ExactBody parse_brep(std::string_view text) {
  const kernel::ExactBackend& backend = kernel::exact_backend();
  ExactBody body;
  run_or_throw([&](kernel::Context& /*context*/) { body = backend.parse_brep(text); }, codes::kInvalidData);
  if (body.faces.empty()) throw Error(codes::kInvalidData, "This is no BREP text, or its shape has no face.");
  return body;
}

void write_shape(const ExactBody& body, const std::filesystem::path& path, const ShapeOptions& options) {
  const std::string extension = exporters::extension_of(path);
  if (extension != ".stp" && extension != ".step" && extension != ".stl")
    exporters::refuse_format(path, ".stp .step .stl");
  platform::OutputFile file(path);
  extension == ".stl" ? write_stl(shape_of(body), options.mesh, file) : write_step(shape_of(body), options.name, file);
  file.commit();
}

}  // namespace ifckernel
