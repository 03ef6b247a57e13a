#include "ifckernel/query.hpp"
#include "python/bindings/bindings.hpp"
#include "python/bindings/options.hpp"

namespace ifckernel::python {
namespace {

using Xyz = std::array<double, 3>;
using Points = nb::ndarray<const double, nb::shape<-1, 3>, nb::c_contig, nb::device::cpu>;
template <class Number>
using Column = nb::ndarray<Number, nb::shape<-1>, nb::c_contig, nb::device::cpu>;

template <class T>
auto point_of(Vec3 T::*member) {
  return [member](const T& owner) { return to_array(owner.*member); };
}

/// The package has made all four equally long.
void pick_many(const ModelIndex& index, const Points& origins, const Points& directions,
               const Column<std::int64_t>& elements, const Column<double>& distances) {
  const nb::gil_scoped_release released;
  for (std::size_t i = 0; i < origins.shape(0); ++i) {
    const auto row = [i](const Points& points) { return Vec3{points(i, 0), points(i, 1), points(i, 2)}; };
    const std::optional<Hit> hit = index.pick({row(origins), row(directions)});
    elements(i) = hit ? static_cast<std::int64_t>(hit->element) : -1;
    distances(i) = hit ? hit->distance : Box::kFar;
  }
}

void bind_answers(nb::module_& module) {
  nb::class_<Hit>(module, "Hit", "Where a ray first meets a surface, from either side.")
      .def_ro("element", &Hit::element, "Its place in Index.elements.")
      .def_ro("item", &Hit::item)
      .def_ro("distance", &Hit::distance)
      .def_prop_ro("point", point_of(&Hit::point))
      .def_prop_ro("normal", point_of(&Hit::normal));
  nb::class_<Outline>(module, "Outline", "Seen from the side of the plane's normal, the material is on its left.")
      .def_ro("element", &Outline::element, "Its place in Index.elements.")
      .def_prop_ro("points", [](const Outline& outline) { return rows_of<double, 3>(outline.points); })
      .def_ro("closed", &Outline::closed);
  nb::class_<Gap>(module, "Gap", "The nearest points of two elements.")
      .def_ro("distance", &Gap::distance)
      .def_prop_ro("start", point_of(&Gap::from))
      .def_prop_ro("end", point_of(&Gap::to));
  nb::class_<Clash>(module, "Clash", "Two places in Index.elements, and a point in both elements.")
      .def_ro("first", &Clash::first)
      .def_ro("second", &Clash::second)
      .def_prop_ro("place", point_of(&Clash::place));
}

}  // namespace

void bind_queries(nb::module_& module) {
  using Places = std::vector<std::size_t>;
  bind_answers(module);
  nb::class_<ModelIndex>(module, "Index")
      .def_static(
          "of",
          [](std::vector<Element> elements, const Options& options) {
            return ModelIndex(std::move(elements), options, options.run());
          },
          WithoutGil())
      .def_prop_ro("diagnostics", &ModelIndex::diagnostics)
      .def(
          "select", [](const ModelIndex& index, const Options& options) { return index.select(options); }, WithoutGil())
      .def(
          "pick",
          [](const ModelIndex& index, const Xyz& origin, const Xyz& direction, double length) {
            return index.pick({to_vector(origin), to_vector(direction), length});
          },
          WithoutGil())
      .def("pick_many", pick_many)
      .def(
          "in_box",
          [](const ModelIndex& index, const Xyz& low, const Xyz& high) {
            return index.in_box({to_vector(low), to_vector(high)});
          },
          WithoutGil())
      .def(
          "section",
          [](const ModelIndex& index, const Xyz& origin, const Xyz& normal) {
            return index.section({to_vector(origin), to_vector(normal)});
          },
          WithoutGil())
      .def("distance", &ModelIndex::distance, WithoutGil())
      .def(
          "clashes",
          [](const ModelIndex& index, const Places& first, const Places& second, double tolerance,
             const Options& options) {
            return index.clashes(first, second, {tolerance, options.run()});
          },
          WithoutGil());
}

}  // namespace ifckernel::python
