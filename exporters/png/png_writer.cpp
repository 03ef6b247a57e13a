#include "exporters/png/picture.hpp"
#include "exporters/scene_writer.hpp"
#include "kernel/tessellation/wire_polylines.hpp"

namespace ifckernel::exporters {
namespace {

class PngWriter final : public SceneWriter {
 public:
  explicit PngWriter(const WriterSetup& setup) : SceneWriter(setup) {}

  Contribution prepare(const Element& element, const model::Geometry& geometry, kernel::Context& context) override {
    Contribution surfaces = SceneWriter::prepare(element, geometry, context);
    if (geometry.wires.empty()) return surfaces;
    const auto add = [this, add_surfaces = std::move(surfaces.add),
                      lines = kernel::to_polylines(geometry.wires, setup().mesh, context)](kernel::Context& own) {
      if (add_surfaces) add_surfaces(own);
      polylines_.insert(polylines_.end(), lines.begin(), lines.end());
    };
    return {add, surfaces.triangles};
  }

  void finish(Report& /*report*/, kernel::Context& /*context*/) override {
    setup().file.append(draw(instances(), instances(), {}, polylines_));
  }

 private:
  std::vector<Polyline> polylines_;
};

}  // namespace

std::unique_ptr<Writer> make_png_writer(const WriterSetup& setup) { return std::make_unique<PngWriter>(setup); }

}  // namespace ifckernel::exporters
