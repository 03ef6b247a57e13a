// The boolean on exact shapes. Tools are first made flush with the host and with each other. Where all faces are plane,
// the polyhedral boolean does the work; otherwise, or if that fails, Open CASCADE's. Tools that fail together are
// applied in halves, so that a bad one costs only itself.

#include "kernel/exact/boolean/exact_boolean.hpp"

#include <fmt/core.h>

#include <TopExp_Explorer.hxx>
#include <algorithm>
#include <optional>
#include <span>

#include "kernel/boolean/flush_ends.hpp"
#include "kernel/boolean/half_space.hpp"
#include "kernel/boolean/polyhedron_boolean.hpp"
#include "kernel/exact/boolean/flat_solid.hpp"
#include "kernel/exact/boolean/general_boolean.hpp"
#include "kernel/exact/solid/solids.hpp"
#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/tolerances/booleans.hpp"

namespace ifckernel::kernel::exact {
namespace {

using Operation = Boolean::Operation;

Box bounds_of(const ExactShape& shape) {
  Box box;
  for (const TopoDS_Shape& piece : shape.pieces) extend(box, bounds(piece));
  return box;
}

bool is_flat(const Tool& tool) { return tool.flat.has_value(); }

class BooleanBuilder {
 public:
  BooleanBuilder(Operation operation, const Transform& placement, Context& context)
      : operation_(operation), placement_(placement), context_(context) {}

  ExactShape build(const std::vector<Placed>& operands) {
    ExactShape host = make_exact(*operands.front().shape, placement_ * operands.front().placement, context_);
    const Box box = bounds_of(host);
    std::vector<TopoDS_Shape> pieces = host.pieces;
    palette_.append(std::move(host));
    FlushPlanes planes(face_planes(compound_of(pieces)), box, operation_ == Operation::unite, context_);
    std::vector<Tool> tools;
    for (const Placed& operand : std::span(operands).subspan(1)) {
      if (pieces.empty() && operation_ != Operation::unite) break;
      const std::optional<std::vector<Tool>> made = make_tools(operand, box, planes);
      if (!made) continue;
      if (operation_ == Operation::intersect) {
        pieces = apply_to_each(pieces, *made);
      } else {
        tools.insert(tools.end(), made->begin(), made->end());
      }
    }
    if (operation_ == Operation::subtract) {
      pieces = subtract(pieces, std::move(tools));
    } else if (operation_ == Operation::unite) {
      pieces = unite(pieces, std::move(tools));
    }

    ExactShape result{std::move(pieces), {}};
    for (const TopoDS_Shape& piece : result.pieces) {
      for (TopExp_Explorer face(piece, TopAbs_FACE); face.More() && !palette_.materials.empty(); face.Next()) {
        result.set_material(face.Current(), palette_.material_of(face.Current()));
      }
    }
    return result;
  }

 private:
  void report_failure(SourceId source, std::string_view why) {
    context_.error(codes::kBooleanFailed, source, fmt::format("An operand was not applied. {}", why));
  }

  /// What a cut lays bare belongs to the host.
  void keep_materials(ExactShape operand) {
    if (operation_ != Operation::subtract) palette_.append(std::move(operand));
  }

  Tool made_flush(Tool tool, FlushPlanes& planes) {
    if (!tool.flat) {
      std::vector<FacePlane> faces = face_planes(tool.solid);
      for (const std::optional<FlushPlanes::Match>& match : planes.match(faces, tool.box)) {
        if (match) tool.gap = std::max(tool.gap, match->gap);
      }
      planes.add(std::move(faces));
    } else if (planes.snap(*tool.flat, tool.source)) {
      if (std::optional<ExactShape> moved = as_solids(*tool.flat, context_); moved && moved->pieces.size() == 1) {
        tool.solid = moved->pieces.front();
        tool.box = bounds(*tool.flat);
        keep_materials(std::move(*moved));
      } else {
        context_.debug(tool.source, "The moved operand is not one solid, so Open CASCADE would get it as it was.");
      }
    }
    return tool;
  }

  /// Nothing if the operand cannot be used, which is then reported.
  std::optional<std::vector<Tool>> make_tools(const Placed& operand, const Box& host_box, FlushPlanes& planes) {
    const SourceId source = operand.shape->source;
    std::optional<Placed> finite = Placed{operand.shape, placement_ * operand.placement};
    std::vector<Tool> tools;
    try {
      if (const auto* half_space = std::get_if<HalfSpace>(&operand.shape->node)) {
        finite = bounded(*half_space, finite->placement, host_box);
        if (!finite) return tools;
      }
      const Placed flush = with_flush_ends(*finite, planes);
      ExactShape shape = make_exact(*flush.shape, flush.placement, context_);
      for (const TopoDS_Shape& piece : shape.pieces) {
        const Box box = bounds(piece);
        if (is_solid(piece)) {
          tools.push_back(made_flush({piece, box, source, as_polyhedron(piece, shape)}, planes));
        } else if (operation_ == Operation::unite) {
          tools.push_back({piece, box, source});
        } else if (overlap(box, host_box)) {
          report_failure(source, "It does not enclose a volume.");
        }
      }
      if (tools.empty() && !shape.pieces.empty()) return {};
      keep_materials(std::move(shape));
    } catch (const Fault& fault) {
      report_failure(source, fault.what());
      return {};
    }
    return tools;
  }

  /// Flat tools go first, while the hosts may still be flat.
  std::vector<TopoDS_Shape> subtract(const std::vector<TopoDS_Shape>& hosts, std::vector<Tool> tools) {
    const bool hosts_are_flat =
        std::ranges::all_of(hosts, [&](const TopoDS_Shape& host) { return flat(host).has_value(); });
    if (!hosts_are_flat) return apply_to_each(hosts, tools);
    const auto curved = std::ranges::stable_partition(tools, is_flat).begin();
    return apply_to_each(apply_to_each(hosts, {tools.begin(), curved}), {curved, tools.end()});
  }

  /// The pieces of one shape may touch or overlap, which those of one argument must not.
  std::vector<TopoDS_Shape> apply_to_each(const std::vector<TopoDS_Shape>& hosts, std::span<const Tool> tools) {
    std::vector<TopoDS_Shape> result;
    for (const TopoDS_Shape& host : hosts) {
      const Box box = grown(bounds(host), is_solid(host) ? -tolerance::kFlush / 2 : 0);
      std::vector<Tool> near;
      std::ranges::copy_if(tools, std::back_inserter(near), [&](const Tool& tool) { return overlap(tool.box, box); });
      if (near.empty() && operation_ == Operation::intersect) continue;
      const std::vector<TopoDS_Shape> pieces = near.empty() ? std::vector{host} : apply(host, near);
      result.insert(result.end(), pieces.begin(), pieces.end());
    }
    return result;
  }

  std::vector<TopoDS_Shape> unite(const std::vector<TopoDS_Shape>& hosts, std::vector<Tool> tools) {
    for (const TopoDS_Shape& host : hosts) tools.insert(tools.begin(), {host, {}, 0, flat(host)});
    const auto shells =
        std::stable_partition(tools.begin(), tools.end(), [](const Tool& tool) { return is_solid(tool.solid); });
    std::optional<std::vector<TopoDS_Shape>> united;
    if (shells - tools.begin() > 1) {
      united = attempt(tools.front().solid, {tools.begin() + 1, shells});
      if (!united) report_failure(0, "Open CASCADE could not unite the solids, which stay apart.");
    }
    std::vector<TopoDS_Shape> result = united.value_or(std::vector<TopoDS_Shape>{});
    for (auto rest = united ? shells : tools.begin(); rest != tools.end(); ++rest) result.push_back(rest->solid);
    return result;
  }

  /// Halves the tools until they can be applied, so that a bad one costs only itself.
  std::vector<TopoDS_Shape> apply(const TopoDS_Shape& host, std::span<const Tool> tools) {
    if (auto pieces = attempt(host, tools)) return std::move(*pieces);
    if (tools.size() == 1 || operation_ == Operation::intersect) {
      report_failure(tools.front().source, "Open CASCADE found no sound result.");
      return {host};
    }
    const std::size_t half = tools.size() / 2;
    context_.debug(0, "{} tools could not be applied together, and are applied in two halves.", tools.size());
    return apply_to_each(apply(host, tools.first(half)), tools.subspan(half));
  }

  std::optional<std::vector<TopoDS_Shape>> attempt(const TopoDS_Shape& host, std::span<const Tool> tools) {
    if (std::optional<ExactShape> result = flat_boolean(host, tools)) {
      context_.trace(source_of(tools), "The polyhedral boolean applied {} tools, as all faces are plane.",
                     tools.size());
      std::vector<TopoDS_Shape> pieces = result->pieces;
      palette_.append(std::move(*result));
      return pieces;
    }
    if (context_.logs(LogLevel::debug)) {
      context_.debug(source_of(tools), "Open CASCADE's boolean is given {} tools, of which {} are curved.",
                     tools.size(), std::ranges::count(tools, false, is_flat));
    }
    return general_boolean(operation_, host, tools, palette_, context_);
  }

  /// Where all faces are plane, the boolean on polyhedra is exact. It is also faster than Open CASCADE's, and surer
  /// where tools touch.
  [[nodiscard]] std::optional<ExactShape> flat_boolean(const TopoDS_Shape& host, std::span<const Tool> tools) const {
    if (operation_ == Operation::intersect && tools.size() > 1) return std::nullopt;
    std::optional<Polyhedron> first = std::ranges::all_of(tools, is_flat) ? flat(host) : std::nullopt;
    if (!first) return std::nullopt;
    std::vector<Polyhedron> operands;
    operands.reserve(tools.size() + 1);
    operands.push_back(std::move(*first));
    for (const Tool& tool : tools) operands.push_back(tool.flat.value_or(Polyhedron{}));
    const std::optional<Polyhedron> result = combine(operation_, operands, true, context_);
    std::optional<ExactShape> solids = result ? as_solids(*result, context_) : std::nullopt;
    if (!solids) context_.debug(source_of(tools), "All faces are plane, but the polyhedral boolean gave no solids.");
    return solids;
  }

  [[nodiscard]] std::optional<Polyhedron> flat(const TopoDS_Shape& host) const {
    return is_solid(host) ? as_polyhedron(host, palette_) : std::nullopt;
  }

  Operation operation_;
  const Transform& placement_;
  Context& context_;
  ExactShape palette_;  ///< The materials of all faces so far. It keeps those alive, as they are known by address.
};

}  // namespace

ExactShape exact_boolean(const Boolean& boolean, const Transform& placement, Context& context) {
  return BooleanBuilder(boolean.operation, placement, context).build(boolean.operands);
}

}  // namespace ifckernel::kernel::exact
