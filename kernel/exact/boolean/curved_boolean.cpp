// A boolean with curved operands. The polyhedral ones are combined as polyhedra first, and only the rest goes to Open
// CASCADE. That is asked with each fuzzy value, for all tools at once and then for one after the other, until its
// result is valid and agrees with the mesh, or the effort that the operands' size allows is spent.

#include "kernel/exact/boolean/curved_boolean.hpp"

#include <TopExp_Explorer.hxx>
#include <algorithm>
#include <optional>
#include <span>

#include "kernel/boolean/flush_ends.hpp"
#include "kernel/exact/boolean/general_boolean.hpp"
#include "kernel/exact/boolean/mesh_check.hpp"
#include "kernel/exact/boolean/polyhedral_result.hpp"
#include "kernel/exact/solid/solids.hpp"
#include "kernel/math/box_tree.hpp"
#include "kernel/tolerances/booleans.hpp"

namespace ifckernel::kernel::exact {
namespace {

using Operation = Boolean::Operation;
using Pieces = std::vector<TopoDS_Shape>;

/// A wall with one round opening takes about 700, and 50,000 take about a second.
constexpr std::int64_t kLeastEffort = 400'000;
constexpr std::int64_t kEffortPerFacet = 200;

/// The effort misses the time that goes into free-form faces, which their facets show. Each try counts all facets,
/// and none is begun after this many.
constexpr std::int64_t kLeastFacetsTried = 50'000;
constexpr std::int64_t kFacetsTriedPerTool = 2'000;

class CurvedBoolean {
 public:
  CurvedBoolean(const FacetedOperands& operands, Context& context)
      : operands_(operands), operation_(operands.operation), context_(context) {
    for (const Polyhedron& polyhedron : operands.polyhedra) facets_ += polyhedron.face_count();
    effort_.left += kEffortPerFacet * facets_;
  }

  ExactShape run(double deflection) {
    add_polyhedral_operands();
    add_curved_operands();
    const std::optional<Size> host_size =
        operands_.origins[0].is_polyhedral() ? std::nullopt : std::optional(size_of(hosts_));
    const MeshCheck check(operands_, deflection, host_size, context_);
    std::int64_t facets_left = kLeastFacetsTried + kFacetsTriedPerTool * std::ssize(steps_);
    for (const bool one_by_one : {false, true}) {
      if (one_by_one && (steps_.size() < 2 || operation_ == Operation::intersect)) break;
      for (const double fuzz : tolerance::kFuzzyValues) {
        if (facets_left < 0) break;
        facets_left -= facets_;
        const std::optional<Pieces> pieces = apply_all(fuzz, one_by_one || operation_ == Operation::intersect);
        if (effort_.is_spent()) throw GivenUp{"Open CASCADE took too long"};
        if (!pieces) continue;
        const std::optional<std::string> disagreement = check.disagreement(*pieces, fuzz);
        if (!disagreement) return finished(*pieces);
        context_.debug(0, "Open CASCADE's boolean is wrong at the tolerance {:g} m. {}", fuzz, *disagreement);
      }
    }
    throw GivenUp{"Open CASCADE gave no valid solid that agrees with the mesh"};
  }

 private:
  void set_hosts(ExactShape host) {
    hosts_ = host.pieces;
    palette_.append(std::move(host));
  }

  /// What a cut lays bare belongs to the host, so a cutter's materials are dropped.
  void add_step(ExactShape operand, SourceId source) {
    if (!std::ranges::all_of(operand.pieces, is_solid)) throw GivenUp{"the exact shape of an operand is open"};
    std::vector<Tool>& tools = steps_.emplace_back();
    for (const TopoDS_Shape& piece : operand.pieces) tools.push_back({piece, bounds(piece), source});
    if (operation_ != Operation::subtract) palette_.append(std::move(operand));
  }

  /// They are applied to a polyhedral host at once. For a curved one they become one tool.
  void add_polyhedral_operands() {
    std::vector<Polyhedron> polyhedra;
    for (std::size_t i = 0; i < operands_.origins.size(); ++i) {
      if (!operands_.origins[i].is_polyhedral()) continue;
      polyhedra.push_back(operands_.polyhedra[i]);
      context_.report(operands_.origins[i].findings);
    }
    if (polyhedra.empty()) return;
    if (operands_.origins[0].is_polyhedral())
      return set_hosts(
          as_exact(combine(operation_, polyhedra, operands_.host_is_closed, context_).polyhedron, context_));
    const Operation among_tools = operation_ == Operation::subtract ? Operation::unite : operation_;
    add_step(as_exact(combine(among_tools, polyhedra, true, context_).polyhedron, context_), 0);
  }

  ExactShape exact_operand(const Placed& operand, const MaterialPtr& material) {
    ExactShape shape = make_exact(*operand.shape, operand.placement, context_);
    for (const TopoDS_Shape& piece : shape.pieces) {
      for (TopExp_Explorer face(piece, TopAbs_FACE); material && face.More(); face.Next())
        shape.set_material(face.Current(), material);
    }
    return shape;
  }

  void add_curved_operands() {
    OperandFaces faces(operands_.polyhedra);
    for (Index i = 0; i < operands_.origins.size(); ++i) {
      const OperandOrigin& origin = operands_.origins[i];
      if (origin.is_polyhedral()) continue;
      if (origin.is_closed_up) throw GivenUp{"a curved operand is not closed"};
      if (i == 0) {
        set_hosts(exact_operand(origin.shape, origin.material));
      } else {
        const Placed flush = with_flush_ends(origin.shape, i, operation_, faces, context_);
        add_step(exact_operand(flush, origin.material), flush.shape->source);
      }
    }
    const auto is_like_mesh = [&](const TopoDS_Shape& host) { return is_solid(host) == operands_.host_is_closed; };
    if (!std::ranges::all_of(hosts_, is_like_mesh)) throw GivenUp{"only one of the host's two forms is closed"};
  }

  std::optional<Pieces> apply_all(double fuzz, bool one_by_one) {
    std::optional<Pieces> pieces = hosts_;
    std::vector<Tool> tools;
    for (std::size_t step = 0; pieces && step < steps_.size(); ++step) {
      tools.insert(tools.end(), steps_[step].begin(), steps_[step].end());
      if (!one_by_one && step + 1 < steps_.size()) continue;
      pieces = operation_ == Operation::unite ? unite(*pieces, tools, fuzz) : apply_to_each(*pieces, tools, fuzz);
      tools.clear();
    }
    return pieces;
  }

  /// The pieces of one shape may touch or overlap, which those of one argument must not.
  std::optional<Pieces> apply_to_each(const Pieces& hosts, std::span<const Tool> tools, double fuzz) {
    std::vector<Box> boxes;
    boxes.reserve(tools.size());
    for (const Tool& tool : tools) boxes.push_back(tool.box);
    const BoxTree tree(boxes);
    Pieces result;
    for (const TopoDS_Shape& host : hosts) {
      std::vector<Tool> nearby;
      tree.for_each_overlap(grown(bounds(host), is_solid(host) ? -tolerance::kFlush / 2 : 0),
                            [&](Index i) { nearby.push_back(tools[i]); });
      if (nearby.empty() && operation_ == Operation::intersect) continue;
      const std::optional<Pieces> pieces =
          nearby.empty() ? Pieces{host} : general_boolean(operation_, host, nearby, fuzz, effort_, palette_, context_);
      if (!pieces) return std::nullopt;
      result.insert(result.end(), pieces->begin(), pieces->end());
    }
    return result;
  }

  std::optional<Pieces> unite(const Pieces& hosts, std::vector<Tool> solids, double fuzz) {
    for (const TopoDS_Shape& host : hosts) solids.insert(solids.begin(), {host, bounds(host)});
    if (solids.size() < 2) return solids.empty() ? Pieces{} : Pieces{solids[0].solid};
    return general_boolean(operation_, solids[0].solid, std::span(solids).subspan(1), fuzz, effort_, palette_,
                           context_);
  }

  ExactShape finished(Pieces pieces) {
    ExactShape result{std::move(pieces), {}};
    for (const TopoDS_Shape& piece : result.pieces) {
      for (TopExp_Explorer face(piece, TopAbs_FACE); face.More() && !palette_.materials.empty(); face.Next())
        result.set_material(face.Current(), palette_.material_of(face.Current()));
    }
    result.append(as_exact(trimmed_sheets(operands_, context_), context_));
    return result;
  }

  const FacetedOperands& operands_;
  Operation operation_;
  Context& context_;
  Pieces hosts_;
  std::vector<std::vector<Tool>> steps_;  ///< The solids of each later operand.
  std::int64_t facets_ = 0;
  Effort effort_{kLeastEffort};
  ExactShape palette_;  ///< The materials of all faces so far. It keeps those alive, as they are known by address.
};

}  // namespace

ExactShape curved_boolean(const FacetedOperands& operands, double deflection, Context& context) {
  return CurvedBoolean(operands, context).run(deflection);
}

}  // namespace ifckernel::kernel::exact
