"""Building elements one at a time, without building shared geometry again."""

from typing import Unpack

from ifckernel import _native
from ifckernel._model import Element
from ifckernel._native import Diagnostic, ExactInstance, Instance, Mesh
from ifckernel._options import ElementOptions, MeshOptions, native_options


class Session:
    """Keeps what it has built, within a budget in bytes for meshes and as much again for exact bodies.

    It serves elements of any models, and is safe to use from many threads.
    """

    def __init__(self, memory_budget: int | None = None, **options: Unpack[MeshOptions]) -> None:
        self._native = _native.Session(native_options(options, MeshOptions), memory_budget)

    @property
    def memory_used(self) -> int:
        return self._native.memory_used

    def mesh(self, element: Element, **options: Unpack[ElementOptions]) -> Mesh:
        """Like `Element.mesh`."""
        return self._native.mesh(element._native, native_options(options, ElementOptions))

    def instances(self, element: Element, **options: Unpack[ElementOptions]) -> tuple[list[Instance], list[Diagnostic]]:
        """The same as shared meshes with transforms."""
        return self._native.instances(element._native, native_options(options, ElementOptions))

    def exact(
        self, element: Element, **options: Unpack[ElementOptions]
    ) -> tuple[list[ExactInstance], list[Diagnostic]]:
        """The exact shape as shared bodies with transforms."""
        return self._native.exact(element._native, native_options(options, ElementOptions))
