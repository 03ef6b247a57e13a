#include "jobs/regression/looks.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include "kernel/math/transform.hpp"
#include "kernel/support/fingerprint.hpp"
#include "kernel/tolerances/measures.hpp"

namespace ifckernel::jobs {
namespace {

constexpr std::size_t kMostLooks = 6;

std::string digest(const kernel::Hasher& hasher) { return fmt::format("{:08x}", hasher.finish().low >> 32U); }

std::string key_of(const Material* material) {
  if (material == nullptr) return "none";
  std::string key = "#";
  for (const float channel : material->color)
    key += fmt::format("{:02x}", std::lround(255 * std::clamp(channel, 0.F, 1.F)));
  const Texture* texture = material->texture.get();
  if (texture == nullptr) return key;
  std::string laying = fmt::format("{:d}{:d}", texture->repeat_u, texture->repeat_v);
  if (const std::optional<TextureMapping>& mapping = texture->mapping) {
    laying += mapping->fills_box ? 'b' : 'm';
    for (const Vec3& v : {mapping->transform.x_axis, mapping->transform.y_axis, mapping->transform.origin})
      laying += fmt::format(" {} {}", std::llround(v.x * 1e4), std::llround(v.y * 1e4));
  }
  return key + " texture " + digest(kernel::Hasher().add_range(texture->bytes).add_range(laying));
}

/// Until the end, a look's centroid is its first moment.
void add_moment(const Look& part, Look& whole) {
  whole.area += part.area;
  whole.centroid += part.centroid;
}

/// Those of the first that the second lacks.
std::string keys_beyond(const std::vector<Look>& first, const std::vector<Look>& second) {
  std::vector<std::string_view> keys;
  for (const Look& look : first) {
    if (std::ranges::find(second, look.key, &Look::key) == second.end()) keys.push_back(look.key);
  }
  return fmt::to_string(fmt::join(keys, ", "));
}

double total_area(const std::vector<Look>& looks) {
  double area = 0;
  for (const Look& look : looks) area += look.area;
  return area;
}

}  // namespace

std::vector<Look> part_areas(const Mesh& mesh) {
  std::vector<Look> areas;
  areas.reserve(mesh.parts.size());
  for (const MeshPart& part : mesh.parts) {
    Look& look = areas.emplace_back();
    const Vec3& anchor = mesh.positions.front();
    for (const auto& [i, j, k] : std::span(mesh.triangles).subspan(part.first_triangle, part.triangle_count)) {
      const std::array corners{mesh.positions[i] - anchor, mesh.positions[j] - anchor, mesh.positions[k] - anchor};
      const double area = norm(cross(corners[1] - corners[0], corners[2] - corners[0])) / 2;
      look.area += area;
      look.centroid += (corners[0] + corners[1] + corners[2]) * (area / 3);
    }
    look.centroid = look.area > 0 ? anchor + look.centroid / look.area : anchor;
  }
  return areas;
}

void LookSummer::add(const Mesh& mesh, std::span<const Look> areas, const Transform& place) {
  for (std::size_t part = 0; part < areas.size(); ++part) {
    const Material* material = mesh.parts[part].material.get();
    Look*& look = by_material_[material];
    if (look == nullptr) {
      const std::string key = key_of(material);
      look = &by_key_.try_emplace(key, Look{key}).first->second;
    }
    add_moment({{}, areas[part].area, place.point(areas[part].centroid) * areas[part].area}, *look);
  }
}

std::vector<Look> LookSummer::total() const {
  std::vector<Look> looks;
  kernel::Hasher rest;
  for (const auto& [key, look] : by_key_) {
    if (looks.size() + 1 >= kMostLooks) rest.add_range(key);
    looks.size() < kMostLooks ? looks.push_back(look) : add_moment(look, looks.back());
  }
  if (by_key_.size() > kMostLooks) looks.back().key = "others " + digest(rest);
  for (Look& look : looks) look.centroid = look.area > 0 ? look.centroid / look.area : Vec3{};
  return looks;
}

std::vector<Look> looks_of(const kernel::IndexedSurface& surface, const Vec3& origin) {
  LookSummer looks;
  for (const kernel::Patch& patch : surface.patches())
    looks.add(patch.mesh->mesh(), part_areas(patch.mesh->mesh()), translation(-origin) * patch.place);
  return looks.total();
}

std::optional<std::string> other_looks(const std::vector<Look>& before, const std::vector<Look>& after) {
  const std::string lost = keys_beyond(before, after);
  const std::string gained = keys_beyond(after, before);
  if (lost.empty() && gained.empty()) return std::nullopt;
  if (lost.empty()) return fmt::format("It has gained the colour {}.", gained);
  return gained.empty() ? fmt::format("It has lost the colour {}.", lost)
                        : fmt::format("Its colour went from {} to {}.", lost, gained);
}

std::optional<std::string> rearranged_looks(const std::vector<Look>& before, const std::vector<Look>& after,
                                            const Transform& motion, double size) {
  const double area = total_area(before);
  // Faces between the items of one solid have a colour too, and may come and go.
  if (before.size() < 2 || std::abs(total_area(after) - area) > tolerance::kLookShare * area) return std::nullopt;
  const auto is_same = [&](const Look& then, const Look& now) {
    return std::abs(now.area - then.area) <= tolerance::kLookShare * area &&
           distance(motion.point(then.centroid), now.centroid) <= tolerance::kLookShare * size;
  };
  if (std::ranges::equal(before, after, is_same)) return std::nullopt;
  return "Its colours cover other parts of it.";
}

}  // namespace ifckernel::jobs
