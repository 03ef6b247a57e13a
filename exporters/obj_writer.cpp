#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <set>
#include <unordered_map>

#include "exporters/distinct_floats.hpp"
#include "exporters/text.hpp"
#include "exporters/writer.hpp"
#include "kernel/tessellation/place_mesh.hpp"
#include "kernel/tessellation/wire_polylines.hpp"
#include "kernel/tolerances/unions.hpp"
#include "platform/paths.hpp"

namespace ifckernel::exporters {
namespace {

using kernel::Index;

constexpr int kMetreDecimals = 8;
constexpr int kMostDecimals = 12;
constexpr int kDirectionDecimals = 5;

/// Text is handled in pieces: as one growing string, that of a large element would take more memory than its mesh.
constexpr std::size_t kPieceSize = std::size_t{1} << 18U;

/// The names of materials, and the MTL file and images that go beside the OBJ file.
class MaterialLibrary {
 public:
  explicit MaterialLibrary(const std::filesystem::path& obj)
      : folder_(obj.parent_path()), stem_(as_word(platform::to_text(obj.stem()))) {}

  [[nodiscard]] bool empty() const { return names_.empty(); }
  [[nodiscard]] std::string file_name() const { return stem_ + ".mtl"; }

  const std::string& name_of(const kernel::MaterialPtr& material) {
    auto [entry, is_new] = names_.try_emplace(kernel::fingerprint(material));
    if (is_new) entry->second = define(material ? *material : plain_material());
    return entry->second;
  }

  void write(Report& report) const {
    for (const auto& [name, texture] : images_) write_file(name, texture->bytes, report);
    if (!empty()) write_file(file_name(), text_, report);
  }

 private:
  std::string define(const Material& material) {
    const std::string wanted = material.name.empty() ? "material" : as_word(material.name);
    std::string name = wanted;
    while (!taken_.insert(name).second) name = fmt::format("{}-{}", wanted, taken_.size() + clashes_++);
    const auto& [red, green, blue, opacity] = material.color;
    text_ += fmt::format("newmtl {}\nKd {:.4g} {:.4g} {:.4g}\nd {:.4g}\n", name, red, green, blue, opacity);
    if (const auto& texture = material.texture) {
      images_.emplace_back(
          fmt::format("{}-texture-{}.{}", stem_, images_.size() + 1, texture->mime_type == "image/png" ? "png" : "jpg"),
          texture);
      const std::string map = (texture->repeat_u || texture->repeat_v ? "" : "-clamp on ") + images_.back().first;
      text_ += fmt::format("map_Kd {}\n", map);
      if (texture->alpha != Texture::Alpha::opaque) text_ += fmt::format("map_d {}\n", map);
    }
    text_ += '\n';
    return name;
  }

  void write_file(const std::string& name, std::string_view bytes, Report& report) const {
    const std::filesystem::path file = folder_ / platform::to_path(name);
    platform::write_whole(file, bytes);
    report.files.push_back(file);
  }

  std::filesystem::path folder_;
  std::string stem_;
  std::unordered_map<kernel::Fingerprint, std::string, kernel::FingerprintHash> names_;
  std::set<std::string> taken_;
  std::size_t clashes_ = 0;
  std::string text_;
  std::vector<std::pair<std::string, std::shared_ptr<const Texture>>> images_;
};

/// An element with all but its faces as text; those must wait for the numbers of the vertices before it.
struct Group {
  std::vector<std::string> text;
  Mesh mesh;
  std::vector<Index> normal_of_corner;
  Index normal_count = 0;
  std::vector<Polyline> polylines;
};

void append_line(std::vector<std::string>& pieces, std::string_view keyword, std::initializer_list<double> values,
                 int decimals) {
  if (pieces.back().size() >= kPieceSize) {
    pieces.back().shrink_to_fit();
    pieces.emplace_back();
  }
  std::string& text = pieces.back();
  text += keyword;
  for (const double value : values) {
    text += ' ';
    append_fixed(text, value, decimals);
  }
  text += '\n';
}

/// Writes each normal once, as far as a small table of recent ones can tell.
void append_normals(Group& group) {
  constexpr unsigned kTableBits = 8;
  std::array<std::pair<Normal, Index>, 1U << kTableBits> recent{};
  group.normal_of_corner.reserve(group.mesh.normals.size());
  for (const Normal& normal : group.mesh.normals) {
    const auto bits = std::bit_cast<std::array<std::uint32_t, 3>>(normal);
    // Multiplicative hashing: the top bits of a product with 2^32 over the golden ratio.
    const std::uint32_t hash = ((bits[0] * 31 + bits[1]) * 31 + bits[2]) * 0x9E3779B1U;
    auto& [known, number] = recent[hash >> (32 - kTableBits)];
    if (number == 0 || known != normal) {
      known = normal;
      number = ++group.normal_count;
      append_line(group.text, "vn", {normal[0], normal[1], normal[2]}, kDirectionDecimals);
    }
    group.normal_of_corner.push_back(number);
  }
  group.mesh.normals = {};
}

class ObjWriter final : public Writer {
 public:
  explicit ObjWriter(const WriterSetup& setup)
      : setup_(setup),
        meshes_(setup.mesh, kernel::facet_through_exact),
        materials_(setup.file.target()),
        floats_(setup.scale()) {
    setup.file.append(
        fmt::format("# ifckernel; {}; {} up\n", setup.unit_and_scale(), setup.up == UpAxis::y ? 'Y' : 'Z'));
  }

  Contribution prepare(const Element& element, const model::Geometry& geometry, kernel::Context& context) override {
    const auto group = std::make_shared<Group>();
    group->mesh = kernel::merged(kernel::mesh_instances(geometry.bodies, meshes_, context));
    group->polylines = kernel::to_polylines(geometry.wires, setup_.mesh, context);
    if (group->mesh.triangles.empty() && group->polylines.empty()) return {};

    group->text.push_back(fmt::format(
        "o {0}\ng {0}\n", element.global_id().empty() ? std::to_string(element.id()) : as_word(element.global_id())));
    to_file_coordinates(*group);
    if (!setup_.is_united) append_vertices(*group);
    return {[this, group](kernel::Context& /*own*/) { add(*group); }, group->mesh.triangles.size()};
  }

  void finish(Report& report, kernel::Context& /*context*/) override { materials_.write(report); }

 private:
  void to_file_coordinates(Group& group) const {
    const Transform to_file = setup_.to_file();
    for (Vec3& position : group.mesh.positions) position = to_file.point(position);
    for (Polyline& polyline : group.polylines) {
      for (Vec3& point : polyline.points) point = to_file.point(point);
    }
    if (setup_.up == UpAxis::z) return;
    for (Normal& normal : group.mesh.normals) normal = {normal[0], normal[2], -normal[1]};
  }

  void append_vertices(Group& group) const {
    const int decimals = length_decimals(kMetreDecimals, setup_.scale(), kMostDecimals);
    for (const Vec3& p : group.mesh.positions) append_line(group.text, "v", {p.x, p.y, p.z}, decimals);
    for (const Polyline& polyline : group.polylines) {
      for (const Vec3& p : polyline.points) append_line(group.text, "v", {p.x, p.y, p.z}, decimals);
    }
    for (const TexCoord& at : group.mesh.tex_coords) append_line(group.text, "vt", {at[0], at[1]}, kDirectionDecimals);
    append_normals(group);
  }

  /// For readers that take floats, unless those are too coarse where the mesh lies.
  void keep_apart(Mesh& mesh) {
    if (mesh.positions.empty()) return;
    const double reach = norm(std::ranges::max(mesh.positions, {}, squared_norm)) / setup_.scale();
    if (float_loss(0, reach) <= tolerance::kCoarsestFloat) floats_.keep_apart(mesh.positions, mesh.triangles);
  }

  void add(Group& group) {
    if (setup_.is_united) {
      keep_apart(group.mesh);
      append_vertices(group);
    }
    for (const std::string& piece : group.text) setup_.file.append(piece);
    std::string text;
    for (const MeshPart& part : group.mesh.parts) {
      use_material(text, part.material);
      for (std::size_t t = part.first_triangle; t < part.first_triangle + part.triangle_count; ++t) {
        append_face(text, group, t);
        if (text.size() < kPieceSize) continue;
        setup_.file.append(text);
        text.clear();
      }
    }
    positions_ += group.mesh.positions.size();
    for (const Polyline& polyline : group.polylines) {
      use_material(text, polyline.material);
      text += polyline.points.size() == 1 ? 'p' : 'l';
      for (std::size_t i = 0; i < polyline.points.size(); ++i) append_integer(text += ' ', ++positions_);
      text += '\n';
    }
    setup_.file.append(text);
    tex_coords_ += group.mesh.tex_coords.size();
    normals_ += group.normal_count;
  }

  void use_material(std::string& text, const kernel::MaterialPtr& material) {
    if (material && materials_.empty()) text += fmt::format("mtllib {}\n", materials_.file_name());
    if (material || !materials_.empty()) text += fmt::format("usemtl {}\n", materials_.name_of(material));
  }

  void append_face(std::string& text, const Group& group, std::size_t triangle) const {
    text += 'f';
    for (std::size_t k = 0; k < 3; ++k) {
      text += ' ';
      append_integer(text, positions_ + group.mesh.triangles[triangle][k] + 1);
      text += '/';
      if (!group.mesh.tex_coords.empty()) append_integer(text, tex_coords_ + 3 * triangle + k + 1);
      text += '/';
      append_integer(text, normals_ + group.normal_of_corner[3 * triangle + k]);
    }
    text += '\n';
  }

  const WriterSetup& setup_;
  kernel::SharedMeshes<> meshes_;
  MaterialLibrary materials_;
  DistinctFloats floats_;
  // How many have been written.
  std::uint64_t positions_ = 0;
  std::uint64_t tex_coords_ = 0;
  std::uint64_t normals_ = 0;
};

}  // namespace

std::unique_ptr<Writer> make_obj_writer(const WriterSetup& setup) { return std::make_unique<ObjWriter>(setup); }

}  // namespace ifckernel::exporters
