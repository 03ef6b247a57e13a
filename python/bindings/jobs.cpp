#include "python/bindings/bindings.hpp"
#include "python/bindings/log.hpp"
#include "python/bindings/options.hpp"

namespace ifckernel::python {
namespace {

using Path = std::filesystem::path;
using Strings = std::vector<std::string>;

template <class T>
std::string_view outcome_of(const T& result) {
  return to_string(result.outcome);
}

void bind_writing(nb::module_& module) {
  nb::class_<ElementReport>(module, "ElementReport")
      .def_ro("id", &ElementReport::id)
      .def_ro("global_id", &ElementReport::global_id)
      .def_ro("type", &ElementReport::type)
      .def_ro("name", &ElementReport::name)
      .def_prop_ro("outcome", outcome_of<ElementReport>, "'converted', 'empty', 'partial' or 'failed'.")
      .def_ro("triangles", &ElementReport::triangles)
      .def_ro("diagnostics", &ElementReport::diagnostics)
      .def_ro("input", &ElementReport::input, "Its model, among Report.inputs.")
      .def_prop_ro(
          "transform",
          [](const ElementReport& entry) {
            return entry.transform ? std::optional(to_matrix(*entry.transform)) : std::nullopt;
          },
          "With coordinates='element', it takes the place of its input's.");

  nb::class_<InputReport>(module, "InputReport", "One of the models that an output was made of.")
      .def_ro("path", &InputReport::path)
      .def_prop_ro(
          "transform", [](const InputReport& input) { return to_matrix(input.transform); },
          "From its world coordinates to the output's, in metres with z up.");

  nb::class_<Report>(module, "Report", "What became of each element.")
      .def_ro("elements", &Report::elements)
      .def_ro("diagnostics", &Report::diagnostics, "About the input or the output as a whole.")
      .def_ro("files", &Report::files)
      .def_ro("inputs", &Report::inputs)
      .def_prop_ro(
          "transform", [](const Report& report) { return to_matrix(report.inputs.at(0).transform); },
          "That of the first input.")
      .def_ro("solids", &Report::solids, "What the elements were united into, by 'all', 'envelope' or 'air'.")
      .def_prop_ro("shift", [](const Report& report) { return to_array(report.shift); })
      .def_prop_ro("complete", &Report::complete, "True if there is no error.")
      .def("to_json", [](const Report& report) { return to_json(report); });

  module.def(
      "write",
      [](const std::vector<Model>& models, const Path& path, const Options& options) {
        return write_merged(models, {path}, options.write());
      },
      WithoutGil());
  const auto convert = [](const std::vector<Path>& inputs, const Path& path, const Options& options) {
    std::vector<ModelInput> models;
    models.reserve(inputs.size());
    for (const Path& input : inputs) models.push_back({input});
    return convert_files(models, {path}, options.write(), {options.limits, options.threads, {}, python_log()});
  };
  module.def("convert_files", convert, WithoutGil());
}

BatchOptions for_batch(const Strings& formats, const Path& out_dir, const Options& options) {
  return {formats,       out_dir,     options.write(), options.limits, options.shard.first, options.shard.second,
          options.force, python_log()};
}

void bind_batch(nb::module_& module) {
  nb::class_<ElementCounts>(module, "ElementCounts")
      .def_ro("converted", &ElementCounts::converted)
      .def_ro("empty", &ElementCounts::empty)
      .def_ro("partial", &ElementCounts::partial)
      .def_ro("failed", &ElementCounts::failed);

  nb::class_<TaskResult>(module, "TaskResult", "What became of one file of a batch.")
      .def_ro("name", &TaskResult::name)
      .def_prop_ro("outcome", outcome_of<TaskResult>, "'converted', 'empty', 'partial' or 'failed'.")
      .def_ro("skipped", &TaskResult::skipped, "It was up to date; the rest is from the run that converted it.")
      .def_ro("outputs", &TaskResult::outputs)
      .def_ro("elements", &TaskResult::elements)
      .def_ro("triangles", &TaskResult::triangles)
      .def_ro("diagnostics", &TaskResult::diagnostics)
      .def("to_json", [](const TaskResult& result) { return to_json(result); });

  const auto plan = [](const std::vector<Path>& inputs, const Strings& formats, const Path& out_dir,
                       const Options& options) {
    std::vector<std::pair<Path, std::string>> tasks;
    for (const ModelFile& file : plan_batch(inputs, for_batch(formats, out_dir, options)))
      tasks.emplace_back(file.path, file.name);
    return tasks;
  };
  const auto run = [](const Path& path, const std::string& name, const Strings& formats, const Path& out_dir,
                      const Options& options) {
    return run_task({path, name}, for_batch(formats, out_dir, options));
  };
  module.def("plan_batch", plan, WithoutGil());
  module.def("run_task", run, WithoutGil());
  module.def("failed_task", [](const std::string& name, const std::string& code, const std::string& message) {
    return failed_task({{}, name}, Error(code, message));
  });
  module.def("parse_task_result", parse_task_result);
  module.def(
      "write_batch_report",
      [](const std::vector<TaskResult>& results, const Path& path) { write_report(results, path); }, WithoutGil());
}

void bind_comparing(nb::module_& module) {
  nb::class_<Baseline>(module, "Baseline", "The measures of some models, to be kept and compared with later ones.")
      .def_static("read", read_baseline, "path"_a, WithoutGil())
      .def("write", write_baseline, "path"_a, WithoutGil(), "As a .json baseline or a .csv take-off table.")
      .def_prop_ro("complete", &Baseline::complete, "True if there is no error.")
      .def("to_json", [](const Baseline& baseline) { return to_json(baseline); });

  nb::class_<Change>(module, "Change", "A change of one element or, if `type` is empty, of a whole model.")
      .def_prop_ro(
          "kind", [](const Change& change) { return to_string(change.kind); },
          "'added', 'removed', 'moved', 'reshaped', 'opened', 'failing', 'slower' or 'restyled'.")
      .def_ro("model", &Change::model)
      .def_ro("global_id", &Change::global_id)
      .def_ro("type", &Change::type)
      .def_ro("name", &Change::name)
      .def_ro("size", &Change::size, "A length that says how much changed, in metres.")
      .def_ro("message", &Change::message)
      .def_prop_ro(
          "place",
          [](const Change& change) { return change.place ? std::optional(to_array(*change.place)) : std::nullopt; },
          "Where the surfaces are furthest apart, or else the element's middle.")
      .def_prop_ro(
          "motion",
          [](const Change& change) { return change.motion ? std::optional(to_matrix(*change.motion)) : std::nullopt; },
          "If the whole model has moved: from its old coordinates to its new ones.");

  nb::class_<Comparison>(module, "Comparison")
      .def_ro("changes", &Comparison::changes, "Any motion of a whole model first, and then the largest.")
      .def_ro("notes", &Comparison::notes, "What could not be seen, and what might serve better.")
      .def(
          "write", [](const Comparison& comparison, const Path& path) { write_report(comparison, path); }, "path"_a,
          WithoutGil(), "As .json, JUnit .xml, an offline .html page or .bcf topics.");

  const auto measure_files = [](const std::vector<Path>& inputs, const Options& options) {
    return measure(find_models(inputs), {{options, options, options.exact, options.timings, options.uniting()},
                                         options.limits,
                                         options.run(),
                                         python_log()});
  };
  const auto measure_like = [](const std::vector<Path>& inputs, const Baseline& other, const Options& options) {
    return measure(find_models(inputs), {other.settings, {}, options.run(), python_log()});
  };
  const auto compare_files = [](const Path& before, const Path& after, const Options& options) {
    return compare_models(
        find_models({before}), find_models({after}),
        {{options, options, options.exact, false, options.uniting()}, options.limits, options.run(), python_log()},
        options);
  };
  module.def("compare_models", compare_files, WithoutGil());
  module.def("measure", measure_files, WithoutGil());
  module.def("measure_like", measure_like, WithoutGil());
  module.def(
      "compare",
      [](const Baseline& before, const Baseline& after, const Options& options) {
        return compare(before, after, options);
      },
      WithoutGil());
}

}  // namespace

void bind_jobs(nb::module_& module) {
  bind_writing(module);
  bind_batch(module);
  bind_comparing(module);
}

}  // namespace ifckernel::python
