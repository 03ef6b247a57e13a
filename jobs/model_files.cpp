#include "jobs/model_files.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "exporters/text.hpp"
#include "ifckernel/diagnostic.hpp"
#include "platform/paths.hpp"

namespace ifckernel {
namespace {

namespace fs = std::filesystem;

/// 0 if the name has none of a model's extensions.
std::size_t extension_size(const std::string& name) {
  const std::string lower = exporters::lower_case(name);
  for (const std::string_view extension : {".ifc", ".ifczip", ".ifc.gz"}) {
    if (lower.ends_with(extension)) return extension.size();
  }
  return 0;
}

void add_folder(const fs::path& folder, std::vector<ModelFile>& files) {
  for (auto entry = fs::recursive_directory_iterator(folder); entry != fs::end(entry); ++entry) {
    const std::string name = platform::to_text(entry->path().filename());
    std::error_code ignored;
    if (name.starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (extension_size(name) > 0 && !entry->is_directory(ignored) && !entry->is_other(ignored)) {
      files.push_back({entry->path(), platform::to_generic_text(entry->path().lexically_relative(folder))});
    }
  }
}

void add_input(const fs::path& input, std::vector<ModelFile>& files) {
  try {
    if (fs::is_directory(input)) return add_folder(input, files);
    if (fs::is_regular_file(input)) return files.push_back({input, platform::to_text(input.filename())});
  } catch (const fs::filesystem_error& error) {
    const fs::path& culprit = error.path1().empty() ? input : error.path1();
    throw Error(codes::kUnreadableInput,
                fmt::format("Cannot read {}: {}.", platform::to_text(culprit), error.code().message()));
  }
  throw Error(codes::kUnreadableInput,
              fmt::format("Cannot read {}: there is no such file or folder.", platform::to_text(input)));
}

}  // namespace

std::vector<ModelFile> find_models(const std::vector<fs::path>& inputs) {
  std::vector<ModelFile> files;
  for (const fs::path& input : inputs) add_input(input, files);
  if (files.empty()) throw Error(codes::kNoModels, "There is no .ifc, .ifczip or .ifc.gz file among the inputs.");
  std::ranges::stable_sort(files, {}, &ModelFile::name);
  const auto twice = std::ranges::unique(files, [](const ModelFile& a, const ModelFile& b) {
    std::error_code ignored;
    return a.name == b.name && fs::equivalent(a.path, b.path, ignored);
  });
  files.erase(twice.begin(), twice.end());
  if (const auto first = std::ranges::adjacent_find(files, {}, &ModelFile::name); first != files.end()) {
    throw Error(codes::kNameClash,
                fmt::format("{} and {} have the same name; give a folder that holds both.",
                            platform::to_text(first->path), platform::to_text(std::next(first)->path)));
  }
  return files;
}

std::string jobs::stem_of(const ModelFile& file) {
  const std::size_t size = extension_size(file.name);
  if (size > 0 && size < file.name.size()) return file.name.substr(0, file.name.size() - size);
  return platform::to_generic_text(platform::to_path(file.name).replace_extension());
}

}  // namespace ifckernel
