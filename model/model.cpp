#include "ifckernel/model.hpp"

#include <fmt/core.h>

#include "model/model_data.hpp"
#include "model/scene.hpp"

namespace ifckernel {

using detail::ElementSource;
using detail::ModelData;

Model Model::open(const std::filesystem::path& path, const OpenOptions& options) {
  const platform::Stopwatch stopwatch;
  return Model(std::make_shared<const ModelData>(schema::Source::open(path, options.limits), path, options, stopwatch));
}

Model Model::from_memory(std::string content, const OpenOptions& options) {
  const platform::Stopwatch stopwatch;
  schema::Source source = schema::Source::from_memory(std::move(content), options.limits);
  return Model(std::make_shared<const ModelData>(std::move(source), "", options, stopwatch));
}

Model Model::from_span(std::span<const std::byte> content, const OpenOptions& options) {
  const platform::Stopwatch stopwatch;
  const std::string_view text(reinterpret_cast<const char*>(content.data()), content.size());
  return Model(std::make_shared<const ModelData>(schema::Source::from_view({text, options.owner}, options.limits), "",
                                                 options, stopwatch));
}

const ModelInfo& Model::info() const { return data_->info; }
const std::vector<Diagnostic>& Model::diagnostics() const { return data_->diagnostics; }
const std::filesystem::path& Model::path() const { return data_->path; }
const std::vector<SpatialNode>& Model::spatial_tree() const { return data_->spatial_tree.nodes; }
std::vector<Element> Model::elements(const Selection& selection) const {
  return model::set_scene({this, 1}, selection, {}, {.threads = data_->threads}).elements;
}

Result<std::vector<Element>> Model::place(const Selection& selection, const Placing& placing) const {
  model::Scene scene = model::set_scene({this, 1}, selection, placing, {.threads = data_->threads});
  return {std::move(scene.elements), std::move(scene.diagnostics)};
}

Element Model::item(EntityId id) const {
  const schema::Entity entity = data_->file.find(id);
  if (!entity) throw Error(codes::kUnknownId, fmt::format("the file has no instance #{}", id));
  return Element(
      std::make_shared<const ElementSource>(ElementSource{.model = data_, .entity = entity, .is_item = true}));
}

Model Element::model() const { return Model(source_->model); }
EntityId Element::id() const { return source_->solid ? 0 : source_->entity.id(); }
const std::string& Element::global_id() const { return source_->global_id; }
std::string_view Element::type() const { return source_->solid ? source_->solid->type : source_->entity.type_name(); }
const std::string& Element::name() const { return source_->name; }
std::optional<std::size_t> Element::container() const { return source_->container; }

const Transform& Element::transform() const { return source_->transform; }

Element Element::united() const {
  if (source_->is_one_solid) return *this;
  ElementSource source = *source_;
  source.is_one_solid = true;
  return Element(std::make_shared<const ElementSource>(std::move(source)));
}

}  // namespace ifckernel
