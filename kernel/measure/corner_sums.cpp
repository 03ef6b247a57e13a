// A sketch of a mesh in a few numbers that any corner affects, however large the mesh is. Each is a plane wave, about
// three centimetres long, summed over the vertices with a weight. Every side of a triangle gives its end a weight that
// depends on its direction and the triangle's normal, and takes as much from its start. That cancels within a flat face
// and along a straight edge, so only true corners count, and the triangulation of flat faces does not. Nor does the way
// that a triangle turns.
//
// A weight is a cubic form in two fixed directions. Its coefficients are found once for a mesh, and an instance turns
// the directions in its stead. All waves are taken side by side, in loops that compilers turn into vector instructions.

#include "kernel/measure/corner_sums.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/math/transform.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/measures.hpp"
#include "platform/wide_vectors.hpp"

namespace ifckernel::kernel {
namespace {

constexpr std::size_t kWaveCount = std::tuple_size_v<decltype(CornerSums::values)> / 2;
constexpr double kWaveNumber = 200;  ///< In radians for each metre, roughly.

/// Baselines hold the sums, so these never change. They point where no face or edge of a building does.
constexpr std::array<Vec3, kWaveCount> kDirections{{{0.813, 0.337, -0.475},
                                                    {-0.291, 0.907, 0.304},
                                                    {0.389, -0.263, 0.883},
                                                    {0.631, 0.659, 0.409},
                                                    {-0.743, 0.223, -0.631},
                                                    {0.179, -0.787, -0.591},
                                                    {-0.587, -0.571, 0.574},
                                                    {0.919, -0.367, 0.143}}};

Vec3 wave_vector(std::size_t wave) {
  return kDirections[wave] * (kWaveNumber * (0.6 + 0.113 * static_cast<double>(wave)));
}

using PerWave = std::array<double, kWaveCount>;

std::array<double, 3> parts_of(const Vec3& v) { return {v.x, v.y, v.z}; }

std::array<double, 6> products_of(const Vec3& v, double of_mixed) {
  return {v.x * v.x, v.y * v.y, v.z * v.z, of_mixed * v.x * v.y, of_mixed * v.x * v.z, of_mixed * v.y * v.z};
}

/// The waves as a placed mesh sees them.
struct Waves {
  explicit Waves(const Transform& place) {
    const auto seen = [&](const Vec3& v) {
      return Vec3{dot(v, place.x_axis), dot(v, place.y_axis), dot(v, place.z_axis)};
    };
    const double outward = determinant(place) < 0 ? -1 : 1;
    for (std::size_t wave = 0; wave < kWaveCount; ++wave) {
      const auto spread = [wave](const auto& values, auto& to) {
        for (std::size_t i = 0; i < values.size(); ++i) to[i][wave] = values[i];
      };
      const Vec3 per_metre = wave_vector(wave) / kTwoPi;
      spread(parts_of(seen(per_metre)), turns_per_metre);
      turns_at_origin[wave] = dot(per_metre, place.origin);
      spread(parts_of(seen(kDirections[(wave + 1) % kWaveCount]) * outward), of_normal);
      spread(products_of(seen(kDirections[(wave + 3) % kWaveCount]), 2), of_direction);
    }
  }

  std::array<PerWave, 3> turns_per_metre{};
  PerWave turns_at_origin{};
  std::array<PerWave, 3> of_normal{};
  std::array<PerWave, 6> of_direction{};
};

struct WaveSums {
  PerWave cosines{};
  PerWave sines{};
  PerWave squares{};  ///< Of the weights.
};

/// The cosine and the sine, to 1e-11 and without a branch: Taylor's series at half the angle, which is then doubled.
inline std::array<double, 2> phasor(double turns) {
  constexpr double kRounder = 0x1.8p52;
  const double x = kPi * (turns - ((turns + kRounder) - kRounder));
  const double q = x * x;
  const auto term = [q](double n, double rest) { return 1 - q * (1 / (n * (n - 1))) * rest; };
  const double sine = x * term(3, term(5, term(7, term(9, term(11, term(13, term(15, 1)))))));
  const double cosine = term(2, term(4, term(6, term(8, term(10, term(12, term(14, term(16, 1))))))));
  return {1 - 2 * sine * sine, 2 * sine * cosine};
}

WaveSums wave_sums(const Mesh& mesh, const CornerWeights& weights, const Waves waves) {
  WaveSums sums;
  for (std::size_t vertex = 0; vertex < mesh.positions.size(); ++vertex) {
    const Vec3 point = mesh.positions[vertex];
    const CornerWeights::Tensor& tensor = weights.tensors[vertex];
    for (std::size_t wave = 0; wave < kWaveCount; ++wave) {
      const auto part = [&](std::size_t axis) {
        const auto term = [&](std::size_t i) { return tensor[axis][i] * waves.of_direction[i][wave]; };
        return waves.of_normal[axis][wave] * ((term(0) + term(1) + term(2)) + (term(3) + term(4) + term(5)));
      };
      const double weight = part(0) + part(1) + part(2);
      const auto [cosine, sine] =
          phasor(waves.turns_at_origin[wave] + point.x * waves.turns_per_metre[0][wave] +
                 point.y * waves.turns_per_metre[1][wave] + point.z * waves.turns_per_metre[2][wave]);
      sums.cosines[wave] += weight * cosine;
      sums.sines[wave] += weight * sine;
      sums.squares[wave] += weight * weight;
    }
  }
  return sums;
}

/// How quickly a sum of this size changes as it is shifted, squared.
double steepness_of(double square) { return square * kWaveNumber * kWaveNumber / kWaveCount; }

}  // namespace

CornerWeights::CornerWeights(const Mesh& mesh) : tensors(mesh.positions.size()) {
  for (const Triangle& triangle : mesh.triangles) {
    const std::array points{mesh.positions[triangle[0]], mesh.positions[triangle[1]], mesh.positions[triangle[2]]};
    const std::array normal = parts_of(normalized(cross(points[1] - points[0], points[2] - points[0])));
    std::array<std::array<double, 6>, 3> products{};
    for (std::size_t k = 0; k < 3; ++k) {
      const Vec3 side = points[(k + 1) % 3] - points[k];
      if (!(squared_norm(side) > 0)) continue;
      const double per_length = 1 / squared_norm(side);
      steepness += std::min(kWaveNumber * kWaveNumber, per_length);
      products[k] = products_of(side, 1);
      for (double& product : products[k]) product *= per_length;
    }
    // Each corner ends one side, and starts the next.
    for (std::size_t k = 0; k < 3; ++k) {
      Tensor& tensor = tensors[triangle[k]];
      for (std::size_t axis = 0; axis < 3; ++axis) {
        for (std::size_t i = 0; i < 6; ++i)
          tensor[axis][i] += normal[axis] * (products[(k + 2) % 3][i] - products[k][i]);
      }
    }
  }
}

void CornerSummer::add(const Mesh& mesh, const CornerWeights& weights, const Transform& place) {
  WaveSums own;
  const auto sum_up = [&, waves = Waves(place)] { own = wave_sums(mesh, weights, waves); };
  vectors_ == Vectors::wide ? platform::with_wide_vectors(sum_up) : sum_up();
  steepness_ += weights.steepness;
  for (std::size_t wave = 0; wave < kWaveCount; ++wave) {
    sums_.values[2 * wave] += own.cosines[wave];
    sums_.values[2 * wave + 1] += own.sines[wave];
    steepness_ += steepness_of(own.squares[wave]);
  }
}

CornerSums CornerSummer::total() const {
  // All corners move against the origin at once if that does.
  double steepness = steepness_;
  for (const double value : sums_.values) steepness += steepness_of(value * value);
  return {sums_.values, std::sqrt(steepness)};
}

bool agree(const CornerSums& first, const CornerSums& second, double leeway) {
  double squares = 0;
  for (std::size_t i = 0; i < first.values.size(); ++i) squares += std::pow(second.values[i] - first.values[i], 2);
  const double rate = std::min(2 * std::max(first.rate, second.rate), tolerance::kSteepestCornerSum);
  return std::sqrt(squares / kWaveCount) <= rate * (leeway + tolerance::kPoint) + 2 * tolerance::kCornerSum;
}

}  // namespace ifckernel::kernel
