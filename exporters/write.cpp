#include "ifckernel/write.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "converters/ordered_run.hpp"
#include "exporters/writer.hpp"
#include "kernel/shape/box.hpp"
#include "kernel/tessellation/place_mesh.hpp"

namespace ifckernel {
namespace {

using exporters::Writer;
using exporters::WriterSetup;

struct Format {
  std::string_view extension;
  LengthUnit default_unit;
  std::unique_ptr<Writer> (*make_writer)(const WriterSetup&);
};

constexpr std::array kFormats{
    Format{".stp", LengthUnit::millimetre, exporters::make_step_writer},
    Format{".step", LengthUnit::millimetre, exporters::make_step_writer},
    Format{".brep", LengthUnit::metre, exporters::make_brep_writer},
    Format{".stl", LengthUnit::millimetre, exporters::make_stl_writer},
    Format{".obj", LengthUnit::metre, exporters::make_obj_writer},
    Format{".glb", LengthUnit::metre, exporters::make_glb_writer},
    Format{".png", LengthUnit::metre, exporters::make_png_writer},
};

const Format& format_of(const std::filesystem::path& path) {
  std::string extension = path.extension().string();
  std::ranges::transform(extension, extension.begin(),
                         [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
  std::string known;
  for (const Format& format : kFormats) {
    if (format.extension == extension) return format;
    known += fmt::format(" {}", format.extension);
  }
  throw Error("unknown-format",
              fmt::format("Cannot tell the format of {}: its name must end in one of{}.", path.string(), known));
}

bool has_error(const std::vector<Diagnostic>& diagnostics) {
  return std::ranges::any_of(diagnostics, [](const Diagnostic& d) { return d.severity == Severity::error; });
}

Outcome outcome_of(bool written, const std::vector<Diagnostic>& diagnostics) {
  if (has_error(diagnostics)) return written ? Outcome::partial : Outcome::failed;
  return written ? Outcome::converted : Outcome::empty;
}

/// What moves the middle of the model's box to the origin, in whole millimetres.
Vec3 centring_shift(const Model& model, const WriteOptions& options) {
  StreamOptions survey{options.selection, {}, options.run};
  survey.run.progress = {};
  Box box;
  model.for_each_instance(survey, [&](const Element& /*element*/, const Result<std::vector<MeshInstance>>& instances) {
    if (!instances) return;
    for (const MeshInstance& instance : *instances) extend(box, kernel::bounds(instance));
  });
  if (box.empty()) return {};
  const Vec3 millimetres = centre(box) * 1000;
  return Vec3{0 - std::round(millimetres.x), 0 - std::round(millimetres.y), 0 - std::round(millimetres.z)} / 1000;
}

void write_elements(std::span<const Element> elements, const RunOptions& run, Writer& writer, Report& report) {
  report.elements.reserve(elements.size());
  converters::ElementJob job;
  job.build = [&, shift = report.shift](const Element& element, std::vector<kernel::PlacedBody> bodies,
                                        kernel::Context& context) -> converters::ElementJob::Delivery {
    for (kernel::PlacedBody& body : bodies) body.placement.origin += shift;
    exporters::Contribution contribution = writer.prepare(element, bodies, context);
    if (!contribution.add) return {};
    return [&report, contribution = std::move(contribution)] {
      contribution.add();
      report.elements.back().triangles = contribution.triangles;
    };
  };
  job.deliver = [&](const Element& element, const converters::ElementJob::Delivery& delivery,
                    std::vector<Diagnostic> diagnostics) {
    const Outcome outcome = outcome_of(static_cast<bool>(delivery), diagnostics);
    report.elements.push_back({element.id(), element.global_id(), std::string(element.type()), element.name(), outcome,
                               0, std::move(diagnostics)});
    if (delivery) delivery();
  };
  converters::run_in_order(elements, run, job);
}

}  // namespace

bool Report::complete() const {
  return !has_error(diagnostics) &&
         std::ranges::none_of(elements, [](const ElementReport& element) { return has_error(element.diagnostics); });
}

Report write(const Model& model, const std::filesystem::path& path, const WriteOptions& options) {
  const Format& format = format_of(path);
  converters::validate(options.mesh);
  if (std::error_code ignored; std::filesystem::equivalent(model.path(), path, ignored)) {
    throw Error("cannot-write", fmt::format("Cannot write {}: it is the input.", path.string()));
  }
  const std::vector<Element> elements = model.elements(options.selection);
  if (elements.empty()) {
    const std::string cause = model.diagnostics().empty() ? "" : " " + model.diagnostics().front().message;
    throw Error("nothing-to-write",
                fmt::format("No selected element has a {} representation.{}", options.selection.representation, cause));
  }

  exporters::OutputFile file(path);
  Report report{{}, model.diagnostics(), options.center ? centring_shift(model, options) : Vec3{}};
  const WriterSetup setup{model, file, options.mesh, options.unit.value_or(format.default_unit)};
  const std::unique_ptr<Writer> writer = format.make_writer(setup);
  write_elements(elements, options.run, *writer, report);
  writer->finish(report);
  file.commit();
  return report;
}

}  // namespace ifckernel
