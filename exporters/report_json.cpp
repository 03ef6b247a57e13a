#include <nlohmann/json.hpp>

#include "ifckernel/write.hpp"
#include "platform/output_file.hpp"
#include "platform/paths.hpp"

namespace ifckernel {
namespace {

using Json = nlohmann::ordered_json;

Json to_json(const std::vector<Diagnostic>& diagnostics) {
  Json list = Json::array();
  for (const Diagnostic& d : diagnostics) {
    list.push_back({{"code", d.code},
                    {"severity", to_string(d.severity)},
                    {"id", d.id},
                    {"entity", d.entity},
                    {"line", d.line},
                    {"message", d.message}});
    if (!d.file.empty()) list.back()["file"] = d.file;
  }
  return list;
}

/// The rows of its matrix. Adding zero turns -0 into 0.
Json to_json(const Transform& t) {
  Json rows = Json::array();
  for (const auto axis : {&Vec3::x, &Vec3::y, &Vec3::z})
    rows.push_back({t.x_axis.*axis + 0.0, t.y_axis.*axis + 0.0, t.z_axis.*axis + 0.0, t.origin.*axis + 0.0});
  rows.push_back({0.0, 0.0, 0.0, 1.0});
  return rows;
}

Json to_json(const std::vector<ElementReport>& entries, const std::vector<InputReport>& inputs) {
  Json elements = Json::array();
  for (const ElementReport& element : entries) {
    elements.push_back({{"global_id", element.global_id},
                        {"id", element.id},
                        {"type", element.type},
                        {"name", element.name},
                        {"outcome", to_string(element.outcome)},
                        {"triangles", element.triangles},
                        {"diagnostics", to_json(element.diagnostics)}});
    if (inputs.size() > 1) elements.back()["file"] = platform::to_text(inputs.at(element.input).path);
    if (element.transform) elements.back()["transform"] = to_json(*element.transform);
  }
  return elements;
}

}  // namespace

std::string_view to_string(Outcome outcome) {
  constexpr std::array<std::string_view, 4> kNames{"converted", "empty", "partial", "failed"};
  return kNames.at(static_cast<std::size_t>(outcome));
}

std::string to_json(const Report& report) {
  Json whole{{"complete", report.complete()},
             {"shift", {report.shift.x, report.shift.y, report.shift.z}},
             {"transform",
              to_json(report.inputs.empty() ? Transform{.origin = report.shift} : report.inputs.front().transform)},
             {"diagnostics", to_json(report.diagnostics)},
             {"elements", to_json(report.elements, report.inputs)}};
  if (report.inputs.size() > 1) {
    for (const InputReport& input : report.inputs)
      whole["inputs"].push_back({{"file", platform::to_text(input.path)}, {"transform", to_json(input.transform)}});
  }
  if (!report.solids.empty()) whole["solids"] = to_json(report.solids, {});
  return whole.dump(1, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::string to_json(const LogRecord& record) {
  Json json{{"level", to_string(record.level)}};
  if (!record.file.empty()) json["file"] = record.file;
  if (!record.element.empty()) json["element"] = record.element;
  if (record.id != 0) json["id"] = record.id;
  if (!record.code.empty()) json["code"] = record.code;
  if (!record.phase.empty()) json["phase"] = record.phase;
  if (record.seconds) json["seconds"] = *record.seconds;
  json["message"] = record.message;
  constexpr bool kOnlyAscii = true;
  return json.dump(-1, ' ', kOnlyAscii, Json::error_handler_t::replace);
}

void write_report(const Report& report, const std::filesystem::path& path) {
  platform::write_whole(path, to_json(report));
}

}  // namespace ifckernel
