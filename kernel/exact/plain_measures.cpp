// Measures planes and cylinders from their edges. A plane face is the sum of signed triangles from one point to each
// edge, with a sector for each arc. A cylinder is the sum of signed bands from its base to each arc. The rules are
// exact for triangles and along straight lines, and to the last digits over a quarter turn.

#include "kernel/exact/plain_measures.hpp"

#include "kernel/math/box.hpp"
#include "kernel/math/quadrature.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/measure/integrals.hpp"

namespace ifckernel::kernel {
namespace {

using Arc = Extremes::Arc;

double angle_in(const Transform& frame, const Vec3& direction) {
  const double angle = std::atan2(dot(direction, frame.y_axis), dot(direction, frame.x_axis));
  return angle < 0 ? angle + kTwoPi : angle;
}

Arc arc_of(const boundary::Circle& circle, const boundary::Edge& edge, const boundary::Piece& piece) {
  const Transform& given = circle.frame;
  const Transform own = frame(given.origin, given.z_axis, piece.vertices[edge.start] - given.origin);
  return {own, circle.radius, edge.start == edge.end ? kTwoPi : angle_in(own, piece.vertices[edge.end] - own.origin)};
}

Vec3 radial_at(const Arc& arc, double angle) { return arc.frame.vector({std::cos(angle), std::sin(angle), 0}); }

/// The integral of `line`, which is given the radial direction, over the arc's angle.
template <class Line>
SurfaceSums along(const Arc& arc, const Line& line) {
  const int pieces = static_cast<int>(std::ceil(arc.angle / (kPi / 2)));
  SurfaceSums sums;
  for (int i = 0; i < pieces; ++i) {
    sums = sums + gauss_integral([&](double angle) { return line(radial_at(arc, angle)); }, arc.angle * i / pieces,
                                 arc.angle * (i + 1) / pieces);
  }
  return sums;
}

SurfaceSums sample(const Vec3& point, const Vec3& normal, double area) {
  SurfaceSums one;
  one.add(point, normal, area);
  return one;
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
    const auto* circle = std::get_if<boundary::Circle>(&edge.curve);
    const Arc arc = circle != nullptr ? arc_of(*circle, edge, piece_) : Arc{};
    edge_length_ += (circle != nullptr ? arc.radius * arc.angle : distance(start, end)) / 2;  // Each is met twice.
    const Vec3 centre = arc.frame.origin - origin_;

    if (const auto* plane = std::get_if<boundary::Plane>(&surface)) {
      const Vec3& normal = plane->frame.z_axis;
      const Vec3 apex = plane->frame.origin - origin_;
      const auto add_triangle = [&](const Vec3& a, const Vec3& b) {
        const double area = sense * dot(cross(a - apex, b - apex), normal) / 2;
        if (area != 0) sums_.add_triangle({apex, a, b}, normal * outward, area);
      };
      if (circle == nullptr) return add_triangle(start, end);
      add_triangle(start, centre);
      add_triangle(centre, end);
      const auto ray = [&](const Vec3& radial) {
        return gauss_integral<3>([&](double r) { return sample(centre + radial * r, normal * outward, r); }, 0,
                                 arc.radius);
      };
      sums_ = sums_ + along(arc, ray) * (sense * dot(arc.frame.z_axis, normal));
    } else if (circle != nullptr) {
      const Transform& axes = std::get<boundary::Cylinder>(surface).frame;
      const double height = dot(arc.frame.origin - axes.origin, axes.z_axis);
      if (height == 0) return;
      const auto ruling = [&](const Vec3& radial) {
        const Vec3 top = centre + radial * arc.radius;
        return gauss_integral<3>(
            [&](double down) { return sample(top - axes.z_axis * down, radial * outward, arc.radius); }, 0, height);
      };
      sums_ = sums_ + along(arc, ruling) * (-sense * dot(arc.frame.z_axis, axes.z_axis));
    }
  }

  const boundary::Piece& piece_;
  const Vec3& origin_;
  SurfaceSums& sums_;
  double& edge_length_;
};

}  // namespace

Box Extremes::box(const Transform& rigid) const {
  Box result;
  for (const Vec3& vertex : vertices) extend(result, rigid.point(vertex));
  for (Arc arc : arcs) {
    arc.frame = rigid * arc.frame;
    for (const Vec3& axis : {Vec3{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}}) {
      if (const double angle = angle_in(arc.frame, axis); angle <= arc.angle)
        extend(result, arc.frame.origin + radial_at(arc, angle) * arc.radius);
    }
  }
  return result;
}

Extremes extremes_of(std::span<const boundary::Piece> pieces) {
  Extremes extremes;
  for (const boundary::Piece& piece : pieces) {
    extremes.vertices.insert(extremes.vertices.end(), piece.vertices.begin(), piece.vertices.end());
    for (const boundary::Edge& edge : piece.edges) {
      if (const auto* circle = std::get_if<boundary::Circle>(&edge.curve))
        extremes.arcs.push_back(arc_of(*circle, edge, piece));
    }
  }
  return extremes;
}

Measures plain_measures(std::span<const boundary::Piece> pieces, const Box& box, const Context& context) {
  Measures measures{.closed = true, .box = box};
  const Vec3 origin = centre(box);
  SurfaceSums sums;
  for (const boundary::Piece& piece : pieces) {
    measures.closed = measures.closed && piece.solid;
    FaceSums faces(piece, origin, sums, measures.area_rate);
    for (const boundary::Shell& shell : piece.shells) {
      context.checkpoint();
      const bool is_void = &shell != piece.shells.data();
      for (const boundary::Face& face : shell) faces.add(face, face.same_sense != is_void ? 1 : -1);
    }
  }
  sums.complete(measures, origin);
  return measures;
}

}  // namespace ifckernel::kernel
