#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "ifckernel/diagnostic.hpp"

namespace ifckernel::cli {

/// The warnings and errors of many files, grouped by their code.
class DiagnosticTally {
 public:
  /// All of one file must be added before the next.
  void add(const std::string& file, const std::vector<Diagnostic>& diagnostics);

  /// On standard error, errors last: a line for each code, with how often it occurred and its first occurrence.
  void print(Severity least) const;

 private:
  struct Group {
    std::size_t times = 0;
    std::size_t files = 0;
    std::string last_file;
    std::string example;
  };

  std::map<std::pair<Severity, std::string>, Group> groups_;
};

}  // namespace ifckernel::cli
