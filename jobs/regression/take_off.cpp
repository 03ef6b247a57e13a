#include "jobs/regression/take_off.hpp"

#include <cmath>
#include <set>

#include "jobs/regression/baseline_json.hpp"
#include "jobs/report/table.hpp"
#include "model/diagnostics.hpp"

namespace ifckernel::jobs {
namespace {

constexpr int kDigits = 9;

// Figures are rounded as in a baseline first, so that noise does not decide a tie and both give the same table.

void add_point(std::vector<Table::Cell>& row, const Vec3& point) {
  for (const double metres : {point.x, point.y, point.z})
    row.push_back(Table::number(std::round(stored_length(metres) * 1e6) / 1e6));
}

void add_measures(std::vector<Table::Cell>& row, const Measures& measures) {
  row.push_back({measures.closed ? "true" : "false"});
  row.push_back(measures.closed ? Table::number(stored_amount(measures.volume), kDigits) : Table::Cell{});
  row.push_back(Table::number(stored_amount(measures.area), kDigits));
  add_point(row, measures.box.low);
  add_point(row, measures.box.high);
  add_point(row, (measures.closed ? measures.solid : measures.surface).centroid);
  row.push_back(Table::number(static_cast<double>(measures.triangles)));
}

std::string codes(const std::vector<Diagnostic>& diagnostics) {
  std::set<std::string> seen;
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics) {
    if (seen.insert(diagnostic.code).second) text += (text.empty() ? "" : " ") + diagnostic.code;
  }
  return text;
}

}  // namespace

std::string take_off(const Baseline& baseline) {
  const std::vector<std::string> headings{
      "model", "global_id", "type",  "name",  "closed",     "volume",     "area",       "min_x",     "min_y",
      "min_z", "max_x",     "max_y", "max_z", "centroid_x", "centroid_y", "centroid_z", "triangles", "diagnostics"};
  Table table(headings);
  const auto add = [&](const MeasuredModel& model, const MeasuredElement& element) {
    std::vector<Table::Cell> row{{model.file.name}, {element.global_id}, {element.type}, {element.name}};
    if (element.measures) add_measures(row, *element.measures);
    row.resize(headings.size());
    row.back() = {codes(element.diagnostics)};
    table.add(std::move(row));
  };
  for (const MeasuredModel& model : baseline.models) {
    if (model::has_error(model.diagnostics)) add(model, {.diagnostics = model.diagnostics});
    for (const MeasuredElement& element : model.elements) add(model, element);
  }
  return table.csv();
}

}  // namespace ifckernel::jobs
