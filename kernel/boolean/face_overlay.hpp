#pragma once

#include <array>
#include <vector>

#include "kernel/math/flattening.hpp"
#include "kernel/math/point_pool.hpp"

namespace ifckernel::kernel {

/// How often a place in a face's plane is wound around by four sets of loops.
struct Windings {
  int face = 0;
  int needed_below = 0;  ///< What must be there just under the plane,
  int needed_above = 0;  ///< and just over it.
  int forbidden = 0;

  void add(const Windings& other, int sign) {
    face += sign * other.face;
    needed_below += sign * other.needed_below;
    needed_above += sign * other.needed_above;
    forbidden += sign * other.forbidden;
  }

  [[nodiscard]] bool kept() const { return face > 0 && needed_below > 0 && needed_above > 0 && forbidden <= 0; }

  friend bool operator==(const Windings&, const Windings&) = default;
};

/// Lays the sections of other solids over one face, and finds the outline of what is left of it.
/// Points within `tolerance` of each other or of a segment are taken to be on it. One object serves face after face.
class FaceOverlay {
 public:
  FaceOverlay(PointPool& pool, double tolerance) : pool_(pool), tolerance_(tolerance) {}

  /// Starts on a face. `outside` is the count far from all loops.
  void reset(const Vec3& normal, const Box& box, const Windings& outside);

  void add_face_side(Index from, Index to);

  /// A segment of a section, which has the solid on its left.
  void add_section_segment(const Vec3& from, const Vec3& to, const Windings& step);

  /// Whether a section comes near the face.
  [[nodiscard]] bool is_touched() const { return touched_; }

  /// For an untouched face: whether it stays, going by any one of its points.
  [[nodiscard]] bool keeps(const Vec3& point) const;

  /// The outline as edges between pooled points, with what is kept on their left, sorted.
  const std::vector<std::array<Index, 2>>& outline();

 private:
  struct End {
    Vec3 point;
    Vec2 at;
    Index id = kNoIndex;  ///< Only points near the face are pooled.
  };

  struct Segment {
    End from;
    End to;
    Windings step;  ///< The winding numbers on its left, less those on its right.
  };

  /// A part of a segment between two neighbouring points, without what only the search for those needs.
  struct Piece {
    std::array<Index, 2> ids;
    Vec2 from;
    Vec2 to;
    Windings step;
  };

  /// Items listed by the horizontal bands that they reach into.
  struct Bands {
    double low = 0;
    double per_band = 0;
    std::vector<Index> starts;
    std::vector<Index> items;

    template <class Range>
    void fill(double bottom, double top, std::size_t count, const Range& range_of);
    [[nodiscard]] Index band(double y) const;
  };

  [[nodiscard]] bool is_near(const Vec2& at) const;
  [[nodiscard]] End pooled(Index id) const;
  End end_at(const Vec3& point);
  void add_crossing(const Segment& a, const Segment& b);
  void find_crossings();
  void split_segments();
  void merge_pieces();
  [[nodiscard]] Windings left_of(Index piece) const;

  PointPool& pool_;
  double tolerance_;
  Flattening flatten_{{0, 0, 1}};
  Vec2 low_;
  Vec2 high_;
  Windings outside_;
  bool touched_ = false;
  std::vector<Segment> segments_;  ///< Those near the face.
  std::vector<Piece> pieces_;      ///< To begin with, the segments that only a ray from the face can meet.
  std::vector<Index> points_;
  std::vector<std::pair<Index, std::pair<double, Index>>> splits_;
  Bands bands_;
  std::vector<std::array<Index, 2>> outline_;
};

}  // namespace ifckernel::kernel
