#include "model/model_data.hpp"

#include <fmt/core.h>

#include "converters/caches.hpp"
#include "converters/units.hpp"
#include "model/georeference.hpp"
#include "model/spatial_tree.hpp"

namespace ifckernel::converters {
namespace {

/// An opening whose host cannot be told concerns no element, yet one of them lacks a hole.
void check_voids(Reader& reader) {
  for (const Entity relation : reader.model().file.instances(Type::IfcRelVoidsElement)) {
    const auto check = [&] { (void)relation[Attr::RelatingBuildingElement].entity(Type::IfcProduct); };
    reader.attempt(relation, check, Severity::warning);
  }
}

}  // namespace

ModelData::ModelData(schema::Source text, std::filesystem::path origin, const OpenOptions& options)
    : path(std::move(origin)),
      threads(options.threads),
      log(options.log),
      file(std::move(text), options.limits, options.threads),
      caches(std::make_unique<Caches>()),
      diagnostics(file.diagnostics()) {
  kernel::Context context(options.limits);
  const std::vector<Entity> projects = file.instances(Type::IfcProject);
  const Entity project = projects.empty() ? Entity() : projects.front();
  source.units = read_units(file, project, context);

  Reader reader(source, context);
  spatial_tree = read_spatial_tree(reader, projects);
  check_voids(reader);
  const std::string_view release = schema::name_of(file.version());
  info = {.schema = std::string(file.version() == schema::Version::IFC4X3_ADD2 ? "IFC4X3" : release),
          .application = file.header().application,
          .time_stamp = file.header().time_stamp,
          .project = project ? spatial_tree.nodes[spatial_tree.node_of.at(project.id())].name : "",
          .entities = file.size(),
          .length_unit = source.units.length,
          .georeference = read_georeference(reader, project, spatial_tree.nodes)};
  for (const kernel::Finding& finding : context.findings()) diagnostics.push_back(to_diagnostic(file, finding));
  if (log) log(fmt::format("Opened {} instances of {} from {} bytes.", info.entities, info.schema, file.text().size()));
}

ModelData::~ModelData() = default;

Diagnostic to_diagnostic(const schema::File& file, const kernel::Finding& finding) {
  const Entity entity = finding.source != 0 ? file.find(finding.source) : Entity();
  return {.code = finding.code.string(),
          .severity = finding.severity,
          .id = finding.source,
          .entity = std::string(entity ? entity.type_name() : ""),
          .line = entity ? entity.line() : 0,
          .message = finding.message};
}

}  // namespace ifckernel::converters
