"""Exact solids and watertight meshes from IFC models. Lengths are metres, and the GIL is released while working."""

from ifckernel._errors import Error, IncompleteWarning
from ifckernel._jobs import batch, compare, measure
from ifckernel._log import TRACE
from ifckernel._model import Element, Model, from_bytes, open, write
from ifckernel._native import (
    Baseline,
    Change,
    Comparison,
    Diagnostic,
    ElementCounts,
    ElementReport,
    Georeference,
    InputReport,
    Instance,
    Material,
    Measures,
    Mesh,
    MeshPart,
    ModelInfo,
    Polyline,
    Report,
    SpatialNode,
    Stop,
    TaskResult,
    Texture,
)
from ifckernel._native import version as __version__

__all__ = [
    "TRACE",
    "Baseline", "Change", "Comparison", "Diagnostic", "Element", "ElementCounts", "ElementReport", "Error",
    "Georeference", "IncompleteWarning", "InputReport", "Instance", "Material", "Measures", "Mesh", "MeshPart", "Model",
    "ModelInfo", "Polyline", "Report", "SpatialNode", "Stop", "TaskResult", "Texture", "__version__", "batch",
    "compare", "from_bytes", "measure", "open", "write",
]  # fmt: skip
