#pragma once

#include <filesystem>
#include <vector>

#include "ifckernel/batch.hpp"
#include "ifckernel/compare.hpp"

/// The public calls of these names, for options that have an Isolation. Each throws Error if its worker fails.
namespace ifckernel::jobs {

TaskResult run_task_in_worker(const ModelFile& task, const BatchOptions& options);
MeasuredModel measure_in_worker(const ModelFile& file, const MeasureOptions& options);
Comparison compare_in_worker(const std::vector<ModelFile>& before, const std::vector<ModelFile>& after,
                             const MeasureOptions& measuring, const CompareOptions& options);
void write_report_in_worker(const Comparison& comparison, const std::filesystem::path& path, const Limits& limits,
                            const RunOptions& run);

}  // namespace ifckernel::jobs
