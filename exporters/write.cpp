#include "ifckernel/write.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <list>

#include "exporters/element_files.hpp"
#include "exporters/formats.hpp"
#include "kernel/math/box.hpp"
#include "kernel/tessellation/place_mesh.hpp"
#include "model/has_error.hpp"
#include "model/ordered_run.hpp"

namespace ifckernel {
namespace {

using exporters::has_error;
using Delivery = converters::ElementJob::Delivery;
using Paths = std::vector<std::filesystem::path>;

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

/// Builds an element's share of the outputs; what it returns adds that, and completes the element's report.
using Share = std::function<void(ElementReport&)>;
using Prepare = std::function<Share(const Element&, const std::vector<kernel::PlacedBody>&, kernel::Context&)>;

void write_elements(std::span<const Element> elements, const RunOptions& run, const Prepare& prepare, Report& report) {
  report.elements.reserve(elements.size());
  converters::ElementJob job;
  job.build = [&, shift = report.shift](const Element& element, std::vector<kernel::PlacedBody> bodies,
                                        kernel::Context& context) -> Delivery {
    for (kernel::PlacedBody& body : bodies) body.placement.origin += shift;
    Share share = prepare(element, bodies, context);
    if (!share) return {};
    return [&report, share = std::move(share)] { share(report.elements.back()); };
  };
  job.deliver = [&](const Element& element, const Delivery& delivery, std::vector<Diagnostic> diagnostics) {
    const Outcome outcome = outcome_of(static_cast<bool>(delivery), diagnostics);
    report.elements.push_back({element.id(), element.global_id(), std::string(element.type()), element.name(), outcome,
                               0, std::move(diagnostics)});
    if (delivery) delivery();
  };
  converters::run_in_order(elements, run, job);
}

/// One file in each format, open for elements.
class Outputs {
 public:
  Outputs(const Model& model, const Paths& paths, const WriteOptions& options) {
    for (const std::filesystem::path& path : paths) outputs_.emplace_back(model, path, options);
  }

  /// Empty if no format has any geometry. A fault in one format does not cost the element in the others.
  Share prepare(const Element& element, const std::vector<kernel::PlacedBody>& bodies, kernel::Context& context) {
    std::vector<exporters::Contribution> contributions;
    for (Output& output : outputs_) {
      context.attempt(0, [&] {
        exporters::Contribution contribution = output.writer->prepare(element, bodies, context);
        if (contribution.add) contributions.push_back(std::move(contribution));
      });
    }
    if (contributions.empty()) return {};
    return [contributions = std::move(contributions)](ElementReport& report) {
      for (const exporters::Contribution& contribution : contributions) {
        contribution.add();
        report.triangles = std::max(report.triangles, contribution.triangles);
      }
    };
  }

  void commit(Report& report) {
    const Vec3 common_shift = report.shift;
    for (Output& output : outputs_) {
      output.writer->finish(report);
      if (outputs_.size() > 1) report.shift = common_shift;
    }
    for (Output& output : outputs_) {
      output.file.commit();
      report.files.push_back(output.path);
    }
  }

 private:
  /// Its parts refer to each other, so it must stay where it is.
  struct Output {
    Output(const Model& model, std::filesystem::path target, const WriteOptions& options)
        : path(std::move(target)),
          file(path),
          setup{model, file, options.mesh, options.unit.value_or(exporters::format_of(path).default_unit)},
          writer(exporters::format_of(path).make_writer(setup)) {}

    std::filesystem::path path;
    exporters::OutputFile file;
    exporters::WriterSetup setup;
    std::unique_ptr<exporters::Writer> writer;
  };

  std::list<Output> outputs_;
};

void write_together(const Model& model, std::span<const Element> elements, const Paths& paths,
                    const WriteOptions& options, Report& report) {
  Outputs outputs(model, paths, options);
  write_elements(elements, options.run, std::bind_front(&Outputs::prepare, &outputs), report);
  outputs.commit(report);
}

void write_apart(const Model& model, std::span<const Element> elements, const Paths& paths, const WriteOptions& options,
                 Report& report) {
  const exporters::ElementFiles files(elements, paths);
  const auto prepare = [&](const Element& element, const std::vector<kernel::PlacedBody>& bodies,
                           kernel::Context& context) -> Share {
    Report own{.elements = {ElementReport{}}, .shift = report.shift};
    try {
      Outputs outputs(model, files.of(element), options);
      const Share share = outputs.prepare(element, bodies, context);
      if (!share) return {};
      share(own.elements.front());
      outputs.commit(own);
    } catch (const Error& error) {
      // A full disk is not this element's fault, and ends the run.
      return [error](ElementReport& /*entry*/) { throw Error(error); };
    }
    return [&report, own = std::move(own)](ElementReport& entry) {
      entry.triangles = own.elements.front().triangles;
      for (const Diagnostic& diagnostic : own.diagnostics) {
        entry.diagnostics.emplace_back(diagnostic).element = entry.global_id;
      }
      report.files.insert(report.files.end(), own.files.begin(), own.files.end());
    };
  };
  write_elements(elements, options.run, prepare, report);
}

void check_paths(const Model& model, const Paths& paths) {
  if (paths.empty()) throw Error(codes::kInvalidOption, "No output is given.");
  for (const std::filesystem::path& path : paths) {
    exporters::format_of(path);
    if (std::error_code ignored; std::filesystem::equivalent(model.path(), path, ignored)) {
      throw Error(codes::kCannotWrite, fmt::format("Cannot write {}: it is the input.", path.string()));
    }
  }
}

}  // namespace

bool Report::complete() const {
  return !has_error(diagnostics) &&
         std::ranges::none_of(elements, [](const ElementReport& element) { return has_error(element.diagnostics); });
}

Report write(const Model& model, const std::filesystem::path& path, const WriteOptions& options) {
  return write_all(model, {path}, options);
}

Report write_all(const Model& model, const Paths& paths, const WriteOptions& options) {
  check_paths(model, paths);
  converters::validate(options.mesh);
  const std::vector<Element> elements = model.elements(options.selection);
  if (elements.empty()) {
    const std::string cause = model.diagnostics().empty() ? "" : " " + model.diagnostics().front().message;
    throw Error(codes::kNothingToWrite,
                fmt::format("No selected element has a {} representation.{}", options.selection.representation, cause));
  }

  Report report{.diagnostics = model.diagnostics(), .shift = options.center ? centring_shift(model, options) : Vec3{}};
  (options.split ? write_apart : write_together)(model, elements, paths, options, report);
  return report;
}

}  // namespace ifckernel
