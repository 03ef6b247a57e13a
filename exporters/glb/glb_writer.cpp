#include <fmt/core.h>

#include "exporters/glb/document.hpp"
#include "exporters/text.hpp"
#include "exporters/writer.hpp"
#include "kernel/tessellation/shared_meshes.hpp"
#include "kernel/tolerances/output.hpp"

namespace ifckernel::exporters {
namespace {

/// A node's matrix must split into translation, rotation and scale.
bool shears(const Transform& t) {
  const auto skew = [](const Vec3& a, const Vec3& b) {
    return dot(a, b) * dot(a, b) > tolerance::kNodeShear * tolerance::kNodeShear * dot(a, a) * dot(b, b);
  };
  return skew(t.x_axis, t.y_axis) || skew(t.y_axis, t.z_axis) || skew(t.z_axis, t.x_axis);
}

/// The same geometry with all of its placement but the translation moved into the body.
kernel::PlacedBody baked(const kernel::PlacedBody& placed) {
  Transform linear = placed.placement;
  linear.origin = {};
  std::vector<kernel::Part> parts = placed.body->parts;
  for (kernel::Part& part : parts) part.placement = linear * part.placement;
  return {kernel::make_body(std::move(parts)), translation(placed.placement.origin)};
}

/// The members that place a node, each followed by a comma.
void append_placement(std::string& text, const Transform& t) {
  constexpr int kAxisDecimals = 12;
  constexpr int kOriginDecimals = 8;
  const auto append = [&](const Vec3& v, int decimals, std::string_view after) {
    append_fixed(text, v.x, decimals);
    append_fixed(text += ',', v.y, decimals);
    append_fixed(text += ',', v.z, decimals);
    text += after;
  };
  if (t == translation(t.origin)) {
    text += R"("translation":[)";
    return append(t.origin, kOriginDecimals, "],");
  }
  text += R"("matrix":[)";
  for (const Vec3& axis : {t.x_axis, t.y_axis, t.z_axis}) append(axis, kAxisDecimals, ",0,");
  append(t.origin, kOriginDecimals, ",1],");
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

struct PreparedElement {
  std::string identity;
  std::vector<std::pair<const PackedMesh*, std::string>> instances;  ///< Each with the members that place it.
  std::optional<std::size_t> container;
};

class GlbWriter final : public Writer {
 public:
  explicit GlbWriter(const WriterSetup& setup)
      : setup_(setup),
        meshes_(setup.mesh, kernel::facet_through_exact,
                [&setup](kernel::BodyMesh&& built) { return pack(std::move(built.mesh), setup.is_united); }),
        contents_(setup.model.spatial_tree().size() + 1) {}

  Contribution prepare(const Element& element, const std::vector<kernel::PlacedBody>& bodies,
                       kernel::Context& context) override {
    PreparedElement prepared{
        identity_members(element.global_id(), element.type(), element.name()), {}, element.container()};
    std::uint64_t triangles = 0;
    for (const kernel::PlacedBody& body : bodies) {
      const kernel::PlacedBody placed = shears(body.placement) ? baked(body) : body;
      const PackedMesh& mesh = *meshes_.get(placed, context);
      if (mesh.triangles == 0) continue;
      triangles += mesh.triangles;
      append_placement(prepared.instances.emplace_back(&mesh, "").second, placed.placement * translation(mesh.origin));
    }
    if (triangles == 0) return {};
    kernel::enforce_limit("triangles", context.limits().triangles, static_cast<double>(triangles));
    return {[this, prepared = std::move(prepared)]() mutable { add(prepared); }, triangles};
  }

  void finish(Report& /*report*/) override {
    // Children come after their parents in the tree, so going backwards meets each node when it is complete.
    const std::vector<SpatialNode>& tree = setup_.model.spatial_tree();
    for (std::size_t i = tree.size(); i-- > 0;) {
      if (contents_[i].empty()) continue;
      std::string members = identity_members(tree[i].global_id, tree[i].type, tree[i].name);
      append_children(members, contents_[i]);
      std::vector<std::size_t>& siblings = contents_[tree[i].parent.value_or(tree.size())];
      siblings.insert(siblings.begin(), document_.add_node(members));
    }
    // glTF has Y up.
    const double scale = setup_.scale();
    std::string root;
    append_placement(root, {{scale, 0, 0}, {0, 0, -scale}, {0, scale, 0}, {}});
    append_children(root += R"("name":"Z up")", contents_.back());
    document_.write(setup_.file, document_.add_node(root));
  }

 private:
  void add(PreparedElement& element) {
    for (auto& [mesh, members] : element.instances)
      append_integer(members += R"("mesh":)", document_.mesh_number(*mesh));
    if (element.instances.size() == 1) {
      (element.identity += ',') += element.instances[0].second;
    } else {
      std::vector<std::size_t> children;
      children.reserve(element.instances.size());
      for (const auto& [mesh, members] : element.instances) children.push_back(document_.add_node(members));
      append_children(element.identity, children);
    }
    contents_[element.container.value_or(contents_.size() - 1)].push_back(document_.add_node(element.identity));
  }

  const WriterSetup& setup_;
  kernel::SharedMeshes<PackedMesh> meshes_;  ///< Keeps the meshes alive.
  GltfDocument document_;
  std::vector<std::vector<std::size_t>> contents_;  ///< The nodes in each spatial node, and last in the root.
};

}  // namespace

std::unique_ptr<Writer> make_glb_writer(const WriterSetup& setup) { return std::make_unique<GlbWriter>(setup); }

}  // namespace ifckernel::exporters
