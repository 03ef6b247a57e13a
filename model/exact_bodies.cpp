#include "model/exact_bodies.hpp"

#include "kernel/exact/split_placement.hpp"
#include "model/exact_backend.hpp"
#include "model/model_data.hpp"
#include "model/streaming.hpp"

namespace ifckernel {
namespace {

/// Open CASCADE does not tell. This is about what a flat face takes with its edges and vertices.
std::size_t estimated_bytes(const ExactBody& body) {
  constexpr std::size_t kBytesOfFace = 3000;
  return sizeof body + kBytesOfFace * body.faces.size();
}

}  // namespace

model::ExactBodies::ExactBodies(const kernel::Retention& retention) : results_(retention, estimated_bytes) {}

std::optional<std::vector<ExactInstance>> model::ExactBodies::of(const Bodies& bodies, kernel::Context& context) {
  const kernel::ExactBackend& backend = kernel::exact_backend();
  std::vector<ExactInstance> instances;
  for (const kernel::PlacedBody& placed : bodies) {
    context.attempt(0, [&] {
      const kernel::Body& body = *placed.body;
      const kernel::SplitPlacement split = kernel::split_placement(placed);
      auto built = results_.get(kernel::Hasher().add(body.fingerprint, split.stretch).finish(), body.identity, context,
                                [&](kernel::Context& own) { return backend.build(body, split.stretch, own); });
      if (!built->shape) return;
      ExactInstance& instance = instances.emplace_back(ExactInstance{std::move(built), split.rigid, {}});
      for (const kernel::Part& part : body.parts) instance.items.push_back(body.is_one_solid ? 0 : part.item);
    });
  }
  return instances.empty() ? std::nullopt : std::optional(std::move(instances));
}

void Model::for_each_exact(const StreamOptions& options,
                           const model::Receive<std::vector<ExactInstance>>& receive) const {
  using Instances = std::vector<ExactInstance>;
  model::load_exact_backend(data_->logger);
  model::ExactBodies bodies(model::kStreaming);
  const auto build = [&](const Element& /*element*/, const model::Bodies& described, kernel::Context& context) {
    return bodies.of(described, context);
  };
  model::stream_united<Instances>(*this, options, receive, [&](std::span<const Element> elements, const auto& tell) {
    model::run_in_order<Instances>(elements, options.run, {build, std::cref(tell)});
  });
}

}  // namespace ifckernel
