#include "isolation/supervisor.hpp"

#include <gtest/gtest.h>

#include "platform/paths.hpp"
#include "platform/shared_library.hpp"
#include "platform/this_process.hpp"
#include "tests/scratch_folder.hpp"

namespace ifckernel::isolation {
namespace {

using Words = std::vector<std::string>;

class Supervisor : public testing::Test {
 protected:
  Supervisor() { run.isolation.emplace().worker = platform::own_folder() / SCRIPTED_WORKER; }

  std::string answer_to(const Words& words) {
    const platform::HostLogger logger({LogLevel::info,
                                       [&](const LogRecord& record) {
                                         logged.push_back(to_string(record));
                                         process = record.process;
                                       }},
                                      "job.ifc");
    return supervise({Job::meshes, {&logger}, [&] { return pack(words); }, [](std::string_view /*part*/) {}}, run);
  }

  Words fates_of(const Words& words) {
    Words fates;
    unpack(answer_to(words), fates);
    return fates;
  }

  std::string code_of(const Words& words) {
    try {
      answer_to(words);
    } catch (const Error& error) {
      return error.code();
    }
    return "none";
  }

  Isolation& isolation() { return run.isolation.value(); }

  RunOptions run{.threads = 1};
  Words logged;
  std::int64_t process = 0;
};

TEST_F(Supervisor, BlamesTheElementThatCrashesAbortsOrHangs) {
  run.element_timeout = 0.1;
  EXPECT_EQ(fates_of({"sound", "crash", "sound", "abort", "hang", "sound"}),
            (Words{"built", "element-crashed", "built", "element-crashed", "element-timeout", "built"}));
  ASSERT_EQ(logged.size(), 3);
  EXPECT_NE(logged[0].find("job.ifc: The worker process crashed"), std::string::npos);
  EXPECT_NE(logged[2].find("hung. It is restarted, without #4,"), std::string::npos);
}

TEST_F(Supervisor, SparesThoseThatWereBuiltAtTheSameTime) {
  run.threads = 4;
  EXPECT_EQ(fates_of({"slow", "slow", "crash", "slow"}), (Words{"built", "built", "element-crashed", "built"}));
}

TEST_F(Supervisor, GivesUpIfNoElementIsToBlame) { EXPECT_EQ(code_of({"die"}), codes::kWorkerFailed); }

TEST_F(Supervisor, ThrowsWhatTheJobThrows) { EXPECT_EQ(code_of({"throw"}), codes::kNotIfc); }

TEST_F(Supervisor, CarriesMoreThanAPipeHoldsBothWays) {
  std::string bytes(std::size_t{5} << 20U, '\0');
  for (std::size_t i = 0; i < bytes.size(); ++i) bytes[i] = static_cast<char>(i % 251);
  EXPECT_TRUE(answer_to({"echo", bytes}) == bytes);
}

TEST_F(Supervisor, PassesOnTheLogAndTheProgress) {
  std::pair<std::size_t, std::size_t> last;
  run.progress = [&](std::size_t done, std::size_t total) { last = {done, total}; };
  answer_to({"log", "sound"});
  EXPECT_EQ(logged, Words{"its.ifc: its-id: #7: A word."});
  EXPECT_NE(process, 0);
  EXPECT_NE(process, platform::this_process());
  EXPECT_EQ(last, (std::pair<std::size_t, std::size_t>{2, 2}));
}

TEST_F(Supervisor, EndsAJobAtItsMemoryLimit) {
  isolation().memory_limit = std::uint64_t{150} << 20U;
  isolation().timeout = 30;
  EXPECT_EQ(code_of({"hoard"}), codes::kMemoryLimit);
}

TEST_F(Supervisor, AJobThatIsEndedLeavesNoFile) {
  const ScratchFolder folder;
  isolation().timeout = 1;
  EXPECT_EQ(code_of({"draft " + platform::to_text(folder.path / "out.stl")}), codes::kFileTimeout);
  EXPECT_TRUE(std::filesystem::is_empty(folder.path));
}

TEST_F(Supervisor, CancelsAWorkerThatHangs) {
  std::stop_source source;
  run.stop = source.get_token();
  run.progress = [&](std::size_t /*done*/, std::size_t /*total*/) { source.request_stop(); };
  EXPECT_EQ(code_of({"sound", "hang"}), codes::kCancelled);
}

TEST_F(Supervisor, SaysThatTheWorkerIsMissing) {
  isolation().worker = platform::own_folder() / "absent";
  EXPECT_EQ(code_of({"sound"}), codes::kWorkerFailed);
}

}  // namespace
}  // namespace ifckernel::isolation
