#pragma once

#include <span>
#include <vector>

#include "kernel/math/vector.hpp"

// What the mesh boolean works on.

namespace ifckernel::kernel {

/// An edge with the face on each side. The left face runs along it, and the right one against it.
struct WingedEdge {
  Index from = 0;
  Index to = 0;
  Index left = 0;
  Index right = kNoIndex;  ///< None on the border of a sheet.
};

/// A face is no more than the edges that name it. The invariant is that these form closed loops: as many arrive at
/// each point as leave it. If every edge has two faces, that makes the surface watertight and consistently oriented.
using WingedEdges = std::vector<WingedEdge>;

/// Numbers the few indices that one step uses out of a large range, in the order in which it meets them.
/// Starting afresh costs no more than that step did.
class Renumbering {
 public:
  /// For indices below `range`.
  void restart(std::size_t range) {
    for (const Index index : indices_) numbers_[index] = kNoIndex;
    indices_.clear();
    indices_.reserve(range);
    if (numbers_.size() < range) numbers_.resize(range, kNoIndex);
  }

  Index add(Index index) {
    if (numbers_[index] == kNoIndex) {
      numbers_[index] = size();
      indices_.push_back(index);
    }
    return numbers_[index];
  }

  /// kNoIndex if it was not added.
  Index operator[](Index index) const { return numbers_[index]; }

  [[nodiscard]] Index size() const { return static_cast<Index>(indices_.size()); }
  [[nodiscard]] std::span<const Index> indices() const { return indices_; }

 private:
  std::vector<Index> numbers_;
  std::vector<Index> indices_;
};

struct SupportPlane {
  Vec3 origin;
  Vec3 normal;  ///< A unit vector; zero for a face that is no wider than a line.
};

/// The points and faces that all winged edges of one boolean refer to. They are only ever added to.
struct BooleanGeometry {
  std::vector<Vec3> points;
  /// The same, measured from a point nearby and moved by the bias of their solid. All decisions are made on these.
  std::vector<Vec3> biased;
  /// For each point of an operand, the first that stands for the same point of it. Later points are crossings.
  std::vector<Index> first_copies;
  std::vector<SupportPlane> planes;  ///< Of the faces, operand after operand.
  double resolution = 0;             ///< Features of the result that lie this close are one.

  // Scratch space.
  Renumbering point_numbers;
  Renumbering face_numbers;

  [[nodiscard]] bool is_crossing(Index point) const { return point >= first_copies.size(); }
};

/// One face's use of an edge.
struct Side {
  Index from = 0;
  Index to = 0;
  Index edge = 0;
};

/// The sides of chosen faces, grouped by face.
class SideTable {
 public:
  /// Takes the faces that have a number in `faces`.
  SideTable(const WingedEdges& edges, const Renumbering& faces);

  [[nodiscard]] std::span<const Side> of(Index number) const {
    return std::span(sides_).subspan(starts_[number], starts_[number + 1] - starts_[number]);
  }

 private:
  std::vector<Index> starts_;
  std::vector<Side> sides_;
};

/// Calls `visit(face, from, to)` for each face at the edge.
template <class Visit>
void for_each_wing(const WingedEdge& edge, const Visit& visit) {
  visit(edge.left, edge.from, edge.to);
  if (edge.right != kNoIndex) visit(edge.right, edge.to, edge.from);
}

/// Of the biased points.
Box bounds(const WingedEdges& edges, const BooleanGeometry& geometry);

/// Whether the invariant holds.
bool faces_are_closed(const WingedEdges& edges);

}  // namespace ifckernel::kernel
