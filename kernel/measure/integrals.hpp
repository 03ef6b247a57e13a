#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include <utility>
#include "ifckernel/measures.hpp"
#include "kernel/math/vector.hpp"

namespace ifckernel::kernel {

/// Three factors, each 0 for the number one, or 1, 2 or 3 for x, y or z.
using Monomial = std::array<std::uint8_t, 3>;

/// All up to the third degree: 1, x, y, z, and then those of Moments::second and Moments::third.
inline constexpr std::array<Monomial, 20> kMonomials = [] {
  std::array<Monomial, 20> all{};
  std::size_t count = 0;
  for (std::uint8_t a = 0; a < 4; ++a) {
    for (std::uint8_t b = a; b < 4; ++b) {
      for (std::uint8_t c = b; c < 4; ++c) all[count++] = {a, b, c};
    }
  }
  return all;
}();
inline constexpr std::size_t kFirstOfSecond = 4;
inline constexpr std::size_t kFirstOfThird = 10;

/// The integral of each monomial over a volume or a surface.
using Integrals = std::array<double, kMonomials.size()>;

/// The value of each monomial at a point.
inline Integrals monomials_at(const Vec3& p) {
  const std::array<double, 4> factors{1, p.x, p.y, p.z};
  // Spelled out for each, as a loop would look the factors up at run time.
  return [&]<std::size_t... I>(std::index_sequence<I...>) {
    return Integrals{(factors[kMonomials[I][0]] * factors[kMonomials[I][1]] * factors[kMonomials[I][2]])...};
  }(std::make_index_sequence<kMonomials.size()>());
}

/// The integrals about `origin` of a solid or surface whose volume or area is `amount`.
Integrals integrals_of(double amount, const Moments& moments, const Vec3& origin);

/// Those of the image under `motion`, which must keep lengths.
Integrals moved(const Integrals& integrals, const Transform& motion);

/// Sums over the samples of a quadrature on a surface, from which the integrals over the volume within follow too.
struct SurfaceSums {
  Integrals surface{};
  Integrals flux{};  ///< Of the position vector times each monomial, out through the surface.

  /// A sample that stands for this much area, with the outward unit normal there.
  void add(const Vec3& point, const Vec3& normal, double area) {
    const Integrals values = monomials_at(point);
    const double outflow = area * dot(point, normal);
    // Spelled out too, so that the values stay in registers.
    [&]<std::size_t... I>(std::index_sequence<I...>) {
      ((surface[I] += area * values[I]), ...);
      ((flux[I] += outflow * values[I]), ...);
    }(std::make_index_sequence<kMonomials.size()>());
  }

  /// Exactly, by the four-point rule of degree three in Strang and Fix, An Analysis of the Finite Element Method
  /// (1973). The samples are the centroid and the three points with the barycentric coordinates 0.6, 0.2 and 0.2.
  void add_triangle(const std::array<Vec3, 3>& corners, const Vec3& normal, double area) {
    const Vec3 middle = (corners[0] + corners[1] + corners[2]) / 3;
    add(middle, normal, area * (-27.0 / 48));
    for (const Vec3& corner : corners) add(lerp(middle, corner, 0.4), normal, area * (25.0 / 48));
  }

  /// Sets the area, the volume and their moments, given that the samples were measured from `origin`.
  void complete(Measures& measures, const Vec3& origin) const;
};

/// The measures of several shapes together, each of which is moved rigidly.
class MeasureSum {
 public:
  /// The box is that of all of them.
  explicit MeasureSum(const Box& box);

  void add(const Measures& measures, const Transform& motion = {});
  [[nodiscard]] Measures total() const;

 private:
  Measures total_;
  Vec3 origin_;
  SurfaceSums sums_;
};

SurfaceSums operator+(SurfaceSums a, const SurfaceSums& b);
SurfaceSums operator*(SurfaceSums sums, double factor);

}  // namespace ifckernel::kernel
