"""Exact solids and watertight meshes from IFC models. Lengths are metres, and the GIL is released while working."""

from ifckernel import codes
from ifckernel._errors import Error, IncompleteWarning
from ifckernel._index import Index
from ifckernel._jobs import batch, compare, convert_files, measure
from ifckernel._log import TRACE
from ifckernel._model import Element, Model, from_bytes, open, write, write_shape
from ifckernel._native import (
    Baseline,
    Buffers,
    Change,
    Clash,
    Comparison,
    Diagnostic,
    DrawRange,
    ElementCounts,
    ElementReport,
    ExactBody,
    ExactFace,
    ExactInstance,
    Gap,
    Georeference,
    Hit,
    InputReport,
    Instance,
    Material,
    Measures,
    Mesh,
    MeshPart,
    ModelInfo,
    Outline,
    Polyline,
    Report,
    Representation,
    SpatialNode,
    Stop,
    TaskResult,
    Texture,
)
from ifckernel._native import version as __version__
from ifckernel._session import Session

__all__ = [
    "TRACE",
    "Baseline", "Buffers", "Change", "Clash", "Comparison", "Diagnostic", "DrawRange", "Element", "ElementCounts",
    "ElementReport", "Error", "ExactBody", "ExactFace", "ExactInstance", "Gap", "Georeference", "Hit",
    "IncompleteWarning", "Index", "InputReport", "Instance", "Material", "Measures", "Mesh", "MeshPart", "Model",
    "ModelInfo", "Outline", "Polyline", "Report", "Representation", "Session", "SpatialNode", "Stop", "TaskResult",
    "Texture", "__version__", "batch", "codes", "compare", "convert_files", "from_bytes", "measure", "open", "write",
    "write_shape",
]  # fmt: skip
