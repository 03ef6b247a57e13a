#include <fmt/core.h>

#include <array>

#include "ifckernel/log.hpp"

namespace ifckernel {

std::string_view to_string(LogLevel level) {
  constexpr std::array<std::string_view, 5> kNames{"trace", "debug", "info", "warning", "error"};
  return kNames.at(static_cast<std::size_t>(level));
}

std::string to_string(const LogRecord& record) {
  std::string text;
  for (const std::string_view place : {record.file, record.element}) {
    if (!place.empty()) text.append(place).append(": ");
  }
  if (record.id != 0) text += fmt::format("#{}: ", record.id);
  text += record.message;
  if (!record.code.empty()) text += fmt::format(" [{}]", record.code);
  return text;
}

}  // namespace ifckernel
