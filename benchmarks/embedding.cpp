// Times what a host does with a model, on one thread: a loop with a Session beside the streaming call, and rays beside
// Embree. With --clashes, it finds all clashes on all threads, for time_clashes.py. Usage: embedding [--clashes]
// MODEL...

#include <embree3/rtcore.h>
#include <fmt/core.h>

#include <chrono>
#include <random>

#include "ifckernel/query.hpp"
#include "ifckernel/session.hpp"
#include "kernel/math/box.hpp"

namespace {

using namespace ifckernel;

constexpr int kRuns = 7;
constexpr std::size_t kRays = 200'000;

template <class Work>
double seconds_of(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Each run has a model of its own, so that none gains from another's caches.
double loop_over_streaming(const char* path) {
  double loop = Box::kFar;
  double streaming = Box::kFar;
  for (int run = 0; run < kRuns; ++run) {
    const Model first = Model::open(path, {.threads = 1});
    streaming =
        std::min(streaming, seconds_of([&] { first.for_each_mesh({.run = {.threads = 1}}, [](auto&&...) {}); }));
    const Model second = Model::open(path, {.threads = 1});
    loop = std::min(loop, seconds_of([&] {
                      const Session session;
                      for (const Element& element : second.elements()) static_cast<void>(session.mesh(element));
                    }));
  }
  return loop / streaming;
}

/// All triangles in one scene, which is what Embree is quickest with, and about the origin, since it has floats.
RTCScene embree_scene(RTCDevice device, const Model& model, const Vec3& origin) {
  RTCScene scene = rtcNewScene(device);
  model.for_each_mesh({}, [&](const Element& /*element*/, const Result<Mesh>& mesh) {
    if (!mesh) return;
    RTCGeometry geometry = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);
    auto* points = static_cast<std::array<float, 3>*>(
        rtcSetNewGeometryBuffer(geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, 12, mesh->positions.size()));
    for (const Vec3& position : mesh->positions) {
      const Vec3 own = position - origin;
      *points++ = {static_cast<float>(own.x), static_cast<float>(own.y), static_cast<float>(own.z)};
    }
    std::ranges::copy(mesh->triangles,
                      static_cast<Triangle*>(rtcSetNewGeometryBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0,
                                                                     RTC_FORMAT_UINT3, 12, mesh->triangles.size())));
    rtcCommitGeometry(geometry);
    rtcAttachGeometry(scene, geometry);
    rtcReleaseGeometry(geometry);
  });
  rtcCommitScene(scene);
  return scene;
}

double embree_distance(RTCScene scene, const Ray& ray, const Vec3& origin) {
  const auto f = [](double x) { return static_cast<float>(x); };
  const Vec3 start = ray.origin - origin;
  RTCIntersectContext context;
  rtcInitIntersectContext(&context);
  RTCRayHit query{{f(start.x), f(start.y), f(start.z), 0, f(ray.direction.x), f(ray.direction.y), f(ray.direction.z), 0,
                   f(Box::kFar), ~0U},
                  {.geomID = RTC_INVALID_GEOMETRY_ID}};
  rtcIntersect1(scene, &context, &query);
  return query.ray.tfar;
}

/// From all round the model, each at a point in the box of some element.
std::vector<Ray> rays_into(const ModelIndex& index, const Box& whole) {
  std::mt19937 chance(1);
  std::normal_distribution<double> normal;
  std::uniform_real_distribution<double> share;
  std::vector<Ray> rays;
  while (rays.size() < kRays) {
    const Box box = index.box(chance() % index.elements().size());
    if (box.empty()) continue;
    const Vec3 target{std::lerp(box.low.x, box.high.x, share(chance)), std::lerp(box.low.y, box.high.y, share(chance)),
                      std::lerp(box.low.z, box.high.z, share(chance))};
    const Vec3 way = normalized(Vec3{normal(chance), normal(chance), normal(chance)});
    rays.push_back({target - way * diagonal(whole), way});
  }
  return rays;
}

void print_row(RTCDevice device, const char* path) {
  const Model model = Model::open(path);
  const ModelIndex index(model);
  Box whole;
  for (std::size_t i = 0; i < index.elements().size(); ++i) extend(whole, index.box(i));
  const std::vector<Ray> rays = rays_into(index, whole);
  RTCScene scene = embree_scene(device, model, centre(whole));
  std::vector<double> ours(kRays);
  std::vector<double> theirs(kRays);
  double our_seconds = Box::kFar;
  double their_seconds = Box::kFar;
  for (int run = 0; run < 3; ++run) {
    our_seconds = std::min(our_seconds, seconds_of([&] {
                             for (std::size_t i = 0; i < kRays; ++i)
                               ours[i] = index.pick(rays[i]).value_or(Hit{.distance = Box::kFar}).distance;
                           }));
    their_seconds = std::min(their_seconds, seconds_of([&] {
                               for (std::size_t i = 0; i < kRays; ++i)
                                 theirs[i] = embree_distance(scene, rays[i], centre(whole));
                             }));
  }
  rtcReleaseScene(scene);
  double agreeing = 0;
  for (std::size_t i = 0; i < kRays; ++i)
    agreeing += ours[i] == theirs[i] || std::abs(ours[i] - theirs[i]) < 0.01 ? 1 : 0;
  const std::string name = std::filesystem::path(path).stem().string();
  fmt::print("| {} | {:.2f} | {:.2f} | {:.2f} | {:.1f} | {:.2f}% |\n", name.substr(0, name.rfind('-')),
             loop_over_streaming(path), kRays / our_seconds / 1e6, kRays / their_seconds / 1e6,
             our_seconds / their_seconds, 100 * agreeing / kRays);
}

void print_clashes(const char* path) {
  const ModelIndex index(Model::open(path));
  const std::vector<std::size_t> all = index.select({});
  for (const Clash& clash : index.clashes(all, all, {.tolerance = 0.002}))
    fmt::print("{} {}\n", index.elements()[clash.first].global_id(), index.elements()[clash.second].global_id());
}

}  // namespace

int main(int argc, char** argv) {
  if (argc == 3 && std::string_view(argv[1]) == "--clashes") {
    print_clashes(argv[2]);
    return 0;
  }
  fmt::print(
      "| model | loop over streaming | million rays a second | Embree's | ratio | same hit "
      "|\n|---|--:|--:|--:|--:|--:|\n");
  RTCDevice device = rtcNewDevice(nullptr);
  for (int i = 1; i < argc; ++i) print_row(device, argv[i]);
  rtcReleaseDevice(device);
}
