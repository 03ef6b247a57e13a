#include <fmt/core.h>

#include <array>
#include <bit>
#include <cstring>
#include <limits>

#include "exporters/floats.hpp"
#include "exporters/scene_writer.hpp"

namespace ifckernel::exporters {
namespace {

static_assert(std::endian::native == std::endian::little, "Binary STL is little-endian.");

class StlWriter final : public SceneWriter {
 public:
  explicit StlWriter(const WriterSetup& setup) : SceneWriter(setup), setup_(setup) {}

  void finish(Report& report) override {
    const Vec3 shift = shift_for_precision();
    if (shift != Vec3{}) {
      report.shift += shift;
      report.diagnostics.push_back(
          {.code = codes::kModelShifted.string(),
           .severity = Severity::warning,
           .message = fmt::format("The model was moved by ({:.0f}, {:.0f}, {:.0f}) m, as STL's floats would lose more "
                                  "than the deflection where it lies.",
                                  shift.x, shift.y, shift.z)});
    }
    write_header(report.shift);
    for (const MeshInstance& instance : instances()) write_triangles(instance, shift);
  }

 private:
  /// Whole metres that bring the model to the origin, if that saves floats from losing more than the deflection.
  [[nodiscard]] Vec3 shift_for_precision() const {
    const auto along = [&](double low, double high) {
      const double loss = std::max(std::abs(low), std::abs(high)) * std::numeric_limits<float>::epsilon() / 2;
      // Subtracting from zero, unlike negating, never gives -0.
      return loss > setup_.mesh.deflection ? 0 - std::round((low + high) / 2) : 0;
    };
    if (box().empty()) return {};
    return {along(box().low.x, box().high.x), along(box().low.y, box().high.y), along(box().low.z, box().high.z)};
  }

  void write_header(const Vec3& shift) {
    std::uint64_t count = 0;
    for (const MeshInstance& instance : instances()) count += instance.mesh->triangles.size();
    if (count > std::numeric_limits<std::uint32_t>::max())
      throw Error(codes::kCannotWrite, "STL cannot hold so many triangles.");

    std::string header = fmt::format("ifckernel; unit {}", setup_.unit == LengthUnit::millimetre ? "mm" : "m");
    if (shift != Vec3{}) header += fmt::format("; moved by {} {} {} m", shift.x, shift.y, shift.z);
    constexpr std::size_t kHeaderSize = 80;
    header.resize(kHeaderSize, ' ');
    const auto count_bytes = std::bit_cast<std::array<char, 4>>(static_cast<std::uint32_t>(count));
    setup_.file.append(header.append(count_bytes.data(), count_bytes.size()));
  }

  void write_triangles(const MeshInstance& instance, const Vec3& shift) {
    constexpr std::size_t kRecordSize = 50;
    Transform place = instance.transform;
    place.origin += shift;
    points_.clear();
    for (const Vec3& position : instance.mesh->positions) points_.push_back(place.point(position) * setup_.scale());

    const bool mirrors = determinant(place) < 0;
    records_.assign(instance.mesh->triangles.size() * kRecordSize, '\0');
    char* record = records_.data();
    for (const Triangle& triangle : instance.mesh->triangles) {
      const Vec3& a = points_[triangle[0]];
      const Vec3& b = points_[triangle[mirrors ? 2 : 1]];
      const Vec3& c = points_[triangle[mirrors ? 1 : 2]];
      const std::array floats{to_floats(normalized(cross(b - a, c - a))), to_floats(a), to_floats(b), to_floats(c)};
      std::memcpy(record, floats.data(), sizeof(floats));
      record += kRecordSize;
    }
    setup_.file.append(records_);
  }

  const WriterSetup& setup_;
  std::vector<Vec3> points_;
  std::string records_;
};

}  // namespace

std::unique_ptr<Writer> make_stl_writer(const WriterSetup& setup) { return std::make_unique<StlWriter>(setup); }

}  // namespace ifckernel::exporters
