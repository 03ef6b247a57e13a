// The sums of `evaluate` in the same order, and so with the same results. But each basis is evaluated once for its line
// of the grid, and the sums over v once for each knot span in u.

#include "kernel/math/spline_grid.hpp"

#include "kernel/math/spline_basis.hpp"

namespace ifckernel::kernel {
namespace {

struct Weighted {
  Vec3 point;
  double weight = 0;

  void add(const Weighted& other, double factor) {
    point += other.point * factor;
    weight += other.weight * factor;
  }
};

Weighted row_at(const BSplineSurface& surface, std::size_t row, const BasisValues<>& along_v, const Vec3& anchor) {
  const std::size_t first = row * surface.v.size() + along_v.first;
  Weighted sum;
  for (std::size_t j = 0; j < along_v.count; ++j) {
    const double weight = surface.weights.empty() ? 1 : surface.weights[first + j];
    sum.add({surface.points[first + j] - anchor, 1}, along_v.values[j] * weight);
  }
  return sum;
}

}  // namespace

std::vector<Vec3> grid_points(const BSplineSurface& surface, std::span<const double> us, std::span<const double> vs) {
  std::vector<BasisValues<>> along_us(us.size());
  for (std::size_t i = 0; i < us.size(); ++i) evaluate_basis(surface.u, us[i], along_us[i]);
  std::vector<Vec3> points(us.size() * vs.size());
  std::array<Weighted, SplineBasis::kMaxDegree + 1> rows;
  for (std::size_t j = 0; j < vs.size(); ++j) {
    BasisValues<> along_v;
    evaluate_basis(surface.v, vs[j], along_v);
    for (std::size_t i = 0; i < us.size(); ++i) {
      const BasisValues<>& along_u = along_us[i];
      const Vec3& anchor = surface.points[along_u.first * surface.v.size() + along_v.first];
      const bool is_in_new_span = i == 0 || along_u.first != along_us[i - 1].first;
      Weighted sum;
      for (std::size_t k = 0; k < along_u.count; ++k) {
        if (is_in_new_span) rows[k] = row_at(surface, along_u.first + k, along_v, anchor);
        sum.add(rows[k], along_u.values[k]);
      }
      points[i * vs.size() + j] = anchor + sum.point * (1 / sum.weight);
    }
  }
  return points;
}

}  // namespace ifckernel::kernel
