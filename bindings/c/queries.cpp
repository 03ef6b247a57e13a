#include <numeric>
#include "bindings/c/calls.hpp"
#include "bindings/c/handles.hpp"

using namespace ifckernel;
using namespace ifckernel::c;

namespace {

struct Answer {
  std::size_t element = 0;
  std::size_t other = 0;
  std::vector<Vec3> points{};
  double distance = 0;
  bool closed = false;
};

using Answers = std::vector<Answer>;

}  // namespace

struct ifckernel_index {
  ModelIndex index;
};

struct ifckernel_answers {
  Answers list;
};

namespace {

Vec3 to_vector(const double* xyz) { return {required(xyz), xyz[1], xyz[2]}; }

template <class Ask>
ifckernel_status answer(const ifckernel_index* index, ifckernel_answers** answers, const Ask& ask) {
  return guarded([&] {
    ifckernel_answers*& result = cleared(answers);
    Answers list;
    ask(required(index).index, list);
    result = new ifckernel_answers{std::move(list)};
    return IFCKERNEL_OK;
  });
}

std::vector<std::size_t> selected(const ModelIndex& index, const ifckernel_options* options) {
  const Selection selection = to_options(options).selection;
  if (!selection.include.empty() || !selection.exclude.empty()) return index.select(selection);
  std::vector<std::size_t> all(index.elements().size());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

}  // namespace

ifckernel_status ifckernel_index_new(const ifckernel_elements* elements, const ifckernel_options* options,
                                     ifckernel_index** index) {
  return guarded([&] {
    ifckernel_index*& result = cleared(index);
    const ifckernel_elements& list = required(elements);
    const ModelIndex made(list.elements, list.mesh, to_options(options).run);
    const ifckernel_status status = conclude(made.diagnostics());
    result = new ifckernel_index{made};
    return status;
  });
}

void ifckernel_index_free(ifckernel_index* index) { delete index; }

ifckernel_status ifckernel_index_pick(const ifckernel_index* index, const double origin[3], const double direction[3],
                                      ifckernel_answers** answers) {
  return answer(index, answers, [&](const ModelIndex& own, Answers& list) {
    if (const auto hit = own.pick({to_vector(origin), to_vector(direction)}))
      list.push_back({hit->element, 0, {hit->point, hit->normal}, hit->distance});
  });
}

ifckernel_status ifckernel_index_in_box(const ifckernel_index* index, const double low[3], const double high[3],
                                        ifckernel_answers** answers) {
  return answer(index, answers, [&](const ModelIndex& own, Answers& list) {
    for (const std::size_t element : own.in_box({to_vector(low), to_vector(high)})) list.push_back({element});
  });
}

ifckernel_status ifckernel_index_section(const ifckernel_index* index, const double origin[3], const double normal[3],
                                         ifckernel_answers** answers) {
  return answer(index, answers, [&](const ModelIndex& own, Answers& list) {
    for (Outline& outline : own.section({to_vector(origin), to_vector(normal)}))
      list.push_back({outline.element, 0, std::move(outline.points), 0, outline.closed});
  });
}

ifckernel_status ifckernel_index_distance(const ifckernel_index* index, size_t first, size_t second,
                                          ifckernel_answers** answers) {
  return answer(index, answers, [&](const ModelIndex& own, Answers& list) {
    item_at(own.elements(), std::max(first, second));
    if (const auto gap = own.distance(first, second))
      list.push_back({first, second, {gap->from, gap->to}, gap->distance});
  });
}

ifckernel_status ifckernel_index_clashes(const ifckernel_index* index, const ifckernel_options* first,
                                         const ifckernel_options* second, double tolerance,
                                         ifckernel_answers** answers) {
  return answer(index, answers, [&](const ModelIndex& own, Answers& list) {
    for (const Clash& clash :
         own.clashes(selected(own, first), selected(own, second), {tolerance, to_options(first).run}))
      list.push_back({clash.first, clash.second, {clash.place}});
  });
}

size_t ifckernel_answers_count(const ifckernel_answers* answers) {
  return answers != nullptr ? answers->list.size() : 0;
}

ifckernel_status ifckernel_answers_at(const ifckernel_answers* answers, size_t place, ifckernel_answer* answer) {
  return guarded([&] {
    const Answer& own = item_at(required(answers).list, place);
    return fill(answer, {0, own.element, own.other, own.points.empty() ? nullptr : &own.points.front().x,
                         own.points.size(), own.distance, own.closed ? 1 : 0});
  });
}

void ifckernel_answers_free(ifckernel_answers* answers) { delete answers; }
