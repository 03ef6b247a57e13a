#include "kernel/exact/exact_boolean.hpp"

#include <fmt/core.h>

#include <BOPAlgo_BOP.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <algorithm>
#include <optional>
#include <span>

#include "kernel/exact/cut_check.hpp"
#include "kernel/exact/occt_guard.hpp"
#include "kernel/exact/solids.hpp"
#include "kernel/shape/box.hpp"
#include "kernel/shape/transform.hpp"
#include "kernel/tolerances.hpp"

namespace ifckernel::kernel::exact {
namespace {

using Operation = Boolean::Operation;

struct Tool {
  TopoDS_Shape solid;
  Box box;
  SourceId source = 0;
};

Box bounds_of(const ExactShape& shape) {
  Box box;
  for (const TopoDS_Shape& piece : shape.pieces) extend(box, bounds(piece));
  return box;
}

double volume_of(std::span<const TopoDS_Shape> pieces) {
  double sum = 0;
  for (const TopoDS_Shape& piece : pieces) sum += signed_volume(piece);
  return sum;
}

/// One call of Open CASCADE's algorithm, and the judgement of its result.
class Trial {
 public:
  Trial(Operation operation, const TopoDS_Shape& host, std::span<const Tool> tools)
      : operation_(operation), host_(host), tools_(tools) {}

  /// Whether the result is sound.
  bool run(double fuzz, const Context& context) {
    algorithm_.AddArgument(host_);
    for (const Tool& tool : tools_) algorithm_.AddTool(tool.solid);
    algorithm_.SetOperation(operation_ == Operation::subtract ? BOPAlgo_CUT
                            : operation_ == Operation::unite  ? BOPAlgo_FUSE
                                                              : BOPAlgo_COMMON);
    algorithm_.SetFuzzyValue(fuzz);
    algorithm_.SetNonDestructive(true);
    algorithm_.SetCheckInverted(false);
    algorithm_.SetRunParallel(false);
    try {
      StopIndicator stop(context);
      algorithm_.Perform(stop.Start());
      context.checkpoint();
      if (algorithm_.HasErrors()) return false;
      for (TopExp_Explorer piece(algorithm_.Shape(), host_.ShapeType()); piece.More(); piece.Next()) {
        pieces_.push_back(piece.Current());
      }
      return !is_solid(host_) || (is_closed() && has_plausible_volume() && passes_spot_check());
    } catch (const Standard_Failure&) {
      return false;
    }
  }

  /// Whether nothing more is wrong with the result than closedness and volume can show. This costs about as much
  /// as the operation itself.
  [[nodiscard]] bool is_valid() const {
    return std::ranges::all_of(pieces_, [](const TopoDS_Shape& piece) { return BRepCheck_Analyzer(piece).IsValid(); });
  }

  [[nodiscard]] bool has_warnings() const { return algorithm_.HasWarnings(); }
  [[nodiscard]] const std::vector<TopoDS_Shape>& pieces() const { return pieces_; }

  /// Hands the materials of the operands' faces down to what has become of them.
  void pass_on_materials(ExactShape& palette) const {
    const auto pass_on = [&](const TopoDS_Shape& operand) {
      for (TopExp_Explorer face(operand, TopAbs_FACE); face.More(); face.Next()) {
        const MaterialPtr material = palette.material_of(face.Current());
        const TopTools_ListOfShape* images = algorithm_.Images().Seek(face.Current());
        if (!material || images == nullptr) continue;
        for (const TopoDS_Shape& image : *images) {
          palette.set_material(image, material);
          palette.pieces.push_back(image);
        }
      }
    };
    if (palette.materials.empty()) return;
    pass_on(host_);
    for (const Tool& tool : tools_) pass_on(tool.solid);
  }

 private:
  [[nodiscard]] bool is_closed() const {
    for (TopExp_Explorer shell(algorithm_.Shape(), TopAbs_SHELL); shell.More(); shell.Next()) {
      if (!BRep_Tool::IsClosed(shell.Current())) return false;
    }
    return true;
  }

  [[nodiscard]] bool has_plausible_volume() const {
    const double host = signed_volume(host_);
    const double result = volume_of(pieces_);
    const double slack = tolerance::kVolumeShare * host;
    const auto tools = [&] {
      double sum = 0;
      for (const Tool& tool : tools_) sum += signed_volume(tool.solid) * (1 + tolerance::kVolumeShare);
      return sum;
    };
    if (operation_ == Operation::unite) return result >= host - slack && result <= host + tools() + slack;
    if (result < 0 || result > host + slack) return false;
    return operation_ == Operation::intersect || result >= host - slack || result >= host - tools() - slack;
  }

  /// With a mere warning, Open CASCADE can leave tools out or lose the host, and still give a valid shape.
  [[nodiscard]] bool passes_spot_check() const {
    if (operation_ != Operation::subtract || !has_warnings()) return true;
    std::vector<TopoDS_Shape> cutters;
    cutters.reserve(tools_.size());
    for (const Tool& tool : tools_) cutters.push_back(tool.solid);
    return looks_like_cut(host_, cutters, pieces_);
  }

  Operation operation_;
  const TopoDS_Shape& host_;
  std::span<const Tool> tools_;
  BOPAlgo_BOP algorithm_;
  std::vector<TopoDS_Shape> pieces_;
};

class BooleanBuilder {
 public:
  BooleanBuilder(Operation operation, const Transform& placement, Context& context)
      : operation_(operation), placement_(placement), context_(context) {}

  ExactShape build(const std::vector<Placed>& operands) {
    ExactShape host = make_exact(*operands.front().shape, placement_ * operands.front().placement, context_);
    const Box box = bounds_of(host);
    std::vector<TopoDS_Shape> pieces = host.pieces;
    palette_.append(std::move(host));
    std::vector<Tool> tools;
    for (const Placed& operand : std::span(operands).subspan(1)) {
      if (pieces.empty() && operation_ != Operation::unite) break;
      const std::optional<std::vector<Tool>> made = make_tools(operand, box);
      if (!made) continue;
      if (operation_ == Operation::intersect) {
        pieces = apply_to_each(pieces, *made);
      } else {
        tools.insert(tools.end(), made->begin(), made->end());
      }
    }
    if (operation_ == Operation::subtract) pieces = apply_to_each(pieces, tools);
    if (operation_ == Operation::unite) pieces = unite(pieces, std::move(tools));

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
    context_.error(kBooleanFailed, source, fmt::format("An operand was not applied. {}", why));
  }

  /// Nothing if the operand cannot be used, which is then reported.
  std::optional<std::vector<Tool>> make_tools(const Placed& operand, const Box& host_box) {
    const SourceId source = operand.shape->source;
    std::optional<Placed> finite = Placed{operand.shape, placement_ * operand.placement};
    std::vector<Tool> tools;
    try {
      if (const auto* half_space = std::get_if<HalfSpace>(&operand.shape->node)) {
        finite = bounded(*half_space, finite->placement, host_box);
        if (!finite) return tools;
      }
      ExactShape shape = make_exact(*finite->shape, finite->placement, context_);
      for (const TopoDS_Shape& piece : shape.pieces) {
        const Box box = bounds(piece);
        const bool in_use = is_solid(piece) || operation_ == Operation::unite;
        if (in_use) tools.push_back({piece, box, source});
        if (!in_use && overlap(box, host_box)) report_failure(source, "It does not enclose a volume.");
      }
      if (tools.empty() && !shape.pieces.empty()) return {};
      // What a cut lays bare belongs to the host.
      if (operation_ != Operation::subtract) palette_.append(std::move(shape));
    } catch (const Fault& fault) {
      report_failure(source, fault.what());
      return {};
    }
    return tools;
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
    for (const TopoDS_Shape& host : hosts) tools.insert(tools.begin(), {host, {}, 0});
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
    return apply_to_each(apply(host, tools.first(half)), tools.subspan(half));
  }

  /// The first valid result. Failing that the first sound one, unless fewer tools may yet give a valid one.
  std::optional<std::vector<TopoDS_Shape>> attempt(const TopoDS_Shape& host, std::span<const Tool> tools) {
    std::optional<std::vector<TopoDS_Shape>> best;
    for (const double fuzz : {tolerance::kFlush, tolerance::kPoint, tolerance::kCoarseFlush}) {
      Trial trial(operation_, host, tools);
      if (!trial.run(fuzz, context_)) continue;
      trial.pass_on_materials(palette_);
      if (!trial.has_warnings() || trial.is_valid()) return trial.pieces();
      if (!best) best = trial.pieces();
    }
    const bool can_halve = tools.size() > 1 && operation_ == Operation::subtract;
    return best && can_halve && BRepCheck_Analyzer(host).IsValid() ? std::nullopt : best;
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
