#include "jobs/batch/state.hpp"

#include <algorithm>
#include <cstdlib>

#include "ifckernel/version.hpp"
#include "jobs/stored_json.hpp"
#include "kernel/support/fingerprint.hpp"
#include "platform/input_file.hpp"
#include "platform/output_file.hpp"
#include "platform/paths.hpp"
#include "schema/source.hpp"

namespace ifckernel {
namespace {

using jobs::Json;
using jobs::ParsedJson;

constexpr std::string_view kStateFormat = "ifckernel batch state";
constexpr std::string_view kResultFormat = "ifckernel task result";
constexpr int kVersion = 1;

std::string hexadecimal(const kernel::Hasher& hasher) {
  const kernel::Fingerprint fingerprint = hasher.finish();
  return fmt::format("{:016x}{:016x}", fingerprint.high, fingerprint.low);
}

Json result_json(const TaskResult& result) {
  Json diagnostics = Json::array();
  for (const Diagnostic& d : result.diagnostics) {
    diagnostics.push_back({{"code", d.code},
                           {"severity", to_string(d.severity)},
                           {"element", d.element},
                           {"id", d.id},
                           {"entity", d.entity},
                           {"line", d.line},
                           {"message", d.message}});
  }
  const auto& [converted, empty, partial, failed] = result.elements;
  return {{"name", result.name},
          {"outcome", to_string(result.outcome)},
          {"skipped", result.skipped},
          {"outputs", result.outputs},
          {"elements", {{"converted", converted}, {"empty", empty}, {"partial", partial}, {"failed", failed}}},
          {"triangles", result.triangles},
          {"diagnostics", std::move(diagnostics)}};
}

TaskResult read_result(const ParsedJson& json) {
  const ParsedJson& counts = json.at("elements");
  TaskResult result{json.at("name"),
                    jobs::parse_name(json.at("outcome"), Outcome::failed, kResultFormat),
                    json.at("skipped"),
                    json.at("outputs"),
                    {counts.at("converted"), counts.at("empty"), counts.at("partial"), counts.at("failed")},
                    json.at("triangles")};
  for (const ParsedJson& d : json.at("diagnostics")) {
    result.diagnostics.push_back({d.at("code"), jobs::parse_name(d.at("severity"), Severity::error, kResultFormat),
                                  d.at("element"), d.at("id"), d.at("entity"), d.at("line"), d.at("message")});
  }
  return result;
}

}  // namespace

std::string to_json(const TaskResult& result) { return jobs::to_text(result_json(result)); }

TaskResult parse_task_result(std::string_view json) { return jobs::parse_json(json, kResultFormat, read_result); }

std::string jobs::digest_of(const std::filesystem::path& file) {
  kernel::Hasher hasher;
  platform::read_blocks(file, [&](std::string_view block) { hasher.add_range(block); });
  return hexadecimal(hasher);
}

std::string jobs::digest_beside(const std::filesystem::path& model, const std::string& name) {
  try {
    const std::optional<std::filesystem::path> file =
        schema::file_within(schema::folder_of(model), platform::to_path(name));
    return file ? digest_of(*file) : "";
  } catch (const Error&) {
    return "";
  }
}

std::string jobs::recipe_of(const ModelFile& task, const BatchOptions& options) {
  const WriteOptions& write = options.write;
  kernel::Hasher hasher;
  hasher.add_range(version()).add_range(digest_of(task.path));
  for (std::vector<std::string> words : {options.formats, write.selection.include, write.selection.exclude}) {
    std::ranges::sort(words);
    hasher.add(words.size());
    for (const std::string& word : words) hasher.add_range(word);
  }
  const char* time_stamp = std::getenv("SOURCE_DATE_EPOCH");
  hasher.add_range(write.selection.representation).add_range(std::string_view(time_stamp != nullptr ? time_stamp : ""));
  hasher.add(write.mesh, write.unit ? static_cast<int>(*write.unit) : -1, write.center, write.split, options.limits);
  hasher.add(write.unite.mode, write.unite.gap, write.scale, write.ascii, write.shared_parts);
  hasher.add(write.selection.types, write.selection.curves, write.selection.openings,
             write.selection.box.value_or(Box()));
  hasher.add(write.placing.coordinates, write.placing.rotation, write.placing.offset,
             write.up ? static_cast<int>(*write.up) : -1);
  return hexadecimal(hasher);
}

std::optional<jobs::TaskState> jobs::read_state(const std::filesystem::path& path) {
  try {
    TaskState state = parse_json(platform::read_whole(path), kStateFormat, [](const ParsedJson& json) {
      check_version(json, kStateFormat, kVersion);
      return TaskState{json.at("recipe"), read_result(json.at("result")), json.at("digests"),
                       json.value("textures", std::map<std::string, std::string>())};
    });
    if (state.digests.size() == state.result.outputs.size()) return state;
  } catch (const Error& error) {
    if (error.code() == codes::kNewerFormat)
      throw Error(error.code(), fmt::format("{}: {}", platform::to_text(path), error.what()));
  }
  return std::nullopt;
}

void jobs::write_state(const TaskState& state, const std::filesystem::path& path) {
  const Json json{{"format", kStateFormat},   {"version", kVersion},
                  {"recipe", state.recipe},   {"result", result_json(state.result)},
                  {"digests", state.digests}, {"textures", state.textures}};
  platform::make_folders(path.parent_path());
  platform::write_whole(path, to_text(json, 1) + '\n');
}

}  // namespace ifckernel
