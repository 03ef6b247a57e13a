#include "exporters/png/picture.hpp"
#include "exporters/scene_writer.hpp"

namespace ifckernel::exporters {
namespace {

class PngWriter final : public SceneWriter {
 public:
  explicit PngWriter(const WriterSetup& setup) : SceneWriter(setup), file_(setup.file) {}

  void finish(Report& /*report*/) override { file_.append(draw(instances(), instances(), {})); }

 private:
  platform::OutputFile& file_;
};

}  // namespace

std::unique_ptr<Writer> make_png_writer(const WriterSetup& setup) { return std::make_unique<PngWriter>(setup); }

}  // namespace ifckernel::exporters
