#include <fmt/core.h>

#include <map>

#include "exporters/formats.hpp"
#include "exporters/markup.hpp"
#include "exporters/text.hpp"
#include "jobs/isolated_jobs.hpp"
#include "jobs/regression/bcf_report.hpp"
#include "jobs/regression/change_pictures.hpp"
#include "jobs/regression/change_viewer.hpp"
#include "jobs/report/table.hpp"
#include "platform/threads.hpp"

namespace ifckernel {
namespace {

using jobs::Table;

void append_member(std::string& text, std::string_view key, std::string_view value) {
  exporters::append_json_string(text += fmt::format(R"(,"{}":)", key), exporters::as_utf8(value));
}

void append_change(std::string& text, const Comparison& comparison, const Change& change) {
  text += fmt::format(R"({{"kind":"{}","size":{})", to_string(change.kind), change.size);
  for (const auto& [key, value] : {std::pair{"model", &change.model},
                                   {"global_id", &change.global_id},
                                   {"type", &change.type},
                                   {"name", &change.name},
                                   {"message", &change.message}})
    append_member(text, key, *value);
  if (const std::optional<Vec3>& place = change.place)
    text += fmt::format(R"(,"place":[{:.6f},{:.6f},{:.6f}])", place->x, place->y, place->z);
  if (const std::optional<ElementIndex>& index = change.before) {
    const std::string& former = comparison.before.models.at(index->model).elements.at(index->element).global_id;
    if (former != change.global_id) append_member(text, "old_global_id", former);
  }
  if (const std::optional<Transform>& t = change.motion) {
    text += R"(,"motion":[)";
    for (const auto axis : {&Vec3::x, &Vec3::y, &Vec3::z})
      text += fmt::format("[{},{},{},{}],", t->x_axis.*axis, t->y_axis.*axis, t->z_axis.*axis, t->origin.*axis);
    text += "[0,0,0,1]]";
  }
  text += '}';
}

std::string json_of(const Comparison& comparison) {
  std::string text = R"({"changes":[)";
  for (const Change& change : comparison.changes)
    append_change(text += &change == comparison.changes.data() ? "\n" : ",\n", comparison, change);
  text += "\n],\"notes\":[";
  for (const Diagnostic& note : comparison.notes) {
    text += fmt::format(R"({}{{"code":"{}")", &note == comparison.notes.data() ? "" : ",", note.code);
    append_member(text, "model", note.file);
    append_member(text, "message", note.message);
    text += '}';
  }
  return text + "]}\n";
}

std::string failed_case(const Change& change) {
  const std::string subject = change.type.empty() ? fmt::format("model {}", to_string(change.kind))
                                                  : fmt::format("{} {} {}", change.type, change.global_id, change.name);
  return fmt::format(
      R"(  <testcase classname="{0}" name="{1}"><failure type="{2}" message="{2}: {3}">{3}</failure></testcase>)"
      "\n",
      exporters::as_markup(change.model), exporters::as_markup(subject), to_string(change.kind),
      exporters::as_markup(change.message));
}

/// A suite for each model, with a failed case for each change, or else one that has passed.
std::string junit_of(const Comparison& comparison) {
  std::map<std::string, std::vector<const Change*>> suites;
  for (const MeasuredModel& model : comparison.after.models) suites[model.file.name];
  for (const Change& change : comparison.changes) suites[change.model].push_back(&change);
  std::string body;
  std::size_t cases = 0;
  for (const auto& [model, changes] : suites) {
    const std::size_t count = std::max<std::size_t>(changes.size(), 1);
    cases += count;
    body += fmt::format(" <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"0\">\n",
                        exporters::as_markup(model), count, changes.size());
    if (changes.empty())
      body += fmt::format("  <testcase classname=\"{}\" name=\"unchanged\"/>\n", exporters::as_markup(model));
    for (const Change* change : changes) body += failed_case(*change);
    body += " </testsuite>\n";
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<testsuites name=\"ifckernel compare\" tests=\"{}\" failures=\"{}\">\n{}</testsuites>\n",
      cases, comparison.changes.size(), body);
}

std::string contents(const Baseline& baseline) {
  std::size_t elements = 0;
  for (const MeasuredModel& model : baseline.models) elements += model.elements.size();
  const std::size_t models = baseline.models.size();
  return fmt::format("{} elements in {}", elements,
                     models == 1 ? baseline.models[0].file.name : fmt::format("{} models", models));
}

std::string html_of(const Comparison& comparison, const jobs::Scenes& scenes, unsigned threads) {
  // Pictures beyond so many changes would only make the page slow.
  constexpr std::size_t kMostPicturedChanges = 1000;
  constexpr int kSizeDigits = 3;
  Table table({"change", "size (m)", "model", "element", "what", "old", "new"});
  std::vector<std::array<std::string, 2>> pictures(comparison.changes.size());
  platform::for_each_in_parallel(std::min(pictures.size(), kMostPicturedChanges), platform::usable_threads(threads),
                                 [&](std::size_t i) { pictures[i] = jobs::side_by_side(scenes.changes[i]); });
  for (std::size_t i = 0; i < comparison.changes.size(); ++i) {
    const Change& change = comparison.changes[i];
    table.add({Table::status(to_string(change.kind)),
               Table::number(change.size, kSizeDigits),
               {change.model},
               {fmt::format("{}\n{}\n{}", change.type, change.global_id, change.name)},
               {change.message},
               {std::move(pictures[i][0]), Table::Cell::Kind::picture},
               {std::move(pictures[i][1]), Table::Cell::Kind::picture}});
  }
  std::string summary = fmt::format("Old: {}. New: {}.", contents(comparison.before), contents(comparison.after));
  if (comparison.changes.empty()) summary += " Nothing has changed.";
  if (comparison.changes.size() > kMostPicturedChanges) {
    summary += fmt::format(" The largest {} changes have pictures.", kMostPicturedChanges);
  }
  for (const Diagnostic& note : comparison.notes)
    summary += (note.file.empty() ? " " : " " + note.file + ": ") + note.message;
  return table.html("Geometry changes", summary, jobs::viewer_of(comparison, scenes));
}

}  // namespace

void write_report(const Comparison& comparison, const std::filesystem::path& path, const Limits& limits) {
  write_report(comparison, path, limits, {});
}

void write_report(const Comparison& comparison, const std::filesystem::path& path, const Limits& limits,
                  const RunOptions& run) {
  const std::string extension = exporters::extension_of(path);
  if (extension == ".json") return platform::write_whole(path, json_of(comparison));
  if (extension == ".xml") return platform::write_whole(path, junit_of(comparison));
  if (extension != ".html" && extension != ".bcf" && extension != ".bcfzip")
    exporters::refuse_format(path, ".json .xml .html .bcf .bcfzip");
  if (run.isolation) return jobs::write_report_in_worker(comparison, path, limits, run);
  const jobs::Scenes scenes = jobs::scenes_of(comparison, limits, run);
  platform::write_whole(path, (extension == ".html" ? html_of : jobs::bcf_of)(comparison, scenes, run.threads));
}

}  // namespace ifckernel
