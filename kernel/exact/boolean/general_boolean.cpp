// Open CASCADE's boolean. Its results are not taken on trust: a solid must be closed and valid, and a doubtful one must
// pass a spot check.

#include "kernel/exact/boolean/general_boolean.hpp"

#include <BOPAlgo_BOP.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRep_Tool.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <algorithm>

#include "kernel/exact/boolean/spot_check.hpp"
#include "kernel/exact/occt/attempt_log.hpp"
#include "kernel/exact/occt/occt_guard.hpp"
#include "kernel/exact/occt/occt_versions.hpp"
#include "kernel/exact/solid/solids.hpp"

namespace ifckernel::kernel::exact {
namespace {

using Operation = Boolean::Operation;

/// What the log attributes a step to: the only tool, or else the boolean as a whole.
SourceId source_of(std::span<const Tool> tools) { return tools.size() == 1 ? tools.front().source : 0; }

/// One call of Open CASCADE's algorithm, and the judgement of its result.
class Trial {
 public:
  Trial(Operation operation, const TopoDS_Shape& host, std::span<const Tool> tools, double fuzz, const Context& context)
      : operation_(operation), host_(host), tools_(tools), fuzz_(fuzz), context_(context) {}

  /// Whether the result is sound.
  bool run(Effort& effort) {
    algorithm_.AddArgument(host_);
    for (const Tool& tool : tools_) algorithm_.AddTool(tool.solid);
    algorithm_.SetOperation(operation_ == Operation::subtract ? BOPAlgo_CUT
                            : operation_ == Operation::unite  ? BOPAlgo_FUSE
                                                              : BOPAlgo_COMMON);
    algorithm_.SetFuzzyValue(fuzz_);
    algorithm_.SetNonDestructive(true);
    algorithm_.SetCheckInverted(false);
    algorithm_.SetRunParallel(false);
    try {
      const Context limited(context_.limits(), [&] { return --effort.left < 0 || context_.should_stop(); });
      StopIndicator stop(limited);
      algorithm_.Perform(stop.Start());
      context_.checkpoint();
      if (effort.is_spent()) return reject("It took too long.");
      log_alerts(*algorithm_.GetReport(), "boolean", source_of(tools_), context_);
      if (algorithm_.HasErrors()) return reject("The algorithm reported an error.");
      for (TopExp_Explorer piece(algorithm_.Shape(), host_.ShapeType()); piece.More(); piece.Next()) {
        pieces_.push_back(piece.Current());
      }
      if (!is_valid()) return reject("The result is not valid.");
      if (!is_solid(host_)) return true;
      if (!is_closed()) return reject("A shell of the result is open.");
      if (!is_right_at_samples()) return reject("A sample point lies on the wrong side of the result.");
      return true;
    } catch (const Standard_Failure& failure) {
      return reject(describe(failure));
    }
  }

  [[nodiscard]] const std::vector<TopoDS_Shape>& pieces() const { return pieces_; }

  /// Hands the materials of the operands' faces down to what has become of them.
  void pass_on_materials(ExactShape& palette) const {
    const auto pass_on = [&](const TopoDS_Shape& operand) {
      for (TopExp_Explorer face(operand, TopAbs_FACE); face.More(); face.Next()) {
        const MaterialPtr material = palette.material_of(face.Current());
        const ShapeList* images = algorithm_.Images().Seek(face.Current());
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
  /// Logs why the result is not sound, and returns false.
  [[nodiscard]] bool reject(std::string_view reason) const {
    context_.debug(source_of(tools_), "Open CASCADE's boolean with {} tools failed at the tolerance {:g} m. {}",
                   tools_.size(), fuzz_, reason);
    return false;
  }

  [[nodiscard]] bool is_closed() const {
    for (TopExp_Explorer shell(algorithm_.Shape(), TopAbs_SHELL); shell.More(); shell.Next()) {
      if (!BRep_Tool::IsClosed(shell.Current())) return false;
    }
    return true;
  }

  [[nodiscard]] bool is_valid() const {
    return std::ranges::all_of(pieces_, [](const TopoDS_Shape& piece) { return BRepCheck_Analyzer(piece).IsValid(); });
  }

  /// Whether each tool has left a face on the result.
  [[nodiscard]] bool shows_every_tool() const {
    IndexedShapes faces;
    TopExp::MapShapes(algorithm_.Shape(), TopAbs_FACE, faces);
    const auto is_kept = [&](const TopoDS_Shape& face) { return faces.Contains(face); };
    return std::ranges::all_of(tools_, [&](const Tool& tool) {
      for (TopExp_Explorer face(tool.solid, TopAbs_FACE); face.More(); face.Next()) {
        const ShapeList* images = algorithm_.Images().Seek(face.Current());
        if (images == nullptr ? is_kept(face.Current()) : std::any_of(images->begin(), images->end(), is_kept))
          return true;
      }
      return false;
    });
  }

  /// Open CASCADE can leave tools out, lose the host or keep what is cut away, and give a valid shape without a
  /// warning. Sampling every result would cost more than the operation.
  [[nodiscard]] bool is_right_at_samples() const {
    if (!algorithm_.HasWarnings() && pieces_.size() == 1 && shows_every_tool()) return true;
    std::vector<TopoDS_Shape> solids;
    solids.reserve(tools_.size());
    for (const Tool& tool : tools_) solids.push_back(tool.solid);
    return passes_spot_check(operation_, host_, solids, pieces_);
  }

  Operation operation_;
  const TopoDS_Shape& host_;
  std::span<const Tool> tools_;
  double fuzz_;
  const Context& context_;
  BOPAlgo_BOP algorithm_;
  std::vector<TopoDS_Shape> pieces_;
};

}  // namespace

std::optional<std::vector<TopoDS_Shape>> general_boolean(Operation operation, const TopoDS_Shape& host,
                                                         std::span<const Tool> tools, double fuzz, Effort& effort,
                                                         ExactShape& palette, const Context& context) {
  context.debug(source_of(tools), "Open CASCADE's boolean is given {} tools, at the tolerance {:g} m.", tools.size(),
                fuzz);
  Trial trial(operation, host, tools, fuzz, context);
  if (!trial.run(effort)) return std::nullopt;
  trial.pass_on_materials(palette);
  return trial.pieces();
}

}  // namespace ifckernel::kernel::exact
