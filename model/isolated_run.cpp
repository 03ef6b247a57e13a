#include "model/isolated_run.hpp"

#include <algorithm>

#include "isolation/supervisor.hpp"
#include "model/model_data.hpp"
#include "model/model_origin.hpp"
#include "model/ordered_run.hpp"

namespace ifckernel::isolation {

IFCKERNEL_TRANSFER(kernel::Finding, code, severity, source, message)

}  // namespace ifckernel::isolation

namespace ifckernel::model {
namespace {

using detail::ElementSource;
using isolation::Wire;

/// Its entities go as their ids. For reading, it must have its model.
void transfer_element(Wire& wire, ElementSource& source) {
  auto& [model, entity, is_item, representations, features, global_id, name, container, findings, is_one_solid, solid,
         wanted, shows_curves, transform] = source;
  if (solid) throw Error(codes::kInvalidOption, "A solid of several elements cannot be meshed in isolation.");
  const auto by_id = [&wire, &file = model->file](schema::Entity& which) {
    EntityId id = which ? which.id() : 0;
    wire(id);
    which = file.find(id);
    if (!which) throw Error(codes::kUnreadableInput, "the file has changed since it was opened");
  };
  by_id(entity);
  representations.resize(wire.count(representations.size()));
  std::ranges::for_each(representations, by_id);
  wire(is_item, features, global_id, name, container, findings, is_one_solid, wanted, shows_curves, transform);
}

std::size_t place_of(const Element& element, const std::vector<Model>& models) {
  return static_cast<std::size_t>(std::ranges::find(models, element.source().model, &Model::data) - models.begin());
}

}  // namespace

void run_in_worker(isolation::Job job, std::span<const Element> elements, const RunOptions& run,
                   std::string_view settings, const std::function<void(const Element&, std::string_view)>& deliver) {
  if (elements.empty()) return;
  std::vector<Model> models;
  for (const Element& element : elements) {
    if (place_of(element, models) == models.size()) models.push_back(element.model());
  }
  std::size_t done = 0;
  const auto arguments = [&] {
    Wire wire;
    std::vector<ModelOrigin> origins = origins_of(models);
    wire(settings, origins);
    wire.count(elements.size() - done);
    for (const Element& element : elements.subspan(done)) {
      std::size_t place = place_of(element, models);
      ElementSource source = element.source();
      wire(place);
      transfer_element(wire, source);
    }
    return wire.take_written();
  };
  const auto receive = [&](std::string_view part) {
    deliver(elements[done++], part);
    if (run.progress) run.progress(done, elements.size());
  };
  isolation::supervise({job, loggers_of(models), arguments, receive}, without_progress(run));
}

AssignedElements::AssignedElements(isolation::Assignment& assignment) {
  Wire wire(assignment.request.arguments);
  std::vector<ModelOrigin> origins;
  wire(settings, origins);
  std::vector<Model> models;
  models.reserve(origins.size());
  for (const ModelOrigin& origin : origins) models.push_back(open_in_worker(origin, assignment.logging(models.size())));
  for (std::size_t left = wire.count(0); left > 0; --left) {
    std::size_t place = 0;
    wire(place);
    ElementSource source{.model = models.at(place).data()};
    transfer_element(wire, source);
    elements.emplace_back(std::make_shared<const ElementSource>(std::move(source)));
  }
}

}  // namespace ifckernel::model
