// The boolean of two solids, as a sum. With their winding numbers a and b, the intersection has the winding number ab,
// the difference a - ab, and the union a + b - ab. So the result's edges are the operands' own, split where they pass
// through the other's faces and counted by its winding number, and the seams along which two faces cross.
//
// Both kinds are made by pairing the points where edges start with those where they end. The shadow predicates make
// these equally many, along each edge and for each pair of faces, so any pairing keeps every face closed. Geometry only
// picks the pairing that looks right. A crossing is decided on the biased points, and then placed on the true ones.

#include "kernel/boolean/overlay.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "kernel/boolean/face_search.hpp"
#include "kernel/math/disjoint_sets.hpp"
#include "kernel/support/shared_work.hpp"
#include "platform/assertion.hpp"

namespace ifckernel::kernel {
namespace {

using Operation = Boolean::Operation;

constexpr Index kEdgesPerCheck = 256;

/// Where an edge of one solid passes through a face of the other.
struct Crossing {
  Index edge = 0;
  Index face = 0;
  Shadows::Passage passage;
  Index point = kNoIndex;
};

/// How a solid's edges lie in the other solid.
struct Survey {
  std::vector<Crossing> crossings;               ///< In the order of the edges.
  std::vector<std::array<int, 2>> end_windings;  ///< For each edge, the other's winding numbers at its two ends.
};

/// The ends of an edge without crossings have the same winding number, so one point of each such patch is asked.
void find_windings(const WingedEdges& own, const Box& region, FaceSearch& other, const BooleanGeometry& geometry,
                   Renumbering& numbers, Survey& survey, const Context& context) {
  numbers.restart(geometry.points.size());
  DisjointSets patches(std::min(2 * own.size(), geometry.points.size()));
  auto crossing = survey.crossings.begin();
  for (Index edge = 0; edge < own.size(); ++edge) {
    int entries = 0;
    for (; crossing != survey.crossings.end() && crossing->edge == edge; ++crossing)
      entries += crossing->passage.entries;
    const Index from = numbers.add(own[edge].from);
    const Index to = numbers.add(own[edge].to);
    if (entries == 0) patches.unite(from, to);
  }
  std::vector<int> windings(numbers.size());
  for (Index number = 0; number < numbers.size(); ++number) {
    if (number % kEdgesPerCheck == kEdgesPerCheck - 1) context.checkpoint();
    const Index point = numbers.indices()[number];
    if (const Index patch = patches.find(number); patch != number) {
      windings[number] = windings[patch];
    } else if (overlap(region, {geometry.biased[point], geometry.biased[point]})) {
      windings[number] = other.winding_number(point);
    }
  }
  survey.end_windings.reserve(own.size());
  for (const WingedEdge& edge : own)
    survey.end_windings.push_back({windings[numbers[edge.from]], windings[numbers[edge.to]]});
}

Survey survey_of(const WingedEdges& own, Shadows::Own role, const WingedEdges& other, const Box& region,
                 const BooleanGeometry& geometry, Renumbering& scratch, const Context& context) {
  FaceSearch search(other, region, role, geometry, scratch);
  Survey survey;
  for (Index edge = 0; edge < own.size(); ++edge) {
    if (edge % kEdgesPerCheck == kEdgesPerCheck - 1) context.checkpoint();
    for (const auto& [face, passage] : search.passages(own[edge].from, own[edge].to))
      survey.crossings.push_back({edge, face, passage});
  }
  find_windings(own, region, search, geometry, scratch, survey, context);
  return survey;
}

/// Where the true edge meets the true plane. If they are all but parallel, that may be far from where the crossing was
/// decided on, and out of order with others; then the true edge is as good as in the plane where it was.
Vec3 true_point(const WingedEdge& edge, const Crossing& crossing, const BooleanGeometry& geometry) {
  const Vec3 biased_step = geometry.biased[edge.to] - geometry.biased[edge.from];
  const double way = dot(crossing.passage.point - geometry.biased[edge.from], biased_step);
  const double decided = way > 0 ? way / squared_norm(biased_step) : 0;

  const Vec3& from = geometry.points[edge.from];
  const Vec3& to = geometry.points[edge.to];
  const SupportPlane& plane = geometry.planes[crossing.face];
  const double exact = dot(plane.origin - from, plane.normal) / dot(to - from, plane.normal);
  const bool is_near = std::abs(exact - decided) * distance(from, to) <= geometry.resolution;
  return lerp(from, to, is_near ? exact : decided);
}

void add_points(const WingedEdges& own, Survey& survey, BooleanGeometry& geometry) {
  for (Crossing& crossing : survey.crossings) {
    crossing.point = static_cast<Index>(geometry.points.size());
    geometry.points.push_back(true_point(own[crossing.edge], crossing, geometry));
    geometry.biased.push_back(crossing.passage.point);
  }
}

/// Makes edges out of the points where they start and end, which lie about on a line.
class Pairing {
 public:
  Pairing(std::span<const Vec3> points, WingedEdges& edges) : points_(points), edges_(edges) {}

  /// That many edges start at the point, or end there if it is negative.
  void add(Index point, int starts) {
    for (int i = 0; i < std::abs(starts); ++i) (starts > 0 ? starts_ : ends_).push_back(point);
  }

  /// Adds the edges between the points so far, and starts afresh.
  void connect(Index left, Index right) {
    IFCKERNEL_ASSERT(starts_.size() == ends_.size(), "as many edges end on a line as start on it");
    if (starts_.size() > 1) sort_along_line();
    for (std::size_t i = 0; i < starts_.size(); ++i) edges_.push_back({starts_[i], ends_[i], left, right});
    starts_.clear();
    ends_.clear();
  }

 private:
  void sort_along_line() {
    Box box;
    for (std::size_t i = 0; i < starts_.size(); ++i) {
      extend(box, points_[starts_[i]]);
      extend(box, points_[ends_[i]]);
    }
    const double Vec3::*axis = longest_axis(box);
    const auto place = [&](Index point) { return std::pair(points_[point].*axis, point); };
    std::ranges::sort(starts_, {}, place);
    std::ranges::sort(ends_, {}, place);
  }

  std::span<const Vec3> points_;
  WingedEdges& edges_;
  std::vector<Index> starts_;
  std::vector<Index> ends_;
};

/// An edge counts `outside` times, and `inside` times more for each winding of the other solid about it.
void add_pieces(const WingedEdges& own, const Survey& survey, int outside, int inside, Pairing& pairing) {
  auto crossing = survey.crossings.begin();
  for (Index edge = 0; edge < own.size(); ++edge) {
    pairing.add(own[edge].from, outside + inside * survey.end_windings[edge][0]);
    pairing.add(own[edge].to, -outside - inside * survey.end_windings[edge][1]);
    for (; crossing != survey.crossings.end() && crossing->edge == edge; ++crossing)
      pairing.add(crossing->point, inside * crossing->passage.entries);
    pairing.connect(own[edge].left, own[edge].right);
  }
}

/// Where the seam between a face of the first solid and one of the second starts or ends, as the first runs along it.
struct SeamEnd {
  Index first_face = 0;
  Index second_face = 0;
  Index point = 0;
  int starts = 0;
};

/// Where a piece of an edge starts, its face's seam must end.
void add_seam_ends(const WingedEdges& own, Shadows::Own role, const Survey& survey, int inside,
                   std::vector<SeamEnd>& ends) {
  for (const Crossing& crossing : survey.crossings) {
    const WingedEdge& edge = own[crossing.edge];
    for_each_wing(edge, [&](Index face, Index from, Index /*to*/) {
      const int pieces = (from == edge.from ? inside : -inside) * crossing.passage.entries;
      ends.push_back(role == Shadows::Own::first ? SeamEnd{face, crossing.face, crossing.point, -pieces}
                                                 : SeamEnd{crossing.face, face, crossing.point, pieces});
    });
  }
}

void add_seams(std::vector<SeamEnd> ends, bool first_is_closed, Pairing& pairing) {
  const auto faces = [](const SeamEnd& end) { return std::uint64_t{end.first_face} << 32U | end.second_face; };
  std::ranges::sort(ends, {}, faces);
  for (std::size_t i = 0; i < ends.size(); ++i) {
    pairing.add(ends[i].point, ends[i].starts);
    if (i + 1 == ends.size() || faces(ends[i + 1]) != faces(ends[i]))
      pairing.connect(ends[i].first_face, first_is_closed ? ends[i].second_face : kNoIndex);
  }
}

}  // namespace

WingedEdges overlay(Operation operation, const WingedEdges& first, bool first_is_closed, const WingedEdges& second,
                    BooleanGeometry& geometry, const Context& context) {
  const Box region = intersection(bounds(first, geometry), bounds(second, geometry));
  Survey of_first;
  Survey of_second;
  side_by_side(
      first.size() + second.size() > kWorthAThread, context,
      [&](const Context& own) {
        of_first = survey_of(first, Shadows::Own::first, second, region, geometry, geometry.point_numbers, own);
      },
      [&](const Context& own) {
        of_second = survey_of(second, Shadows::Own::second, first, region, geometry, geometry.face_numbers, own);
      });
  add_points(first, of_first, geometry);
  add_points(second, of_second, geometry);

  const int inside = operation == Operation::intersect ? 1 : -1;
  const std::size_t crossings = of_first.crossings.size() + of_second.crossings.size();
  WingedEdges result;
  result.reserve(first.size() + second.size() + 2 * crossings);
  Pairing pairing(geometry.biased, result);
  add_pieces(first, of_first, operation == Operation::intersect ? 0 : 1, inside, pairing);
  if (first_is_closed) add_pieces(second, of_second, operation == Operation::unite ? 1 : 0, inside, pairing);
  std::vector<SeamEnd> ends;
  ends.reserve(2 * crossings);
  add_seam_ends(first, Shadows::Own::first, of_first, inside, ends);
  add_seam_ends(second, Shadows::Own::second, of_second, inside, ends);
  add_seams(std::move(ends), first_is_closed, pairing);
  IFCKERNEL_ASSERT(faces_are_closed(result), "each face of a boolean's result is closed");
  return result;
}

}  // namespace ifckernel::kernel
