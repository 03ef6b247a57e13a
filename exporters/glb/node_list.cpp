#include "exporters/glb/node_list.hpp"

#include <algorithm>
#include <cmath>
#include "exporters/text.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/math/vector.hpp"
#include "kernel/tolerances/reading.hpp"

namespace ifckernel::exporters {
namespace {

constexpr int kAxisDecimals = 12;
constexpr int kOriginDecimals = 8;

void append_vector(std::string& text, const Vec3& v, int decimals) {
  append_fixed(text, v.x, decimals);
  append_fixed(text += ',', v.y, decimals);
  append_fixed(text += ',', v.z, decimals);
}

}  // namespace

NodePlacement::NodePlacement(const Transform& t) : origin(t.origin) {
  const bool is_shift = t == translation(t.origin);
  text = is_shift ? R"("translation":[)" : R"("matrix":[)";
  if (!is_shift) {
    for (const Vec3& axis : {t.x_axis, t.y_axis, t.z_axis}) {
      append_vector(text, axis, kAxisDecimals);
      text += ",0,";
    }
  }
  origin_begin = text.size();
  append_vector(text, origin, kOriginDecimals);
  origin_end = text.size();
  text += is_shift ? "]," : ",1],";
}

std::size_t NodeList::add(std::string_view members) {
  ((text_ += size_ == 0 ? "{" : ",{") += members) += '}';
  return size_++;
}

std::size_t NodeList::add(const NodePlacement& placement, std::string_view members) {
  text_ += size_ == 0 ? "{" : ",{";
  origins_.push_back({placement.origin, text_.size() + placement.origin_begin, text_.size() + placement.origin_end});
  ((text_ += placement.text) += members) += '}';
  return size_++;
}

/// The median of the origins, which a stray element does not move, in whole metres that a float can hold.
Vec3 NodeList::middle() const {
  Vec3 point;
  std::vector<double> values(origins_.size());
  for (const auto axis : {&Vec3::x, &Vec3::y, &Vec3::z}) {
    std::ranges::transform(origins_, values.begin(), [&](const Origin& origin) { return origin.point.*axis; });
    const auto median = values.begin() + std::ssize(values) / 2;
    std::ranges::nth_element(values, median);
    point.*axis = static_cast<float>(std::round(*median));
  }
  return point;
}

Vec3 NodeList::take_offset() {
  const auto is_far = [](const Vec3& point) { return norm(point) > tolerance::kFarFromOrigin; };
  if (std::ranges::none_of(origins_, is_far, &Origin::point)) return {};
  const Vec3 offset = middle();
  if (!is_far(offset)) return {};
  std::string moved;
  moved.reserve(text_.size());
  std::size_t copied = 0;
  for (const Origin& origin : origins_) {
    append_vector(moved.append(text_, copied, origin.begin - copied), origin.point - offset, kOriginDecimals);
    copied = origin.end;
  }
  text_ = std::move(moved.append(text_, copied));
  origins_.clear();
  return offset;
}

}  // namespace ifckernel::exporters
