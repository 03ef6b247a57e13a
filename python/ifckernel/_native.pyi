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

    @property
    def isolated(self) -> bool: ...

    @isolated.setter
    def isolated(self, arg: bool, /) -> None: ...

    @property
    def timeout(self) -> float: ...

    @timeout.setter
    def timeout(self, arg: float, /) -> None: ...

    @property
    def memory_limit(self) -> int: ...

    @memory_limit.setter
    def memory_limit(self, arg: int, /) -> None: ...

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

    def buffers(self, crease_angle: float = 20) -> Buffers:
        """
        As a GPU takes it, with the edges at which the normal turns by more degrees.
        """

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

class DrawRange:
    """Consecutive indices that one call draws; three are a triangle."""

    @property
    def first_index(self) -> int: ...

    @property
    def index_count(self) -> int: ...

    @property
    def material(self) -> Material | None: ...

class Buffers:
    """A mesh as a GPU takes it. The arrays are read-only views, not copies."""

    @property
    def origin(self) -> list[float]:
        """What the positions are measured from."""

    @property
    def positions(self) -> Annotated[NDArray[numpy.float32], dict(shape=(None, 3), writable=False)]: ...

    @property
    def normals(self) -> Annotated[NDArray[numpy.float32], dict(shape=(None, 3), writable=False)]: ...

    @property
    def tex_coords(self) -> Annotated[NDArray[numpy.float32], dict(shape=(None, 2), writable=False)]:
        """From the image's upper left corner; or empty."""

    @property
    def indices(self) -> Annotated[NDArray[numpy.uint32], dict(shape=(None, 3), writable=False)]: ...

    @property
    def ranges(self) -> list[DrawRange]: ...

    @property
    def edges(self) -> Annotated[NDArray[numpy.uint32], dict(shape=(None, 2), writable=False)]:
        """The vertices of each crease and border."""

    @property
    def faces(self) -> Annotated[NDArray[numpy.uint32], dict(shape=(None,), writable=False)]:
        """The face behind each triangle."""

    @property
    def parts(self) -> Annotated[NDArray[numpy.uint32], dict(shape=(None,), writable=False)]:
        """Each triangle's place in Mesh.parts."""

class ExactFace:
    @property
    def part(self) -> int:
        """Its place in ExactInstance.items."""

    @property
    def material(self) -> Material | None: ...

class ExactBody:
    """Solids and shells, in metres and in their own coordinates."""

    @property
    def faces(self) -> list[ExactFace]:
        """In the order in which a TopExp_Explorer meets them."""

    def to_brep(self) -> bytes:
        """In Open CASCADE's text format."""

    def __eq__(self, other: object, /) -> bool: ...

    def __hash__(self) -> int: ...

class ExactInstance:
    """One use of a body that several elements may share."""

    @property
    def body(self) -> ExactBody:
        """Equal for all its uses."""

    @property
    def transform(self) -> Annotated[NDArray[numpy.float64], dict(shape=(4, 4))]:
        """Rigid."""

    @property
    def items(self) -> list[int]:
        """The representation item behind each part, for this use."""

def write_brep(arg0: bytes, arg1: str | os.PathLike, arg2: str, arg3: Options, /) -> None: ...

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

class Representation:
    """One of the ways in which a product is shown."""

    @property
    def id(self) -> int: ...

    @property
    def identifier(self) -> str: ...

    @property
    def type(self) -> str: ...

class Element:
    def placement(self) -> Annotated[NDArray[numpy.float64], dict(shape=(4, 4))] | None: ...

    def representations(self) -> list[Representation]: ...

    def openings(self) -> list[Element]: ...

    def parent(self) -> Element | None: ...

    def parts(self) -> list[Element]: ...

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

    def find(self, arg0: str, arg1: str, /) -> Element | None: ...

    def encode(self, arg0: str, arg1: Options, /) -> tuple[bytes, Report]: ...

    def for_each_exact(self, arg0: Options, arg1: Callable[[Element, Sequence[ExactInstance], Sequence[Diagnostic]], None], /) -> None: ...

    def unite(self, arg: Options, /) -> tuple[list[Element], list[Diagnostic]]: ...

    def for_each_mesh(self, arg0: Options, arg1: Callable[[Element, Mesh], None], /) -> None: ...

    def for_each_instance(self, arg0: Options, arg1: Callable[[Element, Sequence[Instance], Sequence[Diagnostic]], None], /) -> None: ...

class Session:
    def __init__(self, options: Options, budget: int | None) -> None: ...

    def mesh(self, arg0: Element, arg1: Options, /) -> Mesh: ...

    def instances(self, arg0: Element, arg1: Options, /) -> tuple[list[Instance], list[Diagnostic]]: ...

    def exact(self, arg0: Element, arg1: Options, /) -> tuple[list[ExactInstance], list[Diagnostic]]: ...

    @property
    def memory_used(self) -> int: ...

class Hit:
    """Where a ray first meets a surface, from either side."""

    @property
    def element(self) -> int:
        """Its place in Index.elements."""

    @property
    def item(self) -> int: ...

    @property
    def distance(self) -> float: ...

    @property
    def point(self) -> list[float]: ...

    @property
    def normal(self) -> list[float]: ...

class Outline:
    """Seen from the side of the plane's normal, the material is on its left."""

    @property
    def element(self) -> int:
        """Its place in Index.elements."""

    @property
    def points(self) -> Annotated[NDArray[numpy.float64], dict(shape=(None, 3), writable=False)]: ...

    @property
    def closed(self) -> bool: ...

class Gap:
    """The nearest points of two elements."""

    @property
    def distance(self) -> float: ...

    @property
    def start(self) -> list[float]: ...

    @property
    def end(self) -> list[float]: ...

class Clash:
    """Two places in Index.elements, and a point in both elements."""

    @property
    def first(self) -> int: ...

    @property
    def second(self) -> int: ...

    @property
    def place(self) -> list[float]: ...

class Index:
    @staticmethod
    def of(arg0: Sequence[Element], arg1: Options, /) -> Index: ...

    @property
    def diagnostics(self) -> list[Diagnostic]: ...

    def select(self, arg: Options, /) -> list[int]: ...

    def pick(self, arg0: Sequence[float], arg1: Sequence[float], arg2: float, /) -> Hit | None: ...

    def pick_many(self, arg0: Annotated[NDArray[numpy.float64], dict(shape=(None, 3), order='C', device='cpu', writable=False)], arg1: Annotated[NDArray[numpy.float64], dict(shape=(None, 3), order='C', device='cpu', writable=False)], arg2: Annotated[NDArray[numpy.int64], dict(shape=(None,), order='C', device='cpu')], arg3: Annotated[NDArray[numpy.float64], dict(shape=(None,), order='C', device='cpu')], /) -> None: ...

    def in_box(self, arg0: Sequence[float], arg1: Sequence[float], /) -> list[int]: ...

    def section(self, arg0: Sequence[float], arg1: Sequence[float], /) -> list[Outline]: ...

    def distance(self, arg0: int, arg1: int, /) -> Gap | None: ...

    def clashes(self, arg0: Sequence[int], arg1: Sequence[int], arg2: float, arg3: Options, /) -> list[Clash]: ...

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

def convert_files(arg0: Sequence[str | os.PathLike], arg1: str | os.PathLike, arg2: Options, /) -> Report: ...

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
    def place(self) -> list[float] | None:
        """Where the surfaces are furthest apart, or else the element's middle."""

    @property
    def motion(self) -> Annotated[NDArray[numpy.float64], dict(shape=(4, 4))] | None:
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

def measure_like(arg0: Sequence[str | os.PathLike], arg1: Baseline, arg2: Options, /) -> Baseline: ...

def compare(arg0: Baseline, arg1: Baseline, arg2: Options, /) -> Comparison: ...
