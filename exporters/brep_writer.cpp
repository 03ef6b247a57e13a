#include "exporters/writer.hpp"
#include "kernel/exact/split_placement.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/math/vector.hpp"
#include "kernel/support/shared_results.hpp"

namespace ifckernel::exporters {
namespace {

using kernel::OcctShape;

/// Open CASCADE's own text format: a compound with a child for each element, in which equal bodies are shared.
/// The format begins with tables of all curves and surfaces, so everything is kept until the end.
class BrepWriter final : public Writer {
 public:
  explicit BrepWriter(const WriterSetup& setup)
      : file_(setup.file), backend_(setup.backend({})), scale_(setup.scale()) {}

  Contribution prepare(const Element& /*element*/, const model::Geometry& geometry, kernel::Context& context) override {
    std::vector<OcctShape> shapes;
    for (const kernel::PlacedBody& placed : geometry.bodies) {
      context.attempt(0, [&] {
        kernel::SplitPlacement split = kernel::split_placement(placed);
        split.rigid.origin = split.rigid.origin * scale_;
        if (const OcctShape shape = shared(*placed.body, split.stretch, context)) {
          shapes.push_back(backend_.moved(shape, split.rigid));
        }
      });
    }
    if (!geometry.wires.empty()) {
      context.attempt(0, [&] {
        kernel::Wires wires = geometry.wires;
        const Vec3 origin = kernel::split_placement(wires).origin;
        shapes.push_back(backend_.moved(backend_.build(wires, scale_), translation(origin * scale_)));
      });
    }
    if (shapes.empty()) return {};
    return {[this, shapes = std::move(shapes)](kernel::Context& /*own*/) { elements_.push_back(shapes); }};
  }

  void finish(Report& /*report*/, kernel::Context& /*context*/) override {
    file_.append(backend_.brep_text(elements_));
  }

 private:
  OcctShape shared(const kernel::Body& body, const Transform& stretch, kernel::Context& context) {
    const kernel::Fingerprint content = kernel::Hasher().add(body.fingerprint, stretch).finish();
    return *bodies_.get(content, body.identity, context,
                        [&](kernel::Context& own) { return backend_.build(body, stretch, scale_, own); });
  }

  platform::OutputFile& file_;
  const kernel::ExactBackend& backend_;
  double scale_;
  kernel::SharedResults<OcctShape> bodies_;
  std::vector<std::vector<OcctShape>> elements_;
};

}  // namespace

std::unique_ptr<Writer> make_brep_writer(const WriterSetup& setup) { return std::make_unique<BrepWriter>(setup); }

}  // namespace ifckernel::exporters
