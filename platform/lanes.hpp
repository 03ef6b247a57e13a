#pragma once

#include <array>
#include <cmath>
#include <cstddef>

namespace ifckernel::platform {

/// Four numbers that go through the same arithmetic, in vector instructions. Eigen's arrays will not do for code that
/// is chosen at run time, as they are bound to the instructions of the whole build.
class Lanes {
 public:
  Lanes() = default;
  Lanes(double all) : at_{all, all, all, all} {}  // Implicit, so that numbers mix with lanes.
  Lanes(double a, double b, double c, double d) : at_{a, b, c, d} {}

  // NOLINTNEXTLINE(*-use-equals-default): with this, it is passed in memory, whichever instructions a function has.
  Lanes(const Lanes& other) : at_(other.at_) {}
  Lanes& operator=(const Lanes& other) = default;

  friend Lanes operator+(const Lanes& a, const Lanes& b) {
    return a.with(b, [](auto& x, const auto& y) { x += y; });
  }
  friend Lanes operator-(const Lanes& a, const Lanes& b) {
    return a.with(b, [](auto& x, const auto& y) { x -= y; });
  }
  friend Lanes operator*(const Lanes& a, const Lanes& b) {
    return a.with(b, [](auto& x, const auto& y) { x *= y; });
  }
  friend Lanes operator/(const Lanes& a, const Lanes& b) {
    return a.with(b, [](auto& x, const auto& y) { x /= y; });
  }

  [[nodiscard]] Lanes roots() const {
    return {std::sqrt(at_[0]), std::sqrt(at_[1]), std::sqrt(at_[2]), std::sqrt(at_[3])};
  }
  [[nodiscard]] double sum() const { return (at_[0] + at_[1]) + (at_[2] + at_[3]); }

 private:
  template <class Operation>
  [[nodiscard]] Lanes with(const Lanes& other, const Operation& apply) const {
    Lanes result = *this;
#if defined(__GNUC__)
    apply(result.at_, other.at_);
#else
    for (std::size_t i = 0; i < at_.size(); ++i) apply(result.at_[i], other.at_[i]);
#endif
    return result;
  }

#if defined(__GNUC__)
  using Vector = double __attribute__((vector_size(4 * sizeof(double))));
#else
  using Vector = std::array<double, 4>;
#endif

  alignas(4 * sizeof(double)) Vector at_;
};

}  // namespace ifckernel::platform
