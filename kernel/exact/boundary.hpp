#pragma once

#include <algorithm>
#include <array>
#include <iterator>
#include <optional>
#include <variant>
#include <vector>

#include "kernel/shape/polyhedron.hpp"

/// A finished B-rep as plain data, in the terms of ISO 10303-42, so that a writer needs no Open CASCADE. Unlike a
/// kernel::Brep it is healed, and has its seams. Lengths are metres, and frames are rigid.
namespace ifckernel::kernel::boundary {

struct Line {
  std::optional<Vec3> origin;  ///< None if the line of an edge passes through that edge's start.
  Vec3 direction;
};

struct Circle {
  Transform frame;
  double radius = 0;
};

struct Ellipse {
  Transform frame;
  double major_radius = 0;
  double minor_radius = 0;
};

struct Hyperbola {
  Transform frame;
  double major_radius = 0;
  double minor_radius = 0;
};

struct Parabola {
  Transform frame;
  double focal_distance = 0;
};

/// One parameter of a B-spline, which is never periodic.
struct Knots {
  int degree = 0;
  bool closed = false;
  std::vector<int> multiplicities;
  std::vector<double> values;
};

struct SplineCurve {
  Knots knots;
  std::vector<Vec3> points;
  std::vector<double> weights;  ///< One for each point, or none.
};

using Curve = std::variant<Line, Circle, Ellipse, Hyperbola, Parabola, SplineCurve>;

/// The curve that a swept surface is made from, or a segment of a wire.
struct Generatrix {
  struct Trim {
    double first = 0;
    double last = 0;
  };

  Curve curve;
  std::optional<Trim> trim;  ///< Parameters; on a line they are lengths.
};

struct Plane {
  Transform frame;
};

struct Cylinder {
  Transform frame;
  double radius = 0;
};

struct Cone {
  Transform frame;
  double radius = 0;  ///< At the frame's origin.
  double semi_angle = 0;
};

struct Sphere {
  Transform frame;
  double radius = 0;
};

/// It does not cross itself.
struct Torus {
  Transform frame;
  double major_radius = 0;
  double minor_radius = 0;
};

struct RevolvedSurface {
  Generatrix generatrix;
  Vec3 origin;
  Vec3 axis;
};

struct ExtrudedSurface {
  Generatrix generatrix;
  Vec3 direction;
};

struct SplineSurface {
  Knots u;
  Knots v;
  std::vector<std::vector<Vec3>> points;     ///< A row along v for each u.
  std::vector<std::vector<double>> weights;  ///< Likewise, or none.
};

using Surface = std::variant<Plane, Cylinder, Cone, Sphere, Torus, RevolvedSurface, ExtrudedSurface, SplineSurface>;

struct Edge {
  Index start = 0;  ///< Vertices.
  Index end = 0;
  Curve curve;  ///< Runs from `start` to `end`.
};

struct OrientedEdge {
  Index edge = 0;
  bool forward = true;
};

inline std::vector<OrientedEdge> reversed(std::vector<OrientedEdge> loop) {
  std::ranges::reverse(loop);
  for (OrientedEdge& use : loop) use.forward = !use.forward;
  return loop;
}

struct Face {
  Surface surface;
  bool same_sense = true;  ///< The face points along the surface's normal.
  /// The outer one first. Seen against the surface's normal, each has the face on its left. Poles have no edges.
  std::vector<std::vector<OrientedEdge>> loops;
  MaterialPtr material;  ///< Null stands for the piece's.
  std::vector<Index>
      poles{};  ///< Vertices within it at which its surface shrinks to a point. Each is a bound of its own.
};

using Shell = std::vector<Face>;

/// A solid or an open shell. It shares nothing with other pieces.
struct Piece {
  bool solid = true;
  std::vector<Vec3> vertices;
  std::vector<Edge> edges;
  /// Of a solid, the outer one and then its voids, each facing away from what it encloses. Else just one.
  std::vector<Shell> shells;
  MaterialPtr material;  ///< May be null.
  double gap = 0;        ///< No vertex is further from its edges' curves, and no edge from its faces' surfaces.
};

/// A piece whose faces are all plane and whose edges are all straight, so that its geometry follows from its vertices.
/// It takes a sixth of the memory.
struct FacetedPiece {
  /// Its points are the vertices. The faces come shell after shell, in the order of Piece::shells, and all point away
  /// from the material.
  Polyhedron faces;
  std::vector<Index> shell_starts{0};       ///< Each shell's first face, and then the number of faces.
  std::vector<std::array<Index, 2>> edges;  ///< Start and end.
  std::vector<Index> edge_of_corner;        ///< Along the side that starts there.
  MaterialPtr material;
  double gap = 0;

  [[nodiscard]] OrientedEdge side(Index corner) const {
    return {edge_of_corner[corner], edges[edge_of_corner[corner]][0] == faces.corners[corner]};
  }

  [[nodiscard]] Vec3 direction(Index edge) const {
    return normalized(faces.points[edges[edge][1]] - faces.points[edges[edge][0]]);
  }
};

using AnyPiece = std::variant<Piece, FacetedPiece>;

inline std::vector<AnyPiece> as_any(std::vector<Piece> pieces) {
  return {std::make_move_iterator(pieces.begin()), std::make_move_iterator(pieces.end())};
}

}  // namespace ifckernel::kernel::boundary
