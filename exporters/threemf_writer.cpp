#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "exporters/floats.hpp"
#include "exporters/markup.hpp"
#include "exporters/scene_writer.hpp"
#include "zip/backend.hpp"

namespace ifckernel::exporters {
namespace {

constexpr std::string_view kContentTypes = R"(<?xml version="1.0" encoding="UTF-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>
)";

constexpr std::string_view kRelationships = R"(<?xml version="1.0" encoding="UTF-8"?>
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Target="/3D/3dmodel.model" Id="rel0" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>
)";

/// The resource that lists the materials. The objects follow it.
constexpr std::size_t kMaterialsId = 1;

/// 3MF's core specification: a mesh object for each element, in world coordinates, with a material on each triangle.
class ThreeMfWriter final : public SceneWriter {
 public:
  using SceneWriter::SceneWriter;

  void finish(Report& report, kernel::Context& /*context*/) override {
    shift_for_floats("3MF", report);
    text_ = fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<model unit="{}" xml:lang="en-US" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">
<metadata name="Application">ifckernel</metadata>
)",
                        setup().unit == LengthUnit::millimetre ? "millimeter" : "meter");
    if (const std::string& project = setup().models.front().info().project; !project.empty())
      add("<metadata name=\"Title\">{}</metadata>\n", as_plain_markup(project));
    add("<resources>\n");
    add_materials();
    for (std::size_t i = 0; i < groups().size(); ++i) add_object(groups()[i], kMaterialsId + 1 + i);
    add("</resources>\n<build>\n");
    for (std::size_t i = 0; i < groups().size(); ++i) add("<item objectid=\"{}\"/>\n", kMaterialsId + 1 + i);
    add("</build>\n</model>\n");
    const std::array<zip::Entry, 3> entries{
        {{"[Content_Types].xml", kContentTypes}, {"_rels/.rels", kRelationships}, {"3D/3dmodel.model", text_}}};
    setup().file.append(zip::backend().pack(entries));
  }

 private:
  template <class... Arguments>
  void add(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    fmt::format_to(std::back_inserter(text_), format, std::forward<Arguments>(arguments)...);
  }

  void add_materials() {
    if (instances().empty()) return;
    add("<basematerials id=\"{}\">\n", kMaterialsId);
    std::unordered_map<kernel::Fingerprint, std::size_t, kernel::FingerprintHash> looks;
    for (const MeshInstance& instance : instances()) {
      for (const MeshPart& part : instance.mesh->parts) {
        if (numbers_.contains(part.material.get())) continue;
        const auto [look, is_new] = looks.try_emplace(kernel::fingerprint(part.material), looks.size());
        numbers_[part.material.get()] = look->second;
        if (is_new) add_material(part.material ? *part.material : plain_material());
      }
    }
    add("</basematerials>\n");
  }

  void add_material(const Material& material) {
    add(R"(<base name="{}" displaycolor="#)", material.name.empty() ? "material" : as_plain_markup(material.name));
    for (const float channel : material.color) add("{:02X}", std::lround(255 * std::clamp(channel, 0.0F, 1.0F)));
    add("\"/>\n");
  }

  void add_object(const Group& group, std::size_t id) {
    const Element& element = group.element;
    const std::span<const MeshInstance> own = instances_of(group);
    const bool is_closed = std::ranges::all_of(own, [](const MeshInstance& instance) { return instance.mesh->closed; });
    const std::size_t main_material = numbers_.at(own[0].mesh->parts[0].material.get());
    add("<object id=\"{}\" type=\"{}\" name=\"{}\" partnumber=\"{}\" pid=\"{}\" pindex=\"{}\">\n<mesh>\n<vertices>\n",
        id, is_closed ? "model" : "surface", as_plain_markup(element.name().empty() ? element.type() : element.name()),
        as_plain_markup(element.global_id()), kMaterialsId, main_material);
    std::string triangles;
    std::size_t first = 0;
    for (const MeshInstance& instance : own) {
      const Placed& mesh = placed(instance);
      for (const Vec3& point : mesh.points) {
        const std::array<float, 3> at = to_floats(point);
        add("<vertex x=\"{}\" y=\"{}\" z=\"{}\"/>\n", at[0], at[1], at[2]);
      }
      for (const MeshPart& part : instance.mesh->parts) {
        const std::size_t material = numbers_.at(part.material.get());
        const std::string look =
            material == main_material ? "" : fmt::format(R"( pid="{}" p1="{}")", kMaterialsId, material);
        for (const Triangle& t : std::span(mesh.triangles).subspan(part.first_triangle, part.triangle_count)) {
          fmt::format_to(std::back_inserter(triangles), "<triangle v1=\"{}\" v2=\"{}\" v3=\"{}\"{}/>\n", first + t[0],
                         first + t[1], first + t[2], look);
        }
      }
      first += mesh.points.size();
    }
    add("</vertices>\n<triangles>\n{}</triangles>\n</mesh>\n</object>\n", triangles);
  }

  std::string text_;
  std::unordered_map<const Material*, std::size_t> numbers_;
};

}  // namespace

std::unique_ptr<Writer> make_threemf_writer(const WriterSetup& setup) { return std::make_unique<ThreeMfWriter>(setup); }

}  // namespace ifckernel::exporters
