// A scan-line rasteriser with a depth buffer, so that a picture needs no graphics driver. Opaque parts are drawn first,
// then outlined where neighbouring samples differ in element, normal or depth, and transparent parts are blended over
// that. A sample on an edge between two triangles belongs to exactly one of them, and each pixel averages its samples.

#include "exporters/png/picture.hpp"

#include <stb_image_write.h>

#include <algorithm>
#include <array>
#include <unordered_map>
#include <vector>

#include "exporters/png/texture_image.hpp"
#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/shape/polyhedron.hpp"

namespace ifckernel::exporters {
namespace {

using Color = std::array<float, 3>;

constexpr int kSamples = 2;  ///< To a pixel, each way.
constexpr float kNothing = std::numeric_limits<float>::lowest();
constexpr std::array<float, 4> kPlain{0.82F, 0.81F, 0.78F, 1};

// The light comes over the viewer's left shoulder.
constexpr Vec3 kViewersRight{0.7, 0.52, 0};
constexpr Vec3 kTowardsLight{-0.42, 0.76, 0.5};  ///< As the viewer sees it.

// Brightness is the sum of light from everywhere, from the viewer and from that direction.
constexpr double kAmbient = 0.5;
constexpr double kHeadlight = 0.2;
constexpr double kKeyLight = 0.42;

constexpr std::array<float, 4> kPlainLine{0.05F, 0.25F, 0.7F, 1};
constexpr double kLineRadius = 2;  ///< In samples.
constexpr double kPointRadius = 6;

constexpr float kOutlineShade = 0.2F;
constexpr float kLeastOpacity = 0.15F;

/// A sample keeps its normal in bytes, at this length.
constexpr int kNormalLength = 100;

/// From the world to x rightward, y up and z towards the viewer.
Transform view() { return inverse(frame({}, kTowardsViewer, kViewersRight)); }

/// To samples: x rightward and y downward from the top left, and z towards the viewer.
Transform fitted_view(std::span<const MeshInstance> framed, std::span<const Polyline> polylines, int width,
                      int height) {
  Box box;
  const Transform to_view = view();
  for (const Polyline& polyline : polylines) {
    for (const Vec3& point : polyline.points) extend(box, to_view.point(point));
  }
  for (const MeshInstance& instance : framed) {
    const Transform seen = view() * instance.transform;
    for (const Vec3& position : instance.mesh->positions) extend(box, seen.point(position));
  }
  if (box.empty()) return view();
  if (!(diagonal(box) > 0)) box = grown(box, 1);
  constexpr double kFill = 0.94;
  const Vec3 size = grown(box, diagonal(box) / 1000).high - box.low;
  const double scale = kFill * std::min(width / size.x, height / size.y);
  return Transform{{scale, 0, 0}, {0, -scale, 0}, {0, 0, scale}, {width / 2.0, height / 2.0, 0}} *
         translation(-centre(box)) * view();
}

Vec2 tex_coord_at(const Mesh& mesh, std::size_t triangle, const Vec3& weights) {
  const auto at = [&](std::size_t k) {
    return Vec2{mesh.tex_coords[3 * triangle + k][0], mesh.tex_coords[3 * triangle + k][1]};
  };
  return at(0) * weights.x + at(1) * weights.y + at(2) * weights.z;
}

std::array<float, 4> tinted(const std::array<float, 4>& color, const std::array<float, 4>& tint) {
  return {color[0] * tint[0], color[1] * tint[1], color[2] * tint[2], color[3] * tint[3]};
}

class Canvas {
 public:
  Canvas(int width, int height) : width_(width), height_(height), samples_(static_cast<std::size_t>(width) * height) {}

  /// Draws either the opaque parts or, once those are outlined, the others.
  void draw(const MeshInstance& instance, std::uint32_t number, const Transform& to_samples, bool opaque) {
    const Mesh& mesh = *instance.mesh;
    const Transform place = to_samples * instance.transform;
    const Transform for_normals = normal_transform(view() * instance.transform);
    for (const MeshPart& part : mesh.parts) {
      const std::array<float, 4> color = part.material ? part.material->color : kPlain;
      const TextureImage* image = mesh.tex_coords.empty() ? nullptr : image_of(part.material.get());
      const bool is_blended = image != nullptr && part.material->texture->alpha == Texture::Alpha::blended;
      if (!is_blended && (color[3] >= 1) != opaque) continue;
      for (std::size_t t = part.first_triangle; t < part.first_triangle + part.triangle_count; ++t) {
        std::array<Vec3, 3> corners;
        std::array<Vec3, 3> normals;
        for (std::size_t k = 0; k < 3; ++k) {
          corners[k] = place.point(mesh.positions[mesh.triangles[t][k]]);
          normals[k] = for_normals.vector(kernel::to_vector(mesh.normals[3 * t + k]));
        }
        fill(corners, [&](Sample& sample, const Vec3& weights, float depth) {
          const Vec3 normal = normalized(normals[0] * weights.x + normals[1] * weights.y + normals[2] * weights.z);
          const auto own = image == nullptr ? color : tinted(color, image->at(tex_coord_at(mesh, t, weights)));
          if ((own[3] >= 1) != opaque || (own[3] == 0 && color[3] > 0)) return;
          paint(sample, own, normal.z < 0 ? -normal : normal, depth, number);
        });
      }
    }
  }

  /// As a row of round dabs, or one larger dab for a point.
  void draw(const Polyline& polyline, const Transform& to_samples) {
    const std::array<float, 4> color = polyline.material ? polyline.material->color : kPlainLine;
    const Vec3 first = to_samples.point(polyline.points.front());
    if (polyline.points.size() == 1) return dab(first, kPointRadius, color);
    Vec3 from = first;
    for (const Vec3& point : polyline.points) {
      const Vec3 to = to_samples.point(point);
      const int steps = 1 + static_cast<int>(std::hypot(to.x - from.x, to.y - from.y));
      for (int step = 1; step <= steps; ++step) dab(from + (to - from) * step / steps, kLineRadius, color);
      from = to;
    }
  }

  void outline() {
    for (int y = 1; y + 1 < height_; ++y) {
      for (int x = 1; x + 1 < width_; ++x) {
        Sample& here = at(x, y);
        if (!is_edge(at(x - 1, y), here, at(x + 1, y)) && !is_edge(at(x, y - 1), here, at(x, y + 1))) continue;
        for (float& channel : here.color) channel *= kOutlineShade;
      }
    }
  }

  /// Red, green and blue for each pixel.
  std::vector<unsigned char> pixels() {
    std::vector<unsigned char> result;
    for (int y = 0; y < height_; y += kSamples) {
      for (int x = 0; x < width_; x += kSamples) {
        for (std::size_t channel = 0; channel < 3; ++channel) {
          float sum = 0;
          for (int k = 0; k < kSamples * kSamples; ++k) sum += at(x + k % kSamples, y + k / kSamples).color[channel];
          result.push_back(
              static_cast<unsigned char>(std::lround(255 * std::clamp(sum / (kSamples * kSamples), 0.0F, 1.0F))));
        }
      }
    }
    return result;
  }

 private:
  struct Sample {
    Color color{1, 1, 1};
    float depth = kNothing;
    std::array<std::int8_t, 3> normal{};
    std::uint32_t instance = 0;
  };

  Sample& at(int x, int y) { return samples_[static_cast<std::size_t>(y) * width_ + x]; }

  /// It is drawn a little nearer than it is, so that the face that it lies in does not hide it.
  void dab(const Vec3& centre, double radius, const std::array<float, 4>& color) {
    const auto range = [&](double middle, int size) {
      return std::pair{static_cast<int>(std::max(0.0, middle - radius)),
                       static_cast<int>(std::min<double>(size - 1, middle + radius))};
    };
    const auto [left, right] = range(centre.x, width_);
    const auto [top, bottom] = range(centre.y, height_);
    for (int y = top; y <= bottom; ++y) {
      for (int x = left; x <= right; ++x) {
        if (std::hypot(x + 0.5 - centre.x, y + 0.5 - centre.y) <= radius && centre.z + 3 * radius > at(x, y).depth)
          at(x, y).color = {color[0], color[1], color[2]};
      }
    }
  }

  const TextureImage* image_of(const Material* material) {
    if (material == nullptr || !material->texture) return nullptr;
    return &images_.try_emplace(material->texture.get(), *material->texture).first->second;
  }

  static void paint(Sample& sample, const std::array<float, 4>& color, const Vec3& normal, float depth,
                    std::uint32_t number) {
    const auto light =
        static_cast<float>(kAmbient + kHeadlight * normal.z + kKeyLight * std::max(0.0, dot(normal, kTowardsLight)));
    // A pane is drawn twice, front and back.
    const float cover = color[3] >= 1 ? 1 : std::max(kLeastOpacity, color[3] / 2);
    for (std::size_t i = 0; i < 3; ++i) sample.color[i] = std::lerp(sample.color[i], color[i] * light, cover);
    if (cover < 1) return;
    const auto packed = [](double x) { return static_cast<std::int8_t>(kNormalLength * x); };
    sample = {sample.color, depth, {packed(normal.x), packed(normal.y), packed(normal.z)}, number};
  }

  /// Whether another element, a crease or a step begins after `here`.
  static bool is_edge(const Sample& before, const Sample& here, const Sample& after) {
    if (here.instance != after.instance) return true;
    if (here.depth == kNothing) return false;
    int agreement = 0;
    for (std::size_t i = 0; i < 3; ++i) agreement += here.normal[i] * after.normal[i];
    constexpr double kCreaseCosine = 0.87;  // About 30 degrees.
    if (agreement < kCreaseCosine * kNormalLength * kNormalLength) return true;
    // A slope changes the depth evenly; a step changes it by far more than the sample before did.
    constexpr float kLeastStep = 3;
    constexpr float kStepOverSlope = 3;
    const float slope = std::abs(here.depth - before.depth);
    return before.depth != kNothing && std::abs(after.depth - here.depth) > kLeastStep + kStepOverSlope * slope;
  }

  template <class Paint>
  void fill(const std::array<Vec3, 3>& corners, const Paint& paint_sample) {
    const auto& [a, b, c] = corners;
    const double area = cross(b - a, c - a).z;
    if (!(std::abs(area) > 0)) return;
    const auto first = [](double low, int size) {
      return static_cast<int>(std::ceil(std::clamp<double>(low - 0.5, 0, size)));
    };
    for (int y = first(std::min({a.y, b.y, c.y}), height_); y < first(std::max({a.y, b.y, c.y}), height_); ++y) {
      const double level = y + 0.5;
      Vec2 run{Box::kFar, -Box::kFar};
      for (std::size_t k = 0; k < 3; ++k) {
        const auto [top, bottom] =
            std::minmax(corners[k], corners[(k + 1) % 3], [](const Vec3& p, const Vec3& q) { return p.y < q.y; });
        if (level < top.y || level >= bottom.y) continue;
        const double x = std::lerp(top.x, bottom.x, (level - top.y) / (bottom.y - top.y));
        run = {std::min(run.x, x), std::max(run.y, x)};
      }
      for (int x = first(run.x, width_), end = first(run.y, width_); x < end; ++x) {
        const Vec3 p{x + 0.5, level, 0};
        const Vec3 weights = Vec3{cross(b - p, c - p).z, cross(c - p, a - p).z, cross(a - p, b - p).z} / area;
        const auto depth = static_cast<float>(dot(weights, {a.z, b.z, c.z}));
        constexpr float kSameDepth = 0.01F;  // Of faces that coincide, the first drawn stays.
        if (depth - kSameDepth > at(x, y).depth) paint_sample(at(x, y), weights, depth);
      }
    }
  }

  int width_;
  int height_;
  std::vector<Sample> samples_;
  std::unordered_map<const Texture*, TextureImage> images_;
};

}  // namespace

std::string draw(std::span<const MeshInstance> instances, std::span<const MeshInstance> framed, const PictureSize& size,
                 std::span<const Polyline> polylines) {
  Canvas canvas(size.width * kSamples, size.height * kSamples);
  const Transform to_samples = fitted_view(framed, polylines, size.width * kSamples, size.height * kSamples);
  for (const bool opaque : {true, false}) {
    for (std::uint32_t i = 0; i < instances.size(); ++i) canvas.draw(instances[i], i + 1, to_samples, opaque);
    if (!opaque) continue;
    canvas.outline();
    for (const Polyline& polyline : polylines) canvas.draw(polyline, to_samples);
  }
  std::string png;
  const auto append = [](void* target, void* bytes, int count) {
    static_cast<std::string*>(target)->append(static_cast<const char*>(bytes), static_cast<std::size_t>(count));
  };
  if (stbi_write_png_to_func(append, &png, size.width, size.height, 3, canvas.pixels().data(), 0) == 0)
    throw std::bad_alloc();
  return png;
}

}  // namespace ifckernel::exporters
