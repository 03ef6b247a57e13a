#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "exporters/element_names.hpp"
#include "exporters/floats.hpp"
#include "exporters/scene_writer.hpp"
#include "exporters/stl_records.hpp"
#include "kernel/math/vector.hpp"
#include "model/model_data.hpp"

namespace ifckernel::exporters {
namespace {

class BinaryStlWriter final : public SceneWriter {
 public:
  using SceneWriter::SceneWriter;

  void finish(Report& report, kernel::Context& /*context*/) override {
    shift_for_floats("STL", report);
    write_header(report.shift);
    for (const MeshInstance& instance : instances()) write_triangles(placed(instance));
  }

 private:
  void write_header(const Vec3& shift) {
    std::uint64_t count = 0;
    for (const MeshInstance& instance : instances()) count += instance.mesh->triangles.size();
    std::string header = "ifckernel; " + setup().unit_and_scale();
    if (setup().up == UpAxis::y) header += "; Y up";
    if (shift != Vec3{}) header += fmt::format("; moved by {} {} {} m", shift.x, shift.y, shift.z);
    write_stl_header(setup().file, header, count);
  }

  void write_triangles(const Placed& mesh) {
    make_stl_records(mesh.points, mesh.triangles, records_);
    setup().file.append(records_);
  }

  std::string records_;
};

/// A named solid for each element. Of a solid of several elements, each gets the faces that came from it.
class AsciiStlWriter final : public SceneWriter {
 public:
  using SceneWriter::SceneWriter;

  void finish(Report& report, kernel::Context& /*context*/) override {
    shift_for_floats("STL", report);
    for (const Group& group : groups()) {
      const std::optional<detail::UnitedSolid>& united = group.element.source().solid;
      for (const MeshInstance& instance : instances_of(group)) add(instance, group.element);
      if (!united) write_patches();
    }
    write_patches();
    if (groups().empty()) setup().file.append("solid empty\nendsolid empty\n");
  }

 private:
  struct Patch {
    Element element;
    std::vector<Facet> facets;
  };

  void add(const MeshInstance& instance, const Element& element) {
    const std::optional<detail::UnitedSolid>& united = element.source().solid;
    const Placed& mesh = placed(instance);
    for (std::size_t i = 0; i < instance.items.size(); ++i) {
      const EntityId key = united ? instance.items[i] : element.id();
      const Element* member = united ? united->members->find(key) : nullptr;
      Patch& patch = patches_.try_emplace(key, Patch{member != nullptr ? *member : element, {}}).first->second;
      const MeshPart& part = instance.mesh->parts[i];
      for (const Triangle& triangle : std::span(mesh.triangles).subspan(part.first_triangle, part.triangle_count))
        patch.facets.push_back(facet_of(mesh.points, triangle));
    }
  }

  void write_patches() {
    for (const auto& [id, patch] : patches_) {
      const std::string name = names_.next_for(patch.element);
      setup().file.append(fmt::format("solid {}\n", name));
      for (const auto& [normal, a, b, c] : patch.facets) {
        setup().file.append(fmt::format(
            " facet normal {}\n  outer loop\n   vertex {}\n   vertex {}\n   vertex {}\n  endloop\n endfacet\n",
            fmt::join(normal, " "), fmt::join(a, " "), fmt::join(b, " "), fmt::join(c, " ")));
      }
      setup().file.append(fmt::format("endsolid {}\n", name));
    }
    patches_.clear();
  }

  std::map<EntityId, Patch> patches_;
  ElementNames names_;
};

}  // namespace

std::unique_ptr<Writer> make_stl_writer(const WriterSetup& setup) {
  if (setup.ascii) return std::make_unique<AsciiStlWriter>(setup);
  return std::make_unique<BinaryStlWriter>(setup);
}

}  // namespace ifckernel::exporters
