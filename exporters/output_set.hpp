#pragma once

#include <filesystem>
#include <list>
#include <memory>
#include <vector>

#include <span>
#include "exporters/formats.hpp"

namespace ifckernel::exporters {

/// One file in each of some formats, open for elements.
class OutputSet {
 public:
  /// Throws Error if a file cannot be begun. With `memory`, there is one path, and the bytes go there instead.
  OutputSet(std::span<const Model> models, const std::vector<std::filesystem::path>& paths, const WriteOptions& options,
            const platform::HostLogger& logger, std::string* memory = nullptr);

  /// Writer::prepare for each format that has any geometry. A fault in one does not cost the element in the others.
  std::vector<Contribution> prepare(const Element& element, const model::Geometry& geometry, kernel::Context& context);

  /// Finishes all files, and only then lets them appear.
  void commit(Report& report, kernel::Context& context);

 private:
  /// Its parts refer to each other, so it must stay where it is.
  struct Output {
    Output(std::span<const Model> models, std::filesystem::path target, const WriteOptions& options,
           const platform::HostLogger& logger, bool is_in_memory);

    std::filesystem::path path;
    platform::OutputFile file;
    WriterSetup setup;
    std::unique_ptr<Writer> writer;
  };

  std::list<Output> outputs_;
  std::string* memory_;
};

}  // namespace ifckernel::exporters
