// Many readers know a solid only by the name of the product that it is the whole of. So each solid is a part of its
// own, named after its element. Elements with equal geometry and equal names share those parts; where the names differ,
// the parts are separate and share their shells.

#include <fmt/format.h>
#include <algorithm>
#include <map>
#include <optional>
#include "exporters/step/document.hpp"
#include "exporters/writer.hpp"
#include "kernel/exact/split_placement.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/support/shared_results.hpp"
#include "model/assembly_tree.hpp"

namespace ifckernel::exporters {
namespace {

/// The parts that a body is for all elements of one name.
struct NamedBody {
  std::shared_ptr<const std::vector<step::Piece>> pieces;
  std::string name;
  std::size_t uses = 0;
  std::vector<step::Product> parts{};
};

/// A body that elements may share. Only `Contribution::add` and `finish` change it, and so one thread at a time.
struct SharedBody {
  bool empty = true;
  mutable std::optional<step::EncodedBody> text;                     ///< Until it is written for good.
  mutable std::shared_ptr<const std::vector<step::Piece>> pieces{};  ///< From then on.
  mutable std::map<std::string, NamedBody> by_name{};
};

struct BodyUse {
  std::shared_ptr<const SharedBody> body;
  Transform placement;
  NamedBody* named = nullptr;  ///< Once it is added.
};

/// Geometry is written as it comes. Products wait for the end, when it is known which geometry is shared.
class StepWriter final : public Writer {
 public:
  explicit StepWriter(const WriterSetup& setup)
      : setup_(setup), document_(setup.file, setup.models.front().info(), setup.unit, setup.scale()) {}

  Contribution prepare(const Element& element, const model::Geometry& geometry, kernel::Context& context) override {
    std::vector<BodyUse> uses;
    for (const kernel::PlacedBody& placed : geometry.bodies) {
      context.attempt(0, [&] {
        const kernel::SplitPlacement split = kernel::split_placement(placed);
        if (auto body = shared(*placed.body, split.stretch, context); !body->empty) {
          uses.push_back({std::move(body), split.rigid});
        }
      });
    }
    if (!geometry.wires.empty()) context.attempt(0, [&] { uses.push_back(use_of(geometry.wires, context)); });
    if (uses.empty()) return {};
    return {[this, element, uses = std::move(uses)](kernel::Context& own) { add(element, uses, own); }};
  }

  void finish(Report& /*report*/, kernel::Context& context) override {
    std::vector<step::Component> placed;
    placed.reserve(elements_.size());
    document_.add_products(
        elements_.size(), [&](std::size_t i) { placed.push_back(add_product(elements_[i], uses_[i])); }, context);

    // Children come after their parents, so going backwards meets each assembly when it is complete.
    std::vector<model::Assembly> tree = model::assemble(setup_.models, elements_, model::Strays::in_project);
    tree.front().global_id = "models";
    tree.front().name = "Models";
    const std::size_t first = setup_.models.size() > 1 && !elements_.empty() ? 0 : 1;
    std::vector<step::Component> assemblies(tree.size());
    for (std::size_t i = tree.size(); i-- > first;) {
      const model::Assembly& source = tree[i];
      std::vector<step::Component> components;
      components.reserve(source.elements.size() + source.assemblies.size());
      for (const std::size_t child : source.elements) components.push_back(placed[child]);
      for (const std::size_t child : source.assemblies) components.push_back(assemblies[child]);
      const step::Label label{source.global_id + (source.has_own_shape ? "-contents" : ""),
                              display_name(source.name, source.type), source.type};
      assemblies[i] = {document_.add_assembly(label, components), label.name};
    }
    document_.close();
  }

 private:
  std::shared_ptr<const SharedBody> shared(const kernel::Body& body, const Transform& stretch,
                                           kernel::Context& context) {
    const kernel::Fingerprint content = kernel::Hasher().add(body.fingerprint, stretch).finish();
    const auto build = [&](kernel::Context& own) {
      std::vector<kernel::boundary::AnyPiece> pieces = kernel::body_boundary(body, stretch, setup_.backend, own);
      const bool is_empty = pieces.empty();
      return SharedBody{is_empty, step::encode_body(std::move(pieces), setup_.scale(), own)};
    };
    return bodies_.get(content, body.identity, context, std::cref(build), kernel::Meanwhile::help);
  }

  [[nodiscard]] BodyUse use_of(kernel::Wires wires, const kernel::Context& context) const {
    const Transform placement = kernel::split_placement(wires);
    return {std::make_shared<const SharedBody>(
                SharedBody{false, step::encode_wires(wires, setup_.backend(context), setup_.scale(), context)}),
            placement};
  }

  /// A face has one style in a file, and readers give that to only one of the solids that share the face.
  std::shared_ptr<const std::vector<step::Piece>> pieces_of(const SharedBody& body, kernel::Context& context) {
    if (!body.text) return body.pieces;
    body.pieces = std::make_shared<const std::vector<step::Piece>>(document_.add_geometry(*body.text, context));
    if (setup_.shared_parts || !body.text->has_styles_within()) body.text.reset();
    return body.pieces;
  }

  void add(const Element& element, std::vector<BodyUse> uses, kernel::Context& context) {
    const std::string name = display_name(element.name(), element.type());
    for (BodyUse& use : uses) {
      const auto [entry, is_new] = use.body->by_name.try_emplace(setup_.shared_parts ? "" : name);
      if (is_new) entry->second = {pieces_of(*use.body, context), name};
      use.named = &entry->second;
      ++use.named->uses;
    }
    elements_.push_back(element);
    uses_.push_back(std::move(uses));
  }

  const std::vector<step::Product>& parts_of(NamedBody& body) {
    if (!body.parts.empty()) return body.parts;
    for (const step::Piece& piece : *body.pieces)
      body.parts.push_back(document_.add_part({fmt::format("body-{}", ++part_count_), body.name, ""}, piece));
    return body.parts;
  }

  /// An element that is one piece of its own is a part. Any other is an assembly of its pieces.
  step::Component add_product(const Element& element, const std::vector<BodyUse>& uses) {
    const step::Label label{element.global_id(), display_name(element.name(), element.type()),
                            std::string(element.type())};
    // The element has the coordinates of its first body, so that it is as precise on its own as that is.
    const Transform& frame = uses.front().placement;
    if (const NamedBody& first = *uses.front().named; uses.size() == 1 && first.uses == 1 && first.pieces->size() == 1)
      return {document_.add_part(label, first.pieces->front()), label.name, frame};

    std::vector<step::Component> components;
    for (const BodyUse& use : uses) {
      const Transform placement = use.placement == frame ? Transform{} : inverse(frame) * use.placement;
      for (const step::Product& part : parts_of(*use.named)) components.push_back({part, label.name, placement});
    }
    return {document_.add_assembly(label, components), label.name, frame};
  }

  const WriterSetup& setup_;
  step::Document document_;
  kernel::SharedResults<SharedBody> bodies_;
  std::vector<Element> elements_;
  std::vector<std::vector<BodyUse>> uses_;  ///< For each element.
  std::uint64_t part_count_ = 0;
};

}  // namespace

std::unique_ptr<Writer> make_step_writer(const WriterSetup& setup) { return std::make_unique<StepWriter>(setup); }

}  // namespace ifckernel::exporters
