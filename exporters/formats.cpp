#include "exporters/formats.hpp"

#include <fmt/core.h>

#include <array>

#include "exporters/text.hpp"
#include "model/exact_backend.hpp"

namespace ifckernel::exporters {
namespace {

using enum Format::Content;

constexpr std::array kFormats{
    Format{".stp", LengthUnit::millimetre, exact_shapes, make_step_writer},
    Format{".step", LengthUnit::millimetre, exact_shapes, make_step_writer},
    Format{".brep", LengthUnit::metre, exact_shapes, make_brep_writer},
    Format{".stl", LengthUnit::millimetre, meshes, make_stl_writer},
    Format{".3mf", LengthUnit::millimetre, meshes, make_threemf_writer},
    Format{".obj", LengthUnit::metre, meshes, make_obj_writer},
    Format{".glb", LengthUnit::metre, meshes, make_glb_writer},
    Format{".png", LengthUnit::metre, meshes, make_png_writer},
};

}  // namespace

std::string extension_of(const std::filesystem::path& path) { return lower_case(path.extension().string()); }

void refuse_format(const std::filesystem::path& path, std::string_view known) {
  throw Error(codes::kUnknownFormat,
              fmt::format("Cannot tell the format of {}: its name must end in one of {}.", path.string(), known));
}

const Format& format_of(const std::filesystem::path& path) {
  const std::string extension = extension_of(path);
  std::string known;
  for (const Format& format : kFormats) {
    if (format.extension == extension) {
      if (format.content == exact_shapes) kernel::require_exact_backend();
      return format;
    }
    known += fmt::format("{}{}", known.empty() ? "" : " ", format.extension);
  }
  refuse_format(path, known);
}

WriterSetup setup_for(const Format& format, const Model& model, platform::OutputFile& file, const WriteOptions& options,
                      const platform::HostLogger& logger) {
  const kernel::ExactBackend* backend = format.content == exact_shapes ? &model::load_exact_backend(logger) : nullptr;
  return {model,   file,          options.mesh,  options.unit.value_or(format.default_unit),
          backend, options.scale, options.ascii, options.unite.mode != Unite::none};
}

std::string WriterSetup::unit_and_scale() const {
  const std::string text = unit == LengthUnit::millimetre ? "unit mm" : "unit m";
  return model_scale == 1 ? text : fmt::format("{}; scale 1:{:g}", text, 1 / model_scale);
}

std::vector<std::filesystem::path> files_of(const std::filesystem::path& output) {
  if (format_of(output).make_writer != make_obj_writer) return {output};
  return {output, output.parent_path() / (as_word(output.stem().string()) + ".mtl")};
}

}  // namespace ifckernel::exporters
