#pragma once

#include "ifckernel/batch.hpp"
#include "ifckernel/compare.hpp"
#include "isolation/protocol.hpp"

/// How the API's types go to a worker and back.
namespace ifckernel::isolation {

// These stay with the host. The worker puts its own in their place.
inline void transfer(Wire& /*wire*/, RunOptions& /*run*/) {}
inline void transfer(Wire& /*wire*/, LogOptions& /*logging*/) {}

IFCKERNEL_TRANSFER(Diagnostic, code, severity, element, id, entity, line, message, file)
IFCKERNEL_TRANSFER(Selection, include, exclude, representation, types, curves, openings, box)
IFCKERNEL_TRANSFER(ModelFile, path, name)

IFCKERNEL_TRANSFER(Texture, mime_type, bytes, repeat_u, repeat_v, alpha, mapping)
IFCKERNEL_TRANSFER(Material, name, color, texture)
IFCKERNEL_TRANSFER(MeshPart, first_triangle, triangle_count, item, material)
IFCKERNEL_TRANSFER(Mesh, positions, triangles, normals, tex_coords, parts, closed)
IFCKERNEL_TRANSFER(MeshInstance, mesh, transform, items)

IFCKERNEL_TRANSFER(WriteOptions, selection, mesh, run, unit, center, split, unite, scale, ascii, placing, up,
                   shared_parts)
IFCKERNEL_TRANSFER(ElementReport, id, global_id, type, name, outcome, triangles, diagnostics, input, transform)
IFCKERNEL_TRANSFER(InputReport, path, transform)
IFCKERNEL_TRANSFER(Report, elements, diagnostics, shift, files, solids, inputs)

IFCKERNEL_TRANSFER(BatchOptions, formats, out_dir, write, limits, shard, shards, force, logging)
IFCKERNEL_TRANSFER(TaskResult, name, outcome, skipped, outputs, elements, triangles, diagnostics)

IFCKERNEL_TRANSFER(MeasureSettings, selection, mesh, exact, timings, unite, evidence)
IFCKERNEL_TRANSFER(MeasureOptions, settings, limits, run, logging)
IFCKERNEL_TRANSFER(Look, key, area, centroid)
IFCKERNEL_TRANSFER(Evidence, origin, deflection, corners, looks, triangles)
IFCKERNEL_TRANSFER(MeasuredElement, global_id, type, name, measures, diagnostics, evidence)
IFCKERNEL_TRANSFER(MeasuredModel, file, elements, diagnostics, seconds)
IFCKERNEL_TRANSFER(Baseline, settings, models)
IFCKERNEL_TRANSFER(Change, kind, model, global_id, type, name, size, message, before, after, place, before_box,
                   after_box, motion)
IFCKERNEL_TRANSFER(Comparison, before, after, changes, notes)

}  // namespace ifckernel::isolation
