#include <CLI/CLI.hpp>
#include <charconv>

#include <fmt/core.h>
#include <array>
#include "cli/commands.hpp"
#include "cli/messages.hpp"
#include "ifckernel/version.hpp"
#include "platform/paths.hpp"

namespace ifckernel::cli {
namespace {

constexpr unsigned kMostThreads = 1024;
constexpr double kDefaultElementTimeout = 300;

// The parser's own conversion would take a path's bytes for the code page's.

CLI::Option* add_path(CLI::App& app, const char* name, std::filesystem::path& path, const char* meaning) {
  return app.add_option_function<std::string>(
      name, [&path](const std::string& text) { path = platform::to_path(text); }, meaning);
}

CLI::Option* add_paths(CLI::App& app, const char* name, std::vector<std::filesystem::path>& paths,
                       const char* meaning) {
  const auto set = [&paths](const std::vector<std::string>& texts) {
    std::ranges::transform(texts, std::back_inserter(paths), platform::to_path);
  };
  return app.add_option_function<std::vector<std::string>>(name, set, meaning);
}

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

std::string check_seconds(const std::string& text) {
  return std::strtod(text.c_str(), nullptr) >= 0 ? "" : "must be 0 or more";
}

void add_run_options(CLI::App& app, RunOptions& run) {
  app.add_option("--threads", run.threads, "Number of threads; by default all cores")
      ->check(CLI::Range(1U, kMostThreads))
      ->type_name("N");
  run.isolation.emplace();
  run.element_timeout = kDefaultElementTimeout;
  app.add_option("--element-timeout", run.element_timeout, "Seconds after which one element is given up; 0 for never")
      ->check(check_seconds)
      ->type_name("S")
      ->capture_default_str();
}

void add_log_options(CLI::App& app, LogSettings& log) {
  app.add_flag_function(
         "-v,--verbose",
         [&log](std::int64_t count) { log.verbosity += static_cast<int>(std::clamp<std::int64_t>(count, 0, 3)); },
         "Log phases and diagnostics; twice, each element and retry too; three times, every step")
      ->group("Logging");
  add_path(app, "--log-file", log.file, "Append the log to this file, instead of writing it to standard error")
      ->type_name("FILE")
      ->group("Logging");
  const auto set_format = [&log](const std::string& name) {
    log.format = name == "json" ? LogSettings::Format::json : LogSettings::Format::text;
  };
  app.add_option_function<std::string>("--log-format", set_format, "The log's lines; by default text")
      ->check(CLI::IsMember({"text", "json"}))
      ->type_name("FORMAT")
      ->group("Logging");
}

void add_input(CLI::App& app, Input& input) {
  add_limits(app, input.options.limits);
  add_path(app, "IN", input.path, "An IFC file, plain, zipped or gzipped; - for standard input")
      ->required()
      ->type_name("");
}

/// Numbers with commas between. `form` shows what is expected.
template <std::size_t Count>
std::array<double, Count> parse_numbers(const char* option, const std::string& text, std::string_view form) {
  std::array<double, Count> numbers{};
  const char* next = text.c_str();
  for (double& number : numbers) {
    char* end = nullptr;
    number = std::strtod(next, &end);
    if (end == next || !std::isfinite(number) || *end != (&number == &numbers.back() ? '\0' : ','))
      throw CLI::ValidationError(fmt::format("{} must be {}", option, form));
    next = end + 1;
  }
  return numbers;
}

void add_placing(CLI::App& app, Placing& placing) {
  app.add_option_function<std::string>(
         "--coordinates", [&placing](const std::string& name) { placing.coordinates = parse_coordinates(name); },
         "Whose coordinates the output has; by default the model's own, world")
      ->check(CLI::IsMember({"world", "map", "site", "building", "element"}))
      ->type_name("WHOSE");
  const auto set_rotation = [&placing](const std::string& text) {
    placing.rotation = parse_numbers<1>("--rotate", text, "an angle in degrees, such as 90")[0];
  };
  app.add_option_function<std::string>("--rotate", set_rotation, "Then turn it about Z, counter-clockwise, in degrees")
      ->type_name("DEG");
  const auto set_offset = [&placing](const std::string& text) {
    const auto [x, y, z] = parse_numbers<3>("--offset", text, "X,Y,Z in metres, such as 100,-20,0.5");
    placing.offset = {x, y, z};
  };
  app.add_option_function<std::string>("--offset", set_offset, "Then move it, in metres")->type_name("X,Y,Z");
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
  app.add_flag("--types", selection.types, "Also the types that have no occurrence, as in a manufacturer's library");
  app.add_flag_callback(
      "--no-openings", [&selection] { selection.openings = false; }, "Leave the hosts of openings uncut");
  const auto set_box = [&selection](const std::string& text) {
    const auto [x0, y0, z0, x1, y1, z1] =
        parse_numbers<6>("--box", text, "X0,Y0,Z0,X1,Y1,Z1 in metres, such as 0,0,0,10,10,3");
    selection.box = Box{{x0, y0, z0}, {x1, y1, z1}};
  };
  app.add_option_function<std::string>("--box", set_box, "Only the elements that reach into this box, in metres")
      ->type_name("X0,Y0,Z0,X1,Y1,Z1");
}

void add_mesh_options(CLI::App& app, MeshOptions& mesh) {
  app.add_option("--deflection", mesh.deflection, "Greatest distance from mesh to surface, in metres")
      ->type_name("M")
      ->capture_default_str();
  app.add_option("--angle", mesh.angle, "Greatest turn of one mesh segment along a curve, in degrees")
      ->type_name("DEG")
      ->capture_default_str();
}

void add_unite_options(CLI::App& app, UniteOptions& unite) {
  app.add_option_function<std::string>(
         "--unite", [&unite](const std::string& name) { unite.mode = parse_unite(name); },
         "Make one clean solid of each element, of all, of the building's envelope, or of each volume of enclosed air")
      ->check(CLI::IsMember({"element", "all", "envelope", "air"}))
      ->type_name("WHAT");
  app.add_option("--gap", unite.gap, "For envelope and air: the widest crack that counts as closed, in metres")
      ->type_name("M")
      ->capture_default_str();
}

void add_write_options(CLI::App& app, WriteOptions& options) {
  add_selection(app, options.selection);
  app.add_flag("--curves", options.selection.curves,
               "Also alignments, axes, footprints, grids and annotations, as lines");
  add_mesh_options(app, options.mesh);
  const auto set_unit = [&options](const std::string& unit) {
    options.unit = unit == "mm" ? LengthUnit::millimetre : LengthUnit::metre;
  };
  app.add_option_function<std::string>("--unit", set_unit,
                                       "The output's unit; by default mm for STEP, STL and 3MF, m for the others")
      ->check(CLI::IsMember({"mm", "m"}))
      ->type_name("UNIT");
  app.add_option_function<std::string>(
         "--up", [&options](const std::string& axis) { options.up = axis == "y" ? UpAxis::y : UpAxis::z; },
         "The axis that points up in OBJ, STL and GLB; by default y for GLB, z for the others")
      ->check(CLI::IsMember({"y", "z"}))
      ->type_name("AXIS");
  add_placing(app, options.placing);
  app.add_flag("--center", options.center, "Move the model to the origin");
  app.add_flag("--split", options.split, "Write a folder with one file for each element");
  add_unite_options(app, options.unite);
  const auto set_scale = [&options](const std::string& text) {
    try {
      options.scale = parse_scale(text);
    } catch (const Error& error) {
      throw CLI::ValidationError("--scale", error.what());
    }
  };
  app.add_option_function<std::string>("--scale", set_scale, "The output's size to the model's, such as 1:100")
      ->type_name("A:B");
  app.add_flag("--ascii", options.ascii, "Write STL as text, with a named solid for each element");
  app.add_flag("--shared-parts", options.shared_parts,
               "In STEP, make repeated geometry one part whatever its elements are called");
  add_run_options(app, options.run);
}

void add_convert(CLI::App& program, Convert& convert) {
  CLI::App* app = program.add_subcommand("convert", "Convert one model, or several into one output");
  add_input(*app, convert.input);
  add_paths(*app, "OUT", convert.more_inputs,
            "Any further inputs, and then the output, whose extension picks the format: .stp .step .stl .3mf .glb .obj "
            ".brep .png")
      ->required()
      ->type_name("");
  add_write_options(*app, convert.options);
  add_path(*app, "--report", convert.report, "Write a JSON report that lists every element")->type_name("FILE");
  app->add_flag("-q,--quiet", convert.quiet, "Print only errors");
  // The parser cannot leave the last of a list to another argument.
  app->callback([&convert] {
    convert.output = convert.more_inputs.back();
    convert.more_inputs.pop_back();
  });
}

/// A number of mebibytes, or of what the suffix K, M, G or T says.
std::uint64_t parse_size(const std::string& text) {
  constexpr double kLargest = 0x1p62;
  char* suffix = nullptr;
  const double number = std::strtod(text.c_str(), &suffix);
  for (const auto& [letter, unit] :
       {std::pair{"", 0x1p20}, {"k", 0x1p10}, {"m", 0x1p20}, {"g", 0x1p30}, {"t", 0x1p40}}) {
    const bool usable = suffix != text.c_str() && number >= 0 && number * unit < kLargest;
    if (usable && CLI::ignore_case(suffix) == letter) return static_cast<std::uint64_t>(std::ceil(number * unit));
  }
  throw CLI::ValidationError("--memory-limit must be a size such as 500M or 4G");
}

void parse_shard(const std::string& text, BatchOptions& options) {
  const char* const end = text.data() + text.size();
  const auto first = std::from_chars(text.data(), end, options.shard);
  if (first.ec == std::errc{} && *first.ptr == '/') {
    const auto second = std::from_chars(first.ptr + 1, end, options.shards);
    if (second.ec == std::errc{} && second.ptr == end) return;
  }
  throw CLI::ValidationError("--shard must be I/N, such as 2/8");
}

/// What all commands over many files have.
void add_isolation(CLI::App& app, Isolation& isolation, Limits& limits, bool& quiet) {
  app.add_option("--timeout", isolation.timeout, "Seconds after which one file is given up; by default never")
      ->check(check_seconds)
      ->type_name("S");
  app.add_option_function<std::string>(
         "--memory-limit", [&isolation](const std::string& text) { isolation.memory_limit = parse_size(text); },
         "Memory at which one file is given up, such as 500M or 4G; by default none")
      ->type_name("SIZE");
  app.add_flag("-q,--quiet", quiet, "Print only errors");
  add_limits(app, limits);
}

void add_inputs(CLI::App& app, std::vector<std::filesystem::path>& inputs) {
  add_paths(app, "IN", inputs, "IFC files, and folders to search for them")->required()->type_name("");
}

void add_batch(CLI::App& program, Batch& batch) {
  CLI::App* app = program.add_subcommand("batch", "Convert many models, skipping those that are up to date");
  add_inputs(*app, batch.inputs);
  app->add_option("--to", batch.options.formats, "Formats, with commas between: stp step stl 3mf glb obj brep png")
      ->required()
      ->delimiter(',')
      ->allow_extra_args(false)
      ->type_name("LIST");
  add_path(*app, "--out-dir", batch.options.out_dir, "Where the input folders are mirrored")
      ->required()
      ->type_name("DIR");
  app->add_option_function<std::string>(
         "--shard", [&batch](const std::string& text) { parse_shard(text, batch.options); },
         "Do only part I of N, counted from 1")
      ->type_name("I/N");
  app->add_flag("--force", batch.options.force, "Also convert what is up to date");
  add_paths(*app, "--report", batch.reports, "Write a row for each file: .json, .csv or .html; repeatable")
      ->allow_extra_args(false)
      ->type_name("FILE");
  add_write_options(*app, batch.options.write);
  add_isolation(*app, batch.options.write.run.isolation.value(), batch.options.limits, batch.quiet);
}

void add_measure_options(CLI::App& app, MeasureOptions& options) {
  app.add_flag("--exact", options.settings.exact, "Measure the exact solids instead of the meshes");
  add_selection(app, options.settings.selection);
  add_mesh_options(app, options.settings.mesh);
  add_unite_options(app, options.settings.unite);
  add_run_options(app, options.run);
}

void add_measure(CLI::App& program, Measure& measure) {
  CLI::App* app = program.add_subcommand("measure", "Record each element's volume, area, box and moments");
  add_inputs(*app, measure.inputs);
  add_path(*app, "-o,--output", measure.output, "A .json baseline or a .csv take-off table")
      ->required()
      ->type_name("FILE");
  app->add_flag("--timings", measure.options.settings.timings, "Also record how long each model takes");
  add_measure_options(*app, measure.options);
  add_isolation(*app, measure.options.run.isolation.value(), measure.options.limits, measure.quiet);
}

void add_query(CLI::App& program, Query& query) {
  CLI::App* app = program.add_subcommand("query", "Find what a ray hits, a section, a distance or the clashes");
  add_input(*app, query.input);
  CLI::App* question = app->add_option_group("Question")->require_option(1);
  const auto add_pair = [question](const char* name, auto& target, const char* meaning) {
    const auto set = [name, &target](const std::string& text) {
      const auto [x, y, z, dx, dy, dz] = parse_numbers<6>(name, text, "a point and a direction, such as 0,0,1.5,0,0,1");
      target = {{x, y, z}, {dx, dy, dz}};
    };
    question->add_option_function<std::string>(name, set, meaning)->type_name("X,Y,Z,DX,DY,DZ");
  };
  add_pair("--ray", query.ray, "The first element along a ray");
  add_pair("--section", query.plane, "The outlines in the plane through a point, with this normal");
  question->add_option("--distance", query.distance_between, "The distance between two elements")
      ->expected(2)
      ->type_name("GLOBALID");
  CLI::Option* clashes = question->add_flag("--clashes", query.clashes, "The pairs of elements that overlap");
  app->add_option("--against", query.against, "Only clashes between what this filter takes and the rest; repeatable")
      ->allow_extra_args(false)
      ->needs(clashes)
      ->type_name("WHAT");
  app->add_option("--tolerance", query.tolerance, "An overlap that is no thicker is touching, in metres")
      ->needs(clashes)
      ->type_name("M")
      ->capture_default_str();
  add_selection(*app, query.options.selection);
  add_mesh_options(*app, query.options.mesh);
  add_placing(*app, query.options.placing);
  add_run_options(*app, query.options.run);
}

void add_compare(CLI::App& program, Compare& compare) {
  CLI::App* app = program.add_subcommand("compare", "List the elements whose geometry has changed");
  app->footer(
      "Models are measured with the settings of a baseline on the other side, unless options say otherwise.\n"
      "Exit status: 0 no change; 1 changes; 2 they could not be compared.");
  add_path(*app, "OLD", compare.before, "A model, a folder of models or a .json baseline")->required()->type_name("");
  add_path(*app, "NEW", compare.after, "Likewise")->required()->type_name("");
  const auto add_tolerance = [app](const char* name, double& value, const char* type, const char* meaning) {
    app->add_option(name, value, meaning)->type_name(type)->capture_default_str();
  };
  add_tolerance("--tolerance", compare.options.distance, "M", "How far any part of a surface may move, in metres");
  add_tolerance("--relative-tolerance", compare.options.relative, "SHARE",
                "The share of volume and area that may change");
  add_tolerance("--slowdown", compare.options.slowdown, "RATIO",
                "How many times as long a model may take, given timings");
  add_path(*app, "--report", compare.report, "Write the changes as .json")->type_name("FILE");
  add_path(*app, "--junit", compare.junit, "Write them as JUnit .xml")->type_name("FILE");
  add_path(*app, "--html", compare.html, "Write them as an offline .html page with a view in 3D")->type_name("FILE");
  add_path(*app, "--bcf", compare.bcf, "Write them as .bcf topics for a coordination tool")->type_name("FILE");
  const auto set_match = [&compare](const std::string& name) {
    compare.options.match = name == "geometry" ? Match::geometry : Match::global_id;
  };
  app->add_option_function<std::string>("--match", set_match,
                                        "With geometry, elements whose GlobalId is new are paired by shape and place")
      ->check(CLI::IsMember({"global-id", "geometry"}))
      ->type_name("BY");
  app->add_flag("--appearance", compare.options.appearance, "Also report changed colours and textures");
  add_measure_options(*app, compare.measuring);
  add_isolation(*app, compare.measuring.run.isolation.value(), compare.measuring.limits, compare.quiet);
  app->callback([app, &compare] {
    compare.selection_given = app->count("--include") + app->count("--exclude") + app->count("--representation") +
                                  app->count("--types") + app->count("--no-openings") + app->count("--box") >
                              0;
    compare.deflection_given = app->count("--deflection") > 0;
    compare.angle_given = app->count("--angle") > 0;
    compare.gap_given = app->count("--gap") > 0;
  });
}

}  // namespace

Invocation parse_arguments(std::vector<std::string> arguments) {
  CLI::App program("Turns IFC models into exact solids and watertight meshes.", "ifckernel");
  // On Windows too, what begins with a slash is a path.
  program.allow_windows_style_options(false);
  program.set_version_flag("--version", fmt::format("ifckernel {}", version()));
  program.footer("Exit status: 0 all converted; 1 written, but an element failed or lost a part; 2 nothing written.");
  program.require_subcommand(0, 1);

  Convert convert;
  Batch batch;
  Measure measure;
  Compare compare;
  Query query;
  Info info;
  const std::array<std::pair<std::string_view, std::function<void()>>, 6> commands{
      {{"convert", [&] { add_convert(program, convert); }},
       {"batch", [&] { add_batch(program, batch); }},
       {"measure", [&] { add_measure(program, measure); }},
       {"compare", [&] { add_compare(program, compare); }},
       {"query", [&] { add_query(program, query); }},
       {"info", [&] { add_input(*program.add_subcommand("info", "Describe a model"), info.input); }}}};
  // Setting all of them up takes a twentieth of a house's time, so one that is named first is set up alone.
  const auto is_first = [&](const auto& command) { return !arguments.empty() && arguments.front() == command.first; };
  const bool is_one_named = std::ranges::any_of(commands, is_first);
  for (const auto& command : commands) {
    if (!is_one_named || is_first(command)) command.second();
  }

  LogSettings log;
  add_log_options(program, log);
  for (CLI::App* app : program.get_subcommands({})) add_log_options(*app, log);

  try {
    std::ranges::reverse(arguments);  // The parser takes them from the back.
    program.parse(arguments);
  } catch (const CLI::Success& success) {
    program.exit(success);
    return {ExitStatus::complete};
  } catch (const CLI::ParseError& error) {
    print_error(std::string(error.what()) + " (see --help)");
    return {ExitStatus::refused};
  }
  convert.input.options.threads = convert.options.run.threads;
  query.input.options.threads = query.options.run.threads;
  const std::vector<CLI::App*> parsed = program.get_subcommands();
  const std::string name = parsed.empty() ? "" : parsed.front()->get_name();
  if (name == "convert") return {convert, log};
  if (name == "batch") return {batch, log};
  if (name == "measure") return {measure, log};
  if (name == "compare") return {compare, log};
  if (name == "query") return {query, log};
  if (name == "info") return {info, log};
  std::cerr << program.help();
  return {ExitStatus::refused};
}

}  // namespace ifckernel::cli
