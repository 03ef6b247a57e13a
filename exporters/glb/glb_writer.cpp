#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include "exporters/glb/document.hpp"
#include "exporters/glb/node_list.hpp"
#include "exporters/text.hpp"
#include "exporters/writer.hpp"
#include "kernel/tessellation/shared_meshes.hpp"
#include "kernel/tessellation/wire_polylines.hpp"
#include "kernel/tolerances/output.hpp"
#include "model/assembly_tree.hpp"

namespace ifckernel::exporters {
namespace {

/// A node's matrix must split into translation, rotation and scale, also in floats.
bool fits_node(const Transform& t) {
  const double longest = std::max({squared_norm(t.x_axis), squared_norm(t.y_axis), squared_norm(t.z_axis)});
  if (longest > tolerance::kNodeScale * tolerance::kNodeScale) return false;
  const auto skew = [](const Vec3& a, const Vec3& b) {
    return dot(a, b) * dot(a, b) > tolerance::kNodeShear * tolerance::kNodeShear * dot(a, a) * dot(b, b);
  };
  return !skew(t.x_axis, t.y_axis) && !skew(t.y_axis, t.z_axis) && !skew(t.z_axis, t.x_axis);
}

/// The same geometry with all of its placement but the translation moved into the body.
kernel::PlacedBody baked(const kernel::PlacedBody& placed) {
  Transform linear = placed.placement;
  linear.origin = {};
  std::vector<kernel::Part> parts = placed.body->parts;
  for (kernel::Part& part : parts) part.placement = linear * part.placement;
  return {kernel::make_body(std::move(parts)), translation(placed.placement.origin)};
}

std::string identity_members(const std::string& global_id, std::string_view type, const std::string& name) {
  std::string text = R"("name":)";
  append_json_string(text, name.empty() ? global_id : name);
  append_json_string(text += R"(,"extras":{"GlobalId":)", global_id);
  append_json_string(text += R"(,"type":)", type);
  return text += '}';
}

void append_children(std::string& text, const std::vector<std::size_t>& children) {
  if (children.empty()) return;
  text += R"(,"children":)";
  for (const std::size_t& child : children) append_integer(text += &child == children.data() ? '[' : ',', child);
  text += ']';
}

struct Instance {
  const PackedMesh* mesh;
  NodePlacement placement;
};

struct PreparedElement {
  std::string identity;
  std::vector<Instance> instances{};
  std::shared_ptr<const PackedMesh> lines{};
};

class GlbWriter final : public Writer {
 public:
  explicit GlbWriter(const WriterSetup& setup)
      : setup_(setup), meshes_(setup.mesh, kernel::facet_through_exact, [&setup](kernel::BodyMesh&& built) {
          return pack(std::move(built.mesh), setup.is_united);
        }) {}

  Contribution prepare(const Element& element, const model::Geometry& geometry, kernel::Context& context) override {
    PreparedElement prepared{identity_members(element.global_id(), element.type(), element.name())};
    std::uint64_t triangles = 0;
    for (const kernel::PlacedBody& body : geometry.bodies) {
      const kernel::PlacedBody placed = fits_node(body.placement) ? body : baked(body);
      const PackedMesh* mesh = meshes_.get(placed, context).get();
      if (mesh->triangles == 0) continue;
      triangles += mesh->triangles;
      prepared.instances.push_back({mesh, NodePlacement(placed.placement * translation(mesh->origin))});
    }
    kernel::enforce_limit("triangles", context.limits().triangles, static_cast<double>(triangles));
    if (!geometry.wires.empty()) {
      prepared.lines =
          std::make_shared<const PackedMesh>(pack(kernel::to_polylines(geometry.wires, setup_.mesh, context)));
      prepared.instances.push_back({prepared.lines.get(), NodePlacement(translation(prepared.lines->origin))});
    }
    if (prepared.instances.empty()) return {};
    auto add = [this, element, prepared = std::move(prepared)](kernel::Context& /*own*/) mutable {
      elements_.push_back(element);
      element_nodes_.push_back(add_nodes(prepared));
      document_.check_room(nodes_.text().size());
      if (prepared.lines) lines_.push_back(std::move(prepared.lines));
    };
    return {std::move(add), triangles};
  }

  void finish(Report& /*report*/, kernel::Context& /*context*/) override {
    const std::string root =
        NodePlacement(setup_.to_file() * translation(nodes_.take_offset())).text + R"("name":"Z up")";
    // Children come after their parents, so going backwards meets each assembly when it is complete.
    const std::vector<model::Assembly> tree = model::assemble(setup_.models, elements_, model::Strays::at_top);
    std::vector<std::size_t> nodes(tree.size());
    for (std::size_t i = tree.size(); i-- > 0;) {
      std::string members = i == 0 ? root : identity_members(tree[i].global_id, tree[i].type, tree[i].name);
      std::vector<std::size_t> children;
      for (const std::size_t child : tree[i].assemblies) children.push_back(nodes[child]);
      for (const std::size_t child : tree[i].elements) children.push_back(element_nodes_[child]);
      append_children(members, children);
      nodes[i] = nodes_.add(members);
    }
    document_.write(setup_.file, nodes_.text(), nodes.front());
  }

 private:
  /// Returns the element's own.
  std::size_t add_nodes(PreparedElement& element) {
    const auto add = [&](const Instance& instance, std::string& members) {
      append_integer(members += R"("mesh":)", document_.mesh_number(*instance.mesh));
      return nodes_.add(instance.placement, members);
    };
    if (element.instances.size() == 1) return add(element.instances.front(), element.identity += ',');
    std::vector<std::size_t> children;
    children.reserve(element.instances.size());
    for (const Instance& instance : element.instances) {
      std::string members;
      children.push_back(add(instance, members));
    }
    append_children(element.identity, children);
    return nodes_.add(element.identity);
  }

  const WriterSetup& setup_;
  // These two keep the document's meshes alive.
  kernel::SharedMeshes<PackedMesh> meshes_;
  std::vector<std::shared_ptr<const PackedMesh>> lines_;
  GltfDocument document_;
  NodeList nodes_;
  std::vector<Element> elements_;
  std::vector<std::size_t> element_nodes_;
};

}  // namespace

std::unique_ptr<Writer> make_glb_writer(const WriterSetup& setup) { return std::make_unique<GlbWriter>(setup); }

}  // namespace ifckernel::exporters
