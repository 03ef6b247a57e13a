// Compares the elements of two files pair by pair. Both of a pair are described, and only if the descriptions differ
// are they meshed and the distance between their surfaces taken. Meshes are shared across both files.
#include <algorithm>
#include "jobs/regression/geometry_matching.hpp"
#include "jobs/regression/looks.hpp"
#include "jobs/regression/model_pair.hpp"
#include "jobs/regression/opened_model.hpp"
#include "jobs/regression/solid_deviation.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/measure/mesh_measures.hpp"
#include "kernel/tolerances/curves.hpp"
#include "model/diagnostics.hpp"
#include "model/element_geometry.hpp"
#include "model/element_log.hpp"
#include "model/element_measures.hpp"
#include "model/element_surfaces.hpp"

namespace ifckernel::jobs {
namespace {

using model::Bodies;

/// One of the two files.
struct Side {
  Side(MeasuredModel& listed, const MeasureOptions& options) : model(listed), elements(open_elements(listed, options)) {
    std::ranges::stable_sort(elements, {}, &Element::global_id);
    model.elements.reserve(elements.size());
    for (const Element& element : elements)
      model.elements.push_back({element.global_id(), std::string(element.type()), element.name()});
  }

  void measure(std::vector<std::size_t> indices, const MeasureOptions& options) {
    std::erase_if(indices, [&](std::size_t index) { return model.elements[index].measures.has_value(); });
    std::vector<Element> wanted;
    wanted.reserve(indices.size());
    for (const std::size_t index : indices) wanted.push_back(elements[index]);
    std::vector<MeasuredElement> measured =
        model::measure_elements(wanted, {.mesh = options.settings.mesh}, options.run);
    for (std::size_t i = 0; i < indices.size(); ++i) model.elements[indices[i]] = std::move(measured[i]);
  }

  MeasuredModel& model;
  std::vector<Element> elements;
};

bool is_same(const Bodies& before, const Bodies& after) {
  return std::ranges::equal(before, after, [](const kernel::PlacedBody& a, const kernel::PlacedBody& b) {
    return a.body->fingerprint == b.body->fingerprint && a.placement == b.placement;
  });
}

/// An element of each file, described. The old one has a context of its own for its findings.
struct Described {
  const Element& old_element;
  const Element& new_element;
  Bodies before;
  Bodies after;
  kernel::Context& old_context;
  kernel::Context& context;
};

class FilePair final : public ModelPair {
 public:
  FilePair(MeasuredModel& before, MeasuredModel& after, const MeasureOptions& measuring, const CompareOptions& options)
      : before_(before, measuring),
        after_(after, measuring),
        measuring_(measuring),
        options_(options),
        surfaces_(measuring.settings.mesh) {
    if (measuring.settings.exact && !after_.elements.empty())
      exact_.emplace(measuring.settings, model::logger_of(after_.elements.front()));
  }

  void measure(const Group& elements) override {
    before_.measure(elements.before, measuring_);
    after_.measure(elements.after, measuring_);
  }

  std::vector<kernel::Anchor> anchors(std::span<const Pair> pairs) override {
    const auto find = [&](const Described& pair) -> std::optional<kernel::Anchor> {
      if (pair.before.empty() || pair.after.empty()) return std::nullopt;
      // It has stayed, so any point of it will do.
      if (const Vec3& origin = pair.after.front().placement.origin; is_same(pair.before, pair.after))
        return kernel::Anchor{origin, origin, tolerance::kPoint};
      const kernel::IndexedSurface then = surfaces_.of(pair.before, pair.old_context);
      const kernel::IndexedSurface now = surfaces_.of(pair.after, pair.context);
      if (then.empty() || now.empty()) return std::nullopt;
      return anchor_of(measures_of(then), measures_of(now), options_.distance);
    };
    std::vector<kernel::Anchor> anchors;
    const RunOptions run = model::without_progress(measuring_.run);
    for_each_pair<kernel::Anchor>(pairs, run, find, [&](const Pair& /*pair*/, const Result<kernel::Anchor>& anchor) {
      if (anchor) anchors.push_back(*anchor);
    });
    return anchors;
  }

  std::vector<Verdicts> judge(std::span<const Pair> pairs, const Transform& motion) override {
    std::vector<Verdicts> all;
    all.reserve(pairs.size());
    const auto deliver = [&](const Pair& pair, Result<Verdicts> judged) {
      // What could not be compared must not pass as unchanged.
      if (!judged) judged.value = {Verdict{ChangeKind::failing, 0, new_error({}, judged.diagnostics).value_or("")}};
      all.push_back(std::move(judged.value).value());
      after_.model.elements[pair.after.value()].diagnostics = std::move(judged.diagnostics);
    };
    for_each_pair<Verdicts>(
        pairs, measuring_.run, [&](Described& pair) { return judge(pair, motion); }, deliver);
    return all;
  }

 private:
  template <class T>
  void for_each_pair(std::span<const Pair> pairs, const RunOptions& run,
                     const std::function<std::optional<T>(Described&)>& work,
                     const std::function<void(const Pair&, Result<T>)>& deliver) {
    std::vector<Element> elements;
    elements.reserve(pairs.size());
    for (const Pair& pair : pairs) elements.push_back(after_.elements[pair.after.value()]);
    const auto pair_of = [&](const Element& element) { return pairs[&element - elements.data()]; };
    const auto build = [&](const Element& element, Bodies bodies, kernel::Context& context) {
      const Element& old_element = before_.elements[pair_of(element).before.value()];
      kernel::Context old_context = context.branch(nullptr);
      Described pair{old_element, element, {}, std::move(bodies), old_context, context};
      old_context.attempt(0, [&] { pair.before = model::describe(old_element, old_context); });
      return work(pair);
    };
    model::run_in_order<T>(elements, run, {build, [&](const Element& element, Result<T> result) {
                                             deliver(pair_of(element), std::move(result));
                                           }});
  }

  [[nodiscard]] Measures measures_of(const kernel::IndexedSurface& surface) const {
    return kernel::mesh_measures(surface.instances(), measuring_.settings.mesh.deflection);
  }

  Verdicts judge(Described& pair, const Transform& motion) {
    const auto diagnostics = [&] {
      return std::pair{model::to_diagnostics(pair.old_element, pair.old_context.findings()),
                       model::to_diagnostics(pair.new_element, pair.context.findings())};
    };
    if (motion == Transform{} && is_same(pair.before, pair.after)) {
      if (!pair.context.has_errors()) return {};
      if (const auto [then, now] = diagnostics(); !new_error(then, now)) return {};
    }
    kernel::IndexedSurface before;
    kernel::IndexedSurface after;
    pair.old_context.attempt(0, [&] { before = surfaces_.of(pair.before, pair.old_context); });
    pair.context.attempt(0, [&] { after = surfaces_.of(pair.after, pair.context); });
    Verdicts verdicts{.before_box = before.box(), .after_box = after.box()};
    const auto [then, now] = pair.context.has_errors() ? diagnostics() : decltype(diagnostics())();
    verdicts.shape =
        judge_standing({then, verdicts.before_box, before.is_closed()}, {now, verdicts.after_box, after.is_closed()});
    if (before.empty() || after.empty()) return verdicts;

    if (motion != Transform{}) before = before.moved(motion);
    for (kernel::PlacedBody& placed : pair.before) placed.placement = motion * placed.placement;
    if (!verdicts.shape) verdicts.shape = judge_shapes(before, after, pair);
    if (options_.appearance) verdicts.looks = judge_looks(before, after, verdicts);
    return verdicts;
  }

  std::optional<Verdict> judge_shapes(const kernel::IndexedSurface& before, const kernel::IndexedSurface& after,
                                      const Described& pair) {
    const kernel::ShapeTolerance shape_tolerance{options_.distance, options_.relative};
    const auto measures = [&] { return std::pair{measures_of(before), measures_of(after)}; };
    const auto [greatest, has_buried_faces] = solid_deviation(before, after, options_.distance, pair.context);
    if (greatest) {
      if (options_.relative > 0 && kernel::is_same(measures_of(before), measures_of(after), shape_tolerance))
        return std::nullopt;
      return judge_deviation(*greatest, before, after, measures, options_.distance, pair.context);
    }
    if (!exact_ || has_buried_faces) return std::nullopt;
    const std::optional<Measures> then = exact_->measure(pair.before, pair.old_context);
    const std::optional<Measures> now = exact_->measure(pair.after, pair.context);
    if (then && now) return judge_measures(*then, *now, shape_tolerance);
    return then ? std::optional(Verdict{ChangeKind::failing, diagonal(then->box), "It has no exact shape any more."})
                : std::nullopt;
  }

  static std::optional<std::string> judge_looks(const kernel::IndexedSurface& before,
                                                const kernel::IndexedSurface& after, const Verdicts& verdicts) {
    const std::vector<Look> then = looks_of(before, verdicts.after_box.low);
    const std::vector<Look> now = looks_of(after, verdicts.after_box.low);
    const std::optional<std::string> others = other_looks(then, now);
    return others || verdicts.shape ? others : rearranged_looks(then, now, {}, diagonal(verdicts.after_box));
  }

  Side before_;
  Side after_;
  const MeasureOptions& measuring_;
  const CompareOptions& options_;
  model::Surfaces surfaces_;
  std::optional<model::Measurer> exact_;
};

}  // namespace

std::unique_ptr<ModelPair> pair_of_files(MeasuredModel& before, MeasuredModel& after, const MeasureOptions& measuring,
                                         const CompareOptions& options) {
  return std::make_unique<FilePair>(before, after, measuring, options);
}

}  // namespace ifckernel::jobs
