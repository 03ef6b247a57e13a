#pragma once

#include <string>
#include <vector>

#include "isolation/protocol.hpp"
#include "platform/child_process.hpp"

namespace ifckernel::isolation {

/// How a worker ended that gave no answer.
struct Death : platform::ProcessExit {
  bool hung = false;               ///< It was killed for making no progress.
  std::vector<ElementKey> active;  ///< What it was building.
};

/// Learns from a job's deaths which elements are to blame.
class CrashAttribution {
 public:
  explicit CrashAttribution(double element_timeout) : timeout_(element_timeout) {}

  /// Returns a sentence for the log, about the next run. Throws Error if that is not worth while.
  std::string learn_from(const Death& death);

  [[nodiscard]] const Precautions& precautions() const { return precautions_; }

 private:
  [[nodiscard]] Blame blame_for(const Death& death) const;

  double timeout_;
  Precautions precautions_;
  int kills_ = 0;
  int unexplained_ = 0;
};

}  // namespace ifckernel::isolation
