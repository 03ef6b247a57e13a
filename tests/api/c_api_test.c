/* Uses every call of the C API rightly and wrongly. Usage: c_api_test COTTAGE OUTPUT */

#include <ifckernel/ifckernel.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static int failures = 0;

static void check(int holds, int line) {
  if (!holds) fprintf(stderr, "line %d: %s\n", line, ifckernel_error_message());
  failures += !holds;
}

#define CHECK(condition) check(condition, __LINE__)
#define IS(status, call) CHECK((call) == IFCKERNEL_##status)
#define NEAR(a, b) CHECK(fabs((a) - (b)) < 1e-6)

static const double kOrigin[3] = {1.5, 4.3, 2}, kDown[3] = {0, 0, -1}, kZero[3] = {0, 0, 0};

static void null_arguments(const ifckernel_model* model, const ifckernel_elements* all, const ifckernel_index* index) {
  ifckernel_model* no_model;
  ifckernel_elements* elements;
  ifckernel_mesh* mesh;
  ifckernel_bytes* bytes;
  ifckernel_index* no_index;
  ifckernel_answers* answers;
  const ifckernel_status statuses[] = {ifckernel_stop_new(NULL),
                                       ifckernel_stop_request(NULL),
                                       ifckernel_model_open(NULL, NULL, &no_model),
                                       ifckernel_model_open("a", NULL, NULL),
                                       ifckernel_model_open_memory(NULL, 9, NULL, &no_model),
                                       ifckernel_model_select(NULL, NULL, &elements),
                                       ifckernel_model_select(model, NULL, NULL),
                                       ifckernel_model_find(model, NULL, NULL, &elements),
                                       ifckernel_model_stream(model, NULL, NULL, NULL),
                                       ifckernel_model_write(NULL, "a.stl", NULL),
                                       ifckernel_model_write(model, NULL, NULL),
                                       ifckernel_model_encode(model, NULL, NULL, &bytes),
                                       ifckernel_bytes_get(NULL, NULL, NULL),
                                       ifckernel_elements_at(NULL, 0, NULL),
                                       ifckernel_elements_at(all, 0, NULL),
                                       ifckernel_elements_mesh(NULL, 0, NULL, &mesh),
                                       ifckernel_elements_mesh(all, 0, NULL, NULL),
                                       ifckernel_elements_measure(all, 0, 0, NULL),
                                       ifckernel_mesh_triangles(NULL, NULL),
                                       ifckernel_mesh_buffers(NULL, NULL),
                                       ifckernel_mesh_range(NULL, 0, NULL),
                                       ifckernel_index_new(NULL, NULL, &no_index),
                                       ifckernel_index_pick(NULL, kOrigin, kDown, &answers),
                                       ifckernel_index_pick(index, NULL, kDown, &answers),
                                       ifckernel_index_pick(index, kOrigin, kZero, &answers),
                                       ifckernel_index_in_box(index, kZero, NULL, &answers),
                                       ifckernel_index_section(index, kZero, kDown, NULL),
                                       ifckernel_index_distance(NULL, 0, 0, &answers),
                                       ifckernel_index_clashes(index, NULL, NULL, -1, &answers),
                                       ifckernel_answers_at(NULL, 0, NULL)};
  for (size_t i = 0; i < sizeof statuses / sizeof *statuses; ++i) IS(INVALID_ARGUMENT, statuses[i]);
  CHECK(!no_model && !elements && !mesh && !bytes && !no_index && !answers);
  CHECK(ifckernel_elements_count(NULL) == 0 && ifckernel_answers_count(NULL) == 0);
}

static void wrong_values(const ifckernel_model* model, const ifckernel_elements* all, const ifckernel_index* index) {
  ifckernel_model* no_model;
  ifckernel_elements* elements;
  ifckernel_mesh* mesh;
  ifckernel_answers* answers;
  ifckernel_diagnostic diagnostic = {sizeof diagnostic};
  ifckernel_element unsized = {0}, early = {offsetof(ifckernel_element, type)};
  ifckernel_options options = {sizeof options};
  IS(FAILED, ifckernel_model_open_memory("no model", 8, NULL, &no_model));
  CHECK(strcmp(ifckernel_error_code(), "not-ifc") == 0);
  IS(OUT_OF_RANGE, ifckernel_elements_mesh(all, (size_t)-1, NULL, &mesh));
  IS(OUT_OF_RANGE, ifckernel_index_distance(index, 0, 99, &answers));
  IS(OUT_OF_RANGE, ifckernel_diagnostic_at(ifckernel_diagnostic_count(), &diagnostic));
  IS(INVALID_ARGUMENT, ifckernel_elements_at(all, 0, &unsized));
  IS(OK, ifckernel_elements_at(all, 0, &early));
  CHECK(early.global_id != NULL && early.type == NULL);
  IS(NOTHING, ifckernel_model_find(model, "none", NULL, &elements));
  options.unite = 9;
  IS(OUT_OF_RANGE, ifckernel_model_select(model, &options, &elements));
  options.unite = 0;
  options.deflection = -1;
  IS(INVALID_ARGUMENT, ifckernel_model_select(model, &options, &elements));
  options.deflection = 0;
  options.include_count = 1;
  IS(INVALID_ARGUMENT, ifckernel_model_select(model, &options, &elements));
}

static void floor_slab(const ifckernel_model* model, const ifckernel_elements* all) {
  ifckernel_element element = {sizeof element};
  ifckernel_measures measures = {sizeof measures};
  ifckernel_triangles triangles = {sizeof triangles};
  ifckernel_buffers buffers = {sizeof buffers};
  ifckernel_range range = {sizeof range};
  ifckernel_elements* found;
  ifckernel_mesh* mesh;
  IS(OK, ifckernel_elements_at(all, 0, &element));
  CHECK(strcmp(element.name, "Floor") == 0 && strcmp(element.type, "IfcSlab") == 0);
  IS(OK, ifckernel_model_find(model, element.global_id, NULL, &found));
  IS(OK, ifckernel_elements_measure(found, 0, 0, &measures));
  NEAR(measures.volume, 8 * 6 * 0.3);
  IS(OK, ifckernel_elements_mesh(found, 0, NULL, &mesh));
  ifckernel_elements_free(found);
  IS(OK, ifckernel_mesh_triangles(mesh, &triangles));
  IS(OK, ifckernel_mesh_buffers(mesh, &buffers));
  IS(OK, ifckernel_mesh_range(mesh, 0, &range));
  CHECK(triangles.vertex_count == 8 && triangles.triangle_count == 12 && triangles.closed);
  CHECK(buffers.vertex_count == 24 && buffers.edge_count == 12 && buffers.range_count == 1);
  CHECK(range.index_count == 36 && strcmp(range.material, "Stone") == 0);
  IS(OUT_OF_RANGE, ifckernel_mesh_range(mesh, 1, &range));
  ifckernel_mesh_free(mesh);
}

static int32_t count_to_three(void* count, const ifckernel_element* element, const ifckernel_mesh* mesh) {
  CHECK(element->name[0] != 0 && mesh != NULL);
  return ++*(int*)count == 3;
}

static void jobs(const ifckernel_model* model, const char* output) {
  ifckernel_options options = {sizeof options};
  ifckernel_bytes* bytes;
  ifckernel_stop* stop;
  const void* data;
  size_t size;
  int count = 0;
  IS(CANCELLED, ifckernel_model_stream(model, NULL, count_to_three, &count));
  IS(OK, ifckernel_model_stream(model, NULL, count_to_three, &count));
  CHECK(count == 3 + 12);
  IS(OK, ifckernel_model_write(model, output, NULL));
  ifckernel_options apart = {sizeof apart};
  apart.isolated = 1;
  count = 0;
  IS(CANCELLED, ifckernel_model_stream(model, &apart, count_to_three, &count));
  IS(OK, ifckernel_model_write(model, output, &apart));
  apart.unite = IFCKERNEL_UNITE_ALL;
  IS(INVALID_ARGUMENT, ifckernel_model_stream(model, &apart, count_to_three, &count));
  IS(OK, ifckernel_model_encode(model, "glb", NULL, &bytes));
  IS(OK, ifckernel_bytes_get(bytes, &data, &size));
  CHECK(size > 4 && memcmp(data, "glTF", 4) == 0);
  ifckernel_bytes_free(bytes);
  IS(OK, ifckernel_stop_new(&stop));
  IS(OK, ifckernel_stop_request(stop));
  options.stop = stop;
  IS(CANCELLED, ifckernel_model_encode(model, "stl", &options, &bytes));
  ifckernel_stop_free(stop);
}

/* Frees them, and returns how many there were. */
static size_t take_first(ifckernel_answers* answers, ifckernel_answer* first) {
  const size_t count = ifckernel_answers_count(answers);
  IS(OK, ifckernel_answers_at(answers, 0, first));
  IS(OUT_OF_RANGE, ifckernel_answers_at(answers, count, first));
  ifckernel_answers_free(answers);
  return count;
}

static void queries(const ifckernel_index* index) {
  const double low[3] = {1, 1, 0.1}, high[3] = {2, 2, 0.2};
  const char* chimney[] = {"IfcChimney"};
  ifckernel_options options = {sizeof options, chimney, 1};
  ifckernel_answers* answers;
  ifckernel_answer answer = {sizeof answer};
  IS(OK, ifckernel_index_pick(index, kOrigin, kDown, &answers));
  CHECK(take_first(answers, &answer) == 1);
  NEAR(answer.distance, 1.2);
  IS(OK, ifckernel_index_in_box(index, low, high, &answers));
  CHECK(take_first(answers, &answer) == 1 && answer.element == 0);
  IS(OK, ifckernel_index_section(index, low, kDown, &answers));
  CHECK(take_first(answers, &answer) == 1 && answer.point_count == 4 && answer.closed);
  IS(OK, ifckernel_index_distance(index, 1, 2, &answers));
  CHECK(take_first(answers, &answer) == 1);
  NEAR(answer.distance, 8 - 2 * 0.3);
  IS(OK, ifckernel_index_clashes(index, &options, NULL, 0.001, &answers));
  CHECK(take_first(answers, &answer) == 1);
}

int main(int argc, char** argv) {
  ifckernel_model* model;
  ifckernel_elements* all;
  ifckernel_index* index;
  if (argc != 3) return 2;
  CHECK(IFCKERNEL_VERSION_AT_LEAST(0, 2) && ifckernel_version()[0] == '0' + IFCKERNEL_VERSION_MAJOR);
  IS(OK, ifckernel_model_open(argv[1], NULL, &model));
  IS(OK, ifckernel_model_select(model, NULL, &all));
  IS(OK, ifckernel_index_new(all, NULL, &index));
  null_arguments(model, all, index);
  wrong_values(model, all, index);
  floor_slab(model, all);
  jobs(model, argv[2]);
  ifckernel_model_free(model);
  ifckernel_elements_free(all);
  queries(index);
  ifckernel_index_free(index);
  return failures != 0;
}
