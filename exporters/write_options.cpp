#include "exporters/write_options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "exporters/formats.hpp"
#include "model/box_filter.hpp"
#include "model/mesh_options.hpp"
#include "model/scene.hpp"
#include "model/unite_options.hpp"

namespace ifckernel {
namespace {

// Beyond these, the decimals that the text formats write would not do.
constexpr double kLeastScale = 1e-5;
constexpr double kGreatestScale = 1e3;

}  // namespace

double parse_scale(std::string_view text) {
  const auto number = [&](std::string_view word) {
    double value = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    if (error == std::errc{} && end == word.data() + word.size() && value > 0) return value;
    throw Error(codes::kInvalidOption, fmt::format("\"{}\" is not a scale such as 1:100 or 0.01.", text));
  };
  const std::size_t colon = text.find(':');
  return colon == std::string_view::npos ? number(text)
                                         : number(text.substr(0, colon)) / number(text.substr(colon + 1));
}

void exporters::validate(const WriteOptions& options, const std::vector<std::filesystem::path>& paths) {
  model::validate(options.mesh);
  model::validate(options.unite);
  model::validate(options.placing);
  if (options.selection.box) model::validate(*options.selection.box);
  if (!(options.scale >= kLeastScale && options.scale <= kGreatestScale)) {
    throw Error(codes::kInvalidOption, fmt::format("The scale must lie between 1:{:g} and {:g}:1, and is {:g}.",
                                                   1 / kLeastScale, kGreatestScale, options.scale));
  }
  if (options.ascii && std::ranges::count(paths, ".stl", extension_of) == 0)
    throw Error(codes::kInvalidOption, "ASCII is a choice only for STL.");
  const auto is_for_none = [&](const auto& suits) { return std::ranges::none_of(paths, suits, format_of); };
  if (options.up == UpAxis::y && is_for_none([](const Format& format) { return format.default_up.has_value(); }))
    throw Error(codes::kInvalidOption, "The up axis is a choice only for OBJ, STL and GLB.");
  if (options.shared_parts && is_for_none([](const Format& format) { return format.make_writer == make_step_writer; }))
    throw Error(codes::kInvalidOption, "Shared parts are a choice only for STEP.");
  if (!options.selection.curves) return;
  if (is_for_none([](const Format& format) { return format.content != Format::Content::triangles_alone; }))
    throw Error(codes::kInvalidOption, "STL and 3MF cannot hold curves.");
  if (model::joins_elements(options.unite.mode))
    throw Error(codes::kInvalidOption, "Curves cannot be part of a solid of several elements.");
}

}  // namespace ifckernel
