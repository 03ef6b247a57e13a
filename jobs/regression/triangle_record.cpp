// Packs a mesh by growing a region over it, in the manner of Gumhold and Strasser's cut-border machine (1998). Each
// triangle is entered through an open edge, the gate, and costs one move. Its third corner is mostly a neighbour on the
// border, or else a new point, given as its offset from a guess. Any mesh can be packed; a manifold is merely smaller.
// Baselines hold the result, so the format never changes: the step in micrometres, whether it is closed, the number of
// moves, the moves, and their numbers.
#include "jobs/regression/triangle_record.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <unordered_map>
#include <unordered_set>
#include "exporters/base64.hpp"
#include "exporters/deflate.hpp"
#include "ifckernel/codes.hpp"
#include "ifckernel/diagnostic.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/tolerances/measures.hpp"

namespace ifckernel::jobs {
namespace {

using kernel::Index;
using kernel::kNoIndex;
using GridPoint = std::array<std::int64_t, 3>;

/// More never fit.
constexpr std::size_t kMostTriangles = 6000;
constexpr std::size_t kMostBytes = 1U << 16U;
constexpr double kLargestSize = 1e7;
constexpr double kStepUnit = 1e-6;

/// What lies across a gate.
enum class Move : std::uint8_t { new_near_from, new_near_to, new_opposite, ahead, behind, earlier, border, seed };
constexpr unsigned kFacetedBit = 8;

std::uint64_t key_of(Index from, Index to) { return std::uint64_t{from} << 32U | to; }

/// The edges that have a triangle on one side only, as the one that is missing would walk them.
class Front {
 public:
  struct Gate {
    Index from;
    Index to;
    Index opposite;  ///< In the triangle that is there.
  };

  void add(const Triangle& triangle) {
    for (std::size_t k = 0; k < 3; ++k) {
      const Gate gate{triangle[(k + 1) % 3], triangle[k], triangle[(k + 2) % 3]};
      if (open_.erase(key_of(gate.to, gate.from)) > 0) continue;
      open_.insert(key_of(gate.from, gate.to));
      gates_.push_back(gate);
      ahead_[gate.from] = gate.to;
      behind_[gate.to] = gate.from;
    }
  }

  /// The latest that is still open.
  std::optional<Gate> next() {
    while (!gates_.empty() && !open_.contains(key_of(gates_.back().from, gates_.back().to))) gates_.pop_back();
    return gates_.empty() ? std::nullopt : std::optional(gates_.back());
  }

  void close(const Gate& gate) { open_.erase(key_of(gate.from, gate.to)); }
  Index ahead(const Gate& gate) { return ahead_.try_emplace(gate.to, kNoIndex).first->second; }
  Index behind(const Gate& gate) { return behind_.try_emplace(gate.from, kNoIndex).first->second; }

 private:
  std::unordered_set<std::uint64_t> open_;
  std::vector<Gate> gates_;
  std::unordered_map<Index, Index> ahead_;
  std::unordered_map<Index, Index> behind_;
};

GridPoint predicted(Move move, const Front::Gate& gate, const std::vector<GridPoint>& points) {
  if (move != Move::new_opposite) return points[move == Move::new_near_from ? gate.from : gate.to];
  GridPoint point;
  for (std::size_t i = 0; i < 3; ++i) point[i] = points[gate.from][i] + points[gate.to][i] - points[gate.opposite][i];
  return point;
}

/// Seven bits to a byte, with the sign in the lowest.
void append_number(std::string& bytes, std::int64_t number) {
  auto rest = static_cast<std::uint64_t>(number < 0 ? -2 * number - 1 : 2 * number);
  for (; rest >= 128; rest >>= 7U) bytes += static_cast<char>((rest & 127U) | 128U);
  bytes += static_cast<char>(rest);
}

std::string offset_bytes(const GridPoint& from, const GridPoint& to) {
  std::string bytes;
  for (std::size_t i = 0; i < 3; ++i) append_number(bytes, to[i] - from[i]);
  return bytes;
}

class Packer {
 public:
  Packer(const kernel::IndexedSurface& surface, const Vec3& origin, double step) {
    for (const kernel::Patch& patch : surface.patches()) {
      const Mesh& mesh = patch.mesh->mesh();
      const auto first = static_cast<Index>(given_.size());
      const Transform place = translation(-origin) * patch.place;
      for (const Vec3& position : mesh.positions) {
        const Vec3 steps = place.point(position) / step;
        given_.push_back({std::llround(steps.x), std::llround(steps.y), std::llround(steps.z)});
      }
      for (Index t = 0; t < mesh.triangles.size(); ++t) {
        Triangle triangle = mesh.triangles[t];
        for (Index& corner : triangle) corner += first;
        if (determinant(place) < 0) std::swap(triangle[1], triangle[2]);
        for (std::size_t k = 0; k < 3; ++k)
          sides_.emplace(key_of(triangle[k], triangle[(k + 1) % 3]), std::pair{faces_.size(), triangle[(k + 2) % 3]});
        faces_.push_back({triangle, patch.is_faceted(t)});
      }
    }
    numbers_.assign(given_.size(), kNoIndex);
  }

  std::string pack() && {
    for (Face& face : faces_) {
      if (!face.is_done) add_seed(face);
      while (const std::optional<Front::Gate> gate = front_.next()) pass(*gate);
    }
    std::string bytes;
    append_number(bytes, std::ssize(moves_));
    return bytes + moves_ + data_;
  }

 private:
  struct Face {
    Triangle corners;
    bool is_faceted;
    bool is_done = false;
  };

  void add_move(Move move, Face& face) {
    moves_ += static_cast<char>(static_cast<unsigned>(move) | (face.is_faceted ? kFacetedBit : 0));
    face.is_done = true;
  }

  void add_point(Index given, const GridPoint& guess) {
    data_ += offset_bytes(guess, given_[given]);
    numbers_[given] = static_cast<Index>(points_.size());
    points_.push_back(given_[given]);
    sources_.push_back(given);
  }

  void add_seed(Face& face) {
    add_move(Move::seed, face);
    for (const Index corner : face.corners) {
      const bool is_new = numbers_[corner] == kNoIndex;
      append_number(data_, is_new ? 0 : std::ssize(points_) - numbers_[corner]);
      if (is_new) add_point(corner, points_.empty() ? GridPoint{} : points_.back());
    }
    front_.add({numbers_[face.corners[0]], numbers_[face.corners[1]], numbers_[face.corners[2]]});
  }

  void pass(const Front::Gate& gate) {
    const auto [first, end] = sides_.equal_range(key_of(sources_[gate.from], sources_[gate.to]));
    const auto side = std::find_if(first, end, [&](const auto& entry) { return !faces_[entry.second.first].is_done; });
    if (side == end) {
      moves_ += static_cast<char>(Move::border);
      return front_.close(gate);
    }
    Face& face = faces_[side->second.first];
    const Index tip = side->second.second;
    if (numbers_[tip] == kNoIndex) {
      const Move move = std::ranges::min({Move::new_opposite, Move::new_near_from, Move::new_near_to}, {}, [&](Move m) {
        const std::string bytes = offset_bytes(predicted(m, gate, points_), given_[tip]);
        return std::ssize(bytes) - std::ranges::count(bytes, '\0');
      });
      add_move(move, face);
      add_point(tip, predicted(move, gate, points_));
    } else if (numbers_[tip] == front_.ahead(gate) || numbers_[tip] == front_.behind(gate)) {
      add_move(numbers_[tip] == front_.ahead(gate) ? Move::ahead : Move::behind, face);
    } else {
      add_move(Move::earlier, face);
      append_number(data_, std::ssize(points_) - numbers_[tip]);
    }
    front_.add({gate.from, gate.to, numbers_[tip]});
  }

  std::vector<GridPoint> given_;
  std::vector<Face> faces_;
  std::multimap<std::uint64_t, std::pair<std::size_t, Index>> sides_;  ///< To the face, and its third corner.
  std::vector<Index> numbers_;                                         ///< In the record, for each given point,
  std::vector<Index> sources_;                                         ///< and the other way.
  std::vector<GridPoint> points_;
  Front front_;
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

std::string pack_triangles(const kernel::IndexedSurface& surface, const Vec3& origin, std::size_t room) {
  std::size_t triangles = 0;
  for (const kernel::Patch& patch : surface.patches()) triangles += patch.mesh->mesh().triangles.size();
  if (triangles > std::min(kMostTriangles, room) || !(diagonal(surface.box()) < kLargestSize)) return {};
  std::string finest;
  for (const double step : tolerance::kRecordSteps) {
    std::string bytes;
    append_number(bytes, std::llround(step / kStepUnit));
    append_number(bytes, surface.is_closed() ? 1 : 0);
    bytes += Packer(surface, origin, step).pack();
    std::string text = exporters::base64(exporters::deflated(bytes));
    if (text.size() > room || bytes.size() > kMostBytes) break;
    finest = std::move(text);
  }
  return finest;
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
