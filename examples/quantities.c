/* Prints the volume of each wall, and what lies under a point. Usage: quantities MODEL */

#include <ifckernel/ifckernel.h>
#include <stdio.h>

static ifckernel_status print_walls(const ifckernel_model* model) {
  const char* types[] = {"IfcWall"};
  ifckernel_options options = {sizeof options};
  ifckernel_elements* walls;
  options.include = types;
  options.include_count = 1;
  ifckernel_status status = ifckernel_model_select(model, &options, &walls);
  for (size_t i = 0; status >= 0 && i < ifckernel_elements_count(walls); ++i) {
    ifckernel_element wall = {sizeof wall};
    ifckernel_measures measures = {sizeof measures};
    ifckernel_elements_at(walls, i, &wall);
    status = ifckernel_elements_measure(walls, i, 0, &measures);
    if (status >= 0) printf("%s: %.3f m3\n", wall.name, measures.volume);
  }
  ifckernel_elements_free(walls);
  return status;
}

static ifckernel_status print_topmost(const ifckernel_model* model, double x, double y) {
  const double origin[3] = {x, y, 100}, down[3] = {0, 0, -1};
  ifckernel_elements* all = NULL;
  ifckernel_index* index = NULL;
  ifckernel_answers* hits = NULL;
  ifckernel_answer hit = {sizeof hit};
  ifckernel_element element = {sizeof element};
  ifckernel_status status = ifckernel_model_select(model, NULL, &all);
  if (status >= 0) status = ifckernel_index_new(all, NULL, &index);
  if (status >= 0) status = ifckernel_index_pick(index, origin, down, &hits);
  if (ifckernel_answers_count(hits) > 0) {
    ifckernel_answers_at(hits, 0, &hit);
    ifckernel_elements_at(all, hit.element, &element);
    printf("%s: %.3f m high\n", element.name, hit.points[2]);
  }
  ifckernel_answers_free(hits);
  ifckernel_index_free(index);
  ifckernel_elements_free(all);
  return status;
}

int main(int argc, char** argv) {
  ifckernel_model* model;
  if (argc != 2) return 2;
  ifckernel_status status = ifckernel_model_open(argv[1], NULL, &model);
  if (status >= 0) status = print_walls(model);
  if (status >= 0) status = print_topmost(model, 1, 3);
  if (status < 0) fprintf(stderr, "%s [%s]\n", ifckernel_error_message(), ifckernel_error_code());
  ifckernel_model_free(model);
  return status < 0 ? 1 : 0;
}
