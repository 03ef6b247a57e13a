#pragma once

#include <functional>
#include <vector>

#include "kernel/math/path.hpp"

namespace ifckernel::kernel {

/// The frame at a distance along a curve.
struct Station {
  Vec3 position;
  Vec3 velocity;  ///< By distance. It is longer than one where distance is measured in plan.
  Vec3 up;        ///< A unit vector perpendicular to the velocity; as near to +z as can be, unless the curve is canted.

  [[nodiscard]] Vec3 tangent() const { return normalized(velocity); }
  [[nodiscard]] Vec3 left() const { return cross(up, tangent()); }

  /// x to the left of travel, y up, z along the tangent.
  [[nodiscard]] Transform section_frame() const { return {left(), up, tangent(), position}; }
};

/// A station without cant. Where the velocity is vertical, "up" is +y.
Station upright(const Vec3& position, const Vec3& velocity);

/// A smooth part of a directrix.
struct DirectrixPiece {
  double from = 0;
  double to = 0;
  /// Takes a distance along the whole directrix, which may lie a little outside the piece.
  std::function<Station(double)> at;
};

/// A curve as frames by distance: what every sweep, linear placement and offset curve is built on.
class Directrix {
 public:
  Directrix() = default;

  /// By length in space, from 0.
  explicit Directrix(const Path& path);

  /// Adds a piece of that length; `at` takes distances from its own start. One without length is dropped.
  void append(double length, std::function<Station(double)> at);

  /// Adds a piece that starts where the last one ends.
  void append(DirectrixPiece piece) { pieces_.push_back(std::move(piece)); }

  [[nodiscard]] const std::vector<DirectrixPiece>& pieces() const { return pieces_; }
  [[nodiscard]] bool empty() const { return pieces_.empty(); }

  // The rest needs at least one piece.
  [[nodiscard]] double first() const { return pieces_.front().from; }
  [[nodiscard]] double last() const { return pieces_.back().to; }

  /// At a joint, the later one; beyond the ends, the nearest.
  [[nodiscard]] const DirectrixPiece& piece_at(double distance) const;

  /// Beyond its ends, the curve goes straight on.
  [[nodiscard]] Station at(double distance) const;

  /// `from`, `to`, and the joints and `others` between them, ascending and without near repeats.
  [[nodiscard]] std::vector<double> breaks(double from, double to, std::vector<double> others = {}) const;

 private:
  std::vector<DirectrixPiece> pieces_;
};

/// A curve between two parameters, by its arc length from the first. `breaks` ascend or descend from one to the other,
/// close enough for the speed to be smooth between them.
DirectrixPiece by_arc_length(std::function<CurvePoint(double)> curve, const std::vector<double>& breaks);

/// The total angle through which the tangent turns between two distances, estimated from a few samples.
double turning_angle(const DirectrixPiece& piece, double from, double to);

/// The same curve with frames that do not rotate about the tangent, also at kinks. The first frame stays.
Directrix with_rotation_minimising_frames(const Directrix& directrix);

/// Converts arc lengths along a directrix, in space or in plan, into its own distances.
class ArcLengthTable {
 public:
  ArcLengthTable(Directrix directrix, bool in_plan);

  [[nodiscard]] double distance_at(double length) const;

 private:
  [[nodiscard]] double speed(const Station& station) const;

  Directrix directrix_;
  bool in_plan_;
  std::vector<double> lengths_;  ///< At each piece's start, and at the end.
};

}  // namespace ifckernel::kernel
