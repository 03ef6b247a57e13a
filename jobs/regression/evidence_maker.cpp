#include "jobs/regression/evidence_maker.hpp"

#include <cmath>

#include "jobs/regression/baseline_json.hpp"
#include "jobs/regression/looks.hpp"
#include "kernel/math/transform.hpp"

namespace ifckernel::jobs {
namespace {

/// Sketches take more memory than their meshes, so only the latest are kept.
constexpr std::size_t kSketchBytes = std::size_t{1} << 23U;

}  // namespace

EvidenceMaker::EvidenceMaker()
    : surfaces_({}), sketches_({kSketchBytes}, [](const Sketch& sketch) {
        return sketch.corners.tensors.size() * sizeof(kernel::CornerWeights::Tensor);
      }) {}

std::shared_ptr<const EvidenceMaker::Sketch> EvidenceMaker::sketch_of(const kernel::Patch& patch,
                                                                      kernel::Context& context) {
  const kernel::Fingerprint key = kernel::Hasher().add(reinterpret_cast<std::uintptr_t>(patch.mesh.get())).finish();
  return sketches_.get(key, key, context, [&](const kernel::Context& /*own*/) {
    const Mesh& mesh = patch.mesh->mesh();
    return Sketch{patch.mesh, kernel::CornerWeights(mesh), part_areas(mesh),
                  std::make_unique<std::array<kernel::Lazy<TriangleWalk>, 2>>()};
  });
}

std::optional<Evidence> EvidenceMaker::of(const model::Bodies& bodies, const Measures& measures,
                                          kernel::Context context) {
  kernel::IndexedSurface surface;
  context.attempt(0, [&] { surface = surfaces_.of(bodies, context); });
  if (surface.empty()) return std::nullopt;
  const Box box = surface.box();
  std::vector<std::shared_ptr<const Sketch>> sketches;
  kernel::CornerSummer corners;
  LookSummer looks;
  for (const kernel::Patch& patch : surface.patches()) {
    const Sketch& sketch = *sketches.emplace_back(sketch_of(patch, context));
    const Transform place = translation(-box.low) * patch.place;
    corners.add(patch.mesh->mesh(), sketch.corners, place);
    looks.add(patch.mesh->mesh(), sketch.areas, place);
  }
  Evidence evidence{box.low, surface.inaccuracy().deflection, corners.total(), looks.total()};
  if (!std::isfinite(evidence.corners.rate)) return std::nullopt;

  const auto walk_of = [&](std::size_t i) -> const TriangleWalk& {
    const kernel::Patch& patch = surface.patches()[i];
    const bool is_mirrored = determinant(patch.place) < 0;
    return (*sketches[i]->walks)[is_mirrored ? 1 : 0].get([&] { return walk_over(patch.mesh->mesh(), is_mirrored); });
  };
  evidence.triangles = recorder_.record(surface, box, room_for_triangles(measures, evidence), walk_of, context);
  return evidence;
}

}  // namespace ifckernel::jobs
