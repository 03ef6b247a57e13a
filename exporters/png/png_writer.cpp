#include "exporters/png/picture.hpp"
#include "exporters/scene_writer.hpp"

namespace ifckernel::exporters {
namespace {

class PngWriter final : public SceneWriter {
 public:
  explicit PngWriter(const WriterSetup& setup) : SceneWriter(setup) {}

  void finish(Report& /*report*/) override { setup().file.append(draw(instances(), instances(), {})); }
};

}  // namespace

std::unique_ptr<Writer> make_png_writer(const WriterSetup& setup) { return std::make_unique<PngWriter>(setup); }

}  // namespace ifckernel::exporters
