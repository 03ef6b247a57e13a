#include <BRepBuilderAPI_Transform.hxx>
#include <BRepTools.hxx>
#include <sstream>

#include "exporters/writer.hpp"
#include "kernel/exact/occt/occt_guard.hpp"
#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/exact/solid/exact_shape.hpp"
#include "kernel/exact/split_placement.hpp"
#include "kernel/support/shared_results.hpp"

namespace ifckernel::exporters {
namespace {

/// Open CASCADE's own text format: a compound with a child for each element, in which equal bodies are shared.
/// The format begins with tables of all curves and surfaces, so everything is kept until the end.
class BrepWriter final : public Writer {
 public:
  explicit BrepWriter(const WriterSetup& setup) : file_(setup.file), scale_(setup.scale()) {}

  Contribution prepare(const Element& /*element*/, const std::vector<kernel::PlacedBody>& bodies,
                       kernel::Context& context) override {
    std::vector<TopoDS_Shape> placed_shapes;
    for (const kernel::PlacedBody& placed : bodies) {
      context.attempt(0, [&] {
        kernel::SplitPlacement split = kernel::split_placement(placed);
        split.rigid.origin = split.rigid.origin * scale_;
        const TopoDS_Shape shape = shared(*placed.body, split.stretch, context);
        if (shape.IsNull()) return;
        placed_shapes.push_back(
            kernel::exact::guarded(0, [&] { return shape.Moved(kernel::exact::to_trsf(split.rigid)); }));
      });
    }
    if (placed_shapes.empty()) return {};
    // Adding a shape to a compound marks it, which two threads must not do to a shared one.
    return {[this, shapes = std::move(placed_shapes)] { elements_.push_back(kernel::gathered(shapes)); }};
  }

  void finish(Report& /*report*/) override {
    std::ostringstream text;
    BRepTools::Write(kernel::compound_of(elements_), text, false, false, TopTools_FormatVersion_VERSION_1);
    file_.append("DBRep_DrawableShape\n");
    file_.append(text.view());
  }

 private:
  TopoDS_Shape shared(const kernel::Body& body, const Transform& stretch, kernel::Context& context) {
    const kernel::Fingerprint content = kernel::Hasher().add(body.fingerprint, stretch).finish();
    return *bodies_.get(content, body.identity, context, [&](kernel::Context& own) {
      std::vector<TopoDS_Shape> pieces;
      for (const kernel::ExactPart& part : kernel::make_exact(body, stretch, own)) {
        pieces.insert(pieces.end(), part.shape.pieces.begin(), part.shape.pieces.end());
      }
      return in_file_units(kernel::gathered(pieces));
    });
  }

  /// The kernel's tolerances are metres, so shapes are scaled only when they are done.
  [[nodiscard]] TopoDS_Shape in_file_units(const TopoDS_Shape& shape) const {
    if (scale_ == 1 || shape.IsNull()) return shape;
    gp_Trsf scaling;
    scaling.SetScale(gp_Pnt(), scale_);
    return kernel::exact::guarded(0, [&] { return BRepBuilderAPI_Transform(shape, scaling, true).Shape(); });
  }

  OutputFile& file_;
  double scale_;
  kernel::SharedResults<TopoDS_Shape> bodies_;
  std::vector<TopoDS_Shape> elements_;
};

}  // namespace

std::unique_ptr<Writer> make_brep_writer(const WriterSetup& setup) { return std::make_unique<BrepWriter>(setup); }

}  // namespace ifckernel::exporters
