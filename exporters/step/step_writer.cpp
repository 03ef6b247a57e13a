#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "exporters/step/document.hpp"
#include "exporters/writer.hpp"
#include "kernel/exact/split_placement.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/support/shared_results.hpp"

namespace ifckernel::exporters {
namespace {

/// A body that elements may share. Only `Contribution::add` and `finish` change it, and so one thread at a time.
struct SharedBody {
  bool empty = true;
  mutable std::optional<step::EncodedBody> text;  ///< Until it is written.
  mutable step::Geometry geometry{};              ///< From then on.
  mutable std::size_t uses = 0;
  mutable std::optional<step::Product> part{};
};

struct BodyUse {
  std::shared_ptr<const SharedBody> body;
  Transform placement;
};

/// Elements are placed in an assembly, so there must be one.
std::vector<SpatialNode> tree_of(const Model& model) {
  if (model.spatial_tree().empty()) return {{.global_id = "model", .name = "Model"}};
  return model.spatial_tree();
}

/// Geometry is written as it comes. Products wait for the end, when it is known which geometry is shared.
class StepWriter final : public Writer {
 public:
  explicit StepWriter(const WriterSetup& setup)
      : backend_(*setup.backend),
        tree_(tree_of(setup.model)),
        scale_(setup.scale()),
        document_(setup.file, setup.model.info(), setup.unit, scale_),
        nodes_(tree_.size()) {}

  Contribution prepare(const Element& element, const std::vector<kernel::PlacedBody>& bodies,
                       kernel::Context& context) override {
    std::vector<BodyUse> uses;
    for (const kernel::PlacedBody& placed : bodies) {
      context.attempt(0, [&] {
        const kernel::SplitPlacement split = kernel::split_placement(placed);
        if (auto body = shared(*placed.body, split.stretch, context); !body->empty) {
          uses.push_back({std::move(body), split.rigid});
        }
      });
    }
    if (uses.empty()) return {};
    return {[this, element, uses = std::move(uses)] { add(element, uses); }};
  }

  void finish(Report& /*report*/) override {
    for (const auto& [element, uses] : elements_) add_product(element, uses);
    for (std::size_t index = tree_.size(); index-- > 0;) {
      Node& node = nodes_[index];
      if (node.children.empty() && node.elements.empty()) continue;
      const SpatialNode& source = tree_[index];
      node.elements.insert(node.elements.end(), node.children.rbegin(), node.children.rend());
      // Where the node has a shape of its own, its GlobalId is that element's.
      const step::Label label{source.global_id + (node.is_element ? "-contents" : ""),
                              source.name.empty() ? source.type : source.name, source.type};
      const step::Product product = document_.add_assembly(label, node.elements);
      if (source.parent) nodes_[*source.parent].children.push_back({product, label.name});
    }
    document_.close();
  }

 private:
  struct Node {
    std::vector<step::Component> elements;
    std::vector<step::Component> children;  ///< Last first.
    bool is_element = false;
  };

  std::shared_ptr<const SharedBody> shared(const kernel::Body& body, const Transform& stretch,
                                           kernel::Context& context) {
    const kernel::Fingerprint content = kernel::Hasher().add(body.fingerprint, stretch).finish();
    return bodies_.get(content, body.identity, context, [&](kernel::Context& own) {
      const std::vector<kernel::boundary::Piece> pieces = backend_.boundary_of(body, stretch, own);
      return SharedBody{pieces.empty(), step::encode_body(pieces, scale_, own)};
    });
  }

  void add(const Element& element, const std::vector<BodyUse>& uses) {
    for (const auto& [body, placement] : uses) {
      if (body->text) body->geometry = document_.add_geometry(*body->text);
      body->text.reset();
      ++body->uses;
    }
    elements_.emplace_back(element, uses);
  }

  step::Product part_of(const SharedBody& body) {
    if (!body.part) {
      body.part = document_.add_part({fmt::format("body-{}", ++body_count_), "Body", ""}, {&body.geometry});
    }
    return *body.part;
  }

  /// An element whose geometry is all its own is a part. Any other is an assembly of its bodies.
  void add_product(const Element& element, const std::vector<BodyUse>& uses) {
    const step::Label label{element.global_id(), element.name(), std::string(element.type())};
    const std::string& name = label.name.empty() ? label.description : label.name;
    // The element has the coordinates of its first body, so that it is as precise on its own as that is.
    const Transform& frame = uses.front().placement;
    const bool is_part =
        std::ranges::all_of(uses, [&](const BodyUse& use) { return use.body->uses == 1 && use.placement == frame; });
    std::vector<const step::Geometry*> contents;
    std::vector<step::Component> components;
    for (const auto& [body, placement] : uses) {
      if (is_part) {
        contents.push_back(&body->geometry);
      } else {
        components.push_back({part_of(*body), name, placement == frame ? Transform{} : inverse(frame) * placement});
      }
    }
    const step::Product product =
        is_part ? document_.add_part(label, contents) : document_.add_assembly(label, components);

    // What lies in no storey or site still belongs to the project.
    const std::size_t container = element.container().value_or(0);
    nodes_[container].elements.push_back({product, name, frame});
    if (element.id() != 0 && tree_[container].id == element.id()) nodes_[container].is_element = true;
  }

  const kernel::ExactBackend& backend_;
  std::vector<SpatialNode> tree_;
  double scale_;
  step::Document document_;
  kernel::SharedResults<SharedBody> bodies_;
  std::vector<std::pair<Element, std::vector<BodyUse>>> elements_;
  std::uint64_t body_count_ = 0;
  std::vector<Node> nodes_;
};

}  // namespace

std::unique_ptr<Writer> make_step_writer(const WriterSetup& setup) { return std::make_unique<StepWriter>(setup); }

}  // namespace ifckernel::exporters
