#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstring>

namespace ifckernel::kernel {

/// Four numbers that go through the same arithmetic, in vector instructions. Eigen's arrays will not do for code that
/// is chosen at run time, as they are bound to the instructions of the whole build.
class Lanes {
 public:
  Lanes() = default;
  Lanes(double all) : Lanes(all, all, all, all) {}  // Implicit, so that numbers mix with lanes.
  Lanes(double a, double b, double c, double d) {
    const Vector given{a, b, c, d};
    std::memcpy(at_.data(), &given, sizeof given);
  }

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
  // A vector is never kept or passed as one, since how that is done depends on the instructions.
#if defined(__GNUC__)
  using Vector = double __attribute__((vector_size(4 * sizeof(double))));
#else
  using Vector = std::array<double, 4>;
#endif

  template <class Operation>
  [[nodiscard]] Lanes with(const Lanes& other, const Operation& apply) const {
    Vector x;
    Vector y;
    std::memcpy(&x, at_.data(), sizeof x);
    std::memcpy(&y, other.at_.data(), sizeof y);
#if defined(__GNUC__)
    apply(x, y);
#else
    for (std::size_t i = 0; i < x.size(); ++i) apply(x[i], y[i]);
#endif
    Lanes result;
    std::memcpy(result.at_.data(), &x, sizeof x);
    return result;
  }

  std::array<double, 4> at_;
};

}  // namespace ifckernel::kernel
