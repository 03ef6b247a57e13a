#include "jobs/regression/change_viewer.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <bit>
#include <map>
#include <unordered_map>
#include "exporters/base64.hpp"
#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"

namespace ifckernel::jobs {
namespace {

/// In the order in which they are drawn.
enum class Role : std::uint8_t { unchanged, added, removed, changed, former };

/// Beyond so many, unchanged elements would make the page too large to open.
constexpr std::size_t kMostTriangles = 4'000'000;

constexpr std::string_view kMarkup = R"(<style>
@media (min-width: 2000px) { #view { position: fixed; inset: 0 0 0 55vw; } body { margin-right: 47vw; } }
@media (max-width: 1999px) { #view { position: sticky; top: 0; height: 55vh; z-index: 1; margin-bottom: 1em; } }
#view { background: #fafbfc; border: 1px solid #d8dce0; box-sizing: border-box; overflow: hidden; }
#view canvas { width: 100%; height: 100%; display: block; cursor: grab; touch-action: none; }
#view p { position: absolute; left: 1em; bottom: 0; background: #fffd; padding: .3em .6em; }
#view b { padding-left: .3em; margin-right: .8em; border-left: 1em solid; font-weight: normal; }
#mark { position: absolute; width: 26px; height: 26px; margin: -15px; border: 2px solid #1f2328; border-radius: 50%; pointer-events: none; }
tbody tr { cursor: pointer; }
tbody tr[aria-selected=true] { background: #fff4d6; }
tbody tr { scroll-margin-top: 56vh; }
td img { max-width: 120px; }
</style>
<div id="view"><canvas role="img" aria-label="The changes in 3D" data-scene='SCENE' data-bytes="BYTES"></canvas><span id="mark" hidden></span>
<p><b style="border-color:#21a847">added</b><b style="border-color:#db292e">removed</b><b style="border-color:#fa9e1a">new</b><b style="border-color:#1a66f2">old</b><button>Show all</button>
<br><small>Click a row to fly there. Drag to turn, with Shift to pan; scroll to zoom.</small></p></div>
)";

/// Floats and indices of four bytes each, with a JSON text that tells where what is. It holds only numbers.
class SceneData {
 public:
  struct Use {
    const MeshInstance* instance;
    Role role;
    std::size_t row;
  };

  void add_model(const std::vector<Use>& uses, const std::vector<Box>& foci) {
    std::map<std::pair<Role, std::size_t>, std::vector<const Use*>> batches;
    Box box;
    for (const Use& use : uses) {
      const Mesh& mesh = *use.instance->mesh;
      if (use.role == Role::unchanged && triangles_ > kMostTriangles && !meshes_.contains(&mesh)) continue;
      const Packed& packed = pack(mesh);
      batches[{use.role, packed.number}].push_back(&use);
      extend(box, transformed(packed.box, use.instance->transform));
    }
    // Floats are finest near the origin, so that is where the first change lies.
    const auto first = std::ranges::find(foci, false, &Box::empty);
    origins_.push_back(first != foci.end() ? centre(*first) : box.empty() ? Vec3{} : centre(box));
    std::vector<std::string> texts;
    for (const auto& [key, members] : batches) {
      texts.push_back(
          fmt::format("[{},{},{},{}]", static_cast<int>(key.first), key.second, bytes_.size(), members.size()));
      for (const Use* use : members) append_use(*use);
    }
    models_.push_back(
        fmt::format(R"({{"all":{},"batches":[{}]}})", ball_text(box, origins_.back()), fmt::join(texts, ",")));
  }

  void add_row(const ChangeScene& scene, const std::optional<Vec3>& place) {
    const Vec3& origin = origins_[scene.setting];
    rows_.push_back(fmt::format("[{},{},{}]", scene.setting, ball_text(scene.focus, origin),
                                ball_text(place ? Box{*place, *place} : Box(), origin)));
  }

  [[nodiscard]] std::string json() const {
    return fmt::format(R"({{"meshes":[{}],"models":[{}],"rows":[{}]}})", fmt::join(mesh_texts_, ","),
                       fmt::join(models_, ","), fmt::join(rows_, ","));
  }

  [[nodiscard]] const std::string& bytes() const { return bytes_; }

 private:
  struct Packed {
    std::size_t number;
    Box box;  ///< Its positions are measured from the middle of this.
  };

  static std::string ball_text(const Box& box, const Vec3& origin) {
    const Vec3 middle = centre(box) - origin;
    return box.empty() ? "null"
                       : fmt::format("[{:.5f},{:.5f},{:.5f},{:.5f}]", middle.x, middle.y, middle.z, diagonal(box) / 2);
  }

  void append_floats(std::initializer_list<double> values) {
    for (const double value : values) {
      const auto word = std::bit_cast<std::array<char, 4>>(static_cast<float>(value));
      bytes_.append(word.data(), word.size());
    }
  }

  void append_use(const Use& use) {
    const Vec3 middle = centre(meshes_.at(use.instance->mesh.get()).box);
    const Transform t = translation(-origins_.back()) * use.instance->transform * translation(middle);
    for (const Vec3& v : {t.x_axis, t.y_axis, t.z_axis, t.origin}) append_floats({v.x, v.y, v.z});
    append_floats({static_cast<double>(use.row)});
  }

  const Packed& pack(const Mesh& mesh) {
    const auto [entry, is_new] = meshes_.try_emplace(&mesh, Packed{meshes_.size(), {}});
    if (!is_new) return entry->second;
    for (const Vec3& position : mesh.positions) extend(entry->second.box, position);
    const std::size_t positions = bytes_.size();
    for (const Vec3& position : mesh.positions) {
      const Vec3 own = position - centre(entry->second.box);
      append_floats({own.x, own.y, own.z});
    }
    mesh_texts_.push_back(fmt::format("[{},{},{}]", positions, bytes_.size(), 3 * mesh.triangles.size()));
    bytes_.append(reinterpret_cast<const char*>(mesh.triangles.data()), mesh.triangles.size() * sizeof(Triangle));
    triangles_ += mesh.triangles.size();
    return entry->second;
  }

  std::string bytes_;
  std::unordered_map<const Mesh*, Packed> meshes_;
  std::size_t triangles_ = 0;
  std::vector<Vec3> origins_;  ///< For each model.
  std::vector<std::string> mesh_texts_;
  std::vector<std::string> models_;
  std::vector<std::string> rows_;
};

}  // namespace

Table::Companion viewer_of(const Comparison& comparison, const Scenes& scenes) {
  if (scenes.changes.empty()) return {};
  std::vector<std::vector<SceneData::Use>> uses(scenes.settings.size());
  std::vector<std::vector<Box>> foci(scenes.settings.size());
  const auto add = [&](std::size_t setting, const Instances& instances, Role role, std::size_t row) {
    for (const MeshInstance& instance : instances) uses[setting].push_back({&instance, role, row});
  };
  for (std::size_t row = 0; row < scenes.changes.size(); ++row) {
    const auto& [before, after, focus, setting] = scenes.changes[row];
    add(setting, before.instances, after.instances.empty() ? Role::removed : Role::former, row);
    add(setting, after.instances, before.instances.empty() ? Role::added : Role::changed, row);
    foci[setting].push_back(focus);
  }
  SceneData data;
  for (std::size_t setting = 0; setting < uses.size(); ++setting) {
    add(setting, scenes.settings[setting], Role::unchanged, 0);
    data.add_model(uses[setting], foci[setting]);
  }
  for (std::size_t row = 0; row < scenes.changes.size(); ++row)
    data.add_row(scenes.changes[row], comparison.changes[row].place);

  std::string markup(kMarkup);
  for (const auto& [mark, text] : {std::pair{"BYTES", exporters::base64(data.bytes())}, {"SCENE", data.json()}})
    markup.replace(markup.find(mark), std::string_view(mark).size(), text);
  return {std::move(markup), viewer_script};
}

}  // namespace ifckernel::jobs
