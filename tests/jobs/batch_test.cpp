#include "ifckernel/batch.hpp"

#include <gtest/gtest.h>

#include "tests/scratch_folder.hpp"

namespace ifckernel {
namespace {

class BatchInProcess : public ::testing::Test {
 protected:
  const ScratchFolder folder;
  const std::vector<std::filesystem::path> inputs{"examples/models/pavilion.ifc", "LICENSE"};
  BatchOptions options{.formats = {"stl", "glb"}, .out_dir = folder.path / "out"};
};

TEST_F(BatchInProcess, GoesOnAfterAFailureAndThenSkips) {
  const std::vector<TaskResult> results = batch(inputs, options);
  ASSERT_EQ(results.size(), 2U);
  EXPECT_EQ(results[0].outcome, Outcome::failed);
  EXPECT_EQ(results[0].diagnostics.at(0).code, "not-ifc");
  EXPECT_EQ(results[1].outputs, (std::vector<std::string>{"pavilion.glb", "pavilion.stl"}));
  EXPECT_FALSE(results[1].skipped);
  EXPECT_TRUE(batch(inputs, options).at(1).skipped);
}

TEST_F(BatchInProcess, ResultsTravelAsJson) {
  for (const ModelFile& task : plan_batch(inputs, options)) {
    const std::string json = to_json(run_task(task, options));
    EXPECT_EQ(to_json(parse_task_result(json)), json);
  }
  EXPECT_THROW(parse_task_result("{}"), Error);
}

TEST_F(BatchInProcess, CancellingIsNoFailureOfTheFile) {
  std::stop_source source;
  options.write.run.stop = source.get_token();
  options.write.run.progress = [&](std::size_t /*done*/, std::size_t /*total*/) { source.request_stop(); };
  EXPECT_THROW(batch(inputs, options), Error);
  EXPECT_FALSE(std::filesystem::exists(options.out_dir / "pavilion.stl"));
}

}  // namespace
}  // namespace ifckernel
