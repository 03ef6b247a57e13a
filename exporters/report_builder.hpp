#pragma once

#include <span>
#include <vector>
#include "ifckernel/write.hpp"

namespace ifckernel::exporters {

/// Fills a report, and says in it which model each thing is from.
class ReportBuilder {
 public:
  /// It starts with the models' own diagnostics.
  ReportBuilder(std::span<const Model> models, Coordinates coordinates);

  [[nodiscard]] Report& report() { return report_; }

  /// About the output, or naming their file themselves.
  void add(const std::vector<Diagnostic>& diagnostics);

  ElementReport& add(const Element& element, bool is_written, std::vector<Diagnostic> diagnostics);

  /// `transforms` are the models', before the report's shift.
  Report finish(std::span<const Transform> transforms) &&;

 private:
  void name_file(std::span<Diagnostic> diagnostics, const Model& model) const;

  std::span<const Model> models_;
  Coordinates coordinates_;
  Report report_;
};

}  // namespace ifckernel::exporters
