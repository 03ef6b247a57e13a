// Points of a B-spline surface, after Piegl and Tiller, The NURBS Book, 2nd edition (1997), A4.3, with the quotient
// rule for the derivatives. The three coordinates and the weight go through the sums side by side. Those are taken
// relative to a control point nearby, so that a surface far from the origin loses no digits.

#include "kernel/math/spline_surface_points.hpp"

#include "kernel/math/spline_basis.hpp"
#include "platform/lanes.hpp"
#include "platform/wide_vectors.hpp"

namespace ifckernel::kernel {
namespace {

using platform::Lanes;

Vec3 point_of(const Lanes& homogeneous) { return {homogeneous[0], homogeneous[1], homogeneous[2]}; }
double weight_of(const Lanes& homogeneous) { return homogeneous[3]; }

struct Row {
  Lanes position = 0;
  Lanes derivative = 0;
};

Row row_at(const BSplineSurface& surface, std::size_t row, const BasisValues<>& along_v, const Vec3& anchor) {
  const std::size_t first = row * surface.v.size() + along_v.first;
  const Lanes origin{anchor.x, anchor.y, anchor.z, 0};
  Row sum;
  for (std::size_t j = 0; j < along_v.count; ++j) {
    const double weight = surface.weights.empty() ? 1 : surface.weights[first + j];
    const Vec3& given = surface.points[first + j];
    const Lanes point = Lanes{given.x, given.y, given.z, 1} - origin;
    sum.position = sum.position + point * (along_v.values[j] * weight);
    sum.derivative = sum.derivative + point * (along_v.derivatives[j] * weight);
  }
  return sum;
}

const Vec3& anchor_of(const BSplineSurface& surface, const BasisValues<>& along_u, const BasisValues<>& along_v) {
  return surface.points[along_u.first * surface.v.size() + along_v.first];
}

SurfacePoint point_at(const BSplineSurface& surface, double u, double v) {
  BasisValues<> along_u;
  BasisValues<> along_v;
  evaluate_basis(surface.u, u, along_u);
  evaluate_basis(surface.v, v, along_v);
  const Vec3& anchor = anchor_of(surface, along_u, along_v);
  Lanes sum = 0;
  Lanes by_u = 0;
  Lanes by_v = 0;
  for (std::size_t i = 0; i < along_u.count; ++i) {
    const Row row = row_at(surface, along_u.first + i, along_v, anchor);
    sum = sum + row.position * along_u.values[i];
    by_u = by_u + row.position * along_u.derivatives[i];
    by_v = by_v + row.derivative * along_u.values[i];
  }
  const double scale = 1 / weight_of(sum);
  const Lanes position = sum * scale;
  return {anchor + point_of(position), point_of((by_u - position * weight_of(by_u)) * scale),
          point_of((by_v - position * weight_of(by_v)) * scale)};
}

}  // namespace

SurfacePoint evaluate(const BSplineSurface& surface, double u, double v) {
  SurfacePoint result;
  platform::with_wide_vectors([&] { result = point_at(surface, u, v); });
  return result;
}

std::vector<Vec3> grid_points(const BSplineSurface& surface, std::span<const double> us, std::span<const double> vs) {
  std::vector<BasisValues<>> along_us(us.size());
  for (std::size_t i = 0; i < us.size(); ++i) evaluate_basis(surface.u, us[i], along_us[i]);
  std::vector<Vec3> points(us.size() * vs.size());
  platform::with_wide_vectors([&] {
    for (std::size_t j = 0; j < vs.size(); ++j) {
      BasisValues<> along_v;
      evaluate_basis(surface.v, vs[j], along_v);
      std::array<Lanes, SplineBasis::kMaxDegree + 1> rows;
      for (std::size_t i = 0; i < us.size(); ++i) {
        const BasisValues<>& along_u = along_us[i];
        const Vec3& anchor = anchor_of(surface, along_u, along_v);
        const bool is_in_new_span = i == 0 || along_u.first != along_us[i - 1].first;
        Lanes sum = 0;
        for (std::size_t k = 0; k < along_u.count; ++k) {
          if (is_in_new_span) rows[k] = row_at(surface, along_u.first + k, along_v, anchor).position;
          sum = sum + rows[k] * along_u.values[k];
        }
        points[i * vs.size() + j] = anchor + point_of(sum * (1 / weight_of(sum)));
      }
    }
  });
  return points;
}

}  // namespace ifckernel::kernel
