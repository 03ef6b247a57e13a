// Measures planes and cylinders from their edges. A plane face is the sum of signed triangles from one point to each
// edge, with a sector for each arc. A cylinder is the sum of signed bands from its base to each arc. The rules are
// exact for triangles and along straight lines, and to the last digits over a quarter turn.

#include "kernel/exact/plain_measures.hpp"

#include <optional>

#include "kernel/math/box.hpp"
#include "kernel/math/polar_angle.hpp"
#include "kernel/math/quadrature.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/measure/integrals.hpp"

namespace ifckernel::kernel {
namespace {

using Arc = Extremes::Arc;

/// None for a straight edge.
std::optional<Arc> arc_of(const boundary::Edge& edge, const boundary::Piece& piece) {
  boundary::Ellipse conic;
  if (const auto* circle = std::get_if<boundary::Circle>(&edge.curve)) {
    conic = {circle->frame, circle->radius, circle->radius};
  } else if (const auto* ellipse = std::get_if<boundary::Ellipse>(&edge.curve)) {
    conic = *ellipse;
  } else {
    return std::nullopt;
  }
  const auto& [axes, major, minor] = conic;
  const Transform from_unit{axes.x_axis * major, axes.y_axis * minor, axes.z_axis, axes.origin};
  const Transform to_unit = inverse(from_unit);
  const Transform start = frame({}, {0, 0, 1}, to_unit.point(piece.vertices[edge.start]));
  return Arc{from_unit * start,
             edge.start == edge.end ? kTwoPi : polar_angle(start, to_unit.point(piece.vertices[edge.end]))};
}

Vec3 radial_at(const Arc& arc, double angle) { return arc.frame.vector({std::cos(angle), std::sin(angle), 0}); }

/// Calls `visit` with the vector from the centre to each sample of the arc, and with the angle that it stands for.
template <class Visit>
void for_each_radial(const Arc& arc, const Visit& visit) {
  const int pieces = static_cast<int>(std::ceil(arc.angle / (kPi / 2)));
  for_each_piece(pieces, 0.0, arc.angle, [&](double from, double to) {
    for_each_gauss_node(from, to, [&](double angle, double weight) { visit(radial_at(arc, angle), weight); });
  });
}

/// The squares of a point's distance from the centre and of its speed have a constant sum.
double length_of(const Arc& arc) {
  const double sum = squared_norm(arc.frame.x_axis) + squared_norm(arc.frame.y_axis);
  double length = 0;
  for_each_radial(arc,
                  [&](const Vec3& radial, double angle) { length += angle * std::sqrt(sum - squared_norm(radial)); });
  return length;
}

/// It counts by `sense` if it runs about the normal, and else the other way. `outward` is as in FaceSums::add.
void add_plane_triangle(const std::array<Vec3, 3>& corners, const Vec3& normal, double sense, double outward,
                        SurfaceSums& sums) {
  const double area = sense * dot(cross(corners[1] - corners[0], corners[2] - corners[0]), normal) / 2;
  if (area != 0) sums.add_triangle(corners, normal * outward, area);
}

class FaceSums {
 public:
  FaceSums(const boundary::Piece& piece, const Vec3& origin, SurfaceSums& sums, double& edge_length)
      : piece_(piece), origin_(origin), sums_(sums), edge_length_(edge_length) {}

  /// `outward` is -1 if the face points against its surface's normal.
  void add(const boundary::Face& face, double outward) {
    for (const std::vector<boundary::OrientedEdge>& loop : face.loops) {
      for (const auto& [index, forward] : loop) add_edge(face.surface, piece_.edges[index], forward ? 1 : -1, outward);
    }
  }

 private:
  void add_edge(const boundary::Surface& surface, const boundary::Edge& edge, double sense, double outward) {
    const Vec3 start = piece_.vertices[edge.start] - origin_;
    const Vec3 end = piece_.vertices[edge.end] - origin_;
    const std::optional<Arc> conic = arc_of(edge, piece_);
    const Arc arc = conic.value_or(Arc{});
    edge_length_ += (conic ? length_of(arc) : distance(start, end)) / 2;  // Each is met twice.
    const Vec3 centre = arc.frame.origin - origin_;
    const Vec3 turning = cross(arc.frame.x_axis, arc.frame.y_axis);

    if (const auto* plane = std::get_if<boundary::Plane>(&surface)) {
      const Vec3& normal = plane->frame.z_axis;
      const Vec3 apex = plane->frame.origin - origin_;
      const auto add_triangle = [&](const Vec3& a, const Vec3& b) {
        add_plane_triangle({apex, a, b}, normal, sense, outward, sums_);
      };
      if (!conic) return add_triangle(start, end);
      add_triangle(start, centre);
      add_triangle(centre, end);
      const double scale = sense * dot(turning, normal);
      for_each_radial(arc, [&](const Vec3& radial, double angle) {
        for_each_gauss_node<3>(0, 1, [&](double r, double weight) {
          sums_.add(centre + radial * r, normal * outward, scale * angle * r * weight);
        });
      });
    } else if (conic) {
      const auto& cylinder = std::get<boundary::Cylinder>(surface);
      const Vec3& axis = cylinder.frame.z_axis;
      const double height = dot(arc.frame.origin - cylinder.frame.origin, axis);
      const double scale = -sense * std::copysign(cylinder.radius, dot(turning, axis));
      for_each_radial(arc, [&](const Vec3& radial, double angle) {
        const Vec3 normal = rejection(radial, axis) * (outward / cylinder.radius);
        for_each_gauss_node<3>(0, height + dot(radial, axis), [&](double down, double weight) {
          sums_.add(centre + radial - axis * down, normal, scale * angle * weight);
        });
      });
    }
  }

  const boundary::Piece& piece_;
  const Vec3& origin_;
  SurfaceSums& sums_;
  double& edge_length_;
};

void add_piece(const boundary::Piece& piece, const Vec3& origin, SurfaceSums& sums, Measures& measures,
               const Context& context) {
  measures.closed = measures.closed && piece.solid;
  FaceSums faces(piece, origin, sums, measures.area_rate);
  for (const boundary::Shell& shell : piece.shells) {
    context.checkpoint();
    const bool is_void = &shell != piece.shells.data();
    for (const boundary::Face& face : shell) faces.add(face, face.same_sense != is_void ? 1 : -1);
  }
}

void add_piece(const boundary::FacetedPiece& piece, const Vec3& origin, SurfaceSums& sums, Measures& measures,
               const Context& context) {
  context.checkpoint();
  const Polyhedron& faces = piece.faces;
  measures.closed = measures.closed && faces.solid;
  const auto point = [&](Index corner) { return faces.points[faces.corners[corner]] - origin; };
  for (Index face = 0; face < faces.face_count(); ++face) {
    const Vec3 normal = normalized(face_area_vector(faces, face));
    const Vec3 apex = point(faces.first_corner(face));
    for (Index loop = faces.face_starts[face]; loop < faces.face_starts[face + 1]; ++loop) {
      for_each_side(faces, loop, [&](Index from, Index to) {
        measures.area_rate += distance(point(from), point(to)) / 2;  // Each is met twice.
        add_plane_triangle({apex, point(from), point(to)}, normal, 1, 1, sums);
      });
    }
  }
}

void add_extremes(Extremes& extremes, const boundary::Piece& piece) {
  extremes.vertices.insert(extremes.vertices.end(), piece.vertices.begin(), piece.vertices.end());
  for (const boundary::Edge& edge : piece.edges) {
    if (const std::optional<Arc> arc = arc_of(edge, piece)) extremes.arcs.push_back(*arc);
  }
}

void add_extremes(Extremes& extremes, const boundary::FacetedPiece& piece) {
  extremes.vertices.insert(extremes.vertices.end(), piece.faces.points.begin(), piece.faces.points.end());
}

}  // namespace

Box Extremes::box(const Transform& rigid) const {
  Box result;
  for (const Vec3& vertex : vertices) extend(result, rigid.point(vertex));
  for (Arc arc : arcs) {
    arc.frame = rigid * arc.frame;
    for (const Vec3& axis : {Vec3{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}}) {
      if (const double angle = polar_angle(arc.frame, axis); angle <= arc.angle)
        extend(result, arc.frame.origin + radial_at(arc, angle));
    }
  }
  return result;
}

Extremes extremes_of(std::span<const boundary::AnyPiece> pieces) {
  Extremes extremes;
  for (const boundary::AnyPiece& any : pieces)
    std::visit([&](const auto& piece) { add_extremes(extremes, piece); }, any);
  return extremes;
}

Measures plain_measures(std::span<const boundary::AnyPiece> pieces, const Box& box, const Context& context) {
  Measures measures{.closed = true, .box = box};
  const Vec3 origin = centre(box);
  SurfaceSums sums;
  for (const boundary::AnyPiece& any : pieces)
    std::visit([&](const auto& piece) { add_piece(piece, origin, sums, measures, context); }, any);
  sums.complete(measures, origin);
  return measures;
}

}  // namespace ifckernel::kernel
