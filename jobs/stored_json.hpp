#pragma once

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

#include "ifckernel/write.hpp"

/// What baselines and the state of batches have in common.
namespace ifckernel::jobs {

using Json = nlohmann::ordered_json;
/// For reading. The ordered kind copies its values as it grows, which overflows the stack on deeply nested input.
using ParsedJson = nlohmann::json;

/// With an `indent` of -1, on one line.
inline std::string to_text(const Json& json, int indent = -1) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

[[noreturn]] inline void refuse_data(std::string_view format, std::string_view reason) {
  throw Error(codes::kInvalidData, fmt::format("This is no valid {}: {}.", format, reason));
}

/// What `read` makes of the parsed text. Throws Error if the text is not JSON, or lacks what `read` asks of it.
template <class Read>
auto parse_json(std::string_view text, std::string_view format, const Read& read) {
  try {
    return read(ParsedJson::parse(text));
  } catch (const Json::exception& error) {
    const std::string_view reason = error.what();
    refuse_data(format, reason.substr(reason.find(' ') + 1));
  }
}

/// Throws Error unless the fields "format" and "version" name this format in a version up to `newest`.
inline void check_version(const ParsedJson& json, std::string_view format, int newest) {
  if (!json.is_object() || json.value("format", "") != format) refuse_data(format, "it does not name that format");
  const auto version = json.at("version").get<double>();
  if (version < 1) refuse_data(format, "its version is less than 1");
  if (version > newest) {
    throw Error(codes::kNewerFormat,
                fmt::format("This {} has format version {:g}, and this release reads up to version {}; "
                            "use a newer ifckernel.",
                            format, version, newest));
  }
}

/// The enumerator, up to `last`, that has this name.
template <class Enum>
Enum parse_name(const ParsedJson& name, Enum last, std::string_view format) {
  for (int value = 0; value <= static_cast<int>(last); ++value) {
    if (name.get<std::string>() == to_string(static_cast<Enum>(value))) return static_cast<Enum>(value);
  }
  refuse_data(format, fmt::format("\"{}\" is unknown", name.get<std::string>()));
}

}  // namespace ifckernel::jobs
