#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include "exporters/glb/document.hpp"
#include "exporters/text.hpp"
#include "exporters/writer.hpp"
#include "kernel/tessellation/shared_meshes.hpp"
#include "kernel/tessellation/wire_polylines.hpp"
#include "kernel/tolerances/output.hpp"
#include "kernel/tolerances/reading.hpp"
#include "model/assembly_tree.hpp"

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

void append_vector(std::string& text, const Vec3& v, int decimals) {
  append_fixed(text, v.x, decimals);
  append_fixed(text += ',', v.y, decimals);
  append_fixed(text += ',', v.z, decimals);
}

/// The member that places a node. Its origin is written last, when it is known what that is measured from.
class Placement {
 public:
  explicit Placement(const Transform& t) : origin_(t.origin) {
    constexpr int kAxisDecimals = 12;
    if (t == translation(t.origin)) return;
    for (const Vec3& axis : {t.x_axis, t.y_axis, t.z_axis}) {
      append_vector(axes_, axis, kAxisDecimals);
      axes_ += ",0,";
    }
  }

  [[nodiscard]] const Vec3& origin() const { return origin_; }

  /// With a comma after it.
  void append_to(std::string& text, const Vec3& parent) const {
    constexpr int kOriginDecimals = 8;
    (text += axes_.empty() ? R"("translation":[)" : R"("matrix":[)") += axes_;
    append_vector(text, origin_ - parent, kOriginDecimals);
    text += axes_.empty() ? "]," : ",1],";
  }

 private:
  Vec3 origin_;
  std::string axes_;
};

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
  std::shared_ptr<const PackedMesh> mesh;
  Placement placement;
  std::size_t mesh_number = 0;
};

struct PreparedElement {
  std::string identity;
  std::vector<Instance> instances;
};

/// Viewers keep a node's translation as floats, so whatever is large must be the root's alone. This is the median of
/// the origins, which a stray element does not move, in whole metres that a float can hold.
Vec3 root_offset(const std::vector<PreparedElement>& elements) {
  Vec3 offset;
  std::vector<double> values;
  for (const auto axis : {&Vec3::x, &Vec3::y, &Vec3::z}) {
    values.clear();
    for (const PreparedElement& element : elements)
      values.push_back(element.instances.front().placement.origin().*axis);
    if (values.empty()) return {};
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::ranges::nth_element(values, middle);
    offset.*axis = static_cast<float>(std::round(*middle));
  }
  return norm(offset) > tolerance::kFarFromOrigin ? offset : Vec3{};
}

class GlbWriter final : public Writer {
 public:
  explicit GlbWriter(const WriterSetup& setup)
      : setup_(setup), meshes_(setup.mesh, kernel::facet_through_exact, [&setup](kernel::BodyMesh&& built) {
          return pack(std::move(built.mesh), setup.is_united);
        }) {}

  Contribution prepare(const Element& element, const model::Geometry& geometry, kernel::Context& context) override {
    PreparedElement prepared{identity_members(element.global_id(), element.type(), element.name()), {}};
    std::uint64_t triangles = 0;
    for (const kernel::PlacedBody& body : geometry.bodies) {
      const kernel::PlacedBody placed = shears(body.placement) ? baked(body) : body;
      const std::shared_ptr<const PackedMesh> mesh = meshes_.get(placed, context);
      if (mesh->triangles == 0) continue;
      triangles += mesh->triangles;
      prepared.instances.push_back({mesh, Placement(placed.placement * translation(mesh->origin))});
    }
    kernel::enforce_limit("triangles", context.limits().triangles, static_cast<double>(triangles));
    if (!geometry.wires.empty()) {
      const auto lines =
          std::make_shared<const PackedMesh>(pack(kernel::to_polylines(geometry.wires, setup_.mesh, context)));
      prepared.instances.push_back({lines, Placement(translation(lines->origin))});
    }
    if (prepared.instances.empty()) return {};
    auto add = [this, element, prepared = std::move(prepared)]() mutable {
      for (Instance& instance : prepared.instances) instance.mesh_number = document_.mesh_number(*instance.mesh);
      elements_.push_back(element);
      prepared_.push_back(std::move(prepared));
    };
    return {std::move(add), triangles};
  }

  void finish(Report& /*report*/) override {
    const Vec3 offset = root_offset(prepared_);
    std::vector<std::size_t> element_nodes;
    element_nodes.reserve(prepared_.size());
    for (PreparedElement& element : prepared_) element_nodes.push_back(add_nodes(element, offset));

    // Children come after their parents, so going backwards meets each assembly when it is complete.
    const std::vector<model::Assembly> tree = model::assemble(setup_.models, elements_, model::Strays::at_top);
    std::vector<std::size_t> nodes(tree.size());
    for (std::size_t i = tree.size(); i-- > 0;) {
      std::string members =
          i == 0 ? root_members(offset) : identity_members(tree[i].global_id, tree[i].type, tree[i].name);
      std::vector<std::size_t> children;
      for (const std::size_t child : tree[i].assemblies) children.push_back(nodes[child]);
      for (const std::size_t child : tree[i].elements) children.push_back(element_nodes[child]);
      append_children(members, children);
      nodes[i] = document_.add_node(members);
    }
    document_.write(setup_.file, nodes.front());
  }

 private:
  [[nodiscard]] std::string root_members(const Vec3& offset) const {
    std::string members;
    Placement(setup_.to_file() * translation(offset)).append_to(members, {});
    return members += R"("name":"Z up")";
  }

  /// Returns the element's own.
  std::size_t add_nodes(PreparedElement& element, const Vec3& offset) {
    const auto append = [&](std::string& members, const Instance& instance) {
      instance.placement.append_to(members, offset);
      append_integer(members += R"("mesh":)", instance.mesh_number);
    };
    if (element.instances.size() == 1) {
      append(element.identity += ',', element.instances.front());
      return document_.add_node(element.identity);
    }
    std::vector<std::size_t> children;
    std::string members;
    for (const Instance& instance : element.instances) {
      members.clear();
      append(members, instance);
      children.push_back(document_.add_node(members));
    }
    append_children(element.identity, children);
    return document_.add_node(element.identity);
  }

  const WriterSetup& setup_;
  kernel::SharedMeshes<PackedMesh> meshes_;
  GltfDocument document_;
  std::vector<Element> elements_;
  std::vector<PreparedElement> prepared_;  ///< One for each element. They keep the meshes alive.
};

}  // namespace

std::unique_ptr<Writer> make_glb_writer(const WriterSetup& setup) { return std::make_unique<GlbWriter>(setup); }

}  // namespace ifckernel::exporters
