from collections.abc import Callable, Sequence
import os
import pathlib
from typing import Annotated

import numpy
from numpy.typing import NDArray


version: str = '0.2.0'

class Diagnostic:
    """One thing that went wrong, or was repaired."""

    @property
    def code(self) -> str:
        """Stable, such as 'dangling-reference'."""

    @property
    def severity(self) -> str:
        """'note', 'warning' or 'error'."""

    @property
    def element(self) -> str:
        """The element's GlobalId; empty if the whole file is concerned."""

    @property
    def id(self) -> int:
        """The instance at fault."""

    @property
    def entity(self) -> str: ...

    @property
    def line(self) -> int: ...

    @property
    def message(self) -> str: ...

    @property
    def file(self) -> str:
        """The input's path, in a job on several."""

    def __repr__(self) -> str: ...

def set_log_threshold(arg: int, /) -> None: ...

class Stop:
    """
    Pass one as `stop`, and call `request` from any thread to cancel the job.
    """

    def __init__(self) -> None: ...

    def request(self) -> None: ...

    @property
    def requested(self) -> bool: ...

class Limits:
    @property
    def list_nesting(self) -> int: ...

    @list_nesting.setter
    def list_nesting(self, arg: int, /) -> None: ...

    @property
    def reference_depth(self) -> int: ...

    @reference_depth.setter
    def reference_depth(self, arg: int, /) -> None: ...

    @property
    def instances(self) -> int: ...

    @instances.setter
    def instances(self, arg: int, /) -> None: ...

    @property
    def triangles(self) -> int: ...

    @triangles.setter
    def triangles(self, arg: int, /) -> None: ...

    @property
    def spline_degree(self) -> int: ...

    @spline_degree.setter
    def spline_degree(self, arg: int, /) -> None: ...

    @property
    def spline_points(self) -> int: ...

    @spline_points.setter
    def spline_points(self, arg: int, /) -> None: ...

    @property
    def archive_expansion(self) -> int: ...

    @archive_expansion.setter
    def archive_expansion(self, arg: int, /) -> None: ...

    @property
    def image_pixels(self) -> int: ...

    @image_pixels.setter
    def image_pixels(self, arg: int, /) -> None: ...

class Options:
    def __init__(self) -> None: ...

    @property
    def types(self) -> bool: ...

    @types.setter
    def types(self, arg: bool, /) -> None: ...

    @property
    def include(self) -> list[str]: ...

    @include.setter
    def include(self, arg: Sequence[str], /) -> None: ...

    @property
    def exclude(self) -> list[str]: ...

    @exclude.setter
    def exclude(self, arg: Sequence[str], /) -> None: ...

    @property
    def representation(self) -> str: ...

    @representation.setter
    def representation(self, arg: str, /) -> None: ...

    @property
    def deflection(self) -> float: ...

    @deflection.setter
    def deflection(self, arg: float, /) -> None: ...

    @property
    def angle(self) -> float: ...

    @angle.setter
    def angle(self, arg: float, /) -> None: ...

    @property
    def distance(self) -> float: ...

    @distance.setter
    def distance(self, arg: float, /) -> None: ...

    @property
    def relative(self) -> float: ...

    @relative.setter
    def relative(self, arg: float, /) -> None: ...

    @property
    def appearance(self) -> bool: ...

    @appearance.setter
    def appearance(self, arg: bool, /) -> None: ...

    @property
    def match(self) -> str: ...

    @match.setter
    def match(self, arg: str, /) -> None: ...

    @property
    def slowdown(self) -> float: ...

    @slowdown.setter
    def slowdown(self, arg: float, /) -> None: ...

    @property
    def least_slowdown(self) -> float: ...

    @least_slowdown.setter
    def least_slowdown(self, arg: float, /) -> None: ...

    @property
    def limits(self) -> Limits: ...

    @property
    def threads(self) -> int: ...

    @threads.setter
    def threads(self, arg: int, /) -> None: ...

    @property
    def element_timeout(self) -> float: ...

    @element_timeout.setter
    def element_timeout(self, arg: float, /) -> None: ...

    @property
    def stop(self) -> Stop | None: ...

    @stop.setter
    def stop(self, arg: Stop | None, /) -> None: ...

    @property
    def progress(self) -> Callable[[int, int], None]: ...

    @progress.setter
    def progress(self, arg: Callable[[int, int], None], /) -> None: ...

    @property
    def log(self) -> Callable[[str], None]: ...

    @log.setter
    def log(self, arg: Callable[[str], None], /) -> None: ...

    @property
    def unit(self) -> str | None: ...

    @unit.setter
    def unit(self, arg: str | None, /) -> None: ...

    @property
    def center(self) -> bool: ...

    @center.setter
    def center(self, arg: bool, /) -> None: ...

    @property
    def split(self) -> bool: ...

    @split.setter
    def split(self, arg: bool, /) -> None: ...

    @property
    def unite(self) -> str: ...

    @unite.setter
    def unite(self, arg: str, /) -> None: ...

    @property
    def gap(self) -> float: ...

    @gap.setter
    def gap(self, arg: float, /) -> None: ...

    @property
    def scale(self) -> float | str: ...

    @scale.setter
    def scale(self, arg: float | str, /) -> None: ...

    @property
    def ascii(self) -> bool: ...

    @ascii.setter
    def ascii(self, arg: bool, /) -> None: ...

    @property
    def curves(self) -> bool: ...

    @curves.setter
    def curves(self, arg: bool, /) -> None: ...

    @property
    def openings(self) -> bool: ...

    @openings.setter
    def openings(self, arg: bool, /) -> None: ...

    def set_box(self, arg: Sequence[float], /) -> None: ...

    @property
    def coordinates(self) -> str: ...

    @coordinates.setter
    def coordinates(self, arg: str, /) -> None: ...

    @property
    def rotate(self) -> float: ...

    @rotate.setter
    def rotate(self, arg: float, /) -> None: ...

    @property
    def offset(self) -> list[float]: ...

    @offset.setter
    def offset(self, arg: Sequence[float], /) -> None: ...

    @property
    def up(self) -> str | None: ...

    @up.setter
    def up(self, arg: str | None, /) -> None: ...

    @property
    def shared_parts(self) -> bool: ...

    @shared_parts.setter
    def shared_parts(self, arg: bool, /) -> None: ...

    @property
    def exact(self) -> bool: ...

    @exact.setter
    def exact(self, arg: bool, /) -> None: ...

    @property
    def timings(self) -> bool: ...

    @timings.setter
    def timings(self, arg: bool, /) -> None: ...

    @property
    def force(self) -> bool: ...

    @force.setter
    def force(self, arg: bool, /) -> None: ...

    @property
    def shard(self) -> tuple[int, int]: ...

    @shard.setter
    def shard(self, arg: tuple[int, int], /) -> None: ...

class Texture:
    """An encoded image."""

    @property
    def mime_type(self) -> str: ...

    @property
    def data(self) -> bytes: ...

    @property
    def repeat_u(self) -> bool: ...

    @property
    def repeat_v(self) -> bool: ...

class Material:
    @property
    def name(self) -> str: ...

    @property
    def color(self) -> list[float]:
        """Red, green and blue in sRGB, then opacity; each 0 to 1."""

    @property
    def texture(self) -> Texture | None: ...

class MeshPart:
    """Consecutive triangles that share their source and their look."""

    @property
    def first_triangle(self) -> int: ...

    @property
    def triangle_count(self) -> int: ...

    @property
    def item(self) -> int:
        """The representation item's id. In a shared mesh, see Instance.items."""

    @property
    def material(self) -> Material | None: ...

class Mesh:
    """
    Triangles that share their vertices. The arrays are read-only views, not copies.
    """

    @property
    def positions(self) -> Annotated[NDArray[numpy.float64], dict(shape=(None, 3), writable=False)]:
        """In metres."""

    @property
    def triangles(self) -> Annotated[NDArray[numpy.uint32], dict(shape=(None, 3), writable=False)]:
        """Counter-clockwise seen from outside."""

    @property
    def normals(self) -> Annotated[NDArray[numpy.float32], dict(shape=(None, 3, 3), writable=False)]:
        """For each corner of each triangle."""

    @property
    def tex_coords(self) -> Annotated[NDArray[numpy.float32], dict(shape=(None, 3, 2), writable=False)]:
        """For each corner of each triangle, or empty."""

    @property
    def parts(self) -> list[MeshPart]: ...

    @property
    def closed(self) -> bool:
        """Whether it is watertight."""

    @property
    def manifold(self) -> bool:
        """
        Whether, with equal positions welded, each edge is walked exactly once each way. It is worked out anew.
        """

    @property
    def diagnostics(self) -> list[Diagnostic]: ...

    def __bool__(self) -> bool: ...

    def __hash__(self) -> int: ...

    def __eq__(self, arg: object, /) -> bool: ...

    def __repr__(self) -> str: ...

class Polyline:
    """A curve as straight segments, or a lone point."""

    @property
    def points(self) -> Annotated[NDArray[numpy.float64], dict(shape=(None, 3), writable=False)]:
        """In metres. A closed curve ends with its first."""

    @property
    def item(self) -> int: ...

    @property
    def material(self) -> Material | None: ...

class Instance:
    """One use of a mesh that several elements may share."""

    @property
    def mesh(self) -> Mesh:
        """Equal for all its uses."""

    @property
    def transform(self) -> Annotated[NDArray[numpy.float64], dict(shape=(4, 4))]:
        """To world coordinates. If it mirrors, triangles turn the other way."""

    @property
    def items(self) -> list[int]:
        """The representation item behind each of the mesh's parts."""

class Georeference:
    """
    Where the model lies on the earth. It is applied only for coordinates='map'.
    """

    @property
    def crs(self) -> str: ...

    @property
    def map_origin(self) -> list[float] | None: ...

    @property
    def rotation(self) -> float:
        """From east to the model's x axis, counter-clockwise, in degrees."""

    @property
    def scale(self) -> float: ...

    @property
    def latitude(self) -> float | None: ...

    @property
    def longitude(self) -> float | None: ...

    @property
    def factors(self) -> list[float]:
        """Further scales along the model's axes."""

    @property
    def map_unit(self) -> float | None:
        """In metres."""

    @property
    def is_geographic(self) -> bool:
        """`map_origin` is longitude and latitude in degrees, and a height."""

    @property
    def world_system(self) -> Annotated[NDArray[numpy.float64], dict(shape=(4, 4))]:
        """The context's WorldCoordinateSystem, in metres."""

    @property
    def true_north(self) -> float | None:
        """From the model's y axis, counter-clockwise, in degrees."""

    @property
    def elevation(self) -> float | None:
        """The site's, in metres."""

class ModelInfo:
    @property
    def schema(self) -> str: ...

    @property
    def application(self) -> str: ...

    @property
    def time_stamp(self) -> str: ...

    @property
    def project(self) -> str: ...

    @property
    def entities(self) -> int: ...

    @property
    def length_unit(self) -> float:
        """The file's, in metres."""

    @property
    def georeference(self) -> Georeference | None: ...

class SpatialNode:
    """The project, a site, a building, a storey, a space or the like."""

    @property
    def id(self) -> int: ...

    @property
    def global_id(self) -> str: ...

    @property
    def type(self) -> str: ...

    @property
    def name(self) -> str: ...

    @property
    def parent(self) -> int | None:
        """The index of an earlier node."""

class Measures:
    """In metres. Where items overlap, each counts unless they are united."""

    @property
    def closed(self) -> bool: ...

    @property
    def volume(self) -> float:
        """0 unless it is closed."""

    @property
    def area(self) -> float: ...

    @property
    def box(self) -> tuple[list[float], list[float]]: ...

    @property
    def centroid(self) -> list[float]:
        """Of the volume if it is closed, else of the area."""

    @property
    def second_moments(self) -> list[float]:
        """Likewise, about the centroid: xx, xy, xz, yy, yz, zz."""

    @property
    def triangles(self) -> int: ...

class Element:
    @property
    def id(self) -> int: ...

    @property
    def global_id(self) -> str: ...

    @property
    def type(self) -> str: ...

    @property
    def name(self) -> str: ...

    @property
    def container(self) -> int | None: ...

    def mesh(self, arg: Options, /) -> Mesh: ...

    @property
    def transform(self) -> Annotated[NDArray[numpy.float64], dict(shape=(4, 4))]: ...

    def curves(self, arg: Options, /) -> tuple[list[Polyline], list[Diagnostic]]: ...

    def united(self) -> Element: ...

    def measure(self, arg: Options, /) -> tuple[Measures | None, list[Diagnostic]]: ...

    def encode(self, arg: str, /) -> tuple[bytes | None, list[Diagnostic]]: ...

class Model:
    @staticmethod
    def open(arg0: str | os.PathLike, arg1: Options, /) -> Model: ...

    @staticmethod
    def from_bytes(arg0: bytes, arg1: Options, /) -> Model: ...

    @property
    def info(self) -> ModelInfo: ...

    @property
    def diagnostics(self) -> list[Diagnostic]: ...

    @property
    def spatial_tree(self) -> list[SpatialNode]: ...

    def elements(self, arg: Options, /) -> list[Element]: ...

    def place(self, arg: Options, /) -> tuple[list[Element], list[Diagnostic]]: ...

    def item(self, arg: int, /) -> Element: ...

    def unite(self, arg: Options, /) -> tuple[list[Element], list[Diagnostic]]: ...

    def for_each_mesh(self, arg0: Options, arg1: Callable[[Element, Mesh], None], /) -> None: ...

    def for_each_instance(self, arg0: Options, arg1: Callable[[Element, Sequence[Instance], Sequence[Diagnostic]], None], /) -> None: ...

class ElementReport:
    @property
    def id(self) -> int: ...

    @property
    def global_id(self) -> str: ...

    @property
    def type(self) -> str: ...

    @property
    def name(self) -> str: ...

    @property
    def outcome(self) -> str:
        """'converted', 'empty', 'partial' or 'failed'."""

    @property
    def triangles(self) -> int: ...

    @property
    def diagnostics(self) -> list[Diagnostic]: ...

    @property
    def input(self) -> int:
        """Its model, among Report.inputs."""

    @property
    def transform(self) -> Annotated[NDArray[numpy.float64], dict(shape=(4, 4))] | None:
        """With coordinates='element', it takes the place of its input's."""

class InputReport:
    """One of the models that an output was made of."""

    @property
    def path(self) -> pathlib.Path: ...

    @property
    def transform(self) -> Annotated[NDArray[numpy.float64], dict(shape=(4, 4))]:
        """From its world coordinates to the output's, in metres with z up."""

class Report:
    """What became of each element."""

    @property
    def elements(self) -> list[ElementReport]: ...

    @property
    def diagnostics(self) -> list[Diagnostic]:
        """About the input or the output as a whole."""

    @property
    def files(self) -> list[pathlib.Path]: ...

    @property
    def inputs(self) -> list[InputReport]: ...

    @property
    def transform(self) -> Annotated[NDArray[numpy.float64], dict(shape=(4, 4))]:
        """That of the first input."""

    @property
    def solids(self) -> list[ElementReport]:
        """What the elements were united into, by 'all', 'envelope' or 'air'."""

    @property
    def shift(self) -> list[float]: ...

    @property
    def complete(self) -> bool:
        """True if there is no error."""

    def to_json(self) -> str: ...

def write(arg0: Sequence[Model], arg1: str | os.PathLike, arg2: Options, /) -> Report: ...

class ElementCounts:
    @property
    def converted(self) -> int: ...

    @property
    def empty(self) -> int: ...

    @property
    def partial(self) -> int: ...

    @property
    def failed(self) -> int: ...

class TaskResult:
    """What became of one file of a batch."""

    @property
    def name(self) -> str: ...

    @property
    def outcome(self) -> str:
        """'converted', 'empty', 'partial' or 'failed'."""

    @property
    def skipped(self) -> bool:
        """It was up to date; the rest is from the run that converted it."""

    @property
    def outputs(self) -> list[str]: ...

    @property
    def elements(self) -> ElementCounts: ...

    @property
    def triangles(self) -> int: ...

    @property
    def diagnostics(self) -> list[Diagnostic]: ...

    def to_json(self) -> str: ...

def plan_batch(arg0: Sequence[str | os.PathLike], arg1: Sequence[str], arg2: str | os.PathLike, arg3: Options, /) -> list[tuple[pathlib.Path, str]]: ...

def run_task(arg0: str | os.PathLike, arg1: str, arg2: Sequence[str], arg3: str | os.PathLike, arg4: Options, /) -> TaskResult: ...

def failed_task(arg0: str, arg1: str, arg2: str, /) -> TaskResult: ...

def parse_task_result(arg: str, /) -> TaskResult: ...

def write_batch_report(arg0: Sequence[TaskResult], arg1: str | os.PathLike, /) -> None: ...

class Baseline:
    """The measures of some models, to be kept and compared with later ones."""

    @staticmethod
    def read(path: str | os.PathLike) -> Baseline: ...

    def write(self, path: str | os.PathLike) -> None:
        """As a .json baseline or a .csv take-off table."""

    @property
    def complete(self) -> bool:
        """True if there is no error."""

    def to_json(self) -> str: ...

class Change:
    """A change of one element or, if `type` is empty, of a whole model."""

    @property
    def kind(self) -> str:
        """
        'added', 'removed', 'moved', 'reshaped', 'opened', 'failing', 'slower' or 'restyled'.
        """

    @property
    def model(self) -> str: ...

    @property
    def global_id(self) -> str: ...

    @property
    def type(self) -> str: ...

    @property
    def name(self) -> str: ...

    @property
    def size(self) -> float:
        """A length that says how much changed, in metres."""

    @property
    def message(self) -> str: ...

    @property
    def place(self) -> "ifckernel::Vec3" | None:
        """Where the surfaces are furthest apart, or else the element's middle."""

    @property
    def motion(self) -> "ifckernel::Transform" | None:
        """
        If the whole model has moved: from its old coordinates to its new ones.
        """

class Comparison:
    @property
    def changes(self) -> list[Change]:
        """Any motion of a whole model first, and then the largest."""

    @property
    def notes(self) -> list[Diagnostic]:
        """What could not be seen, and what might serve better."""

    def write(self, path: str | os.PathLike) -> None:
        """As .json, JUnit .xml, an offline .html page or .bcf topics."""

def compare_models(arg0: str | os.PathLike, arg1: str | os.PathLike, arg2: Options, /) -> Comparison: ...

def measure(arg0: Sequence[str | os.PathLike], arg1: Options, /) -> Baseline: ...

def measure_like(arg0: Sequence[str | os.PathLike], arg1: Baseline, /) -> Baseline: ...

def compare(arg0: Baseline, arg1: Baseline, arg2: Options, /) -> Comparison: ...
