// A boolean as a mesh. Its operands are faceted, closed if they nearly are, made flush, and combined as polyhedra. The
// exact boolean starts from the same operands, and is checked against the same result.

#include "kernel/tessellation/facet_boolean.hpp"

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>

#include "kernel/boolean/flush.hpp"
#include "kernel/boolean/half_space.hpp"
#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/repair/cracks.hpp"
#include "kernel/repair/edge_table.hpp"
#include "kernel/repair/heal_faces.hpp"
#include "kernel/repair/nearly_closed.hpp"
#include "kernel/repair/patches.hpp"
#include "kernel/support/shared_work.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {
namespace {

using Operation = Boolean::Operation;

/// Whether it can be faceted without knowing the host's box.
bool is_bounded(const Shape& shape) {
  return !std::holds_alternative<HalfSpace>(shape.node) && !std::holds_alternative<Boolean>(shape.node);
}

bool are_worth_threads(std::span<const Placed> operands) {
  constexpr std::size_t kFacesOfOtherShape = 32;
  std::size_t faces = 0;
  for (const Placed& operand : operands) {
    const auto* polyhedron = std::get_if<Polyhedron>(&operand.shape->node);
    faces += polyhedron != nullptr ? polyhedron->face_count() : kFacesOfOtherShape;
  }
  return faces > kWorthAThread;
}

class OperandFaceter {
 public:
  OperandFaceter(Operation operation, const MeshTolerance& mesh_tolerance, FacetFallback fallback, Context& context)
      : result_{operation}, mesh_tolerance_(mesh_tolerance), fallback_(fallback), context_(context) {}

  FacetedOperands run(std::span<const Placed> operands, const Transform& placement) && {
    result_.polyhedra.reserve(operands.size());
    result_.origins.reserve(operands.size());
    const auto placed = [&](std::size_t i) { return Placed{operands[i].shape, placement * operands[i].placement}; };
    std::vector<std::optional<Faceted>> ahead(operands.size());
    if (context_.has_helpers() && are_worth_threads(operands)) {
      context_.for_each(operands.size(), [&](std::size_t i, const Context& step) {
        step.checkpoint();
        // One that fails is faceted again in its turn, and is then reported.
        if (is_bounded(*operands[i].shape)) step.branch().attempt(0, [&] { ahead[i] = faceted(placed(i), step); });
      });
    }
    add_host(placed(0), std::move(ahead[0]));
    for (std::size_t i = 1; i < operands.size(); ++i) {
      context_.checkpoint();
      if (!context_.attempt(operands[i].shape->source, [&] { add_tool(placed(i), std::move(ahead[i])); }))
        report_unusable(operands[i]);
    }
    std::vector<SourceId> sources;
    sources.reserve(result_.origins.size());
    for (const OperandOrigin& origin : result_.origins) sources.push_back(origin.shape.shape->source);
    if (sources.size() > 1) make_flush(result_.polyhedra, sources, result_.operation, context_);
    return std::move(result_);
  }

 private:
  struct Faceted {
    OperandOrigin origin;
    Polyhedron polyhedron;
    bool is_closed = false;
  };

  [[nodiscard]] Faceted faceted(const Placed& operand, const Context& context) const {
    Context own = context.branch();
    Polyhedron polyhedron = facet_in_planes(operand, mesh_tolerance_, fallback_, own);
    const bool is_prism = std::holds_alternative<Extrusion>(operand.shape->node);
    const bool is_closed = is_prism ? polyhedron.solid : is_watertight(polyhedron);
    return {{operand, own.findings()}, std::move(polyhedron), is_closed};
  }

  /// Returns its first cap, and what is no part of the solid.
  std::pair<Index, Polyhedron> close_if_nearly_closed(Faceted& operand) {
    Context own = context_.branch();
    std::optional<ClosedUp> closed = close_up(operand.polyhedron, own);
    if (!closed) return {kNoIndex, {}};
    context_.report(own.findings(), operand.origin.shape.shape->source);
    operand.polyhedron = std::move(closed->polyhedron);
    operand.is_closed = operand.origin.is_closed_up = true;
    return {closed->first_cap, std::move(closed->strays)};
  }

  void add(Faceted operand) {
    result_.polyhedra.push_back(std::move(operand.polyhedron));
    result_.origins.push_back(std::move(operand.origin));
  }

  void add_host(const Placed& operand, std::optional<Faceted> ahead) {
    Faceted host = ahead ? std::move(*ahead) : faceted(operand, context_);
    if (!host.is_closed && may_lack_faces(*operand.shape))
      std::tie(result_.first_cap, result_.sheets) = close_if_nearly_closed(host);
    if (!host.is_closed && result_.operation == Operation::unite) {
      result_.sheets = std::exchange(host.polyhedron, {});
      host.is_closed = true;
    }
    result_.host_is_closed = host.is_closed;
    host_box_ = bounds(host.polyhedron);
    extend(host_box_, bounds(result_.sheets));
    add(std::move(host));
  }

  void add_tool(const Placed& operand, std::optional<Faceted> ahead) {
    if (!ahead) {
      const std::optional<Placed> finite = bounded(operand, host_box_);
      ahead = faceted(finite ? *finite : Placed{make_shape(Polyhedron{})}, context_);
    }
    Faceted tool = std::move(*ahead);
    const bool unites = result_.operation == Operation::unite;
    if (result_.operation == Operation::subtract &&
        !overlap(grown(bounds(tool.polyhedron), -tolerance::kPoint), host_box_)) {
      context_.debug(operand.shape->source, "The cutter lies outside its host's box, and cuts nothing.");
      return context_.report(tool.origin.findings);
    }
    if (!tool.is_closed && (!unites || may_lack_faces(*operand.shape))) {
      const Polyhedron strays = close_if_nearly_closed(tool).second;
      if (unites) append(result_.sheets, strays);
    }
    if (tool.is_closed) return add(std::move(tool));
    context_.report(tool.origin.findings);
    if (unites) return append(result_.sheets, tool.polyhedron);
    report_unusable(operand);
  }

  void report_unusable(const Placed& operand) {
    context_.error(codes::kBooleanFailed, operand.shape->source, "It is no closed solid, so it was not applied.");
  }

  FacetedOperands result_;
  Box host_box_;
  const MeshTolerance& mesh_tolerance_;
  FacetFallback fallback_;
  Context& context_;
};

Polyhedron without_caps(Combined combined, Index first_cap) {
  if (first_cap == kNoIndex) return std::move(combined.polyhedron);
  std::vector<bool> keep;
  keep.reserve(combined.sources.size());
  for (const FaceSource& source : combined.sources) keep.push_back(source.operand > 0 || source.face < first_cap);
  return with_faces(combined.polyhedron, keep);
}

}  // namespace

bool may_lack_faces(const Shape& shape) {
  if (const auto* boolean = std::get_if<Boolean>(&shape.node)) return may_lack_faces(*boolean->operands[0].shape);
  return std::holds_alternative<Polyhedron>(shape.node) || std::holds_alternative<Brep>(shape.node);
}

Polyhedron facet_in_planes(const Placed& operand, const MeshTolerance& mesh_tolerance, FacetFallback fallback,
                           Context& context) {
  Polyhedron polyhedron =
      facet(*operand.shape, mesh_tolerance.finer(greatest_stretch(operand.placement)), fallback, context);
  transform(polyhedron, operand.placement);
  const bool is_prism = std::holds_alternative<Extrusion>(operand.shape->node);
  if (!is_prism && split_warped_faces(polyhedron, tolerance::kPlanarity)) drop_collapsed_corners(polyhedron);
  return polyhedron;
}

FacetedOperands facet_operands(const Boolean& boolean, const Transform& placement, const MeshTolerance& mesh_tolerance,
                               FacetFallback fallback, Context& context) {
  return OperandFaceter(boolean.operation, mesh_tolerance, fallback, context).run(boolean.operands, placement);
}

Polyhedron trimmed_sheets(const FacetedOperands& operands, const Context& context) {
  if (operands.sheets.face_count() == 0 || operands.operation == Operation::unite) return operands.sheets;
  std::vector<Polyhedron> polyhedra = operands.polyhedra;
  polyhedra[0] = operands.sheets;
  return combine(operands.operation, polyhedra, false, context).polyhedron;
}

Polyhedron combine(const FacetedOperands& operands, const Context& context) {
  if (operands.polyhedra.size() == 1 && !operands.origins[0].is_closed_up && operands.sheets.face_count() == 0)
    return operands.polyhedra[0];
  Polyhedron result = without_caps(combine(operands.operation, operands.polyhedra, operands.host_is_closed, context),
                                   operands.first_cap);
  if (operands.sheets.face_count() > 0) append(result, trimmed_sheets(operands, context));
  return result;
}

Polyhedron reported_and_combined(const FacetedOperands& operands, Context& context) {
  for (const OperandOrigin& origin : operands.origins) context.report(origin.findings);
  return combine(operands, context);
}

Polyhedron facet_boolean(const Boolean& boolean, const MeshTolerance& mesh_tolerance, FacetFallback fallback,
                         Context& context) {
  return reported_and_combined(facet_operands(boolean, {}, mesh_tolerance, fallback, context), context);
}

}  // namespace ifckernel::kernel
