#include "exporters/formats.hpp"

#include <fmt/core.h>

#include <array>

#include "exporters/text.hpp"
#include "model/exact_backend.hpp"
#include "platform/paths.hpp"

namespace ifckernel::exporters {
namespace {

using enum Format::Content;

using enum LengthUnit;

constexpr std::array kFormats{
    Format{".stp", millimetre, exact_shapes, make_step_writer},
    Format{".step", millimetre, exact_shapes, make_step_writer},
    Format{".brep", metre, exact_shapes, make_brep_writer},
    Format{".stl", millimetre, triangles_alone, make_stl_writer, UpAxis::z},
    Format{".3mf", millimetre, triangles_alone, make_threemf_writer},
    Format{".obj", metre, meshes, make_obj_writer, UpAxis::z},
    Format{".glb", metre, meshes, make_glb_writer, UpAxis::y},
    Format{".png", metre, meshes, make_png_writer},
};

}  // namespace

std::string extension_of(const std::filesystem::path& path) { return lower_case(platform::to_text(path.extension())); }

void refuse_format(const std::filesystem::path& path, std::string_view known) {
  throw Error(codes::kUnknownFormat, fmt::format("Cannot tell the format of {}: its name must end in one of {}.",
                                                 platform::to_text(path), known));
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

WriterSetup setup_for(const Format& format, std::span<const Model> models, platform::OutputFile& file,
                      const WriteOptions& options, const platform::HostLogger& logger) {
  const kernel::BackendSource backend =
      format.content == exact_shapes ? model::exact_backend_on_demand(logger) : nullptr;
  const UpAxis up = format.default_up ? options.up.value_or(*format.default_up) : UpAxis::z;
  return {models,
          file,
          options.mesh,
          options.unit.value_or(format.default_unit),
          backend,
          options.scale,
          options.ascii,
          options.unite.mode != Unite::none,
          up,
          options.shared_parts};
}

Transform WriterSetup::to_file() const {
  const double s = scale();
  return up == UpAxis::y ? Transform{{s, 0, 0}, {0, 0, -s}, {0, s, 0}, {}}
                         : Transform{{s, 0, 0}, {0, s, 0}, {0, 0, s}, {}};
}

std::string WriterSetup::unit_and_scale() const {
  const std::string text = unit == LengthUnit::millimetre ? "unit mm" : "unit m";
  return model_scale == 1 ? text : fmt::format("{}; scale 1:{:g}", text, 1 / model_scale);
}

std::vector<std::filesystem::path> files_of(const std::filesystem::path& output) {
  if (format_of(output).make_writer != make_obj_writer) return {output};
  return {output, output.parent_path() / platform::to_path(as_word(platform::to_text(output.stem())) + ".mtl")};
}

}  // namespace ifckernel::exporters
