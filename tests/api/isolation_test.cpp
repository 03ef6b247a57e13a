#include <gtest/gtest.h>

#include <fstream>
#include <set>
#include <sstream>

#include "ifckernel/batch.hpp"
#include "ifckernel/compare.hpp"
#include "ifckernel/query.hpp"
#include "ifckernel/session.hpp"
#include "tests/scratch_folder.hpp"

// Each call must give in a worker what it gives in the host. tests/isolation has workers that crash.

namespace ifckernel {
namespace {

constexpr const char* kPavilion = "examples/models/pavilion.ifc";
constexpr const char* kCottage = "examples/models/cottage.ifc";

const RunOptions kIsolated{.isolation = Isolation{}};

std::string content_of(const std::filesystem::path& file) {
  std::ostringstream content;
  content << std::ifstream(file, std::ios::binary).rdbuf();
  return content.str();
}

TEST(Isolation, WritesTheSameFromAFileAndFromMemory) {
  for (const Model& model : {Model::open(kPavilion), Model::from_memory(content_of(kPavilion))}) {
    WriteOptions options{.selection = {.exclude = {"IfcColumn"}}, .center = true, .placing = {.rotation = 30}};
    std::string here;
    const Report report = write_to_memory(model, here, "glb", options);
    options.run = kIsolated;
    std::string there;
    EXPECT_EQ(to_json(write_to_memory(model, there, "glb", options)), to_json(report));
    EXPECT_TRUE(here == there);
  }
}

TEST(Isolation, ConvertsFilesThatTheHostNeverOpens) {
  const ScratchFolder folder;
  const std::filesystem::path name(u8"\u0434\u043e\u043c \u5bb6.stl");
  const std::string cottage = content_of(kCottage);
  const std::vector<ModelInput> inputs{{kPavilion}, {"piped", cottage}};
  const Report here = convert_files(inputs, {folder.path / "here.stl"});
  const Report there = convert_files(inputs, {folder.path / name}, {.run = kIsolated});
  EXPECT_EQ(to_json(there), to_json(here));
  EXPECT_EQ(there.files, std::vector{folder.path / name});
  EXPECT_TRUE(content_of(folder.path / name) == content_of(folder.path / "here.stl"));
}

TEST(Isolation, StreamsTheSameMeshesAndKeepsThemShared) {
  const Model model = Model::open(kPavilion);
  const auto stream = [&](const RunOptions& run) {
    std::vector<std::tuple<std::string, std::size_t, std::vector<Vec3>, Transform, std::string>> uses;
    std::vector<std::shared_ptr<const Mesh>> meshes;
    const StreamOptions options{
        .selection = {.box = Box{{-100, -100, 1}, {100, 100, 100}}}, .run = run, .placing = {.offset = {1, 2, 3}}};
    model.for_each_instance(options, [&](const Element& element, const Result<std::vector<MeshInstance>>& built) {
      for (const MeshInstance& use : *built) {
        meshes.push_back(use.mesh);
        const std::shared_ptr<const Material>& material = use.mesh->parts.front().material;
        uses.emplace_back(element.global_id(), std::ranges::find(meshes, use.mesh) - meshes.begin(),
                          use.mesh->positions, use.transform, material ? material->name : "");
      }
    });
    EXPECT_LT(std::set(meshes.begin(), meshes.end()).size(), meshes.size());
    return uses;
  };
  EXPECT_TRUE(stream(kIsolated) == stream({}));
}

TEST(Isolation, IndexesTheSame) {
  const Model model = Model::open(kCottage);
  const ModelIndex here(model);
  const ModelIndex there(model, {.run = kIsolated});
  ASSERT_EQ(there.elements().size(), here.elements().size());
  for (std::size_t i = 0; i < here.elements().size(); ++i) EXPECT_EQ(there.box(i).high, here.box(i).high);
  const Ray down{{1, 1, 100}, {0, 0, -1}};
  EXPECT_EQ(there.pick(down).value().point, here.pick(down).value().point);
}

TEST(Isolation, MeasuresAndComparesTheSame) {
  const std::vector<ModelFile> before = find_models({kCottage});
  const std::vector<ModelFile> after = find_models({kPavilion});
  EXPECT_EQ(to_json(measure(before, {.run = kIsolated})), to_json(measure(before)));

  const ScratchFolder folder;
  write_report(compare_models(before, after), folder.path / "here.html");
  write_report(compare_models(before, after, {.run = kIsolated}), folder.path / "there.html", {}, kIsolated);
  EXPECT_TRUE(content_of(folder.path / "there.html") == content_of(folder.path / "here.html"));
}

TEST(Isolation, AFileThatPassesItsLimitIsOneResult) {
  const ScratchFolder folder;
  const RunOptions hurried{.isolation = Isolation{.timeout = 1e-9}};
  EXPECT_EQ(batch({kCottage}, {{"stl"}, folder.path, {.run = hurried}}).at(0).diagnostics.at(0).code,
            codes::kFileTimeout);
  EXPECT_EQ(measure(find_models({kCottage}), {.run = hurried}).models.at(0).diagnostics.at(0).code,
            codes::kFileTimeout);
  EXPECT_EQ(batch({kCottage}, {{"stl"}, folder.path, {.run = kIsolated}}).at(0).outcome, Outcome::converted);
}

TEST(Isolation, ACallThatWouldBuildInTheHostRefuses) {
  const Model model = Model::open(kCottage);
  EXPECT_THROW((void)Session().mesh(model.elements().at(0), kIsolated), Error);
  EXPECT_THROW((void)model.unite({.run = kIsolated, .unite = {Unite::all}}), Error);
}

}  // namespace
}  // namespace ifckernel
