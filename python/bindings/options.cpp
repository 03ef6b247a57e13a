#include "python/bindings/options.hpp"

#include <nanobind/stl/variant.h>

#include <chrono>
#include <memory>
#include <thread>

#include "python/bindings/bindings.hpp"

namespace ifckernel::python {

RunOptions Options::run() const {
  // Python handles signals only when it runs. Taking its lock for every element would wait on its other threads.
  using Clock = std::chrono::steady_clock;
  const auto listen = [caller = std::this_thread::get_id(), next = std::make_shared<Clock::time_point>(Clock::now())] {
    constexpr std::chrono::milliseconds kPause(100);
    if (std::this_thread::get_id() != caller || Clock::now() <= *next) return;
    *next = Clock::now() + kPause;
    const nb::gil_scoped_acquire gil;
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
  };
  const auto around_element = [listen](const Element& /*element*/, const std::function<void()>& build) {
    listen();
    build();
  };
  // A long union builds no element, but makes progress.
  const auto on_progress = [listen, report = progress](std::size_t done, std::size_t total) {
    listen();
    if (report) report(done, total);
  };
  RunOptions options{threads, element_timeout, stop ? stop->source.get_token() : std::stop_token(), on_progress,
                     around_element};
  if (isolated || timeout > 0 || memory_limit > 0) options.isolation = {timeout, memory_limit};
  return options;
}

StreamOptions Options::stream() const { return {*this, *this, run(), uniting(), placing()}; }

WriteOptions Options::write() const {
  WriteOptions options{.selection = *this,
                       .mesh = *this,
                       .run = run(),
                       .center = center,
                       .split = split,
                       .unite = uniting(),
                       .ascii = ascii,
                       .placing = placing(),
                       .shared_parts = shared_parts};
  options.scale = scale.index() == 0 ? std::get<double>(scale) : parse_scale(std::get<std::string>(scale));
  if (unit && unit != "mm" && unit != "m") throw Error(codes::kInvalidOption, "The unit must be 'mm' or 'm'.");
  if (unit) options.unit = unit == "mm" ? LengthUnit::millimetre : LengthUnit::metre;
  if (up && up != "y" && up != "z") throw Error(codes::kInvalidOption, "The up axis must be 'y' or 'z'.");
  if (up) options.up = up == "y" ? UpAxis::y : UpAxis::z;
  return options;
}

void bind_options(nb::module_& module) {
  nb::class_<Stop>(module, "Stop", "Pass one as `stop`, and call `request` from any thread to cancel the job.")
      .def(nb::init())
      .def("request", [](Stop& stop) { stop.source.request_stop(); })
      .def_prop_ro("requested", [](const Stop& stop) { return stop.source.stop_requested(); });

  nb::class_<Limits>(module, "Limits")
      .def_rw("list_nesting", &Limits::list_nesting)
      .def_rw("reference_depth", &Limits::reference_depth)
      .def_rw("instances", &Limits::instances)
      .def_rw("triangles", &Limits::triangles)
      .def_rw("spline_degree", &Limits::spline_degree)
      .def_rw("spline_points", &Limits::spline_points)
      .def_rw("archive_expansion", &Limits::archive_expansion)
      .def_rw("image_pixels", &Limits::image_pixels);

  nb::class_<Options>(module, "Options")
      .def(nb::init())
      .def_rw("types", &Options::types)
      .def_rw("include", &Options::include)
      .def_rw("exclude", &Options::exclude)
      .def_rw("representation", &Options::representation)
      .def_rw("deflection", &Options::deflection)
      .def_rw("angle", &Options::angle)
      .def_rw("distance", &Options::distance)
      .def_rw("relative", &Options::relative)
      .def_rw("appearance", &Options::appearance)
      .def_prop_rw(
          "match", [](const Options& options) { return options.match == Match::geometry ? "geometry" : "global-id"; },
          [](Options& options, const std::string& name) {
            if (name != "geometry" && name != "global-id")
              throw Error(codes::kInvalidOption, "The match must be global-id or geometry.");
            options.match = name == "geometry" ? Match::geometry : Match::global_id;
          })
      .def_rw("slowdown", &Options::slowdown)
      .def_rw("least_slowdown", &Options::least_slowdown)
      .def_ro("limits", &Options::limits)
      .def_rw("threads", &Options::threads)
      .def_rw("element_timeout", &Options::element_timeout)
      .def_rw("stop", &Options::stop)
      .def_rw("progress", &Options::progress)
      .def_rw("log", &Options::log)
      .def_rw("unit", &Options::unit)
      .def_rw("center", &Options::center)
      .def_rw("split", &Options::split)
      .def_rw("unite", &Options::unite)
      .def_rw("gap", &Options::gap)
      .def_rw("scale", &Options::scale)
      .def_rw("ascii", &Options::ascii)
      .def_rw("curves", &Options::curves)
      .def_rw("openings", &Options::openings)
      .def("set_box",
           [](Options& options, const std::array<double, 6>& c) {
             options.box = Box{{c[0], c[1], c[2]}, {c[3], c[4], c[5]}};
           })
      .def_rw("coordinates", &Options::coordinates)
      .def_rw("rotate", &Options::rotate)
      .def_rw("offset", &Options::offset)
      .def_rw("up", &Options::up)
      .def_rw("shared_parts", &Options::shared_parts)
      .def_rw("exact", &Options::exact)
      .def_rw("timings", &Options::timings)
      .def_rw("force", &Options::force)
      .def_rw("shard", &Options::shard)
      .def_rw("isolated", &Options::isolated)
      .def_rw("timeout", &Options::timeout)
      .def_rw("memory_limit", &Options::memory_limit);
}

}  // namespace ifckernel::python
