// The boolean of any number of polyhedra, from overlays of two solids. Solids whose boxes are apart need no overlay:
// their edges are put together. So the tools are united cluster by cluster, each by halves, and the host meets them all
// in one overlay. Slivers are collapsed once, at the end. Every step keeps each face closed, which is the guarantee.
//
// The bias settles flush faces. Tools grow, so that they go through what they are flush with and join where they
// touch; earlier ones grow more, so that theirs are the faces that stay. A host shrinks by more than any tool grows,
// so that one which only touches it from outside leaves it alone.

#include "kernel/boolean/polyhedron_boolean.hpp"

#include <algorithm>
#include <numeric>

#include "kernel/boolean/face_assembly.hpp"
#include "kernel/boolean/folds.hpp"
#include "kernel/boolean/overlay.hpp"
#include "kernel/boolean/slivers.hpp"
#include "kernel/math/box_tree.hpp"
#include "kernel/math/disjoint_sets.hpp"
#include "kernel/repair/edge_table.hpp"
#include "kernel/tolerances/booleans.hpp"
#include "platform/assertion.hpp"

namespace ifckernel::kernel {
namespace {

using Operation = Boolean::Operation;

struct Solid {
  WingedEdges edges;
  Box box;
  Index cluster = 0;
};

std::vector<Box> boxes_of(std::span<const Solid> solids) {
  std::vector<Box> boxes;
  boxes.reserve(solids.size());
  for (const Solid& solid : solids) boxes.push_back(solid.box);
  return boxes;
}

void put_together(WingedEdges& edges, WingedEdges more) {
  if (edges.empty()) return edges.swap(more);
  edges.insert(edges.end(), more.begin(), more.end());
}

enum class Operands : std::uint8_t { solids, sheet_and_solids, unions };

class Combiner {
 public:
  Combiner(Operation operation, std::span<const Polyhedron> polyhedra, Operands kind, const Context& context,
           double fineness = 1, ShareDone progress = {})
      : operation_(operation),
        first_is_closed_(kind != Operands::sheet_and_solids),
        context_(context),
        progress_(std::move(progress)) {
    Box box = bounds(polyhedra[0]);
    std::size_t points = 0;
    std::size_t faces = 0;
    for (const Polyhedron& polyhedron : polyhedra) {
      if (operation == Operation::unite) extend(box, bounds(polyhedron));
      points += polyhedron.points.size();
      faces += polyhedron.face_count();
    }
    geometry_.points.reserve(2 * points);
    geometry_.biased.reserve(2 * points);
    geometry_.first_copies.reserve(points);
    geometry_.planes.reserve(faces);
    geometry_.resolution = fineness * resolution_within(box);
    operands_.reserve(polyhedra.size());
    for (const Polyhedron& polyhedron : polyhedra) {
      context.checkpoint();
      const bool by_solids = kind != Operands::unions && (first_is_closed_ || !operands_.empty());
      operands_.push_back(add_operand(polyhedron, by_solids, bias_of(operands_.size(), polyhedra.size()),
                                      box.empty() ? Vec3{} : box.low, geometry_, context_));
      std::vector<MaterialPtr>& palette = result_.polyhedron.materials;
      palette.insert(palette.end(), polyhedron.materials.begin(), polyhedron.materials.end());
    }
    result_.polyhedron.solid = first_is_closed_;
  }

  Combined run() && {
    if (operation_ == Operation::unite) {
      finish(united(take_solids(operands_)));
    } else {
      const WingedEdges tools = united(take_solids(std::span(operands_).subspan(1)));
      for (const WingedEdges& hosts : in_groups_apart(take_solids(std::span(operands_).first(1))))
        finish(overlay(operation_, hosts, first_is_closed_, tools, geometry_, context_));
    }
    return std::move(result_);
  }

 private:
  [[nodiscard]] double bias_of(std::size_t operand, std::size_t count) const {
    const double unit = tolerance::kBiasFraction * geometry_.resolution;
    if (operand == 0 && operation_ != Operation::unite) return -tolerance::kHostBiasFactor * unit;
    return unit * (2 - static_cast<double>(operand) / static_cast<double>(count));
  }

  std::vector<Solid> take_solids(std::span<BiasedOperand> operands) const {
    std::vector<Solid> solids;
    solids.reserve(operands.size());
    for (BiasedOperand& operand : operands) {
      for (WingedEdges& edges : operand.solids) {
        const Box box = bounds(edges, geometry_);
        if (!box.empty()) solids.push_back({std::move(edges), box});
      }
    }
    return solids;
  }

  /// Neighbours meet first, so that each overlay is about as large as what it gives.
  /// Each level of halving is taken to be as much work as the next. `share` is that of these solids in the whole.
  Solid united_by_halves(std::span<Solid> solids, double share) {
    const double own_share = share / std::max(1.0, std::log2(static_cast<double>(solids.size())));
    if (solids.size() == 1) {
      done_ += own_share;
      return std::move(solids[0]);
    }
    Box centres;
    for (const Solid& solid : solids) extend(centres, centre(solid.box));
    const double Vec3::*axis = longest_axis(centres);
    std::ranges::stable_sort(solids, {}, [&](const Solid& solid) { return centre(solid.box).*axis; });
    Solid first = united_by_halves(solids.first(solids.size() / 2), (share - own_share) / 2);
    Solid second = united_by_halves(solids.subspan(solids.size() / 2), (share - own_share) / 2);
    context_.checkpoint();
    if (overlap(first.box, second.box)) {
      first.edges = overlay(Operation::unite, first.edges, true, second.edges, geometry_, context_);
    } else {
      put_together(first.edges, std::move(second.edges));
    }
    extend(first.box, second.box);
    done_ += own_share;
    if (progress_) progress_(std::min(done_, 1.0));
    return first;
  }

  WingedEdges united(std::vector<Solid> solids) {
    const BoxTree tree(boxes_of(solids));
    DisjointSets clusters(solids.size());
    for (Index i = 0; i < solids.size(); ++i) {
      context_.checkpoint();
      tree.for_each_overlap(solids[i].box, [&](Index other) { clusters.unite(i, other); });
    }
    for (Index i = 0; i < solids.size(); ++i) solids[i].cluster = clusters.find(i);
    if (!std::ranges::is_sorted(solids, {}, &Solid::cluster)) std::ranges::stable_sort(solids, {}, &Solid::cluster);
    WingedEdges all;
    for (auto first = solids.begin(); first != solids.end();) {
      const auto end = std::ranges::upper_bound(first, solids.end(), first->cluster, {}, &Solid::cluster);
      const double share = static_cast<double>(end - first) / static_cast<double>(solids.size());
      put_together(all, united_by_halves({first, end}, share).edges);
      first = end;
    }
    return all;
  }

  /// Hosts that touch or overlap are cut one by one, or they would share the faces of the cut and be welded.
  [[nodiscard]] std::vector<WingedEdges> in_groups_apart(std::vector<Solid> solids) const {
    const BoxTree tree(boxes_of(solids));
    std::vector<WingedEdges> groups;
    std::vector<Index> last_barred;  // For each group, the last solid that came near one of it.
    for (Index i = 0; i < solids.size(); ++i) {
      context_.checkpoint();
      tree.for_each_overlap(grown(solids[i].box, 2 * geometry_.resolution), [&](Index other) {
        if (other < i) last_barred[solids[other].cluster] = i;
      });
      Index& group = solids[i].cluster;
      while (group < groups.size() && last_barred[group] == i) ++group;
      if (group == groups.size()) {
        groups.emplace_back();
        last_barred.push_back(i);
      }
      put_together(groups[group], std::move(solids[i].edges));
    }
    return groups;
  }

  void finish(WingedEdges edges) {
    collapse_slivers(edges, geometry_, context_);
    merge_folds(edges, operands_, operation_ == Operation::subtract, geometry_, context_);
    add_faces(edges, operands_, operation_ == Operation::subtract, geometry_, result_);
  }

  Operation operation_;
  bool first_is_closed_;
  const Context& context_;
  ShareDone progress_;
  double done_ = 0;
  BooleanGeometry geometry_;
  std::vector<BiasedOperand> operands_;
  Combined result_;
};

/// The tools of an intersection cannot be united, so it takes one after the other.
Combined intersect_in_turn(std::span<const Polyhedron> operands, Operands kind, const Context& context) {
  Combined result = Combiner(Operation::intersect, operands.first(2), kind, context).run();
  for (Index operand = 2; operand < operands.size(); ++operand) {
    const std::array pair{std::move(result.polyhedron), operands[operand]};
    Combined next = Combiner(Operation::intersect, pair, kind, context).run();
    for (FaceSource& source : next.sources)
      source = source.operand == 0 ? result.sources[source.face] : FaceSource{operand, source.face};
    result = std::move(next);
  }
  return result;
}

}  // namespace

Combined combine(Operation operation, std::span<const Polyhedron> operands, bool first_is_closed,
                 const Context& context) {
  const Operands kind = first_is_closed ? Operands::solids : Operands::sheet_and_solids;
  // The intersection of one operand is all of it, and not what it shares with an empty tool.
  if (operation == Operation::intersect && operands.size() == 1) operation = Operation::subtract;
  Combined result = operation == Operation::intersect && operands.size() > 2
                        ? intersect_in_turn(operands, kind, context)
                        : Combiner(operation, operands, kind, context).run();
  IFCKERNEL_ASSERT(!first_is_closed || is_watertight(result.polyhedron), "a boolean of closed polyhedra is watertight");
  return result;
}

Polyhedron unite_unions(std::span<const Polyhedron> operands, double fineness, const Context& context,
                        const ShareDone& progress) {
  Polyhedron result =
      Combiner(Operation::unite, operands, Operands::unions, context, fineness, progress).run().polyhedron;
  IFCKERNEL_ASSERT(is_watertight(result), "a union of unions is watertight");
  return result;
}

double resolution_within(const Box& box) {
  return std::clamp(tolerance::kResolutionFraction * diagonal(box), tolerance::kFinestResolution, tolerance::kFlush);
}

}  // namespace ifckernel::kernel
