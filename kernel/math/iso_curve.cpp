#include "kernel/math/iso_curve.hpp"

#include <algorithm>

namespace ifckernel::kernel {
namespace {

std::size_t span_near(const SplineBasis& basis, double t) {
  return find_span(basis, std::clamp(t, basis.first(), basis.last()));
}

}  // namespace

IsoCurve::IsoCurve(const BSplineSurface& surface, double v, double from, double to)
    : first_row_(span_near(surface.u, from) - static_cast<std::size_t>(surface.u.degree)),
      rows_(span_near(surface.u, std::max(from, to)) + 1 - first_row_) {
  BasisValues along_v;
  evaluate_basis(surface.v, v, along_v);
  const std::size_t stride = surface.v.size();
  anchor_ = surface.points[first_row_ * stride + along_v.first];
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    Row row;
    for (std::size_t j = 0; j < along_v.count; ++j) {
      const std::size_t place = (first_row_ + i) * stride + along_v.first + j;
      const double weight = surface.weights.empty() ? 1 : surface.weights[place];
      const Vec3 point = (surface.points[place] - anchor_) * weight;
      row.point += point * along_v.values[j];
      row.weight += weight * along_v.values[j];
      row.point_dv += point * along_v.derivatives[j];
      row.weight_dv += weight * along_v.derivatives[j];
    }
    rows_[i] = row;
  }
}

SurfacePoint IsoCurve::at(const BasisValues& along_u) const {
  Row sum;
  Vec3 point_du;
  double weight_du = 0;
  for (std::size_t i = 0; i < along_u.count; ++i) {
    const Row& row = rows_[along_u.first - first_row_ + i];
    sum.point += row.point * along_u.values[i];
    sum.weight += row.weight * along_u.values[i];
    sum.point_dv += row.point_dv * along_u.values[i];
    sum.weight_dv += row.weight_dv * along_u.values[i];
    point_du += row.point * along_u.derivatives[i];
    weight_du += row.weight * along_u.derivatives[i];
  }
  const double scale = 1 / sum.weight;
  const Vec3 position = sum.point * scale;
  return {anchor_ + position, (point_du - position * weight_du) * scale,
          (sum.point_dv - position * sum.weight_dv) * scale};
}

}  // namespace ifckernel::kernel
