#include "model/model_data.hpp"

#include <fmt/core.h>

#include "converters/caches.hpp"
#include "converters/units.hpp"
#include "model/diagnostics.hpp"
#include "model/georeference.hpp"
#include "platform/paths.hpp"

namespace ifckernel::detail {
namespace {

using schema::Attr;
using schema::Entity;
using schema::Type;

schema::Source announced(schema::Source text, const platform::HostLogger& logger, platform::Stopwatch& stopwatch) {
  logger.phase("read", stopwatch.lap(), "Read {} bytes", text.text().size());
  return text;
}

/// An opening whose host cannot be told concerns no element, yet one of them lacks a hole.
void check_voids(converters::Reader& reader) {
  std::size_t step = 0;
  for (const Entity relation : reader.model().file.instances(Type::IfcRelVoidsElement)) {
    reader.model().file.source().release_now_and_then(step++);
    const auto check = [&] { (void)relation[Attr::RelatingBuildingElement].entity(Type::IfcProduct); };
    reader.attempt(relation, check, Severity::warning);
  }
}

}  // namespace

ModelData::ModelData(schema::Source text, std::filesystem::path origin, const OpenOptions& options,
                     platform::Stopwatch stopwatch)
    : path(std::move(origin)),
      threads(options.threads),
      summary(options.log),
      logger(options.logging, platform::to_text(path)),
      file(announced(std::move(text), logger, stopwatch), options.limits, options.threads),
      caches(std::make_unique<converters::Caches>()),
      diagnostics(file.diagnostics()) {
  logger.phase("index", stopwatch.lap(), "Indexed {} instances", file.size());
  kernel::Context context(options.limits, {}, &logger);
  const std::vector<Entity> projects = file.instances(Type::IfcProject);
  const Entity project = projects.empty() ? Entity() : projects.front();
  source.units = converters::read_units(file, project, context);

  converters::Reader reader(source, context);
  spatial_tree = model::read_spatial_tree(reader, projects);
  check_voids(reader);
  const std::string_view release = schema::name_of(file.version());
  info = {.schema = std::string(file.version() == schema::Version::IFC4X3_ADD2 ? "IFC4X3" : release),
          .application = file.header().application,
          .time_stamp = file.header().time_stamp,
          .project = project ? spatial_tree.nodes[spatial_tree.node_of.at(project.id())].name : "",
          .entities = file.size(),
          .length_unit = source.units.length,
          .georeference = model::read_georeference(reader, project, spatial_tree.nodes)};
  for (const kernel::Finding& finding : context.findings()) diagnostics.push_back(model::to_diagnostic(file, finding));

  logger.phase("structure", stopwatch.seconds(), "Found {} in units of {:g} m, and {} spatial nodes,", info.schema,
               info.length_unit, spatial_tree.nodes.size());
  model::log_diagnostics(logger, diagnostics);
  if (summary) {
    summary(fmt::format("Opened {} instances of {} from {} bytes.", info.entities, info.schema, file.text().size()));
  }
}

ModelData::~ModelData() = default;

}  // namespace ifckernel::detail
