#pragma once

#include <memory>
#include <span>
#include <vector>
#include "jobs/regression/pairing.hpp"
#include "jobs/regression/verdict.hpp"
#include "kernel/measure/rigid_motion.hpp"

namespace ifckernel::jobs {

/// The elements of an old model and of a new one, as baselines have them or as the files do.
class ModelPair {
 public:
  ModelPair() = default;
  ModelPair(const ModelPair&) = delete;
  ModelPair& operator=(const ModelPair&) = delete;
  virtual ~ModelPair() = default;

  /// Makes sure that these elements have their measures and diagnostics.
  virtual void measure(const Group& elements) = 0;

  /// The centroids of those pairs that have geometry.
  virtual std::vector<kernel::Anchor> anchors(std::span<const Pair> pairs) = 0;

  /// For pairs that have both sides, with the old one taken through `motion` first.
  virtual std::vector<Verdicts> judge(std::span<const Pair> pairs, const Transform& motion) = 0;
};

/// What the measures of two baselines can add to evidence that shows no change.
enum class SecondOpinion : std::uint8_t {
  none,       ///< Their meshes differ in fineness, which moves the area of a surface that crosses itself without bound.
  if_coarse,  ///< They are finer than coarsely rounded corners.
  always,     ///< They are exact, and so finer than facets.
};

std::unique_ptr<ModelPair> pair_of_baselines(const MeasuredModel& before, const MeasuredModel& after,
                                             SecondOpinion opinion, const CompareOptions& options);

/// Opens the files of both, and lists their elements in them. All four must outlive the result.
std::unique_ptr<ModelPair> pair_of_files(MeasuredModel& before, MeasuredModel& after, const MeasureOptions& measuring,
                                         const CompareOptions& options);

}  // namespace ifckernel::jobs
