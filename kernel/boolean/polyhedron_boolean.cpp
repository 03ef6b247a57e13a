// The boolean on polyhedra, face by face. Each face is overlaid in its own plane with the sections of the other
// operands just under and just over that plane, and the winding numbers there decide what stays of it. Points within
// the tolerance are one. That is no guarantee, so a closed result must be watertight and of plausible volume, or the
// next tolerance is tried.

#include "kernel/boolean/polyhedron_boolean.hpp"

#include <algorithm>

#include "kernel/boolean/face_overlay.hpp"
#include "kernel/boolean/flush.hpp"
#include "kernel/math/box.hpp"
#include "kernel/repair/cracks.hpp"
#include "kernel/repair/edge_table.hpp"
#include "kernel/tolerances/booleans.hpp"
#include "platform/assertion.hpp"

namespace ifckernel::kernel {
namespace {

using Operation = Boolean::Operation;

struct Operand {
  const Polyhedron* polyhedron = nullptr;
  std::vector<Index> ids;    ///< Each point's number in the pool.
  std::vector<Vec3> points;  ///< As pooled.
  Box box;
  Index first_material = 0;
};

/// The weights that give `point` from three corners of a face, preferring corners that surround it.
std::pair<Triangle, Vec3> barycentric(const Polyhedron& polyhedron, Index face, const Vec3& normal, const Vec3& point) {
  const Index first = polyhedron.first_corner(face);
  const auto at = [&](Index corner) { return polyhedron.points[polyhedron.corners[corner]] - point; };
  std::pair<Triangle, Vec3> best{{first, first, first}, {1, 0, 0}};
  double best_least = -Box::kFar;
  for (Index k = first + 1; k + 1 < polyhedron.first_corner(face + 1) && best_least < 0; ++k) {
    const Vec3 areas{dot(cross(at(k), at(k + 1)), normal), dot(cross(at(k + 1), at(first)), normal),
                     dot(cross(at(first), at(k)), normal)};
    const double total = areas.x + areas.y + areas.z;
    const double least = std::min({areas.x, areas.y, areas.z}) / total;
    if (!(total > 0 && least > best_least)) continue;
    best = {{first, k, k + 1}, areas / total};
    best_least = least;
  }
  return best;
}

class Combiner {
 public:
  Combiner(Operation operation, std::span<const Polyhedron> polyhedra, double tolerance)
      : operation_(operation),
        tolerance_(tolerance),
        pool_(tolerance, point_estimate(polyhedra)),
        overlay_(pool_, tolerance) {
    operands_.reserve(polyhedra.size());
    for (const Polyhedron& polyhedron : polyhedra) {
      Operand& operand = operands_.emplace_back(
          Operand{&polyhedron, {}, {}, grown(bounds(polyhedron), tolerance::kOperandMarginFactor * tolerance)});
      operand.ids.reserve(polyhedron.points.size());
      operand.points.reserve(polyhedron.points.size());
      for (const Vec3& point : polyhedron.points) {
        operand.ids.push_back(pool_.insert(point));
        operand.points.push_back(pool_[operand.ids.back()]);
      }
      operand.first_material = static_cast<Index>(result_.materials.size());
      result_.materials.insert(result_.materials.end(), polyhedron.materials.begin(), polyhedron.materials.end());
    }
  }

  /// Adds what stays of an operand's faces. Returns false if an outline does not close.
  bool add_faces(std::size_t index, const Context& context) {
    neighbours_.clear();
    for (std::size_t other = 0; other < operands_.size(); ++other) {
      if (other != index && overlap(operands_[other].box, operands_[index].box)) neighbours_.push_back(other);
    }
    constexpr Index kFacesPerCheck = 256;
    for (Index face = 0; face < operands_[index].polyhedron->face_count(); ++face) {
      if (face % kFacesPerCheck == 0) context.checkpoint();
      if (!add_face(index, face)) return false;
    }
    return true;
  }

  Polyhedron finish() && {
    result_.points = pool_.points();
    if (!result_.normals.empty()) result_.normals.resize(result_.corner_count());
    if (!result_.tex_coords.empty()) result_.tex_coords.resize(result_.corner_count());
    if (result_.materials.empty()) result_.face_materials.clear();
    return std::move(result_);
  }

 private:
  static std::size_t point_estimate(std::span<const Polyhedron> polyhedra) {
    std::size_t count = 0;
    for (const Polyhedron& polyhedron : polyhedra) count += 2 * polyhedron.points.size();
    return count;
  }

  /// Whether a face of the operand stays only where it is inside the first or, for the first, the second operand.
  [[nodiscard]] bool needs_inside(std::size_t index) const {
    return operation_ == Operation::intersect || (operation_ == Operation::subtract && index > 0);
  }

  /// The truth table: the winding numbers of a face of `index` that go up by one inside `other`, for the section just
  /// under the face and for the one just over it. Of faces that coincide, the earliest operand's stays.
  [[nodiscard]] std::pair<Windings, Windings> steps(std::size_t index, std::size_t other) const {
    if (operation_ == Operation::intersect && index == 0) return {{.needed_below = 1}, {}};
    if (needs_inside(index) && other == 0) return {{.needed_below = 1}, {.needed_above = 1}};
    if (operation_ == Operation::subtract && index == 0) return {{.forbidden = 1}, {}};
    return {{.forbidden = other < index ? 1 : 0}, {.forbidden = 1}};
  }

  bool add_face(std::size_t index, Index face) {
    const Operand& operand = operands_[index];
    const Polyhedron& source = *operand.polyhedron;
    FacePlane plane{source.points[source.corners[source.first_corner(face)]], {}, {}};
    for (Index corner = source.first_corner(face); corner < source.first_corner(face + 1); ++corner) {
      extend(plane.box, operand.points[source.corners[corner]]);
    }
    if (needs_inside(index) && !overlap(plane.box, operands_[index == 0 ? 1 : 0].box)) return true;
    plane.normal = normalized(face_area_vector(source, face));
    if (plane.normal == Vec3{}) return true;

    // Far from all sections, a condition that does not apply to this operand counts as met.
    Windings outside{.needed_below = 1, .needed_above = 1};
    if (needs_inside(index)) outside.needed_below = 0;
    if (needs_inside(index) && index > 0) outside.needed_above = 0;
    overlay_.reset(plane.normal, plane.box, outside);
    for (const std::size_t other : neighbours_) {
      if (overlap(operands_[other].box, plane.box)) add_sections(operands_[other], plane, steps(index, other));
    }
    const Index first_loop = result_.loop_count();
    if (!source.normals.empty()) result_.normals.resize(result_.corner_count());
    if (!source.tex_coords.empty()) result_.tex_coords.resize(result_.corner_count());
    if (overlay_.is_touched()) {
      if (!add_remains(operand, face, plane.normal)) return false;
    } else if (overlay_.keeps(plane.origin)) {
      const Index first_corner = result_.corner_count();
      for (Index loop = source.face_starts[face]; loop < source.face_starts[face + 1]; ++loop)
        copy_loop(source, loop, result_);
      for (Index& point : std::span(result_.corners).subspan(first_corner)) point = operand.ids[point];
    }
    if (result_.loop_count() > first_loop) end_face(index, face);
    return true;
  }

  void end_face(std::size_t index, Index face) {
    const Operand& operand = operands_[index];
    result_.end_face();
    const bool lines_a_cut = operation_ == Operation::subtract && index > 0;
    const std::vector<Index>& materials = operand.polyhedron->face_materials;
    const bool plain = lines_a_cut || materials.empty() || materials[face] == kNoIndex;
    result_.face_materials.push_back(plain ? kNoIndex : materials[face] + operand.first_material);
    if (!lines_a_cut) return;
    if (!result_.normals.empty()) result_.normals.resize(result_.corner_count());
    if (!result_.tex_coords.empty()) result_.tex_coords.resize(result_.corner_count());
    reverse_face(result_, result_.face_count() - 1);
    for (std::size_t corner = result_.first_corner(result_.face_count() - 1); corner < result_.normals.size();
         ++corner) {
      result_.normals[corner] = to_normal(-to_vector(result_.normals[corner]));
    }
  }

  bool add_remains(const Operand& operand, Index face, const Vec3& normal) {
    const Polyhedron& source = *operand.polyhedron;
    for (Index loop = source.face_starts[face]; loop < source.face_starts[face + 1]; ++loop) {
      for_each_side(source, loop, [&](Index from, Index to) {
        overlay_.add_face_side(operand.ids[source.corners[from]], operand.ids[source.corners[to]]);
      });
    }
    const Index first = source.first_corner(face);
    const bool shaded = !source.tex_coords.empty() || (!source.normals.empty() && source.normals[first] != Normal{});
    const std::vector<std::array<Index, 2>>& edges = overlay_.outline();
    used_.assign(edges.size(), false);
    for (std::size_t start = 0; start < edges.size(); ++start) {
      if (used_[start]) continue;
      for (std::size_t edge = start;;) {
        used_[edge] = true;
        const auto [from, to] = edges[edge];
        if (shaded) {
          const auto [corners, weights] = barycentric(source, face, normal, pool_[from]);
          blend_corner(source, corners, weights, from, result_);
        } else {
          result_.corners.push_back(from);
        }
        if (to == edges[start][0]) break;
        edge = static_cast<std::size_t>(std::ranges::lower_bound(edges, std::array<Index, 2>{to, 0}) - edges.begin());
        while (edge < edges.size() && used_[edge]) ++edge;
        if (edge == edges.size() || edges[edge][0] != to) return false;
      }
      result_.end_loop();
    }
    return true;
  }

  void add_sections(const Operand& solid, const FacePlane& plane, const std::pair<Windings, Windings>& steps) {
    heights_.resize(solid.points.size());
    bool under = false;
    bool on = false;
    bool over = false;
    for (std::size_t i = 0; i < heights_.size(); ++i) {
      const double height = dot(solid.points[i] - plane.origin, plane.normal);
      heights_[i] = std::abs(height) <= tolerance_ ? 0 : height;
      under |= heights_[i] < 0;
      on |= heights_[i] == 0;
      over |= heights_[i] > 0;
    }
    if (!on) {
      Windings both = steps.first;
      both.add(steps.second, 1);
      if (under && over) add_section(solid, plane, true, both);
      return;
    }
    if (under && steps.first != Windings{}) add_section(solid, plane, true, steps.first);
    if (over && steps.second != Windings{}) add_section(solid, plane, false, steps.second);
  }

  /// The section just under the plane, for which points on the plane are over it, or the other way round.
  void add_section(const Operand& solid, const FacePlane& plane, bool just_under, const Windings& step) {
    const Polyhedron& source = *solid.polyhedron;
    is_over_.resize(heights_.size());
    for (std::size_t i = 0; i < heights_.size(); ++i)
      is_over_[i] = static_cast<char>(just_under ? heights_[i] >= 0 : heights_[i] > 0);
    const auto crossing = [&](Index under, Index over) {
      if (heights_[over] == 0) return solid.points[over];
      return lerp(solid.points[under], solid.points[over], heights_[under] / (heights_[under] - heights_[over]));
    };
    for (Index face = 0; face < source.face_count(); ++face) {
      // With the solid on its left, the section runs from where a face's loop goes down to where it comes up.
      downs_.clear();
      ups_.clear();
      for (Index loop = source.face_starts[face]; loop < source.face_starts[face + 1]; ++loop) {
        Index a = source.loop(loop).back();
        for (const Index b : source.loop(loop)) {
          if (is_over_[a] > is_over_[b]) downs_.push_back(crossing(b, a));
          if (is_over_[a] < is_over_[b]) ups_.push_back(crossing(a, b));
          a = b;
        }
      }
      if (downs_.size() > 1) {
        const Vec3 along = cross(plane.normal, face_area_vector(source, face));
        for (std::vector<Vec3>* ends : {&downs_, &ups_})
          std::ranges::sort(*ends, {}, [&](const Vec3& p) { return dot(p, along); });
      }
      for (std::size_t i = 0; i < downs_.size(); ++i) overlay_.add_section_segment(downs_[i], ups_[i], step);
    }
  }

  Operation operation_;
  double tolerance_;
  PointPool pool_;
  FaceOverlay overlay_;
  std::vector<Operand> operands_;
  Polyhedron result_;

  // Kept from face to face for their memory.
  std::vector<std::size_t> neighbours_;
  std::vector<double> heights_;
  std::vector<char> is_over_;
  std::vector<Vec3> downs_;
  std::vector<Vec3> ups_;
  std::vector<bool> used_;
};

/// Neighbouring faces may have found the same edge with different points on it.
bool stitch(Polyhedron& polyhedron, double tolerance, const Context& context) {
  drop_collapsed_corners(polyhedron);
  if (is_watertight(polyhedron)) return true;
  for (const double factor : tolerance::kStitchFactors) {
    const double widened = factor * tolerance;
    context.debug(0, "The result of a polyhedral boolean has cracks, which are stitched up to {:g} m.", widened);
    if (weld_borders(polyhedron, widened)) drop_collapsed_corners(polyhedron);
    if (split_at_t_junctions(polyhedron, widened)) drop_collapsed_corners(polyhedron);
    if (is_watertight(polyhedron)) return true;
  }
  return false;
}

bool has_plausible_volume(Operation operation, std::span<const Polyhedron> operands, const Polyhedron& result,
                          double tolerance, const Context& context) {
  const double first = signed_volume(operands[0]);
  double others = 0;
  for (const Polyhedron& operand : operands.subspan(1)) others += signed_volume(operand);
  const double size = std::max(diagonal(bounds(operands[0])), diagonal(bounds(result)));
  const double slack = tolerance::kVolumeSlackFactor * tolerance * size * size;
  const double least = operation == Operation::unite      ? first
                       : operation == Operation::subtract ? std::max(0.0, first - others)
                                                          : 0;
  const double most = operation == Operation::unite      ? first + others
                      : operation == Operation::subtract ? first
                                                         : std::min(first, others);
  const double volume = signed_volume(result);
  if (volume >= least - slack && volume <= most + slack) return true;
  context.debug(0,
                "A polyhedral boolean failed at the tolerance {:g} m: its volume is {:.6g} m3, but must be from {:.6g} "
                "to {:.6g}.",
                tolerance, volume, least, most);
  return false;
}

void drop_unused_points(Polyhedron& polyhedron) {
  std::vector<Index> numbers(polyhedron.points.size(), kNoIndex);
  std::vector<Vec3> used;
  used.reserve(polyhedron.points.size());
  for (Index& point : polyhedron.corners) {
    if (numbers[point] == kNoIndex) {
      numbers[point] = static_cast<Index>(used.size());
      used.push_back(polyhedron.points[point]);
    }
    point = numbers[point];
  }
  polyhedron.points = std::move(used);
}

std::optional<Polyhedron> combine_at(Operation operation, std::span<const Polyhedron> operands, bool first_is_closed,
                                     double tolerance, const Context& context) {
  Combiner combiner(operation, operands, tolerance);
  for (std::size_t index = 0; index < (first_is_closed ? operands.size() : 1); ++index) {
    if (combiner.add_faces(index, context)) continue;
    context.debug(0,
                  "A polyhedral boolean failed at the tolerance {:g} m: an outline on operand {} of {} does not close.",
                  tolerance, index + 1, operands.size());
    return std::nullopt;
  }
  Polyhedron result = std::move(combiner).finish();
  result.solid = first_is_closed;
  if (!first_is_closed) {
    split_at_t_junctions(result, tolerance);
    drop_collapsed_corners(result);
  } else if (!stitch(result, tolerance, context)) {
    context.debug(0, "A polyhedral boolean failed at the tolerance {:g} m: its result is not watertight.", tolerance);
    return std::nullopt;
  } else if (!has_plausible_volume(operation, operands, result, tolerance, context)) {
    return std::nullopt;
  }
  drop_unused_points(result);
  IFCKERNEL_ASSERT(!first_is_closed || is_watertight(result), "a boolean of closed polyhedra is watertight");
  return result;
}

}  // namespace

std::optional<Polyhedron> combine(Operation operation, std::span<const Polyhedron> operands, bool first_is_closed,
                                  const Context& context) {
  // Features about as far apart as the tolerance can be taken for one in one face and for two in the next. With
  // another tolerance they are plainly one or two.
  for (const double tolerance : tolerance::kFlushAttempts) {
    std::optional<Polyhedron> result = combine_at(operation, operands, first_is_closed, tolerance, context);
    if (!result) continue;
    if (tolerance != tolerance::kFlushAttempts.front())
      context.debug(0, "The polyhedral boolean succeeded at the tolerance {:g} m.", tolerance);
    return result;
  }
  return std::nullopt;
}

}  // namespace ifckernel::kernel
