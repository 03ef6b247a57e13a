#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "exporters/formats.hpp"
#include "ifckernel/batch.hpp"
#include "jobs/report/table.hpp"
#include "model/diagnostics.hpp"

namespace ifckernel {
namespace {

using jobs::Table;

bool is_complete(const std::vector<TaskResult>& results) {
  return std::ranges::none_of(results, model::has_error, &TaskResult::diagnostics);
}

std::string json_of(const std::vector<TaskResult>& results) {
  std::string text = fmt::format(R"({{"complete":{},"files":[)", is_complete(results));
  for (const TaskResult& result : results) text += (&result == results.data() ? "\n" : ",\n") + to_json(result);
  return text + "\n]}\n";
}

/// A line for each code, the gravest first, with its first message.
std::string grouped(const std::vector<Diagnostic>& diagnostics) {
  std::map<std::pair<Severity, std::string>, std::vector<const Diagnostic*>, std::greater<>> groups;
  for (const Diagnostic& diagnostic : diagnostics)
    groups[{diagnostic.severity, diagnostic.code}].push_back(&diagnostic);
  std::string text;
  for (const auto& [kind, group] : groups) {
    text += fmt::format("{}{} {}{}: {}", text.empty() ? "" : "\n", to_string(kind.first), kind.second,
                        group.size() > 1 ? fmt::format(" ({} times)", group.size()) : "", group.front()->message);
  }
  return text;
}

Table table_of(const std::vector<TaskResult>& results) {
  Table table(
      {"name", "outcome", "skipped", "outputs", "converted", "empty", "partial", "failed", "triangles", "diagnostics"});
  for (const TaskResult& result : results) {
    std::vector<Table::Cell> row{
        {result.name}, Table::status(to_string(result.outcome)), {result.skipped ? "true" : "false"}};
    const auto& [converted, empty, partial, failed] = result.elements;
    for (const std::uint64_t count :
         {std::uint64_t{result.outputs.size()}, converted, empty, partial, failed, result.triangles}) {
      row.push_back(Table::number(static_cast<double>(count)));
    }
    row.push_back({grouped(result.diagnostics)});
    table.add(std::move(row));
  }
  return table;
}

}  // namespace

void write_report(const std::vector<TaskResult>& results, const std::filesystem::path& path) {
  const std::string extension = exporters::extension_of(path);
  if (extension == ".json") return platform::write_whole(path, json_of(results));
  if (extension == ".csv") return platform::write_whole(path, table_of(results).csv());
  if (extension != ".html") exporters::refuse_format(path, ".json .csv .html");
  const std::string summary =
      fmt::format("{} of {} files were converted whole.",
                  std::ranges::count(results, Outcome::converted, &TaskResult::outcome), results.size());
  platform::write_whole(path, table_of(results).html("Batch conversion", summary));
}

}  // namespace ifckernel
