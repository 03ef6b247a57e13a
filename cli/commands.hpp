#pragma once

#include <filesystem>
#include <variant>
#include <vector>

#include "cli/exit_status.hpp"
#include "cli/input.hpp"
#include "cli/log.hpp"
#include "ifckernel/batch.hpp"
#include "ifckernel/compare.hpp"
#include "ifckernel/query.hpp"
#include "ifckernel/write.hpp"

namespace ifckernel::cli {

struct Convert {
  Input input;
  std::vector<std::filesystem::path> more_inputs;  ///< They have the first one's options.
  std::filesystem::path output;
  std::filesystem::path report;
  WriteOptions options;
  bool quiet = false;
};

struct Batch {
  std::vector<std::filesystem::path> inputs;
  std::vector<std::filesystem::path> reports;
  BatchOptions options;
  bool quiet = false;
};

struct Measure {
  std::vector<std::filesystem::path> inputs;
  std::filesystem::path output;
  MeasureOptions options;
  bool quiet = false;
};

struct Compare {
  std::filesystem::path before;
  std::filesystem::path after;
  std::filesystem::path report;
  std::filesystem::path junit;
  std::filesystem::path html;
  std::filesystem::path bcf;
  CompareOptions options;
  MeasureOptions measuring;
  // What is not given is taken from a baseline.
  bool selection_given = false;
  bool deflection_given = false;
  bool angle_given = false;
  bool gap_given = false;
  bool quiet = false;
};

/// It has one of the questions.
struct Query {
  Input input;
  StreamOptions options;
  std::optional<Ray> ray;
  std::optional<Plane> plane;
  std::vector<std::string> distance_between;  ///< Two GlobalIds.
  bool clashes = false;
  std::vector<std::string> against;  ///< Filters for one side of the clashes.
  double tolerance = ClashOptions().tolerance;
};

struct Info {
  Input input;
};

/// A command to run, or the status to end with because parsing has said all there is to say.
using Command = std::variant<ExitStatus, Convert, Batch, Measure, Compare, Query, Info>;

struct Invocation {
  Command command;
  LogSettings log{};
};

/// They are UTF-8, and lack the program's name.
Invocation parse_arguments(std::vector<std::string> arguments);

ExitStatus run(const Convert& command);
ExitStatus run(const Batch& command);
ExitStatus run(const Measure& command);
ExitStatus run(const Compare& command);
ExitStatus run(const Query& command);
ExitStatus run(const Info& command);
inline ExitStatus run(ExitStatus status) { return status; }

}  // namespace ifckernel::cli
