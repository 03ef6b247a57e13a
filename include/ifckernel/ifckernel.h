#ifndef IFCKERNEL_IFCKERNEL_H
#define IFCKERNEL_IFCKERNEL_H

/** \file
 * The C API, in C99.
 *
 * - Lengths are metres with z up, angles degrees, and texts UTF-8 with a zero at the end.
 * - A call returns a status. Below zero it has failed: a handle that it was to make is null, and ifckernel_error_code
 * and ifckernel_error_message tell why. No exception ever leaves a call.
 * - A handle that comes through a last argument is the caller's, who passes it to its `_free` once; that takes null
 * too. Handles may be freed in any order, and used from many threads at once until then.
 * - Pointers in a struct that a call fills belong to the handle that was asked, and last as long as it does.
 * - Each struct begins with its size, which the caller sets: `ifckernel_options options = {sizeof options};`. Later
 *   releases add members at the end, and never touch more than that size. Zero is the default of every option.
 */

#include <stddef.h>
#include <stdint.h>

#include "ifckernel/api.hpp" /* It is plain C too. */
#include "ifckernel/version.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef int32_t ifckernel_status;
enum {
  IFCKERNEL_OK = 0,
  IFCKERNEL_INCOMPLETE = 1, /**< There is a result, but it lacks a part; the diagnostics tell which. */
  IFCKERNEL_NOTHING = 2,    /**< There is no result and nothing is wrong: no geometry, no hit, no such GlobalId. */
  IFCKERNEL_FAILED = -1,    /**< The input cannot be read or built, or the output cannot be written. */
  IFCKERNEL_INVALID_ARGUMENT = -2,
  IFCKERNEL_OUT_OF_RANGE = -3,
  IFCKERNEL_CANCELLED = -4,
  IFCKERNEL_OUT_OF_MEMORY = -5
};

enum { IFCKERNEL_NOTE = 0, IFCKERNEL_WARNING = 1, IFCKERNEL_ERROR = 2 };

enum {
  IFCKERNEL_UNITE_NONE = 0,
  IFCKERNEL_UNITE_ELEMENT = 1,
  IFCKERNEL_UNITE_ALL = 2,
  IFCKERNEL_UNITE_ENVELOPE = 3,
  IFCKERNEL_UNITE_AIR = 4
};

enum { IFCKERNEL_WORLD = 0, IFCKERNEL_MAP = 1, IFCKERNEL_SITE = 2, IFCKERNEL_BUILDING = 3, IFCKERNEL_ELEMENT = 4 };

typedef struct ifckernel_model ifckernel_model; /**< An opened file. */
typedef struct ifckernel_elements
    ifckernel_elements; /**< A list of elements, which keeps the meshes that they share. */
typedef struct ifckernel_mesh ifckernel_mesh;
typedef struct ifckernel_bytes ifckernel_bytes;
typedef struct ifckernel_index ifckernel_index;     /**< A spatial index over a list of elements. */
typedef struct ifckernel_answers ifckernel_answers; /**< What a query has found. */
typedef struct ifckernel_stop ifckernel_stop;       /**< Cancels the calls whose options name it. */

/** Each call takes those that concern it. Null stands for all defaults. */
typedef struct ifckernel_options {
  size_t size;
  const char* const* include; /**< IFC types with their subtypes, GlobalIds, or "storey=NAME". */
  size_t include_count;
  const char* const* exclude;
  size_t exclude_count;
  const char* representation; /**< By default "Body". */
  double deflection;          /**< By default 0.001. */
  double angle;               /**< By default 30. */
  double element_timeout;     /**< In seconds; by default none. */
  const ifckernel_stop* stop;
  uint32_t threads;    /**< By default all cores. */
  int32_t unite;       /**< An IFCKERNEL_UNITE_ value. */
  int32_t coordinates; /**< IFCKERNEL_WORLD, or one of those after it. */
  int32_t no_openings; /**< Leaves hosts uncut. */
  /** Has the program ifckernel-worker build the elements, so that one that crashes or hangs fails alone. It serves
   * ifckernel_model_stream, _write and _encode, and ifckernel_index_new; a call that would build in the host fails. */
  int32_t isolated;
} ifckernel_options;

typedef struct ifckernel_diagnostic {
  size_t size;
  const char* code;
  const char* message;
  const char* element; /**< Its GlobalId; empty if the whole file is concerned. */
  uint64_t id;         /**< The instance at fault; 0 if there is none. */
  int32_t severity;    /**< IFCKERNEL_NOTE, IFCKERNEL_WARNING or IFCKERNEL_ERROR. */
} ifckernel_diagnostic;

typedef struct ifckernel_element {
  size_t size;
  uint64_t id;
  const char* global_id;
  const char* type;
  const char* name;
} ifckernel_element;

/** Triangles that share their vertices, in full precision. */
typedef struct ifckernel_triangles {
  size_t size;
  const double* positions; /**< Three for each vertex. */
  size_t vertex_count;
  const uint32_t* indices; /**< Three for each triangle, counter-clockwise seen from outside. */
  size_t triangle_count;
  int32_t closed;
} ifckernel_triangles;

/** The same as a GPU takes them. */
typedef struct ifckernel_buffers {
  size_t size;
  double origin[3];        /**< What the positions are measured from. */
  const float* positions;  /**< Three for each vertex. */
  const float* normals;    /**< Likewise. */
  const float* tex_coords; /**< Two for each vertex, or null. */
  size_t vertex_count;
  const uint32_t* indices; /**< Three for each triangle. */
  const uint32_t* faces;   /**< One for each triangle. */
  size_t triangle_count;
  const uint32_t* edges; /**< Two vertices for each crease and border. */
  size_t edge_count;
  size_t range_count;
} ifckernel_buffers;

/** The indices of the buffers that have one look. */
typedef struct ifckernel_range {
  size_t size;
  const char* material; /**< Its name; null if the file gives no material. */
  const void* texture;  /**< A PNG or JPEG file, or null. */
  size_t texture_size;
  float color[4]; /**< Red, green and blue in sRGB, then opacity. */
  uint32_t first_index;
  uint32_t index_count;
} ifckernel_range;

typedef struct ifckernel_measures {
  size_t size;
  double volume; /**< 0 unless it is closed. */
  double area;
  double low[3];
  double high[3];
  double centroid[3]; /**< Of the volume if it is closed, else of the area. */
  int32_t closed;
} ifckernel_measures;

/** One thing that a query has found. Elements are named by their places in the list that the index was made of. */
typedef struct ifckernel_answer {
  size_t size;
  size_t element;
  size_t other;         /**< The second of a distance or a clash. */
  const double* points; /**< Three for each: a hit and its normal; a gap's two ends; a clash's place; an outline. */
  size_t point_count;
  double distance; /**< Along a ray, or between two elements. */
  int32_t closed;  /**< Of an outline. */
} ifckernel_answer;

/** Such as "0.2.0". */
IFCKERNEL_API const char* ifckernel_version(void);

/** \name Errors and diagnostics
 * They are the calling thread's. An error lasts until the next; diagnostics last until the next call that opens,
 * selects, builds or writes.
 * \{ */
IFCKERNEL_API const char* ifckernel_error_code(void);
IFCKERNEL_API const char* ifckernel_error_message(void);
IFCKERNEL_API size_t ifckernel_diagnostic_count(void);
IFCKERNEL_API ifckernel_status ifckernel_diagnostic_at(size_t place, ifckernel_diagnostic* diagnostic);
/** \} */

IFCKERNEL_API ifckernel_status ifckernel_stop_new(ifckernel_stop** stop);
/** From any thread. It stays requested. */
IFCKERNEL_API ifckernel_status ifckernel_stop_request(ifckernel_stop* stop);
IFCKERNEL_API void ifckernel_stop_free(ifckernel_stop* stop);

/** The file must not change until the model and all lists and indices made of it are freed. */
IFCKERNEL_API ifckernel_status ifckernel_model_open(const char* path, const ifckernel_options* options,
                                                    ifckernel_model** model);
/** The content is copied. */
IFCKERNEL_API ifckernel_status ifckernel_model_open_memory(const void* content, size_t size,
                                                           const ifckernel_options* options, ifckernel_model** model);
IFCKERNEL_API void ifckernel_model_free(ifckernel_model* model);

/** The selected elements, placed and united as the options say, and to be meshed with their fineness. */
IFCKERNEL_API ifckernel_status ifckernel_model_select(const ifckernel_model* model, const ifckernel_options* options,
                                                      ifckernel_elements** elements);
/** A list of the one product with that GlobalId, in world coordinates; or IFCKERNEL_NOTHING and null. */
IFCKERNEL_API ifckernel_status ifckernel_model_find(const ifckernel_model* model, const char* global_id,
                                                    const ifckernel_options* options, ifckernel_elements** elements);

/** Gets an element and its mesh, which is null if it has none. Both last only for this call, and the thread's
 * diagnostics are the element's. It returns 0 to go on, and anything else to cancel. */
typedef int32_t (*ifckernel_receiver)(void* context, const ifckernel_element* element, const ifckernel_mesh* mesh);

/** Meshes the selected elements in parallel. The receiver is called in their order, on any thread, one at a time. */
IFCKERNEL_API ifckernel_status ifckernel_model_stream(const ifckernel_model* model, const ifckernel_options* options,
                                                      ifckernel_receiver receiver, void* context);

/** The extension picks the format: .stp, .step, .brep, .stl, .3mf, .obj, .glb or .png. */
IFCKERNEL_API ifckernel_status ifckernel_model_write(const ifckernel_model* model, const char* path,
                                                     const ifckernel_options* options);
/** The same to memory. The format is any of those extensions but OBJ's, without its dot. */
IFCKERNEL_API ifckernel_status ifckernel_model_encode(const ifckernel_model* model, const char* format,
                                                      const ifckernel_options* options, ifckernel_bytes** bytes);
IFCKERNEL_API ifckernel_status ifckernel_bytes_get(const ifckernel_bytes* bytes, const void** data, size_t* size);
IFCKERNEL_API void ifckernel_bytes_free(ifckernel_bytes* bytes);

/** 0 for null. */
IFCKERNEL_API size_t ifckernel_elements_count(const ifckernel_elements* elements);
IFCKERNEL_API ifckernel_status ifckernel_elements_at(const ifckernel_elements* elements, size_t place,
                                                     ifckernel_element* element);
/** Of the options, the time-out and the stop count. */
IFCKERNEL_API ifckernel_status ifckernel_elements_mesh(const ifckernel_elements* elements, size_t place,
                                                       const ifckernel_options* options, ifckernel_mesh** mesh);
/** From the mesh, or if `exact` is not 0, from the exact shape. */
IFCKERNEL_API ifckernel_status ifckernel_elements_measure(const ifckernel_elements* elements, size_t place,
                                                          int32_t exact, ifckernel_measures* measures);
IFCKERNEL_API void ifckernel_elements_free(ifckernel_elements* elements);

IFCKERNEL_API ifckernel_status ifckernel_mesh_triangles(const ifckernel_mesh* mesh, ifckernel_triangles* triangles);
IFCKERNEL_API ifckernel_status ifckernel_mesh_buffers(const ifckernel_mesh* mesh, ifckernel_buffers* buffers);
IFCKERNEL_API ifckernel_status ifckernel_mesh_range(const ifckernel_mesh* mesh, size_t place, ifckernel_range* range);
IFCKERNEL_API void ifckernel_mesh_free(ifckernel_mesh* mesh);

/** Of the options, the threads, the time-out and the stop count. */
IFCKERNEL_API ifckernel_status ifckernel_index_new(const ifckernel_elements* elements, const ifckernel_options* options,
                                                   ifckernel_index** index);
IFCKERNEL_API void ifckernel_index_free(ifckernel_index* index);

/** \name Queries
 * Each makes a list of answers, which may be empty. ifckernel::ModelIndex says what they mean.
 * \{ */
IFCKERNEL_API ifckernel_status ifckernel_index_pick(const ifckernel_index* index, const double origin[3],
                                                    const double direction[3], ifckernel_answers** answers);
IFCKERNEL_API ifckernel_status ifckernel_index_in_box(const ifckernel_index* index, const double low[3],
                                                      const double high[3], ifckernel_answers** answers);
IFCKERNEL_API ifckernel_status ifckernel_index_section(const ifckernel_index* index, const double origin[3],
                                                       const double normal[3], ifckernel_answers** answers);
IFCKERNEL_API ifckernel_status ifckernel_index_distance(const ifckernel_index* index, size_t first, size_t second,
                                                        ifckernel_answers** answers);
/** Between those that the filters of two options select; null selects all. The first's threads and stop count. */
IFCKERNEL_API ifckernel_status ifckernel_index_clashes(const ifckernel_index* index, const ifckernel_options* first,
                                                       const ifckernel_options* second, double tolerance,
                                                       ifckernel_answers** answers);
/** \} */

/** 0 for null. */
IFCKERNEL_API size_t ifckernel_answers_count(const ifckernel_answers* answers);
IFCKERNEL_API ifckernel_status ifckernel_answers_at(const ifckernel_answers* answers, size_t place,
                                                    ifckernel_answer* answer);
IFCKERNEL_API void ifckernel_answers_free(ifckernel_answers* answers);

#ifdef __cplusplus
}
#endif

#endif
