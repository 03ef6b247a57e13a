#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "tests/converters/sample.hpp"

namespace ifckernel::testing {
namespace {

constexpr int kWalls = 200;

/// Wall i stands at x = i. Each has an item of its own, #(300 + i), but there are only two sizes.
Model row_of_walls() {
  std::string data;
  for (int i = 1; i <= kWalls; ++i) {
    data += fmt::format("#{}=IFCBLOCK({},{},1.,1.);\n", 300 + i, axes("<0,0,0>"), i % 2 == 0 ? 0.5 : 0.25);
    data += product(i, "IFCWALL", local_placement("$", axes(fmt::format("<{},0,0>", i))),
                    shape(fmt::format("#{}", 300 + i)));
  }
  return open(data);
}

TEST(Stream, DeliversWorldMeshesInOrderWithProgress) {
  EntityId expected = 0;
  std::size_t progress = 0;
  StreamOptions options;
  options.run.progress = [&](std::size_t done, std::size_t total) {
    progress += static_cast<std::size_t>(done == progress + 1 && total == kWalls);
  };
  row_of_walls().for_each_mesh(options, [&](const Element& element, const Result<Mesh>& mesh) {
    EXPECT_EQ(element.id(), ++expected);
    EXPECT_EQ(std::ranges::min(mesh->positions, {}, &Vec3::x).x, static_cast<double>(expected));
    EXPECT_EQ(mesh->parts.at(0).item, 300 + expected);
  });
  EXPECT_EQ(progress, kWalls);
}

TEST(Stream, SharesEqualGeometryThatTheFileRepeatsButKeepsEachUsesItem) {
  std::set<std::shared_ptr<const Mesh>> meshes;
  row_of_walls().for_each_instance({}, [&](const Element& element, const Result<std::vector<MeshInstance>>& instances) {
    meshes.insert(instances->at(0).mesh);
    EXPECT_EQ(instances->at(0).items, std::vector{300 + element.id()});
  });
  EXPECT_EQ(meshes.size(), 2);
}

TEST(Stream, StopsOnRequestAndPassesOnWhatTheReceiverThrows) {
  std::stop_source source;
  int received = 0;
  const auto stop_at_third = [&](const Element& /*element*/, const Result<Mesh>& /*mesh*/) {
    if (++received == 3) source.request_stop();
  };
  EXPECT_THROW(row_of_walls().for_each_mesh({.run = {.stop = source.get_token()}}, stop_at_third), Error);
  EXPECT_EQ(received, 3);
  const auto refuse = [](const Element& /*element*/, const Result<Mesh>& /*mesh*/) { throw std::domain_error("no"); };
  EXPECT_THROW(row_of_walls().for_each_mesh({}, refuse), std::domain_error);
}

TEST(Stream, ABadOptionIsADiagnosticOfOneMeshAndAnErrorOfAJob) {
  const Result<Mesh> mesh = wall(block(1, 1, 1)).mesh({.deflection = 0});
  EXPECT_FALSE(mesh);
  EXPECT_EQ(mesh.diagnostics.at(0).code, "invalid-option");
  EXPECT_THROW(row_of_walls().for_each_mesh({.mesh = {.angle = -1}}, {}), Error);
}

}  // namespace
}  // namespace ifckernel::testing
