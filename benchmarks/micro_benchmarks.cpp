// Google Benchmark cases for the parts whose speed decides the whole.

#include <benchmark/benchmark.h>
#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <filesystem>

#include "ifckernel/write.hpp"
#include "kernel/exact/backend.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/polygon/triangulate.hpp"
#include "kernel/tessellation/mesh_body.hpp"

namespace ifckernel {
namespace {

/// Columns of all different radii, each with a few properties, as real files are mostly that.
std::string columns(std::int64_t count) {
  std::string text = "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;\n#1=IFCDIRECTION((0.,0.,1.));\n";
  for (std::int64_t i = 1; i <= count; ++i) {
    text += fmt::format(
        "#{0}0=IFCCARTESIANPOINT(({0}.12345678901,2.5,0.));\n#{0}1=IFCAXIS2PLACEMENT3D(#{0}0,$,$);\n"
        "#{0}2=IFCCIRCLEPROFILEDEF(.AREA.,$,$,0.1{0}1);\n#{0}3=IFCEXTRUDEDAREASOLID(#{0}2,#{0}1,#1,3.);\n"
        "#{0}4=IFCSHAPEREPRESENTATION($,'Body','SweptSolid',(#{0}3));\n#{0}5=IFCPRODUCTDEFINITIONSHAPE($,$,(#{0}4));\n"
        "#{0}6=IFCCOLUMN('{0:022}',$,'Column {0}',$,$,$,#{0}5,$,$);\n"
        "#{0}7=IFCPROPERTYSINGLEVALUE('Reference',$,IFCIDENTIFIER('C-{0}'),$);\n"
        "#{0}8=IFCPROPERTYSINGLEVALUE('LoadBearing',$,IFCBOOLEAN(.T.),$);\n",
        i);
  }
  return text + "ENDSEC;END-ISO-10303-21;";
}

std::filesystem::path scratch_file(std::string_view extension) {
  return std::filesystem::temp_directory_path() / fmt::format("ifckernel-benchmark-{}{}", getpid(), extension);
}

void index_file(benchmark::State& state) {
  const std::string text = columns(50'000);
  for ([[maybe_unused]] auto round : state) {
    state.PauseTiming();
    std::string copy = text;
    state.ResumeTiming();
    const Model model = Model::from_memory(std::move(copy), {.threads = static_cast<unsigned>(state.range(0))});
    benchmark::DoNotOptimize(model.info().entities);
  }
  state.SetBytesProcessed(state.iterations() * std::ssize(text));
}
BENCHMARK(index_file)->ArgName("threads")->Arg(1)->Arg(2)->UseRealTime();

void triangulate_star(benchmark::State& state) {
  std::vector<Vec2> star;
  for (std::int64_t i = 0; i < state.range(0); ++i) {
    const double angle = kTwoPi * static_cast<double>(i) / static_cast<double>(state.range(0));
    star.push_back(Vec2{std::cos(angle), std::sin(angle)} * (i % 2 == 0 ? 10 : 9));
  }
  const std::array<kernel::Index, 2> starts{0, static_cast<kernel::Index>(star.size())};
  for ([[maybe_unused]] auto round : state) {
    std::vector<Triangle> triangles;
    benchmark::DoNotOptimize(kernel::triangulate(star, starts, triangles));
  }
  state.SetItemsProcessed(state.iterations() * state.range(0));
}
BENCHMARK(triangulate_star)->ArgName("points")->RangeMultiplier(10)->Range(20, 20'000);

void mesh_repeatedly(benchmark::State& state, const kernel::ShapePtr& shape) {
  const kernel::BodyPtr body = kernel::make_body({{shape}});
  for ([[maybe_unused]] auto round : state) {
    kernel::Context context;
    state.counters["triangles"] =
        static_cast<double>(mesh_body(*body, {}, kernel::facet_through_exact, context).mesh.triangles.size());
  }
}

void cut_holes(benchmark::State& state) {
  const auto disk = [](double radius) {
    const kernel::Ellipse circle{.x_radius = radius, .y_radius = radius};
    const kernel::Path outline{trim_curve(std::make_shared<const kernel::Curve>(circle))};
    return kernel::make_shape(kernel::Extrusion{{{kernel::make_region(outline)}}, {0, 0, 0.02}});
  };
  kernel::Boolean plate{kernel::Boolean::Operation::subtract, {{disk(1)}}};
  for (int i = 0; i < state.range(0); ++i) {
    const Transform in_spiral = rotation({}, {0, 0, 1}, 2.4 * i) * translation({0.03 * std::sqrt(i), 0, 0});
    plate.operands.push_back({disk(0.01), in_spiral});
  }
  mesh_repeatedly(state, kernel::make_shape(std::move(plate)));
}
BENCHMARK(cut_holes)->ArgName("holes")->RangeMultiplier(10)->Range(1, 1000);

void mesh_surface(benchmark::State& state, const kernel::Surface& surface) {
  const kernel::BrepFace whole{std::make_shared<const kernel::Surface>(surface), true, {}};
  mesh_repeatedly(state, kernel::make_shape(kernel::Brep{{}, {}, {{whole}}}));
}
BENCHMARK_CAPTURE(mesh_surface, sphere, kernel::Sphere{{}, 1});
BENCHMARK_CAPTURE(mesh_surface, torus, kernel::Torus{{}, 1, 0.3});

void write_columns(benchmark::State& state, std::string_view extension) {
  const Model model = Model::from_memory(columns(1000));
  const std::filesystem::path path = scratch_file(extension);
  for ([[maybe_unused]] auto round : state) write(model, path, {.run = {.threads = 1}});
  state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(std::filesystem::file_size(path)));
  std::filesystem::remove(path);
}
BENCHMARK_CAPTURE(write_columns, glb, ".glb");
BENCHMARK_CAPTURE(write_columns, stl, ".stl");
BENCHMARK_CAPTURE(write_columns, obj, ".obj");
BENCHMARK_CAPTURE(write_columns, step, ".stp");

}  // namespace
}  // namespace ifckernel

BENCHMARK_MAIN();
