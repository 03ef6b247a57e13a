// Open CASCADE's boolean, with a ladder of fuzzy tolerances. Its results are not taken on trust: a solid must be closed
// and of plausible volume, a doubtful one must pass a spot check, and one with warnings should be valid.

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
#include "kernel/exact/solid/solids.hpp"
#include "kernel/tolerances/booleans.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel::exact {
namespace {

using Operation = Boolean::Operation;

double volume_of(std::span<const TopoDS_Shape> pieces) {
  double sum = 0;
  for (const TopoDS_Shape& piece : pieces) sum += signed_volume(piece);
  return sum;
}

/// One call of Open CASCADE's algorithm, and the judgement of its result.
class Trial {
 public:
  Trial(Operation operation, const TopoDS_Shape& host, std::span<const Tool> tools, double fuzz, const Context& context)
      : operation_(operation), host_(host), tools_(tools), fuzz_(fuzz), context_(context) {}

  /// Whether the result is sound.
  bool run() {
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
      StopIndicator stop(context_);
      algorithm_.Perform(stop.Start());
      context_.checkpoint();
      log_alerts(*algorithm_.GetReport(), "boolean", source_of(tools_), context_);
      if (algorithm_.HasErrors()) return reject("The algorithm reported an error.");
      for (TopExp_Explorer piece(algorithm_.Shape(), host_.ShapeType()); piece.More(); piece.Next()) {
        pieces_.push_back(piece.Current());
      }
      if (!is_solid(host_)) return true;
      if (!is_closed()) return reject("A shell of the result is open.");
      if (!has_plausible_volume()) return reject("The result's volume does not fit those of the operands.");
      if (!is_right_at_samples()) return reject("A sample point lies on the wrong side of the result.");
      return true;
    } catch (const Standard_Failure& failure) {
      return reject(describe(failure));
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

  [[nodiscard]] bool has_plausible_volume() const {
    const double host = signed_volume(host_);
    const double result = volume_of(pieces_);
    const double slack = tolerance::kVolumeFraction * host;
    const auto tools = [&] {
      double sum = 0;
      for (const Tool& tool : tools_) sum += signed_volume(tool.solid) * (1 + tolerance::kVolumeFraction);
      return sum;
    };
    if (operation_ == Operation::unite) return result >= host - slack && result <= host + tools() + slack;
    if (result < 0 || result > host + slack) return false;
    return operation_ == Operation::intersect || result >= host - slack || result >= host - tools() - slack;
  }

  /// Whether each tool has left a face on the result.
  [[nodiscard]] bool shows_every_tool() const {
    TopTools_IndexedMapOfShape faces;
    TopExp::MapShapes(algorithm_.Shape(), TopAbs_FACE, faces);
    const auto is_kept = [&](const TopoDS_Shape& face) { return faces.Contains(face); };
    return std::ranges::all_of(tools_, [&](const Tool& tool) {
      for (TopExp_Explorer face(tool.solid, TopAbs_FACE); face.More(); face.Next()) {
        const TopTools_ListOfShape* images = algorithm_.Images().Seek(face.Current());
        if (images == nullptr ? is_kept(face.Current()) : std::any_of(images->begin(), images->end(), is_kept))
          return true;
      }
      return false;
    });
  }

  /// Open CASCADE can leave tools out, lose the host or keep what is cut away, and give a valid shape without a
  /// warning. Sampling every result would cost more than the operation.
  [[nodiscard]] bool is_right_at_samples() const {
    if (!has_warnings() && pieces_.size() == 1 && shows_every_tool()) return true;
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
                                                         std::span<const Tool> tools, ExactShape& palette,
                                                         const Context& context) {
  std::vector fuzzes{tolerance::kFlush, tolerance::kPoint, tolerance::kCoarseFlush};
  const double bridging = tolerance::kBridgingFactor * std::ranges::max_element(tools, {}, &Tool::gap)->gap;
  if (bridging > tolerance::kFlush) fuzzes.insert(fuzzes.begin(), bridging);

  std::optional<std::vector<TopoDS_Shape>> best;
  for (const double fuzz : fuzzes) {
    Trial trial(operation, host, tools, fuzz, context);
    if (!trial.run()) continue;
    trial.pass_on_materials(palette);
    if (!trial.has_warnings() || trial.is_valid()) {
      if (fuzz != tolerance::kFlush)
        context.debug(source_of(tools), "Open CASCADE's boolean succeeded at the tolerance {:g} m.", fuzz);
      return trial.pieces();
    }
    context.debug(source_of(tools), "Open CASCADE's boolean gave a sound but invalid result at the tolerance {:g} m.",
                  fuzz);
    if (!best) best = trial.pieces();
  }
  const bool can_halve = tools.size() > 1 && operation == Operation::subtract;
  if (!best || (can_halve && BRepCheck_Analyzer(host).IsValid())) return std::nullopt;
  context.debug(source_of(tools), "No tolerance gave a valid result, so the first sound one is kept.");
  return best;
}

}  // namespace ifckernel::kernel::exact
