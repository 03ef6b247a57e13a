// A guide curve is an offset curve whose tag is that of a point in two neighbouring sections. The sections stay as the
// file gives them. Between them, the point leaves its straight way by as much as the guide leaves its own. Offsets
// change linearly, so a section at each bend of a guide is exact.

#include "converters/sweeps/guide_curves.hpp"

#include <algorithm>
#include <array>
#include <map>
#include "converters/alignment/alignment.hpp"
#include "converters/source_model.hpp"
#include "converters/sweeps/section.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/sweep/section_matching.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/sweeps.hpp"

namespace ifckernel::converters {
namespace {

using kernel::CrossSection;
using kernel::Path;

struct Guide {
  std::shared_ptr<const Alignment> course;
  std::shared_ptr<const Alignment> basis;
  bool has_heights = true;  ///< Not if its basis lies under the directrix.
};

/// The curves of each tag that are set off from the directrix, or else from a curve under it.
std::map<std::string, Entity> find_guides(Reader& reader, Entity curve) {
  std::map<std::string, Entity> guides;
  for (; curve; curve = curve[Attr::BaseCurve].entity_if_any()) {
    for (const Entity guide : reader.model().relations.offset_curves.of(curve))
      guides.emplace(guide[Attr::Tag].text(), guide);
  }
  guides.erase("");
  return guides;
}

/// Moves the ends of the segments that are at `from` in `first` and at `to` in `last`. Those are matched with
/// `profile`.
void shift_point(kernel::Profile first, kernel::Profile last, const Vec3& from, const Vec3& to, const Vec3& shift,
                 kernel::Profile& profile) {
  const std::array paths{paths_of(first), paths_of(last), paths_of(profile)};
  const auto is_it = [&](const Vec3& in_first, const Vec3& in_last) {
    return distance(in_first, from) <= tolerance::kPoint && distance(in_last, to) <= tolerance::kPoint;
  };
  for (std::size_t i = 0; i < paths[2].size(); ++i) {
    for (std::size_t k = 0; k < paths[2][i]->size(); ++k) {
      const kernel::TrimmedCurve& a = (*paths[0][i])[k];
      const kernel::TrimmedCurve& b = (*paths[1][i])[k];
      const Vec3 of_start = is_it(a.start, b.start) ? shift : Vec3{};
      const Vec3 of_end = is_it(a.end, b.end) ? shift : Vec3{};
      if (of_start == Vec3{} && of_end == Vec3{}) continue;
      kernel::TrimmedCurve& segment = (*paths[2][i])[k];
      const Vec3 middle = evaluate(segment, 0.5).position + (of_start + of_end) / 2;
      segment = segment.curve ? kernel::arc_through(segment.start + of_start, middle, segment.end + of_end)
                              : kernel::TrimmedCurve{segment.start + of_start, segment.end + of_end};
    }
  }
}

class GuidedSpan {
 public:
  GuidedSpan(const CrossSection& first, const CrossSection& last, const kernel::Directrix& directrix,
             const kernel::FrameRule& rule)
      : first_(first), last_(last), directrix_(directrix), rule_(rule) {}

  void add_point(const Vec3& from, const Vec3& to, Guide guide) { points_.push_back({from, to, std::move(guide)}); }

  void add_sections(const kernel::Context& context, std::vector<CrossSection>& sections) const {
    std::vector<double> bends;  // Also those without a deviation: where a guide crosses its straight way, it may bend.
    bool deviates = false;
    for (const Point& point : points_) {
      for (const double distance : point.guide.course->directrix().breaks(first_.distance, last_.distance)) {
        if (norm(deviation(point.guide, distance)) > tolerance::kFit) deviates = true;
        bends.push_back(distance);
      }
    }
    if (!deviates) return;
    const std::vector<double> breaks = directrix_.breaks(first_.distance, last_.distance, std::move(bends));
    for (std::size_t i = 1; i + 1 < breaks.size(); ++i) {
      context.checkpoint();
      CrossSection section = section_between(first_, last_, breaks[i]);
      kernel::Profile profile = *section.profile;
      for (const Point& point : points_)
        shift_point(*first_.profile, *last_.profile, point.from, point.to, deviation(point.guide, breaks[i]), profile);
      section.profile = std::make_shared<const kernel::Profile>(std::move(profile));
      sections.push_back(std::move(section));
    }
  }

 private:
  struct Point {
    Vec3 from;
    Vec3 to;
    Guide guide;
  };

  /// From the guide's basis to the guide, in the section's plane.
  [[nodiscard]] Vec3 offset(const Guide& guide, double distance) const {
    const kernel::Station basis = guide.basis->directrix().at(distance);
    const Vec3 whole = guide.course->directrix().at(distance).position - basis.position;
    if (!guide.has_heights) return {dot(whole, basis.left()), 0, 0};
    const Vec3 in_section =
        inverse(rule_(directrix_.at(distance)) * section_between(first_, last_, distance).pose).vector(whole);
    return {in_section.x, in_section.y, 0};
  }

  [[nodiscard]] Vec3 deviation(const Guide& guide, double distance) const {
    const double share = (distance - first_.distance) / (last_.distance - first_.distance);
    return offset(guide, distance) - lerp(offset(guide, first_.distance), offset(guide, last_.distance), share);
  }

  const CrossSection& first_;
  const CrossSection& last_;
  const kernel::Directrix& directrix_;
  const kernel::FrameRule& rule_;
  std::vector<Point> points_;
};

}  // namespace

void follow_guide_curves(Reader& reader, Entity curve, const std::vector<Value>& profiles,
                         const kernel::FrameRule& rule, std::vector<CrossSection>& sections) {
  const std::map<std::string, Entity> guides = find_guides(reader, curve);
  if (guides.empty()) return;
  const std::shared_ptr<const Alignment> alignment = read_alignment(reader, curve);
  std::vector<CrossSection> guided{sections.front()};
  for (std::size_t i = 1; i < sections.size(); ++i) {
    GuidedSpan span(sections[i - 1], sections[i], alignment->directrix(), rule);
    const std::vector<TaggedPoint> ends = read_tagged_points(reader, profiles[i]);
    for (const auto& [tag, from] : read_tagged_points(reader, profiles[i - 1])) {
      const auto guide = guides.find(tag);
      const auto end = std::ranges::find(ends, tag, &TaggedPoint::tag);
      if (guide == guides.end() || end == ends.end()) continue;
      const Entity basis = guide->second[Attr::BasisCurve].entity();
      span.add_point(from, end->position,
                     {read_alignment(reader, guide->second), read_alignment(reader, basis), basis == curve});
    }
    if (sections[i].distance - sections[i - 1].distance > tolerance::kStation)
      span.add_sections(reader.context(), guided);
    guided.push_back(sections[i]);
  }
  sections = std::move(guided);
}

}  // namespace ifckernel::converters
