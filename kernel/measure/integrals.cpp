// The moments of a surface, and of the solid within it, up to the third order. Those of the solid come from samples of
// the surface alone, by the divergence theorem, so they mean something only if the surface is closed. In homogeneous
// coordinates all twenty integrals are one symmetric tensor of order three, on which a motion acts linearly.

#include "kernel/measure/integrals.hpp"

#include <Eigen/Core>
#include <algorithm>

#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/tolerances/measures.hpp"

namespace ifckernel::kernel {
namespace {

/// The integral of the product of the factors a, b and c is entry (b, c) of matrix a.
using Tensor = std::array<Eigen::Matrix4d, 4>;

Tensor to_tensor(const Integrals& integrals) {
  Tensor tensor;
  for (std::size_t i = 0; i < kMonomials.size(); ++i) {
    const auto [a, b, c] = kMonomials[i];
    tensor[a](b, c) = tensor[a](c, b) = integrals[i];
    tensor[b](a, c) = tensor[b](c, a) = integrals[i];
    tensor[c](a, b) = tensor[c](b, a) = integrals[i];
  }
  return tensor;
}

int degree_of(const Monomial& monomial) { return 3 - static_cast<int>(std::ranges::count(monomial, 0)); }

Moments moments_of(const Integrals& integrals, const Vec3& origin) {
  if (integrals[0] == 0) return {.centroid = origin};
  const Vec3 centroid = Vec3{integrals[1], integrals[2], integrals[3]} / integrals[0];
  const Integrals central = moved(integrals, translation(-centroid));
  Moments moments{.centroid = origin + centroid};
  std::copy_n(central.begin() + kFirstOfSecond, moments.second.size(), moments.second.begin());
  std::copy_n(central.begin() + kFirstOfThird, moments.third.size(), moments.third.begin());
  return moments;
}

}  // namespace

Integrals integrals_of(double amount, const Moments& moments, const Vec3& origin) {
  Integrals central{amount};
  std::ranges::copy(moments.second, central.begin() + kFirstOfSecond);
  std::ranges::copy(moments.third, central.begin() + kFirstOfThird);
  return moved(central, translation(moments.centroid - origin));
}

Integrals moved(const Integrals& integrals, const Transform& motion) {
  const auto& [x, y, z, shift] = motion;
  // It acts on (1, x, y, z), and so on each of the tensor's three indices.
  const Eigen::Matrix4d matrix{
      {1, 0, 0, 0}, {shift.x, x.x, y.x, z.x}, {shift.y, x.y, y.y, z.y}, {shift.z, x.z, y.z, z.z}};
  Tensor tensor = to_tensor(integrals);
  for (Eigen::Matrix4d& slice : tensor) slice = matrix * slice * matrix.transpose();
  Integrals result{};
  for (std::size_t i = 0; i < kMonomials.size(); ++i) {
    const auto [a, b, c] = kMonomials[i];
    for (int k = 0; k < 4; ++k) result[i] += matrix(a, k) * tensor[k](b, c);
  }
  return result;
}

void SurfaceSums::complete(Measures& measures, const Vec3& origin) const {
  measures.area = surface[0];
  measures.surface = moments_of(surface, origin);
  if (!measures.closed) return;
  // The divergence of the position times a monomial of degree n is 3 + n times that monomial.
  Integrals solid = flux;
  for (std::size_t i = 0; i < solid.size(); ++i) solid[i] /= 3 + degree_of(kMonomials[i]);
  // Faces that lie back to back are closed, but the centroid of their volume would be rounding noise.
  if (std::abs(solid[0]) <= tolerance::kLeastThickness * measures.area) solid = {};
  measures.volume = solid[0];
  measures.solid = moments_of(solid, origin);
}

MeasureSum::MeasureSum(const Box& box) : total_{.closed = true, .box = box}, origin_(centre(box)) {}

void MeasureSum::add(const Measures& measures, const Transform& motion) {
  const Transform to_origin = translation(-origin_) * motion;
  const auto placed = [&](double amount, const Moments& moments) {
    return moved(integrals_of(amount, moments, moments.centroid), to_origin * translation(moments.centroid));
  };
  SurfaceSums own{placed(measures.area, measures.surface), placed(measures.volume, measures.solid)};
  for (std::size_t i = 0; i < own.flux.size(); ++i) own.flux[i] *= 3 + degree_of(kMonomials[i]);
  sums_ = sums_ + own;
  total_.closed = total_.closed && measures.closed;
  total_.area_rate += measures.area_rate;
}

Measures MeasureSum::total() const {
  Measures result = total_;
  sums_.complete(result, origin_);
  return result;
}

SurfaceSums operator+(SurfaceSums a, const SurfaceSums& b) {
  for (std::size_t i = 0; i < kMonomials.size(); ++i) {
    a.surface[i] += b.surface[i];
    a.flux[i] += b.flux[i];
  }
  return a;
}

SurfaceSums operator*(SurfaceSums sums, double factor) {
  for (double& value : sums.surface) value *= factor;
  for (double& value : sums.flux) value *= factor;
  return sums;
}

}  // namespace ifckernel::kernel
