"""Models and their elements."""

import warnings
from collections.abc import Generator, Sequence
from typing import TypeVar, Unpack

import numpy as np
from numpy.typing import NDArray

from ifckernel import _native
from ifckernel._errors import Error, IncompleteWarning
from ifckernel._log import follow_level
from ifckernel._native import (
    Diagnostic,
    ExactInstance,
    Instance,
    Measures,
    Mesh,
    ModelInfo,
    Polyline,
    Report,
    Representation,
    SpatialNode,
)
from ifckernel._options import (
    MeshOptions,
    OpenOptions,
    PlacedSelection,
    Selection,
    StreamOptions,
    StrPath,
    WriteOptions,
    native_options,
)
from ifckernel._streaming import stream

T = TypeVar("T")


def _required(result: tuple[T | None, list[Diagnostic]]) -> T:
    value, diagnostics = result
    errors = [diagnostic for diagnostic in diagnostics if diagnostic.severity == "error"]
    if value is None and errors:
        raise Error(errors[0].code, errors[0].message)
    if value is None:
        raise Error("nothing-to-write", "The element has no geometry.")
    for error in errors:
        warnings.warn(f"{error.element}: #{error.id}: {error.message} [{error.code}]", IncompleteWarning, stacklevel=3)
    return value


class Element:
    """A product with the representation chosen for it, a single item, or a solid from `Model.unite`.

    It keeps its model's data alive. Geometry is built when asked for, in world coordinates and with openings
    subtracted. `measure`, `to_step` and `to_brep` raise Error if there is none, and warn with IncompleteWarning if a
    part is missing.
    """

    def __init__(self, native: _native.Element) -> None:
        self._native = native
        self.id = native.id
        self.global_id = native.global_id
        self.type = native.type
        self.name = native.name
        self.container = native.container
        """The index in Model.spatial_tree of the innermost node that holds it, or None."""

    def __repr__(self) -> str:
        return f"<{self.type} #{self.id} {self.name!r}>"

    @property
    def transform(self) -> NDArray[np.float64]:
        """What is done to its world coordinates, as a 4 by 4 matrix: nothing, unless it was placed."""
        return self._native.transform

    @property
    def placement(self) -> NDArray[np.float64] | None:
        """From its own coordinates to those of its geometry, as a 4 by 4 matrix; None if that cannot be read."""
        return self._native.placement()

    @property
    def representations(self) -> list[Representation]:
        """All that the product has. `Model.find` gives the element with any of them."""
        return self._native.representations()

    @property
    def openings(self) -> list["Element"]:
        return [Element(opening) for opening in self._native.openings()]

    @property
    def parent(self) -> "Element | None":
        """What it is a part or an opening of, or else the space or storey that holds it."""
        parent = self._native.parent()
        return Element(parent) if parent else None

    @property
    def parts(self) -> list["Element"]:
        """What it is aggregated from, such as a stair's flights."""
        return [Element(part) for part in self._native.parts()]

    def box(self, **options: Unpack[MeshOptions]) -> NDArray[np.float64]:
        """The low and the high corner of its mesh, as two rows."""
        return np.array(_required(self._native.measure(native_options(options, MeshOptions))).box)

    def united(self) -> "Element":
        """The same element, but its items become one clean solid when it is meshed, measured or encoded."""
        return Element(self._native.united())

    def mesh(self, **options: Unpack[MeshOptions]) -> Mesh:
        """Faults come back in the mesh's `diagnostics`. If nothing could be built, it is empty and false."""
        return self._native.mesh(native_options(options, MeshOptions))

    def curves(self, **options: Unpack[MeshOptions]) -> tuple[list[Polyline], list[Diagnostic]]:
        """Its curves and points: of its body, axis, footprint and annotation, or an alignment's or grid's layout."""
        return self._native.curves(native_options(options, MeshOptions))

    def measure(self, *, exact: bool = False, **options: Unpack[MeshOptions]) -> Measures:
        """From the mesh, or from the exact shape."""
        native = native_options(options, MeshOptions)
        native.exact = exact
        return _required(self._native.measure(native))

    def to_step(self) -> bytes:
        """The exact shape as a STEP file, in millimetres."""
        return _required(self._encode("stp"))

    def to_brep(self) -> bytes:
        """The exact shape in Open CASCADE's BREP format, in metres."""
        return _required(self._encode("brep"))

    def _encode(self, extension: str) -> tuple[bytes | None, list[Diagnostic]]:
        follow_level()
        return self._native.encode(extension)


class Model:
    """An IFC file, from `open` or `from_bytes`. It is safe to use from many threads."""

    def __init__(self, native: _native.Model) -> None:
        self._native = native

    @property
    def info(self) -> ModelInfo:
        return self._native.info

    @property
    def diagnostics(self) -> list[Diagnostic]:
        """What is wrong with the file as a whole, such as being cut short."""
        return self._native.diagnostics

    @property
    def spatial_tree(self) -> list[SpatialNode]:
        """Parents before their children."""
        return self._native.spatial_tree

    def elements(self, **selection: Unpack[Selection]) -> list[Element]:
        """The selected products that have the wanted representation, by ascending id."""
        return [Element(element) for element in self._native.elements(native_options(selection, Selection))]

    def place(self, **options: Unpack[PlacedSelection]) -> tuple[list[Element], list[Diagnostic]]:
        """The same elements, but their geometry comes where `coordinates`, `rotate` and `offset` put it."""
        elements, diagnostics = self._native.place(native_options(options, PlacedSelection))
        return [Element(element) for element in elements], diagnostics

    def find(self, global_id: str, representation: str = "Body") -> Element | None:
        """The product with that GlobalId, whether it has such a representation or not."""
        found = self._native.find(global_id, representation)
        return Element(found) if found else None

    def item(self, id: int) -> Element:
        """A single representation item, in its own coordinates."""
        return Element(self._native.item(id))

    def unite(self, **options: Unpack[StreamOptions]) -> tuple[list[Element], list[Diagnostic]]:
        """The clean solids that `unite` asks for, by default "all", and what was found on the way, such as leaks."""
        elements, diagnostics = self._native.unite(native_options({"unite": "all", **options}, StreamOptions))
        return [Element(element) for element in elements], diagnostics

    def meshes(self, **options: Unpack[StreamOptions]) -> Generator[tuple[Element, Mesh], None, None]:
        """Meshes the elements in parallel, and yields them in order. Closing the iterator cancels the rest."""
        native = native_options(options, StreamOptions)
        return stream(
            lambda emit: self._native.for_each_mesh(native, lambda element, mesh: emit((Element(element), mesh)))
        )

    def instances(
        self, **options: Unpack[StreamOptions]
    ) -> Generator[tuple[Element, list[Instance], list[Diagnostic]], None, None]:
        """Like `meshes`, but repeated geometry comes as one shared mesh with many transforms."""
        native = native_options(options, StreamOptions)
        return stream(
            lambda emit: self._native.for_each_instance(
                native, lambda element, uses, diagnostics: emit((Element(element), list(uses), list(diagnostics)))
            )
        )

    def exact(
        self, **options: Unpack[StreamOptions]
    ) -> Generator[tuple[Element, list[ExactInstance], list[Diagnostic]], None, None]:
        """Like `instances`, but with exact shapes."""
        native = native_options(options, StreamOptions)
        return stream(
            lambda emit: self._native.for_each_exact(
                native, lambda element, uses, diagnostics: emit((Element(element), list(uses), list(diagnostics)))
            )
        )

    def encode(self, format: str, **options: Unpack[WriteOptions]) -> tuple[bytes, Report]:
        """Like `write`, but to memory. The format is an extension without its dot, and not "obj"."""
        return self._native.encode(format, native_options(options, WriteOptions))

    def write(self, path: StrPath, **options: Unpack[WriteOptions]) -> Report:
        """Converts it; the extension picks the format: .stp, .step, .brep, .stl, .3mf, .obj, .glb or .png."""
        return write([self], path, **options)


def write(models: Sequence[Model], path: StrPath, **options: Unpack[WriteOptions]) -> Report:
    """Converts several models into one output. Each keeps its own unit and tree, and diagnostics name their file."""
    return _native.write([model._native for model in models], path, native_options(options, WriteOptions))


def write_shape(brep: bytes, path: StrPath, name: str = "Shape", **options: Unpack[MeshOptions]) -> None:
    """Writes a shape in Open CASCADE's BREP format, whose lengths are taken as metres, as .stp, .step or .stl."""
    _native.write_brep(brep, path, name, native_options(options, MeshOptions))


def open(path: StrPath, **options: Unpack[OpenOptions]) -> Model:
    """Opens an IFC file, plain, zipped or gzipped. It must not change while the model or one of its elements lives."""
    return Model(_native.Model.open(path, native_options(options, OpenOptions)))


def from_bytes(content: bytes, **options: Unpack[OpenOptions]) -> Model:
    """The same for a file's content, which is kept and not copied."""
    return Model(_native.Model.from_bytes(content, native_options(options, OpenOptions)))
