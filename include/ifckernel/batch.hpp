#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "ifckernel/api.hpp"
#include "ifckernel/model_files.hpp"
#include "ifckernel/write.hpp"

// A batch is three steps: plan_batch, run_task for each file, and write_report. Tasks may run in any order, at once,
// and in any process that sees the same files.

namespace ifckernel {

struct BatchOptions {
  std::vector<std::string> formats{};  ///< Extensions without the dot, such as "stp".
  std::filesystem::path out_dir{};     ///< Mirrors the input folders. The batch's state is in its .ifckernel.
  WriteOptions write{};
  Limits limits{};
  unsigned shard = 1;    ///< This job does part `shard`, from 1,
  unsigned shards = 1;   ///< of so many. The parts depend only on the files' names.
  bool force = false;    ///< Also converts what is up to date.
  LogOptions logging{};  ///< For each task and its model.
};

struct ElementCounts {
  std::uint64_t converted = 0;
  std::uint64_t empty = 0;
  std::uint64_t partial = 0;
  std::uint64_t failed = 0;
};

/// What became of one file.
struct TaskResult {
  std::string name;                   ///< That of its ModelFile.
  Outcome outcome = Outcome::failed;  ///< `empty` if no element is selected, `partial` if there is any error.
  bool skipped = false;               ///< It was up to date, and all else here is from the run that converted it.
  std::vector<std::string> outputs;   ///< Below `out_dir`.
  ElementCounts elements;
  std::uint64_t triangles = 0;
  std::vector<Diagnostic> diagnostics;  ///< Of the file and of all its elements.
};

/// The tasks of the shard: the files of find_models, by name. It writes nothing. Throws Error if an option is invalid,
/// if two files of any shard would have the same output, or if an output is an input.
IFCKERNEL_API std::vector<ModelFile> plan_batch(const std::vector<std::filesystem::path>& inputs,
                                                const BatchOptions& options);

/// Converts one file to all formats, unless its outputs are there, unchanged, and were made from the same content with
/// the same options and release. It may be killed at any time. Throws Error only if it is cancelled.
IFCKERNEL_API TaskResult run_task(const ModelFile& task, const BatchOptions& options);

/// The result for a task that could not give one itself, as when its process was killed.
IFCKERNEL_API TaskResult failed_task(const ModelFile& task, const Error& error);

/// Plans a batch and runs its tasks in this process, one after the other.
IFCKERNEL_API std::vector<TaskResult> batch(const std::vector<std::filesystem::path>& inputs,
                                            const BatchOptions& options);

/// A result as JSON, in the format that docs/formats.md describes, and back. Parsing throws Error if it is none.
IFCKERNEL_API std::string to_json(const TaskResult& result);
IFCKERNEL_API TaskResult parse_task_result(std::string_view json);

/// Writes a .json, .csv or .html report with a row for each result, whole or not at all. Throws Error if it cannot.
IFCKERNEL_API void write_report(const std::vector<TaskResult>& results, const std::filesystem::path& path);

}  // namespace ifckernel
