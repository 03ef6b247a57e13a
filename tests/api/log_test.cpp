#include <gtest/gtest.h>
#include <spdlog/sinks/ostream_sink.h>
#include <spdlog/spdlog.h>

#include <algorithm>
#include <sstream>
#include <thread>

#include "ifckernel/model.hpp"
#include "ifckernel/spdlog.hpp"

namespace ifckernel {
namespace {

constexpr const char* kPavilion = "examples/models/pavilion.ifc";

void mesh_all(const Model& model) {
  model.for_each_mesh({.run = {.threads = 2}}, [](const Element& /*element*/, const Result<Mesh>& /*mesh*/) {});
}

TEST(Log, NamesEachPhaseOnceWithItsTime) {
  std::vector<std::string> phases;
  const auto sink = [&](const LogRecord& record) {
    EXPECT_EQ(record.file, kPavilion);
    EXPECT_GE(record.level, LogLevel::info);
    if (!record.phase.empty() && record.seconds) phases.emplace_back(record.phase);
  };
  mesh_all(Model::open(kPavilion, {.logging = {.sink = sink}}));
  EXPECT_EQ(phases, (std::vector<std::string>{"read", "index", "structure", "select", "build"}));
}

TEST(Log, TimesEveryElementWhenDebugging) {
  std::vector<std::string> timed;
  const auto sink = [&](const LogRecord& record) {
    if (record.seconds && !record.element.empty()) timed.emplace_back(record.element);
  };
  const Model model = Model::open(kPavilion, {.logging = {LogLevel::debug, sink}});
  mesh_all(model);
  std::vector<std::string> expected;
  for (const Element& element : model.elements()) expected.push_back(element.global_id());
  EXPECT_TRUE(std::ranges::is_permutation(timed, expected));
}

TEST(Log, TheCallbackWithoutLevelsStillGetsItsTwoLinesOnTheCallersThread) {
  std::vector<std::string> lines;
  const auto log = [&, caller = std::this_thread::get_id()](std::string_view line) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    lines.emplace_back(line.substr(0, line.find(' ')));
  };
  mesh_all(Model::open(kPavilion, {.log = log, .logging = {LogLevel::trace, [](const LogRecord& /*record*/) {}}}));
  EXPECT_EQ(lines, (std::vector<std::string>{"Opened", "Built"}));
}

TEST(Log, FollowsTheLevelOfAHostsLogger) {
  std::ostringstream text;
  const auto logger = std::make_shared<spdlog::logger>("host", std::make_shared<spdlog::sinks::ostream_sink_mt>(text));
  logger->set_pattern("%l|%v");
  logger->set_level(spdlog::level::err);
  const Element element = Model::open(kPavilion, {.logging = log_to(logger)}).elements().at(0);
  EXPECT_EQ(text.str(), "");

  logger->set_level(spdlog::level::debug);
  ASSERT_TRUE(element.mesh());
  EXPECT_NE(text.str().find(std::string("debug|") + kPavilion + ": " + element.global_id()), std::string::npos);
  EXPECT_EQ(text.str().find("trace|"), std::string::npos);
}

TEST(Log, StaysOutOfSpdlogsRegistry) {
  spdlog::drop_all();
  int records = 0;
  const Model model = Model::open(kPavilion, {.logging = {.sink = [&](const LogRecord& /*record*/) { ++records; }}});
  int registered = 0;
  spdlog::apply_all([&](const std::shared_ptr<spdlog::logger>& /*logger*/) { ++registered; });
  EXPECT_EQ(registered, 0);

  spdlog::set_level(spdlog::level::off);
  records = 0;
  mesh_all(model);
  EXPECT_GT(records, 0);
}

}  // namespace
}  // namespace ifckernel
