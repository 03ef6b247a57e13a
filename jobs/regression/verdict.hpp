#pragma once

#include <functional>
#include <optional>
#include <string>
#include "ifckernel/compare.hpp"
#include "kernel/measure/shape_difference.hpp"
#include "kernel/proximity/surface_deviation.hpp"

namespace ifckernel::jobs {

/// A change without its subject.
struct Verdict {
  ChangeKind kind;
  double size;
  std::string message;
  std::optional<Vec3> place{};
};

/// What there is to say about two elements that are taken to be one.
struct Verdicts {
  std::optional<Verdict> shape{};  ///< The gravest.
  std::optional<std::string> looks{};
  Box before_box{};
  Box after_box{};
  bool is_rough = false;  ///< Only the measures could be compared.
};

/// What is known of one side of a pair before its shape is looked at.
struct Standing {
  const std::vector<Diagnostic>& diagnostics;
  Box box;  ///< Empty if it has no geometry.
  bool is_closed = false;
};

/// To the micrometre.
std::string vector_text(const Vec3& v);

/// The first error whose code is new.
std::optional<std::string> new_error(const std::vector<Diagnostic>& before, const std::vector<Diagnostic>& after);

/// Whether it has begun to fail, has gained or lost its geometry, or has opened.
std::optional<Verdict> judge_standing(const Standing& before, const Standing& after);

/// From the measures alone.
std::optional<Verdict> judge_measures(const Measures& before, const Measures& after,
                                      const kernel::ShapeTolerance& shape_tolerance);

/// For surfaces that deviate: whether it is a motion or another shape. The measures are asked for only if need be.
Verdict judge_deviation(const kernel::Deviation& deviation, const kernel::IndexedSurface& before,
                        const kernel::IndexedSurface& after,
                        const std::function<std::pair<Measures, Measures>()>& measures, double leeway,
                        const kernel::Context& context);

}  // namespace ifckernel::jobs
