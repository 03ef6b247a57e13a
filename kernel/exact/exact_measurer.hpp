#pragma once

#include <optional>
#include <span>

#include "kernel/exact/body_boundary.hpp"
#include "kernel/exact/plain_measures.hpp"
#include "kernel/support/shared_results.hpp"

namespace ifckernel::kernel {

/// Measures exact shapes, for many threads at once. Equal geometry is built and integrated once; only its box is found
/// anew wherever it is turned.
class ExactMeasurer {
 public:
  explicit ExactMeasurer(BackendSource backend) : backend_(std::move(backend)) {}

  /// Those of the bodies together; none if nothing is left of them. The caller must hold no lock.
  std::optional<Measures> measure(std::span<const PlacedBody> bodies, Context& context);

 private:
  struct MeasuredBody {
    std::optional<Measures> measures;
    std::vector<Extremes> plain_parts;
    std::vector<OcctShape> other_parts;
  };

  [[nodiscard]] MeasuredBody measure_body(const Body& body, const Transform& stretch, Context& context) const;
  Box box_of(const MeasuredBody& body, const Fingerprint& content, const Transform& rigid, Context& context);

  BackendSource backend_;
  SharedResults<MeasuredBody> bodies_;
  SharedResults<Box> turned_boxes_;
};

}  // namespace ifckernel::kernel
