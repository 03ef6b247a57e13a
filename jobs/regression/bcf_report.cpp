#include "jobs/regression/bcf_report.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <set>
#include "exporters/markup.hpp"
#include "exporters/png/picture.hpp"
#include "exporters/time_stamp.hpp"
#include "jobs/regression/change_pictures.hpp"
#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/support/fingerprint.hpp"
#include "kernel/tessellation/place_mesh.hpp"
#include "model/labels.hpp"
#include "platform/threads.hpp"
#include "zip/backend.hpp"

namespace ifckernel::jobs {
namespace {

using exporters::as_markup;

constexpr std::string_view kDeclaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
constexpr double kFieldOfView = 45;

/// A UUID of version 8, which RFC 9562 leaves to any digest.
std::string uuid_of(const kernel::Hasher& hasher) {
  const auto [low, high] = hasher.finish();
  const std::string digits = fmt::format("{:016x}{:016x}", high, low);
  return fmt::format("{}-{}-8{}-a{}-{}", digits.substr(0, 8), digits.substr(8, 4), digits.substr(13, 3),
                     digits.substr(17, 3), digits.substr(20));
}

std::string markup_of(const Change& change, std::size_t number, std::string_view topic, std::string_view viewpoint,
                      std::string_view date) {
  const std::string subject = change.type.empty() ? change.model : fmt::format("{} {}", change.type, change.name);
  return fmt::format(
      R"({0}<Markup>
<Header><File isExternal="true"><Filename>{1}</Filename></File></Header>
<Topic Guid="{2}" TopicType="Issue" TopicStatus="Open">
<Title>{3}: {4}</Title>
<Index>{5}</Index>
<Labels>{3}</Labels>
<CreationDate>{6}</CreationDate>
<CreationAuthor>ifckernel</CreationAuthor>
<Description>{7}</Description>
</Topic>
<Viewpoints Guid="{8}"><Viewpoint>viewpoint.bcfv</Viewpoint><Snapshot>snapshot.png</Snapshot></Viewpoints>
</Markup>
)",
      kDeclaration, as_markup(change.model), topic, to_string(change.kind), as_markup(subject), number, date,
      as_markup(change.global_id.empty() ? change.message : change.global_id + ": " + change.message), viewpoint);
}

/// The camera looks at the focus as the snapshot does.
std::string viewpoint_of(const Change& change, const Box& focus, std::string_view guid) {
  const auto vector = [](std::string_view name, const Vec3& v) {
    return fmt::format("<{0}><X>{1:.6f}</X><Y>{2:.6f}</Y><Z>{3:.6f}</Z></{0}>\n", name, v.x, v.y, v.z);
  };
  const Transform view = frame({}, exporters::kTowardsViewer, {0, 0, 1});
  const double away = std::max(diagonal(focus), 0.1) / 2 / std::sin(kFieldOfView / 2 * kPi / 180);
  const Vec3 target = focus.empty() ? Vec3{} : centre(focus);
  const std::string selection =
      model::is_like_global_id(change.global_id)
          ? fmt::format(R"(<Selection><Component IfcGuid="{}"/></Selection>)", change.global_id)
          : "";
  return fmt::format(R"({}<VisualizationInfo Guid="{}">
<Components>{}<Visibility DefaultVisibility="true"/></Components>
<PerspectiveCamera>
{}{}{}<FieldOfView>{}</FieldOfView>
</PerspectiveCamera>
</VisualizationInfo>
)",
                     kDeclaration, guid, selection, vector("CameraViewPoint", target + view.z_axis * away),
                     vector("CameraDirection", -view.z_axis), vector("CameraUpVector", view.x_axis), kFieldOfView);
}

}  // namespace

std::string bcf_of(const Comparison& comparison, const Scenes& scenes, unsigned threads) {
  const std::string date = exporters::set_time_stamp().value_or(exporters::present_time_stamp()) + 'Z';
  std::vector<std::pair<std::string, std::string>> files{
      {"bcf.version",
       fmt::format("{}<Version VersionId=\"2.1\"><DetailedVersion>2.1</DetailedVersion></Version>\n", kDeclaration)}};
  std::vector<std::size_t> snapshots;
  std::set<std::string> taken;
  for (std::size_t i = 0; i < comparison.changes.size(); ++i) {
    const Change& change = comparison.changes[i];
    // The same change gets the same topic in every run, so that importing it again makes no second one.
    kernel::Hasher hasher;
    hasher.add_range(change.model).add_range(change.global_id).add(change.kind).add_range(change.message);
    while (!taken.insert(uuid_of(hasher)).second) hasher.add(i);
    const std::string topic = uuid_of(hasher);
    const std::string viewpoint = uuid_of(hasher.add('v'));
    Box focus = scenes.changes[i].focus;
    if (focus.empty()) {
      for (const MeshInstance& instance : scenes.settings[scenes.changes[i].setting])
        extend(focus, kernel::bounds(instance));
    }
    files.emplace_back(topic + "/markup.bcf", markup_of(change, i + 1, topic, viewpoint, date));
    files.emplace_back(topic + "/viewpoint.bcfv", viewpoint_of(change, focus, viewpoint));
    snapshots.push_back(files.size());
    files.emplace_back(topic + "/snapshot.png", "");
  }
  platform::for_each_in_parallel(snapshots.size(), platform::usable_threads(threads), [&](std::size_t i) {
    files[snapshots[i]].second = old_over_new(scenes.changes[i], scenes.settings[scenes.changes[i].setting]);
  });
  std::vector<zip::Entry> entries;
  entries.reserve(files.size());
  for (const auto& [name, content] : files) entries.push_back({name, content});
  return zip::backend().pack(entries);
}

}  // namespace ifckernel::jobs
