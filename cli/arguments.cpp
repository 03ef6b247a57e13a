#include <CLI/CLI.hpp>

#include "cli/commands.hpp"
#include "cli/messages.hpp"

namespace ifckernel::cli {
namespace {

constexpr unsigned kMostThreads = 1024;
constexpr double kDefaultElementTimeout = 300;

void add_limits(CLI::App& app, Limits& limits) {
  const auto add = [&app](const std::string& name, std::uint64_t& limit, const std::string& meaning) {
    app.add_option("--max-" + name, limit, meaning)
        ->check(CLI::Range(std::int64_t{1}, std::numeric_limits<std::int64_t>::max()).description(""))
        ->type_name("N")
        ->capture_default_str()
        ->group("Limits");
  };
  add("list-nesting", limits.list_nesting, "Lists within lists, in one attribute");
  add("reference-depth", limits.reference_depth, "Items, curves or profiles within one another");
  add("instances", limits.instances, "Items of one element, multiplied out through mapped items");
  add("triangles", limits.triangles, "Triangles of one element");
  add("spline-degree", limits.spline_degree, "Degree of a B-spline");
  add("spline-points", limits.spline_points, "Control points of a B-spline");
  add("archive-expansion", limits.archive_expansion, "Unpacked size of an archive over its packed size");
  add("image-pixels", limits.image_pixels, "Pixels of one texture");
}

void add_run_options(CLI::App& app, RunOptions& run) {
  app.add_option("--threads", run.threads, "Number of threads; by default all cores")
      ->check(CLI::Range(1U, kMostThreads))
      ->type_name("N");
  run.element_timeout = kDefaultElementTimeout;
  app.add_option("--element-timeout", run.element_timeout, "Seconds after which one element is given up; 0 for never")
      ->check(
          [](const std::string& text) { return std::strtod(text.c_str(), nullptr) >= 0 ? "" : "must be 0 or more"; })
      ->type_name("S")
      ->capture_default_str();
}

void add_input(CLI::App& app, Input& input) {
  add_limits(app, input.options.limits);
  app.add_option("IN", input.path, "An IFC file, plain, zipped or gzipped; - for standard input")
      ->required()
      ->type_name("");
}

void add_selection(CLI::App& app, Selection& selection) {
  app.add_option("--include", selection.include,
                 "Only this IFC type with its subtypes, GlobalId or storey=NAME; repeatable")
      ->type_name("FILTER")
      ->allow_extra_args(false);
  app.add_option("--exclude", selection.exclude, "Not these; repeatable")->type_name("FILTER")->allow_extra_args(false);
  app.add_option("--representation", selection.representation, "Which representation: Body, Reference or any other")
      ->type_name("ID")
      ->capture_default_str();
}

void add_mesh_options(CLI::App& app, MeshOptions& mesh) {
  app.add_option("--deflection", mesh.deflection, "Greatest distance from mesh to surface, in metres")
      ->type_name("M")
      ->capture_default_str();
  app.add_option("--angle", mesh.angle, "Greatest turn of one mesh segment along a curve, in degrees")
      ->type_name("DEG")
      ->capture_default_str();
}

void add_write_options(CLI::App& app, WriteOptions& options) {
  add_selection(app, options.selection);
  add_mesh_options(app, options.mesh);
  const auto set_unit = [&options](const std::string& unit) {
    options.unit = unit == "mm" ? LengthUnit::millimetre : LengthUnit::metre;
  };
  app.add_option_function<std::string>("--unit", set_unit,
                                       "The output's unit; by default mm for STEP and STL, m for the others")
      ->check(CLI::IsMember({"mm", "m"}))
      ->type_name("UNIT");
  app.add_flag("--center", options.center, "Move the model to the origin");
  add_run_options(app, options.run);
}

CLI::App* add_convert(CLI::App& program, Convert& convert) {
  CLI::App* app = program.add_subcommand("convert", "Convert one model");
  add_input(*app, convert.input);
  app->add_option("OUT", convert.output, "The extension picks the format: .stp .step .stl .glb .obj .brep .png")
      ->required()
      ->type_name("");
  add_write_options(*app, convert.options);
  app->add_option("--report", convert.report, "Write a JSON report that lists every element")->type_name("FILE");
  app->add_flag("-q,--quiet", convert.quiet, "Print only errors");
  return app;
}

}  // namespace

Command parse_arguments(int count, const char* const* arguments) {
  CLI::App program("Turns IFC models into exact solids and watertight meshes.", "ifckernel");
  program.set_version_flag("--version", "ifckernel " IFCKERNEL_VERSION);
  program.footer("Exit status: 0 all converted; 1 written, but an element failed or lost a part; 2 nothing written.");
  program.require_subcommand(0, 1);

  Convert convert;
  const CLI::App* convert_app = add_convert(program, convert);
  Info info;
  CLI::App* info_app = program.add_subcommand("info", "Describe a model");
  add_input(*info_app, info.input);

  try {
    program.parse(count, arguments);
  } catch (const CLI::Success& success) {
    program.exit(success);
    return ExitStatus::complete;
  } catch (const CLI::ParseError& error) {
    print_error(std::string(error.what()) + " (see --help)");
    return ExitStatus::refused;
  }
  convert.input.options.threads = convert.options.run.threads;
  if (convert_app->parsed()) return convert;
  if (info_app->parsed()) return info;
  std::cerr << program.help();
  return ExitStatus::refused;
}

}  // namespace ifckernel::cli
