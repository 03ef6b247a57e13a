#include <fmt/core.h>
#include <algorithm>
#include <cmath>
#include "cli/commands.hpp"
#include "cli/messages.hpp"

namespace ifckernel::cli {
namespace {

using Lines = std::vector<std::string>;

/// To the micrometre. Adding zero turns -0 into 0.
std::string text_of(double metres) { return fmt::format("{:.13g}", std::round(metres * 1e6) / 1e6 + 0.0); }

std::string text_of(const Vec3& p) { return fmt::format("{},{},{}", text_of(p.x), text_of(p.y), text_of(p.z)); }

const std::string& id_of(const ModelIndex& index, std::size_t element) { return index.elements()[element].global_id(); }

Lines hit_of(const ModelIndex& index, const Ray& ray) {
  const std::optional<Hit> hit = index.pick(ray);
  if (!hit) return {};
  return {fmt::format("{} {} {}", id_of(index, hit->element), text_of(hit->distance), text_of(hit->point))};
}

Lines section_of(const ModelIndex& index, const Plane& plane) {
  Lines lines;
  for (const Outline& outline : index.section(plane)) {
    std::string& line = lines.emplace_back(id_of(index, outline.element) + (outline.closed ? " closed" : " open"));
    for (const Vec3& point : outline.points) line += ' ' + text_of(point);
  }
  return lines;
}

Lines gap_of(const ModelIndex& index, const std::vector<std::string>& global_ids) {
  const auto place_of = [&](const std::string& global_id) {
    const auto found = std::ranges::find(index.elements(), global_id, &Element::global_id);
    if (found == index.elements().end())
      throw Error(codes::kInvalidOption, fmt::format("No selected element has the GlobalId {}.", global_id));
    return static_cast<std::size_t>(found - index.elements().begin());
  };
  const std::optional<Gap> gap = index.distance(place_of(global_ids.front()), place_of(global_ids.back()));
  if (!gap) return {};
  return {fmt::format("{} {} {}", text_of(gap->distance), text_of(gap->from), text_of(gap->to))};
}

Lines clashes_of(const ModelIndex& index, const Query& command) {
  const Selection& selection = command.options.selection;
  const std::vector<std::size_t> named =
      command.against.empty() ? std::vector<std::size_t>()
                              : index.select({command.against, {}, selection.representation, selection.types});
  std::vector<std::size_t> rest;
  for (std::size_t element = 0; element < index.elements().size(); ++element) {
    if (!std::ranges::binary_search(named, element)) rest.push_back(element);
  }
  Lines lines;
  for (const Clash& clash :
       index.clashes(rest, command.against.empty() ? rest : named, {command.tolerance, command.options.run}))
    lines.push_back(
        fmt::format("{} {} {}", id_of(index, clash.first), id_of(index, clash.second), text_of(clash.place)));
  return lines;
}

}  // namespace

ExitStatus run(const Query& command) {
  const Model model = command.input.open();
  const ModelIndex index(model, command.options);
  const Lines lines = command.ray       ? hit_of(index, *command.ray)
                      : command.plane   ? section_of(index, *command.plane)
                      : command.clashes ? clashes_of(index, command)
                                        : gap_of(index, command.distance_between);
  std::ranges::for_each(lines, print_result);
  Report report{{}, model.diagnostics(), {}};
  report.diagnostics.insert(report.diagnostics.end(), index.diagnostics().begin(), index.diagnostics().end());
  print_diagnostics(report, Severity::error);
  return report.complete() ? ExitStatus::complete : ExitStatus::incomplete;
}

}  // namespace ifckernel::cli
