// Packs a mesh as the moves of a walk over it. A new point is given as its offset from the best of three guesses.
// Baselines hold the result, so the format never changes: the step in micrometres, whether it is closed, the number of
// moves, the moves, and their numbers.
#include "jobs/regression/triangle_record.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>
#include "exporters/base64.hpp"
#include "exporters/deflate.hpp"
#include "ifckernel/codes.hpp"
#include "ifckernel/diagnostic.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/tolerances/measures.hpp"

namespace ifckernel::jobs {
namespace {

using kernel::Index;
using GridPoint = std::array<std::int64_t, 3>;

/// More never fit.
constexpr std::size_t kMostTriangles = 6000;
constexpr std::size_t kMostBytes = 1U << 16U;
constexpr std::size_t kKeptBytes = 1U << 21U;
constexpr double kLargestSize = 1e7;
constexpr double kStepUnit = 1e-6;

constexpr unsigned kFacetedBit = 8;

GridPoint predicted(Move move, const Front::Gate& gate, std::span<const GridPoint> points) {
  if (move != Move::new_opposite) return points[move == Move::new_near_from ? gate.from : gate.to];
  GridPoint point;
  for (std::size_t i = 0; i < 3; ++i) point[i] = points[gate.from][i] + points[gate.to][i] - points[gate.opposite][i];
  return point;
}

/// With the sign in the lowest.
std::uint64_t bits_of(std::int64_t number) {
  return static_cast<std::uint64_t>(number < 0 ? -2 * number - 1 : 2 * number);
}

/// Seven bits to a byte.
void append_number(std::string& bytes, std::int64_t number) {
  std::uint64_t rest = bits_of(number);
  for (; rest >= 128; rest >>= 7U) bytes += static_cast<char>((rest & 127U) | 128U);
  bytes += static_cast<char>(rest);
}

/// The bytes of an offset that are not zero.
int cost_of(const GridPoint& from, const GridPoint& to) {
  const auto bytes = [&](std::size_t i) {
    return (static_cast<int>(std::bit_width(bits_of(to[i] - from[i]))) + 6) / 7;
  };
  return bytes(0) + bytes(1) + bytes(2);
}

/// As std::llround, which is a call into the system's library.
std::int64_t rounded(double number) {
  const auto whole = static_cast<std::int64_t>(number);
  return whole + static_cast<std::int64_t>(2 * (number - static_cast<double>(whole)));
}

class Packer {
 public:
  Packer(const Vec3& origin, double step) : origin_(origin), step_(step) {}

  void add(const kernel::Patch& patch, const TriangleWalk& walk) {
    const Transform place = translation(-origin_) * patch.place;
    points_.resize(walk.positions.size());
    std::ranges::transform(walk.positions, points_.begin(), [&](Index position) {
      const Vec3 steps = place.point(patch.mesh->mesh().positions[position]) / step_;
      return GridPoint{rounded(steps.x), rounded(steps.y), rounded(steps.z)};
    });
    written_ = 0;
    for (const TriangleWalk::Step& step : walk.steps) {
      const Move move = add_numbers(step);
      const bool is_faceted = move != Move::border && patch.is_faceted(step.triangle);
      moves_ += static_cast<char>(static_cast<unsigned>(move) | (is_faceted ? kFacetedBit : 0));
    }
  }

  void append_to(std::string& bytes) const {
    append_number(bytes, std::ssize(moves_));
    (bytes += moves_) += data_;
  }

 private:
  /// Returns the move that they are for.
  Move add_numbers(const TriangleWalk::Step& step) {
    if (step.move == Move::earlier) append_number(data_, written_ - step.tip);
    if (step.move == Move::seed) {
      for (const Index corner : {step.gate.from, step.gate.to, step.gate.opposite}) {
        append_number(data_, written_ - corner);
        if (corner == written_) add_point(latest_);
      }
    }
    if (step.move != Move::new_opposite) return step.move;
    const auto cost = [&](Move move) { return cost_of(predicted(move, step.gate, points_), points_[step.tip]); };
    std::pair best{cost(Move::new_opposite), Move::new_opposite};
    for (const Move move : {Move::new_near_from, Move::new_near_to}) {
      if (const int own = cost(move); own < best.first) best = {own, move};
    }
    add_point(predicted(best.second, step.gate, points_));
    return best.second;
  }

  void add_point(GridPoint guess) {
    latest_ = points_[written_++];
    for (std::size_t i = 0; i < 3; ++i) append_number(data_, latest_[i] - guess[i]);
  }

  Vec3 origin_;
  double step_;
  std::vector<GridPoint> points_;  ///< Of the patch, in the order of its walk.
  Index written_ = 0;              ///< Of those.
  GridPoint latest_{};
  std::string moves_;
  std::string data_;
};

[[noreturn]] void refuse() {
  throw Error(codes::kInvalidData, "This is no valid ifckernel baseline: an element's triangles are damaged.");
}

class Unpacker {
 public:
  explicit Unpacker(std::string_view bytes) : data_(bytes) {}

  std::int64_t take_number() {
    constexpr unsigned kMostBits = 49;
    std::uint64_t bits = 0;
    for (unsigned shift = 0;; shift += 7) {
      if (data_.empty() || shift == kMostBits) refuse();
      const auto byte = static_cast<unsigned char>(data_.front());
      data_.remove_prefix(1);
      bits |= std::uint64_t{byte & 127U} << shift;
      if (byte < 128) break;
    }
    return (bits & 1U) == 0 ? static_cast<std::int64_t>(bits / 2) : -static_cast<std::int64_t>(bits / 2) - 1;
  }

  kernel::IndexedMesh unpack(double step, bool is_closed) && {
    const auto count = static_cast<std::size_t>(take_number());
    if (count > data_.size()) refuse();
    const std::string_view moves = data_.substr(0, count);
    data_.remove_prefix(count);
    Mesh mesh{.closed = is_closed};
    std::vector<bool> is_faceted;
    for (const char code : moves) {
      const std::optional<Triangle> triangle =
          follow(static_cast<Move>(static_cast<unsigned char>(code) % kFacetedBit));
      if (!triangle) continue;
      front_.add(mesh.triangles.emplace_back(*triangle));
      is_faceted.push_back(static_cast<unsigned char>(code) >= kFacetedBit);
    }
    if (mesh.triangles.empty()) refuse();
    for (const auto& [x, y, z] : points_)
      mesh.positions.push_back(Vec3{static_cast<double>(x), static_cast<double>(y), static_cast<double>(z)} * step);
    return {std::move(mesh), std::move(is_faceted)};
  }

 private:
  Index take_point(GridPoint guess) {
    constexpr std::int64_t kFurthest = std::int64_t{1} << 50U;
    for (std::int64_t& coordinate : guess) {
      coordinate += take_number();
      if (std::abs(coordinate) > kFurthest) refuse();
    }
    points_.push_back(guess);
    return static_cast<Index>(points_.size() - 1);
  }

  [[nodiscard]] Index known(std::int64_t number) const {
    if (number < 0 || number >= std::ssize(points_)) refuse();
    return static_cast<Index>(number);
  }

  std::optional<Triangle> follow(Move move) {
    if (move == Move::seed) {
      Triangle triangle;
      for (Index& corner : triangle) {
        const std::int64_t back = take_number();
        corner =
            back != 0 ? known(std::ssize(points_) - back) : take_point(points_.empty() ? GridPoint{} : points_.back());
      }
      return triangle;
    }
    const std::optional<Front::Gate> gate = front_.next();
    if (!gate) refuse();
    switch (move) {
      case Move::border:
        front_.close(*gate);
        return std::nullopt;
      case Move::ahead:
      case Move::behind:
        return Triangle{gate->from, gate->to, known(move == Move::ahead ? front_.ahead(*gate) : front_.behind(*gate))};
      case Move::earlier:
        return Triangle{gate->from, gate->to, known(std::ssize(points_) - take_number())};
      default:
        return Triangle{gate->from, gate->to, take_point(predicted(move, *gate, points_))};
    }
  }

  std::string_view data_;
  std::vector<GridPoint> points_;
  Front front_;
};

}  // namespace

TriangleRecorder::TriangleRecorder() : texts_({kKeptBytes}, [](const std::string& text) { return text.size(); }) {}

std::string TriangleRecorder::record(const kernel::IndexedSurface& surface, const Box& box, std::size_t room,
                                     const WalkOfPatch& walk_of, kernel::Context& context) {
  const std::vector<kernel::Patch>& patches = surface.patches();
  std::size_t triangles = 0;
  for (const kernel::Patch& patch : patches) triangles += patch.mesh->mesh().triangles.size();
  if (triangles > std::min(kMostTriangles, room) || !(diagonal(box) < kLargestSize)) return {};
  for (const double step : tolerance::kRecordSteps) {
    Packer packer(box.low, step);
    for (std::size_t i = 0; i < patches.size(); ++i) packer.add(patches[i], walk_of(i));
    std::string bytes;
    append_number(bytes, std::llround(step / kStepUnit));
    append_number(bytes, surface.is_closed() ? 1 : 0);
    packer.append_to(bytes);
    if (bytes.size() > kMostBytes) continue;
    const kernel::Fingerprint key = kernel::Hasher().add_range(bytes).finish();
    const auto text = texts_.get(key, key, context, [&](const kernel::Context& /*own*/) {
      return exporters::base64(exporters::deflated(bytes));
    });
    if (text->size() <= room) return *text;
  }
  return {};
}

kernel::IndexedSurface unpack_triangles(const Evidence& evidence) {
  const std::optional<std::string> packed = exporters::from_base64(evidence.triangles);
  const std::optional<std::string> bytes = packed ? exporters::inflated(*packed, kMostBytes) : std::nullopt;
  if (!bytes) refuse();
  Unpacker unpacker(*bytes);
  const double step = static_cast<double>(unpacker.take_number()) * kStepUnit;
  const bool is_closed = unpacker.take_number() != 0;
  if (!(step > 0) || !(evidence.deflection >= 0)) refuse();
  const auto mesh = std::make_shared<const kernel::IndexedMesh>(std::move(unpacker).unpack(step, is_closed));
  return {{{mesh, translation(evidence.origin)}}, {evidence.deflection, step * std::numbers::sqrt3 / 2}};
}

}  // namespace ifckernel::jobs
