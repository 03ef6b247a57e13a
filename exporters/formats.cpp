#include "exporters/formats.hpp"

#include <fmt/core.h>

#include <array>

#include "exporters/text.hpp"

namespace ifckernel::exporters {
namespace {

constexpr std::array kFormats{
    Format{".stp", LengthUnit::millimetre, make_step_writer}, Format{".step", LengthUnit::millimetre, make_step_writer},
    Format{".brep", LengthUnit::metre, make_brep_writer},     Format{".stl", LengthUnit::millimetre, make_stl_writer},
    Format{".obj", LengthUnit::metre, make_obj_writer},       Format{".glb", LengthUnit::metre, make_glb_writer},
    Format{".png", LengthUnit::metre, make_png_writer},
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
    if (format.extension == extension) return format;
    known += fmt::format("{}{}", known.empty() ? "" : " ", format.extension);
  }
  refuse_format(path, known);
}

}  // namespace ifckernel::exporters
