#include <algorithm>
#include <charconv>
#include <cmath>

#include "exporters/formats.hpp"
#include "exporters/text.hpp"
#include "jobs/regression/baseline_json.hpp"
#include "jobs/regression/take_off.hpp"
#include "jobs/stored_json.hpp"
#include "kernel/measure/integrals.hpp"
#include "model/unite_options.hpp"
#include "platform/input_file.hpp"
#include "platform/paths.hpp"

namespace ifckernel {
namespace {

using jobs::Json;
using jobs::ParsedJson;

constexpr std::string_view kFormat = "ifckernel baseline";
constexpr int kVersion = 1;

// Writing. Each element is one line, and numbers end before their rounding noise, so that baselines diff well.

constexpr int kLengthDecimals = 9;
constexpr int kDigits = 10;
constexpr int kBoundDigits = 4;
constexpr int kRoughDecimals = 4;

/// Rounded where `scale` has its last digit. The irrational factor keeps round scales from wavering between two steps.
std::string number(double value, double scale, int digits = kDigits) {
  const double step = std::pow(10.0, std::floor(std::log10(std::abs(scale) * std::numbers::sqrt2)) + 1 - digits);
  const double rounded = step > 0 ? std::round(value / step) * step + 0.0 : value;
  if (rounded == 0 && !std::signbit(rounded)) return "0";
  std::array<char, 32> text{};
  return {text.data(),
          std::to_chars(text.data(), text.data() + text.size(), rounded, std::chars_format::general, digits + 2).ptr};
}

/// The same as to_text, which is slow on the plain strings that most are.
std::string string_text(const std::string& value) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  return std::ranges::all_of(value, is_plain) ? '"' + value + '"' : jobs::to_text(value);
}

std::string bound(double value) { return number(value, value, kBoundDigits); }

std::string point(const Vec3& p, int decimals = kLengthDecimals) {
  std::string text;
  for (const double coordinate : {p.x, p.y, p.z}) {
    text += text.empty() ? '[' : ',';
    exporters::append_fixed(text, coordinate, decimals);
  }
  return text + ']';
}

std::string box_text(const Box& box) { return fmt::format("[{},{}]", point(box.low), point(box.high)); }

/// `scales` has the order of the monomials, of which the values begin at `first`.
std::string numbers(std::span<const double> values, const kernel::Integrals& scales, std::size_t first, double amount) {
  std::string text;
  for (std::size_t i = 0; i < values.size(); ++i)
    text += (i == 0 ? '[' : ',') + number(values[i], amount * scales[first + i]);
  return text + ']';
}

std::string moments_text(const Moments& moments, double amount, const Box& box) {
  constexpr double kLeastSide = 1e-3;
  const kernel::Integrals scales = kernel::monomials_at(box.high - box.low + Vec3{kLeastSide, kLeastSide, kLeastSide});
  return fmt::format(R"({{"centroid":{},"second":{},"third":{}}})", point(moments.centroid),
                     numbers(moments.second, scales, kernel::kFirstOfSecond, amount),
                     numbers(moments.third, scales, kernel::kFirstOfThird, amount));
}

std::string measures_text(const Measures& m) {
  std::string text = fmt::format(R"(,"closed":{},"volume":{},"area":{},"box":{},"triangles":{})", m.closed,
                                 number(m.volume, m.volume), number(m.area, m.area), box_text(m.box), m.triangles);
  if (m.closed) text += R"(,"solid":)" + moments_text(m.solid, m.volume, m.box);
  text += fmt::format(R"(,"surface":{},"area_rate":{})", moments_text(m.surface, m.area, m.box), bound(m.area_rate));
  if (m.faceting.box.empty()) return text;
  return text + fmt::format(R"(,"faceting":{{"distance":{},"area":{},"volume":{},"box":{}}})", m.faceting.distance,
                            bound(m.faceting.area), bound(m.faceting.volume), box_text(m.faceting.box));
}

std::string evidence_text(const Evidence& evidence) {
  std::string text = fmt::format(R"(,"evidence":{{"origin":{},"deflection":{},"corners":)", point(evidence.origin),
                                 evidence.deflection);
  for (const double& value : evidence.corners.values)
    exporters::append_fixed(text += &value == evidence.corners.values.data() ? '[' : ',', value, kRoughDecimals);
  text += fmt::format(R"(],"corner_rate":{},"looks":[)", bound(evidence.corners.rate));
  for (const Look& look : evidence.looks) {
    text += fmt::format("{}[{},{},{}]", &look == evidence.looks.data() ? "" : ",", string_text(look.key),
                        bound(look.area), point(look.centroid, kRoughDecimals + 1));
  }
  return text + R"(],"triangles":)" + string_text(evidence.triangles) + '}';
}

std::string diagnostics_text(const std::vector<Diagnostic>& diagnostics) {
  if (diagnostics.empty()) return "[]";
  Json list = Json::array();
  for (const Diagnostic& d : diagnostics) {
    list.push_back(
        {{"code", d.code}, {"severity", to_string(d.severity)}, {"entity", d.entity}, {"message", d.message}});
  }
  return jobs::to_text(list);
}

void append_model(std::string& text, const MeasuredModel& model) {
  text += fmt::format(R"( {{"name":{},)", jobs::to_text(model.file.name));
  if (model.seconds) text += fmt::format(R"("seconds":{:.4f},)", *model.seconds);
  text += fmt::format(R"("diagnostics":{},"elements":[)", diagnostics_text(model.diagnostics));
  for (const MeasuredElement& element : model.elements) {
    text += fmt::format(R"({}  {{"global_id":{},"type":{},"name":{}{},"diagnostics":{}{}}})",
                        &element == model.elements.data() ? "\n" : ",\n", string_text(element.global_id),
                        string_text(element.type), string_text(element.name),
                        element.measures ? measures_text(*element.measures) : "", diagnostics_text(element.diagnostics),
                        element.evidence ? evidence_text(*element.evidence) : "");
  }
  text += "\n ]}";
}

Json settings_json(const MeasureSettings& settings) {
  Json json{{"representation", settings.selection.representation},
            {"include", settings.selection.include},
            {"exclude", settings.selection.exclude},
            {"deflection", settings.mesh.deflection},
            {"angle", settings.mesh.angle},
            {"exact", settings.exact},
            {"timings", settings.timings}};
  if (settings.evidence) json["evidence"] = true;
  if (settings.selection.types) json["types"] = true;
  if (!settings.selection.openings) json["openings"] = false;
  if (const std::optional<Box>& box = settings.selection.box)
    json["box"] = {{box->low.x, box->low.y, box->low.z}, {box->high.x, box->high.y, box->high.z}};
  if (settings.unite.mode != Unite::none) json["unite"] = to_string(settings.unite.mode);
  if (model::closes_cracks(settings.unite.mode)) json["gap"] = settings.unite.gap;
  return json;
}

// Reading. Unknown fields are ignored, so that adding one needs no new version.

const ParsedJson& list_at(const ParsedJson& json, const char* key) {
  if (!json.at(key).is_array()) jobs::refuse_data(kFormat, fmt::format("\"{}\" is not a list", key));
  return json.at(key);
}

Vec3 read_point(const ParsedJson& json) { return {json.at(0), json.at(1), json.at(2)}; }
Box read_box(const ParsedJson& json) { return {read_point(json.at(0)), read_point(json.at(1))}; }
Moments read_moments(const ParsedJson& json) {
  return {read_point(json.at("centroid")), json.at("second"), json.at("third")};
}

Measures read_measures(const ParsedJson& json) {
  Measures measures{.closed = json.at("closed"),
                    .volume = json.at("volume"),
                    .area = json.at("area"),
                    .box = read_box(json.at("box")),
                    .surface = read_moments(json.at("surface")),
                    .triangles = json.at("triangles"),
                    .area_rate = json.at("area_rate")};
  if (measures.closed) measures.solid = read_moments(json.at("solid"));
  if (const auto found = json.find("faceting"); found != json.end()) {
    measures.faceting = {found->at("distance"), found->at("area"), found->at("volume"), read_box(found->at("box"))};
  }
  return measures;
}

Evidence read_evidence(const ParsedJson& json) {
  Evidence evidence{read_point(json.at("origin")),
                    json.at("deflection"),
                    {json.at("corners"), json.at("corner_rate")},
                    {},
                    json.at("triangles")};
  for (const ParsedJson& look : list_at(json, "looks"))
    evidence.looks.push_back({look.at(0), look.at(1), read_point(look.at(2))});
  return evidence;
}

std::vector<Diagnostic> read_diagnostics(const ParsedJson& owner, const std::string& element) {
  std::vector<Diagnostic> diagnostics;
  for (const ParsedJson& json : list_at(owner, "diagnostics")) {
    diagnostics.push_back({.code = json.at("code"),
                           .severity = jobs::parse_name(json.at("severity"), Severity::error, kFormat),
                           .element = element,
                           .entity = json.at("entity"),
                           .message = json.at("message")});
  }
  return diagnostics;
}

MeasuredModel read_model(const ParsedJson& json) {
  MeasuredModel model{.file = {{}, json.at("name")}, .diagnostics = read_diagnostics(json, "")};
  if (json.contains("seconds")) model.seconds = json.at("seconds").get<double>();
  for (const ParsedJson& entry : list_at(json, "elements")) {
    MeasuredElement& element =
        model.elements.emplace_back(MeasuredElement{entry.at("global_id"), entry.at("type"), entry.at("name")});
    if (entry.contains("area")) element.measures = read_measures(entry);
    if (entry.contains("evidence")) element.evidence = read_evidence(entry.at("evidence"));
    element.diagnostics = read_diagnostics(entry, element.global_id);
  }
  return model;
}

Baseline read_all(const ParsedJson& json) {
  jobs::check_version(json, kFormat, kVersion);
  const ParsedJson& settings = json.at("settings");
  Baseline baseline;
  baseline.settings = {
      {settings.at("include"), settings.at("exclude"), settings.at("representation"), settings.value("types", false)},
      {settings.at("deflection"), settings.at("angle")},
      settings.at("exact"),
      settings.at("timings")};
  baseline.settings.evidence = settings.value("evidence", false);
  baseline.settings.selection.openings = settings.value("openings", true);
  if (settings.contains("box")) {
    const auto [low, high] = settings.at("box").get<std::array<std::array<double, 3>, 2>>();
    baseline.settings.selection.box = Box{{low[0], low[1], low[2]}, {high[0], high[1], high[2]}};
  }
  UniteOptions& unite = baseline.settings.unite;
  if (settings.contains("unite")) unite.mode = jobs::parse_name(settings.at("unite"), Unite::air, kFormat);
  unite.gap = settings.value("gap", unite.gap);
  for (const ParsedJson& model : list_at(json, "models")) baseline.models.push_back(read_model(model));
  return baseline;
}

}  // namespace

std::size_t jobs::room_for_triangles(const Measures& measures, const Evidence& evidence) {
  constexpr std::size_t kShortestIdentity = 50;
  const std::size_t room = 4 * (kShortestIdentity + measures_text(measures).size());
  return room - std::min(room, evidence_text(evidence).size());
}

double jobs::stored_amount(double amount) {
  return std::isfinite(amount) ? ParsedJson::parse(number(amount, amount)).get<double>() : amount;
}

double jobs::stored_length(double metres) {
  const double steps = std::pow(10.0, kLengthDecimals);
  return std::round(metres * steps) / steps;
}

std::string to_json(const Baseline& baseline) {
  std::string text = fmt::format("{{\"format\":\"{}\",\"version\":{},\n\"settings\":{},\n\"models\":[", kFormat,
                                 kVersion, jobs::to_text(settings_json(baseline.settings)));
  constexpr std::size_t kLongLine = 2048;
  std::size_t lines = 0;
  for (const MeasuredModel& model : baseline.models) lines += model.elements.size();
  text.reserve(lines * kLongLine);
  for (const MeasuredModel& model : baseline.models) {
    text += &model == baseline.models.data() ? "\n" : ",\n";
    append_model(text, model);
  }
  text += "\n]}\n";
  return text;
}

Baseline parse_baseline(std::string_view json) { return jobs::parse_json(json, kFormat, read_all); }

Baseline read_baseline(const std::filesystem::path& path) {
  const std::string json = platform::read_whole(path);
  try {
    return parse_baseline(json);
  } catch (const Error& error) {
    throw Error(error.code(), fmt::format("{}: {}", platform::to_text(path), error.what()));
  }
}

void write_baseline(const Baseline& baseline, const std::filesystem::path& path) {
  const std::string extension = exporters::extension_of(path);
  if (extension != ".json" && extension != ".csv") exporters::refuse_format(path, ".json .csv");
  platform::write_whole(path, extension == ".csv" ? jobs::take_off(baseline) : to_json(baseline));
}

}  // namespace ifckernel
