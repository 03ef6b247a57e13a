// The fingerprint of a shape is a hash of all that decides its geometry and materials, and of nothing else, so that
// equal shapes from different entities are built once. Lists are hashed with their lengths, and variants with their
// kinds.

#include "kernel/shape/shape.hpp"

#include "kernel/shape/body.hpp"

namespace ifckernel::kernel {
namespace {

/// Feeds each kind of description to a hasher.
class Digest {
 public:
  [[nodiscard]] Fingerprint finish() const { return hasher_.finish(); }

  template <class... Kinds>
  void add(const std::variant<Kinds...>& value) {
    hasher_.add(value.index());
    std::visit([this](const auto& kind) { this->add(kind); }, value);
  }

  template <class T>
  void add(const std::vector<T>& values) {
    hasher_.add(values.size());
    for (const T& value : values) add(value);
  }

  void add(const SplineBasis& basis) { hasher_.add(basis.degree).add_range(basis.knots); }
  void add(const Ellipse& ellipse) { hasher_.add(ellipse); }

  void add(const BSplineCurve& curve) {
    add(curve.basis);
    hasher_.add_range(curve.points).add_range(curve.weights);
  }

  void add(const TrimmedCurve& segment) {
    hasher_.add(segment.start, segment.end, segment.curve != nullptr);
    if (!segment.curve) return;
    hasher_.add(segment.from, segment.to);
    add(*segment.curve);
  }

  void add(const Region& region) {
    add(region.outer);
    add(region.holes);
  }

  void add(const Profile& profile) {
    add(profile.regions);
    add(profile.curves);
    if (!profile.spikes.empty()) add(profile.spikes);
  }

  void add(const Plane& plane) { hasher_.add(plane); }
  void add(const Cylinder& cylinder) { hasher_.add(cylinder); }
  void add(const Sphere& sphere) { hasher_.add(sphere); }
  void add(const Torus& torus) { hasher_.add(torus); }

  void add(const RevolvedSurface& surface) {
    add(surface.generatrix);
    hasher_.add(surface.origin, surface.axis);
  }

  void add(const ExtrudedSurface& surface) {
    add(surface.generatrix);
    hasher_.add(surface.direction);
  }

  void add(const BSplineSurface& surface) {
    add(surface.u);
    add(surface.v);
    hasher_.add_range(surface.points).add_range(surface.weights);
  }

  void add(const MaterialPtr& material) { hasher_.add(fingerprint(material)); }

  void add(const Polyhedron& p) {
    hasher_.add_range(p.points).add_range(p.corners).add_range(p.loop_starts).add_range(p.face_starts);
    hasher_.add_range(p.normals).add_range(p.tex_coords).add_range(p.face_materials).add(p.solid);
    add(p.materials);
  }

  void add(const BrepEdge& edge) {
    hasher_.add(edge.start, edge.end);
    add(edge.segment);
  }

  void add(const EdgeUse& use) { hasher_.add(use.edge, use.forward); }

  void add(const BrepLoop& loop) {
    add(loop.edges);
    hasher_.add(loop.vertex, loop.outer);
  }

  void add(const BrepFace& face) {
    add(*face.surface);
    add(face.loops);
    add(face.material);
    hasher_.add(face.same_sense);
  }

  void add(const Brep& brep) {
    hasher_.add_range(brep.vertices).add(brep.solid);
    add(brep.edges);
    add(brep.shells);
  }

  void add(const Extrusion& extrusion) {
    add(extrusion.profile);
    hasher_.add(extrusion.offset);
  }

  void add(const Revolution& revolution) {
    add(revolution.profile);
    hasher_.add(revolution.origin, revolution.axis, revolution.angle);
  }

  void add(const SweepLeg& leg) {
    hasher_.add(leg.course, leg.first == previous_section_, leg.last == leg.first);
    if (leg.first != previous_section_) add(*leg.first);
    if (leg.last != leg.first) add(*leg.last);
    previous_section_ = leg.last;
    // Two smooth courses that agree to the last bit in this many places are the same course.
    const int steps = leg.course == SweepLeg::Course::free ? 7 : 2;
    for (int i = 0; i <= steps; ++i) hasher_.add(leg.frame(static_cast<double>(i) / steps));
  }

  void add(const Sweep& sweep) {
    add(sweep.legs);
    hasher_.add(sweep.closed);
  }

  void add(const HalfSpace& half_space) {
    hasher_.add(half_space.origin, half_space.normal, half_space.boundary.has_value());
    if (half_space.boundary) add(*half_space.boundary);
  }

  void add(const Placed& placed) { hasher_.add(placed.shape->fingerprint, placed.placement); }

  void add(const Boolean& boolean) {
    hasher_.add(boolean.operation);
    add(boolean.operands);
  }

 private:
  Hasher hasher_;
  std::shared_ptr<const Profile> previous_section_;
};

}  // namespace

Fingerprint fingerprint(const Profile& profile) {
  Digest digest;
  digest.add(profile);
  return digest.finish();
}

ShapePtr make_shape(Shape::Node node, SourceId source) {
  Digest digest;
  digest.add(node);
  return std::make_shared<const Shape>(Shape{std::move(node), source, digest.finish()});
}

}  // namespace ifckernel::kernel
