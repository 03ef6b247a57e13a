// A free-form face takes millions of samples, so each is made cheap. The sums over v are taken once for a strip, which
// leaves a curve. The basis functions in u are the same for all strips, but for each one's last piece. And four samples
// go through the arithmetic at a time.

#include "kernel/measure/spline_strips.hpp"

#include <algorithm>
#include <utility>

#include "kernel/math/quadrature.hpp"
#include "kernel/math/spline_basis.hpp"
#include "platform/wide_vectors.hpp"

namespace ifckernel::kernel {
namespace {

using platform::Lanes;

constexpr std::array kRule = gauss_rule<8>();
constexpr std::size_t kNodesOfRule = 2;

/// A homogeneous point for each lane.
struct Points {
  Lanes x = 0;
  Lanes y = 0;
  Lanes z = 0;
  Lanes w = 0;

  void add(const Lanes& factor, const std::array<double, 4>& point) {
    x = x + factor * point[0];
    y = y + factor * point[1];
    z = z + factor * point[2];
    w = w + factor * point[3];
  }
};

}  // namespace

SplineStrips::SplineStrips(BSplineSurface surface, const Vec3& origin)
    : surface_(std::move(surface)), order_(static_cast<std::size_t>(surface_.u.degree) + 1), rows_(surface_.u.size()) {
  points_.reserve(surface_.points.size());
  for (std::size_t i = 0; i < surface_.points.size(); ++i) {
    const double weight = surface_.weights.empty() ? 1 : surface_.weights[i];
    const Vec3 point = (surface_.points[i] - origin) * weight;
    points_.push_back({point.x, point.y, point.z, weight});
  }
}

void SplineStrips::set_breaks(std::vector<double> breaks) {
  breaks_ = std::move(breaks);
  nodes_.clear();
  basis_.clear();
  for (std::size_t i = 1; i < breaks_.size(); ++i) add_rule(breaks_[i - 1], breaks_[i]);
}

void SplineStrips::add_rule(double from, double to) {
  const double middle = (from + to) / 2;
  const double half = (to - from) / 2;
  const std::size_t knot = find_span(surface_.u, std::max(middle, surface_.u.first()));
  const Lanes offsets{kRule[0].first, kRule[1].first, kRule[2].first, kRule[3].first};
  const Lanes shares{kRule[0].second, kRule[1].second, kRule[2].second, kRule[3].second};
  for (const double side : {-half, half}) {
    BasisValues<Lanes> along_u;
    evaluate_in_span(surface_.u, knot, middle + side * offsets, along_u);
    nodes_.push_back({along_u.first, half * shares});
    for (std::size_t i = 0; i < order_; ++i) {
      basis_.push_back(along_u.values[i]);
      basis_.push_back(along_u.derivatives[i]);
    }
  }
}

inline void SplineStrips::sum_rows(std::size_t first, std::size_t end, double v) {
  BasisValues<> along_v;
  evaluate_basis(surface_.v, v, along_v);
  const std::size_t stride = surface_.v.size();
  for (std::size_t i = first; i < end; ++i) {
    Row row;
    for (std::size_t j = 0; j < along_v.count; ++j) {
      const Homogeneous& point = points_[i * stride + along_v.first + j];
      for (std::size_t k = 0; k < point.size(); ++k) {
        row.point[k] += along_v.values[j] * point[k];
        row.derivative[k] += along_v.derivatives[j] * point[k];
      }
    }
    rows_[i] = row;
  }
}

inline void SplineStrips::add_samples(const Nodes& nodes, std::span<const Lanes> basis, double weight) {
  Points at;
  Points by_u;
  Points by_v;
  for (std::size_t i = 0; i < order_; ++i) {
    const Row& row = rows_[nodes.first_row + i];
    at.add(basis[2 * i], row.point);
    by_u.add(basis[2 * i + 1], row.point);
    by_v.add(basis[2 * i], row.derivative);
  }
  const Lanes scale = 1 / at.w;
  const std::array<Lanes, 4> p{1, at.x * scale, at.y * scale, at.z * scale};
  // By the quotient rule, but for its factor `scale`.
  const std::array u{by_u.x - p[1] * by_u.w, by_u.y - p[2] * by_u.w, by_u.z - p[3] * by_u.w};
  const std::array v{by_v.x - p[1] * by_v.w, by_v.y - p[2] * by_v.w, by_v.z - p[3] * by_v.w};
  const std::array across{u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]};
  const Lanes share = nodes.shares * weight * scale * scale;
  const Lanes area = share * (across[0] * across[0] + across[1] * across[1] + across[2] * across[2]).roots();
  const Lanes outflow = share * (across[0] * p[1] + across[1] * p[2] + across[2] * p[3]);
  const auto add_monomial = [&](std::size_t i, const Lanes& value) {
    surface_sums_[i] = surface_sums_[i] + area * value;
    flux_sums_[i] = flux_sums_[i] + outflow * value;
  };
  [&]<std::size_t... I>(std::index_sequence<I...>) {
    (add_monomial(I, p[kMonomials[I][0]] * p[kMonomials[I][1]] * p[kMonomials[I][2]]), ...);
  }(std::make_index_sequence<kMonomials.size()>());
}

void SplineStrips::add(double end, double v, double weight) {
  const auto begun = static_cast<std::size_t>(std::ranges::lower_bound(breaks_, end) - breaks_.begin());
  if (begun == 0) return;
  const std::size_t kept = nodes_.size();
  platform::with_wide_vectors([&] {
    add_rule(breaks_[begun - 1], end);
    sum_rows(nodes_[begun > 1 ? 0 : kept].first_row, nodes_.back().first_row + order_, v);
    const std::size_t whole = (begun - 1) * kNodesOfRule;
    for (std::size_t i = 0; i < whole + kNodesOfRule; ++i) {
      const std::size_t place = i < whole ? i : kept + i - whole;
      add_samples(nodes_[place], std::span(basis_).subspan(2 * order_ * place), weight);
    }
  });
  nodes_.resize(kept);
  basis_.resize(2 * order_ * kept);
}

SurfaceSums SplineStrips::take(double outward) {
  SurfaceSums sums;
  for (std::size_t i = 0; i < kMonomials.size(); ++i) {
    sums.surface[i] = std::exchange(surface_sums_[i], 0).sum();
    sums.flux[i] = outward * std::exchange(flux_sums_[i], 0).sum();
  }
  return sums;
}

}  // namespace ifckernel::kernel
