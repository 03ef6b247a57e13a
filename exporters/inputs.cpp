#include "exporters/inputs.hpp"

#include <fmt/core.h>

#include "platform/paths.hpp"

namespace ifckernel::exporters {

std::vector<Model> open_all(const std::vector<std::filesystem::path>& names,
                            const std::function<Model(std::size_t)>& open) {
  std::vector<Model> models;
  for (const std::filesystem::path& name : names) {
    try {
      models.push_back(open(models.size()));
    } catch (const Error& error) {
      if (names.size() == 1) throw;
      throw Error(error.code(), fmt::format("{}: {}", platform::to_text(name), error.what()));
    }
  }
  return models;
}

}  // namespace ifckernel::exporters
