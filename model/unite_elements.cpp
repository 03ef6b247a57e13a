// Unites a selection in two stages. Each element is united on its own, in parallel and once for all its repeats, and
// what fails there costs only that element. Then all are united at once, about an origin near the first.

#include "model/unite_elements.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include <iterator>
#include "kernel/exact/backend.hpp"
#include "kernel/exact/split_placement.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/support/shared_results.hpp"
#include "kernel/tessellation/facet_union.hpp"
#include "kernel/tolerances/reading.hpp"
#include "kernel/tolerances/unions.hpp"
#include "kernel/unite/contacts.hpp"
#include "kernel/unite/enclosure.hpp"
#include "kernel/unite/union.hpp"
#include "model/diagnostics.hpp"
#include "model/mesh_options.hpp"
#include "model/model_data.hpp"
#include "model/ordered_run.hpp"
#include "model/scene.hpp"
#include "model/unite_options.hpp"

namespace ifckernel {
namespace model {
namespace {

using kernel::Union;

constexpr std::size_t kMostLeaksReported = 20;

class ElementUniter {
 public:
  ElementUniter(std::vector<Element> members, const UniteOptions& unite, const MeshOptions& mesh, const RunOptions& run)
      : members_(std::make_shared<const Members>(std::move(members))),
        data_(members_->elements().front().source().model),
        unite_(unite),
        mesh_(mesh),
        run_(run),
        context_(
            data_->file.limits(), [&run] { return run.stop.stop_requested(); }, &data_->logger) {}

  UnitedElements run() && {
    std::vector<Union> unions = unite_each();
    const platform::Stopwatch stopwatch;
    try {
      for (Union& solid : solids_of(std::move(unions))) add_solid(std::move(solid));
    } catch (const kernel::Interrupted&) {
      throw_if_cancelled(run_);
    } catch (const kernel::Fault& fault) {
      throw Error(fault.finding().code, fault.what());
    }
    if (result_.elements.empty()) add_nothing();
    for (const kernel::Finding& finding : context_.findings())
      result_.diagnostics.push_back(members_->to_diagnostic(finding));
    log_diagnostics(data_->logger, result_.diagnostics);
    data_->logger.phase("unite", stopwatch.seconds(), "United {} elements", members_->elements().size());
    show(1);
    return std::move(result_);
  }

 private:
  struct PlacedUnion {
    std::shared_ptr<const Union> shared;
    Transform placement;
  };

  std::vector<Union> unite_each() {
    kernel::SharedResults<Union> shared;
    const auto build = [&](const Element& /*element*/, const Bodies& bodies,
                           kernel::Context& context) -> std::optional<PlacedUnion> {
      if (bodies.empty()) return std::nullopt;
      const kernel::Body& body = *bodies.front().body;
      const auto united = shared.get(body.fingerprint, body.identity, context, [&](kernel::Context& own) {
        return facet_union(body.parts, kernel::MeshTolerance::of(mesh_), kernel::facet_through_exact, own);
      });
      if (united->polyhedron.face_count() == 0) return std::nullopt;
      return PlacedUnion{united, bodies.front().placement};
    };
    std::vector<Union> unions;
    const auto deliver = [&](const Element& element, Result<PlacedUnion> built) {
      result_.members.push_back({element, built.value.has_value(), std::move(built.diagnostics)});
      if (!built) return;
      if (unions.empty())
        origin_ = kernel::origin_near(built->placement.point(built->shared->polyhedron.points.front()));
      Transform placement = built->placement;
      placement.origin -= origin_;
      transform(unions.emplace_back(*built->shared), placement);
      for (Union::Source& source : unions.back().sources)
        source.solid.item = members_->key_at(result_.members.size() - 1);
    };
    RunOptions first_half = run_;
    if (run_.progress)
      first_half.progress = [&](std::size_t done, std::size_t total) { run_.progress(done, 2 * total); };
    run_in_order<PlacedUnion>(members_->elements(), first_half, {build, deliver});
    return unions;
  }

  std::vector<Union> solids_of(std::vector<Union> unions) {
    const double share = closes_cracks(unite_.mode) ? 0.25 : 0.9;  // Of the time, roughly.
    Union whole = unite_unions(std::move(unions), context_, [&](double done) { show(share * done); });
    (unite_.mode == Unite::all ? kernel::join_contacts : kernel::join_edge_contacts)(whole, context_);
    std::vector<Union> solids;
    if (whole.polyhedron.face_count() == 0) return solids;
    if (unite_.mode == Unite::all) {
      solids.push_back(std::move(whole));
      return solids;
    }
    kernel::Enclosure enclosure = (unite_.mode == Unite::air ? kernel::air_of : kernel::envelope_of)(
        std::move(whole), unite_.gap, context_, [&](double done) { show(share + (1 - share) * done); });
    report_leaks(enclosure);
    return std::move(enclosure.solids);
  }

  void report_leaks(const kernel::Enclosure& enclosure) {
    for (const auto& [slab, height] : {std::pair{"floor", enclosure.missing_floor}, {"roof", enclosure.missing_roof}}) {
      if (!height) continue;
      context_.warn(codes::kMissingSlab, 0,
                    fmt::format("The building has no {}, so it was closed by a plane at the height {:.2f} m.", slab,
                                *height + origin_.z));
    }
    for (std::size_t i = 0; i < std::min(enclosure.leaks.size(), kMostLeaksReported); ++i) {
      const Vec3 place = enclosure.leaks[i].place + origin_;
      const std::size_t more = enclosure.leaks.size() - i - 1;
      context_.warn(
          codes::kLeak, enclosure.leaks[i].item,
          fmt::format(
              "The inside is open to the outside near ({:.2f}, {:.2f}, {:.2f}) m, through something "
              "wider than the gap of {:g} m.{}",
              place.x, place.y, place.z, unite_.gap,
              i + 1 == kMostLeaksReported && more > 0 ? fmt::format(" So it is in {} more places.", more) : ""));
    }
    if (enclosure.cell > tolerance::kRoomRadius) {
      context_.warn(codes::kCoarseSearch, 0,
                    fmt::format("The selection is so large that rooms narrower than {:.1f} m were not searched for "
                                "cracks and leaks. Select the building alone.",
                                3 * enclosure.cell));
    }
  }

  void add_solid(Union solid) {
    solid.deflection = mesh_.deflection;
    add_element({{kernel::make_one_solid(std::move(solid)), translation(origin_)}});
  }

  void add_nothing() {
    add_element({});
    const bool has_solids = std::ranges::any_of(result_.members, &UnitedElements::Member::has_solid);
    context_.error(codes::kNothingToWrite, 0,
                   has_solids && unite_.mode == Unite::air ? "The selected elements enclose no air."
                                                           : "No selected element is a solid.");
  }

  void add_element(Bodies bodies) {
    const std::string_view type = unite_.mode == Unite::all ? "Union" : unite_.mode == Unite::air ? "Air" : "Envelope";
    detail::ElementSource source{.model = data_,
                                 .global_id = std::string(unite_.mode == Unite::all ? "union" : to_string(unite_.mode)),
                                 .name = std::string(type),
                                 .is_one_solid = true,
                                 .solid = detail::UnitedSolid{type, std::move(bodies), members_}};
    if (unite_.mode == Unite::air) {
      source.global_id += fmt::format("-{}", result_.elements.size() + 1);
      source.name += fmt::format(" {}", result_.elements.size() + 1);
    }
    result_.elements.emplace_back(std::make_shared<const detail::ElementSource>(std::move(source)));
  }

  /// The second half of the progress.
  void show(double share) {
    const std::size_t count = members_->elements().size();
    const auto done = static_cast<std::size_t>(share * static_cast<double>(count));
    if (run_.progress && done > shown_) run_.progress(count + done, 2 * count);
    shown_ = std::max(shown_, done);
  }

  std::shared_ptr<const Members> members_;
  std::shared_ptr<const detail::ModelData> data_;
  const UniteOptions& unite_;
  const MeshOptions& mesh_;
  const RunOptions& run_;
  kernel::Context context_;
  Vec3 origin_;
  std::size_t shown_ = 0;
  UnitedElements result_;
};

}  // namespace

std::vector<Diagnostic> UnitedElements::all_diagnostics() const {
  std::vector<Diagnostic> all;
  for (const Member& member : members) all.insert(all.end(), member.diagnostics.begin(), member.diagnostics.end());
  all.insert(all.end(), diagnostics.begin(), diagnostics.end());
  return all;
}

UnitedElements unite_elements(std::vector<Element> elements, const UniteOptions& unite, const MeshOptions& mesh,
                              const RunOptions& run) {
  validate(mesh);
  validate(unite);
  if (unite.mode != Unite::none) std::ranges::transform(elements, elements.begin(), &Element::united);
  if (elements.empty() || !joins_elements(unite.mode)) return {std::move(elements), {}, {}};
  return ElementUniter(std::move(elements), unite, mesh, run).run();
}

}  // namespace model

Result<std::vector<Element>> Model::unite(const StreamOptions& options) const {
  model::Scene scene = model::set_scene({this, 1}, options.selection, options.placing, options.run);
  model::UnitedElements united =
      model::unite_elements(std::move(scene.elements), options.unite, options.mesh, options.run);
  std::ranges::move(united.all_diagnostics(), std::back_inserter(scene.diagnostics));
  return {std::move(united.elements), std::move(scene.diagnostics)};
}

}  // namespace ifckernel
