#include "jobs/regression/looks.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <map>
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
void add(const Look& part, Look& whole) {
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

std::vector<Look> looks_of(const kernel::IndexedSurface& surface, const Vec3& origin) {
  std::map<const Material*, std::string> keys;
  std::map<std::string, Look> by_key;
  for (const kernel::Patch& patch : surface.patches()) {
    for (const MeshPart& part : patch.mesh->mesh().parts) {
      const auto [key, is_new] = keys.try_emplace(part.material.get());
      if (is_new) key->second = key_of(part.material.get());
      Look& look = by_key.try_emplace(key->second, Look{key->second}).first->second;
      for (kernel::Index t = part.first_triangle; t < part.first_triangle + part.triangle_count; ++t) {
        const auto [a, b, c] = patch.corners(t);
        const double area = norm(cross(b - a, c - a)) / 2;
        add({{}, area, ((a - origin) + (b - origin) + (c - origin)) * (area / 3)}, look);
      }
    }
  }
  std::vector<Look> looks;
  kernel::Hasher rest;
  for (const auto& [key, look] : by_key) {
    if (looks.size() + 1 >= kMostLooks) rest.add_range(key);
    looks.size() < kMostLooks ? looks.push_back(look) : add(look, looks.back());
  }
  if (by_key.size() > kMostLooks) looks.back().key = "others " + digest(rest);
  for (Look& look : looks) look.centroid = look.area > 0 ? look.centroid / look.area : Vec3{};
  return looks;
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
