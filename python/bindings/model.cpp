#include "ifckernel/model.hpp"

#include "python/bindings/bindings.hpp"
#include "python/bindings/log.hpp"
#include "python/bindings/meshes.hpp"
#include "python/bindings/options.hpp"

namespace ifckernel::python {
namespace {

using Diagnostics = std::vector<Diagnostic>;

void bind_description(nb::module_& module) {
  nb::class_<Georeference>(module, "Georeference",
                           "Where the model lies on the earth. It is applied only for coordinates='map'.")
      .def_ro("crs", &Georeference::crs)
      .def_prop_ro(
          "map_origin",
          [](const Georeference& g) { return g.map_origin ? std::optional(to_array(*g.map_origin)) : std::nullopt; })
      .def_ro("rotation", &Georeference::rotation, "From east to the model's x axis, counter-clockwise, in degrees.")
      .def_ro("scale", &Georeference::scale)
      .def_ro("latitude", &Georeference::latitude)
      .def_ro("longitude", &Georeference::longitude)
      .def_prop_ro(
          "factors", [](const Georeference& g) { return to_array(g.factors); },
          "Further scales along the model's axes.")
      .def_ro("map_unit", &Georeference::map_unit, "In metres.")
      .def_ro("is_geographic", &Georeference::is_geographic,
              "`map_origin` is longitude and latitude in degrees, and a height.")
      .def_prop_ro(
          "world_system", [](const Georeference& g) { return to_matrix(g.world_system); },
          "The context's WorldCoordinateSystem, in metres.")
      .def_ro("true_north", &Georeference::true_north, "From the model's y axis, counter-clockwise, in degrees.")
      .def_ro("elevation", &Georeference::elevation, "The site's, in metres.");

  nb::class_<ModelInfo>(module, "ModelInfo")
      .def_ro("schema", &ModelInfo::schema)
      .def_ro("application", &ModelInfo::application)
      .def_ro("time_stamp", &ModelInfo::time_stamp)
      .def_ro("project", &ModelInfo::project)
      .def_ro("entities", &ModelInfo::entities)
      .def_ro("length_unit", &ModelInfo::length_unit, "The file's, in metres.")
      .def_ro("georeference", &ModelInfo::georeference);

  nb::class_<SpatialNode>(module, "SpatialNode", "The project, a site, a building, a storey, a space or the like.")
      .def_ro("id", &SpatialNode::id)
      .def_ro("global_id", &SpatialNode::global_id)
      .def_ro("type", &SpatialNode::type)
      .def_ro("name", &SpatialNode::name)
      .def_ro("parent", &SpatialNode::parent, "The index of an earlier node.");

  nb::class_<Measures>(module, "Measures", "In metres. Where items overlap, each counts unless they are united.")
      .def_ro("closed", &Measures::closed)
      .def_ro("volume", &Measures::volume, "0 unless it is closed.")
      .def_ro("area", &Measures::area)
      .def_prop_ro("box", [](const Measures& m) { return std::pair(to_array(m.box.low), to_array(m.box.high)); })
      .def_prop_ro(
          "centroid", [](const Measures& m) { return to_array((m.closed ? m.solid : m.surface).centroid); },
          "Of the volume if it is closed, else of the area.")
      .def_prop_ro(
          "second_moments", [](const Measures& m) { return (m.closed ? m.solid : m.surface).second; },
          "Likewise, about the centroid: xx, xy, xz, yy, yz, zz.")
      .def_ro("triangles", &Measures::triangles);
}

std::pair<std::optional<Measures>, Diagnostics> measure_element(const Element& element, const Options& options) {
  Result<Measures> result = options.exact ? measure_exact(element) : measure(element, options);
  return {result.value, std::move(result.diagnostics)};
}

std::pair<std::optional<nb::bytes>, Diagnostics> encode_element(const Element& element, std::string_view format) {
  Result<std::string> result = [&] {
    const nb::gil_scoped_release released;
    return encode(element, format);
  }();
  if (!result) return {std::nullopt, std::move(result.diagnostics)};
  return {nb::bytes(result->data(), result->size()), std::move(result.diagnostics)};
}

void bind_element(nb::module_& module) {
  nb::class_<Representation>(module, "Representation", "One of the ways in which a product is shown.")
      .def_ro("id", &Representation::id)
      .def_ro("identifier", &Representation::identifier)
      .def_ro("type", &Representation::type);

  nb::class_<Element>(module, "Element")
      .def("placement",
           [](const Element& element) {
             const std::optional<Transform> placement = element.placement();
             return placement ? std::optional(to_matrix(*placement)) : std::nullopt;
           })
      .def("representations", &Element::representations)
      .def("openings", &Element::openings)
      .def("parent", &Element::parent)
      .def("parts", &Element::parts)
      .def_prop_ro("id", &Element::id)
      .def_prop_ro("global_id", &Element::global_id)
      .def_prop_ro("type", &Element::type)
      .def_prop_ro("name", &Element::name)
      .def_prop_ro("container", &Element::container)
      .def(
          "mesh", [](const Element& element, const Options& options) { return SharedMesh::of(element.mesh(options)); },
          WithoutGil())
      .def_prop_ro("transform", [](const Element& element) { return to_matrix(element.transform()); })
      .def(
          "curves", [](const Element& element, const Options& options) { return to_pair(element.curves(options)); },
          WithoutGil())
      .def("united", &Element::united)
      .def("measure", measure_element, WithoutGil())
      .def("encode", encode_element);
}

OpenOptions for_opening(const Options& options) { return {options.limits, options.threads, options.log, python_log()}; }

Model from_bytes(const nb::bytes& content, const Options& options) {
  // Bytes never change, so they need only be kept.
  const std::shared_ptr<PyObject> owner(content.inc_ref().ptr(), [](PyObject* bytes) {
    if (!nb::is_alive()) return;
    const nb::gil_scoped_acquire gil;
    Py_DECREF(bytes);
  });
  OpenOptions opening = for_opening(options);
  opening.owner = owner;
  const std::span view(static_cast<const std::byte*>(content.data()), content.size());
  const nb::gil_scoped_release released;
  return Model::from_span(view, opening);
}

std::pair<std::vector<Element>, Diagnostics> unite(const Model& model, const Options& options) {
  Result<std::vector<Element>> result = model.unite(options.stream());
  return {*result, std::move(result.diagnostics)};
}

void for_each_mesh(const Model& model, const Options& options,
                   const std::function<void(Element, SharedMesh)>& receive) {
  model.for_each_mesh(options.stream(), [&](const Element& element, Result<Mesh> mesh) {
    receive(element, SharedMesh::of(std::move(mesh)));
  });
}

void for_each_instance(const Model& model, const Options& options,
                       const std::function<void(Element, std::vector<MeshInstance>, Diagnostics)>& receive) {
  model.for_each_instance(options.stream(), [&](const Element& element, Result<std::vector<MeshInstance>> result) {
    receive(element, std::move(result.value).value_or(std::vector<MeshInstance>()), std::move(result.diagnostics));
  });
}

void for_each_exact(const Model& model, const Options& options,
                    const std::function<void(Element, std::vector<ExactInstance>, Diagnostics)>& receive) {
  model.for_each_exact(options.stream(), [&](const Element& element, Result<std::vector<ExactInstance>> result) {
    auto [instances, diagnostics] = to_pair(std::move(result));
    receive(element, std::move(instances), std::move(diagnostics));
  });
}

std::pair<nb::bytes, Report> encode_model(const Model& model, std::string_view format, const Options& options) {
  std::string bytes;
  Report report = [&] {
    const nb::gil_scoped_release released;
    return write_to_memory(model, bytes, format, options.write());
  }();
  return {nb::bytes(bytes.data(), bytes.size()), std::move(report)};
}

}  // namespace

void bind_model(nb::module_& module) {
  bind_description(module);
  bind_element(module);
  nb::class_<Model>(module, "Model")
      .def_static(
          "open",
          [](const std::filesystem::path& path, const Options& options) {
            return Model::open(path, for_opening(options));
          },
          WithoutGil())
      .def_static("from_bytes", from_bytes)
      .def_prop_ro("info", &Model::info)
      .def_prop_ro("diagnostics", &Model::diagnostics)
      .def_prop_ro("spatial_tree", &Model::spatial_tree)
      .def(
          "elements", [](const Model& model, const Options& options) { return model.elements(options); }, WithoutGil())
      .def(
          "place",
          [](const Model& model, const Options& options) {
            Result<std::vector<Element>> result = model.place(options, options.placing());
            return std::pair(*result, std::move(result.diagnostics));
          },
          WithoutGil())
      .def("item", &Model::item)
      .def("find", &Model::find, WithoutGil())
      .def("encode", encode_model)
      .def("for_each_exact", for_each_exact, WithoutGil())
      .def("unite", unite, WithoutGil())
      .def("for_each_mesh", for_each_mesh, WithoutGil())
      .def("for_each_instance", for_each_instance, WithoutGil());
}

}  // namespace ifckernel::python
