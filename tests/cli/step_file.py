"""Reads STEP as ISO 10303-21 and -42 have it, and heals nothing. It shares no code with Open CASCADE or the writer."""

import ast
import re
from collections import Counter

import numpy as np

TOKEN = re.compile(r"'(?:[^']|'')*'|#\d+|\.[A-Z_]+\.|[A-Z][A-Z_0-9]*\(|[-+\d][-+\d.E]*|[$*()]")


class Instance:
    """`parts` has the attributes for each entity of a complex instance; indexing gives those of a simple one."""

    def __init__(self):
        self.parts = {}

    def __getitem__(self, index):
        return self.parts[self.kind][index]

    @property
    def kind(self):
        return next(iter(self.parts))


def read_instances(path):
    records = re.findall(r"^(#\d+)=(.*?);$", path.read_text(), re.MULTILINE | re.DOTALL)
    instances = {name: Instance() for name, _ in records}
    for name, text in records:
        stack = [[]]
        for token in TOKEN.findall(text):
            if token.endswith("(") and token[0] != "'":
                stack.append([token[:-1]])
            elif token == ")":
                kind, *values = stack.pop()
                stack[-1].append((kind, values) if kind else values)
            elif token[0] in "'.$*":
                stack[-1].append({".T.": True, ".F.": False}.get(token, token.strip("'")))
            else:
                stack[-1].append(instances[token] if token[0] == "#" else ast.literal_eval(token))
        (value,) = stack[0]
        instances[name].parts = dict(value if isinstance(value, list) else [value])
    return list(instances.values())


def xyz(point):
    return np.array(point[1], dtype=float)


def frame(placement):
    z, x = xyz(placement[2]), xyz(placement[3])
    return xyz(placement[1]), np.array([x, np.cross(z, x), z])


def basis(degree, multiplicities, values):
    """The B-spline basis by Cox and de Boor, as a function of an array, and its domain."""
    knots = np.repeat(np.array(values, dtype=float), multiplicities)
    low, high = knots[degree], knots[-degree - 1]

    def at(t):
        t = np.clip(t, low, np.nextafter(high, low))[:, None]
        weights = ((knots[:-1] <= t) & (t < knots[1:])).astype(float)
        for order in range(1, degree + 1):
            widths = knots[order:] - knots[:-order]
            rising = (t - knots[:-order]) / np.where(widths > 0, widths, 1)
            weights = rising[:, :-1] * weights[:, :-1] + (1 - rising[:, 1:]) * weights[:, 1:]
        return weights

    return at, np.unique(np.interp(np.arange(0, len(knots) - 1 + 0.1, 0.25), range(len(knots)), knots).clip(low, high))


def spline_attributes(instance, name):
    """Those of the plain entity without its name, and the weights or None."""
    if instance.kind == f"{name}_WITH_KNOTS":
        return instance[1:], None
    parts = instance.parts
    return parts[name] + parts[f"{name}_WITH_KNOTS"], np.array(parts[f"RATIONAL_{name}"][0])


def homogeneous(points, weights):
    weights = np.ones(points.shape[:-1]) if weights is None else weights
    return np.concatenate([points * weights[..., None], weights[..., None]], axis=-1)


def projected(points):
    return points[:, :3] / points[:, 3:]


def parametric_curve(curve):
    """A function of an array, and samples of its parameter. Those of an endless curve are only starts."""
    if curve.kind == "TRIMMED_CURVE":
        return parametric_curve(curve[1])
    if curve.kind == "LINE":
        return lambda t: xyz(curve[1]) + np.outer(t, xyz(curve[2][1])) * curve[2][2], np.array([0.0])
    conics = {
        "CIRCLE": lambda t: (curve[2] * np.cos(t), curve[2] * np.sin(t)),
        "ELLIPSE": lambda t: (curve[2] * np.cos(t), curve[3] * np.sin(t)),
        "HYPERBOLA": lambda t: (curve[2] * np.cosh(t), curve[3] * np.sinh(t)),
        "PARABOLA": lambda t: (curve[2] * t * t, 2 * curve[2] * t),
    }
    if curve.kind in conics:
        origin, axes = frame(curve[1])
        return lambda t: origin + np.stack(conics[curve.kind](t), axis=1) @ axes[:2], np.linspace(-4, 4, 65)
    (degree, points, _, _, _, multiplicities, knots, _), weights = spline_attributes(curve, "B_SPLINE_CURVE")
    control = homogeneous(np.array([xyz(point) for point in points]), weights)
    at, samples = basis(degree, multiplicities, knots)
    return lambda t: projected(at(t) @ control), samples


def parametric_surface(surface):
    """Likewise, with two parameters."""
    if surface.kind == "SURFACE_OF_LINEAR_EXTRUSION":
        at, samples = parametric_curve(surface[1])
        return lambda u, v: at(u) + np.outer(v, xyz(surface[2][1])), samples, np.array([0.0])
    if surface.kind == "SURFACE_OF_REVOLUTION":
        at, samples = parametric_curve(surface[1])
        origin, axis = xyz(surface[2][1]), xyz(surface[2][2])

        def turned(u, v):
            along = np.outer((at(v) - origin) @ axis, axis)
            out = at(v) - origin - along
            return origin + along + out * np.cos(u)[:, None] + np.cross(axis, out) * np.sin(u)[:, None]

        return turned, np.linspace(0, 2 * np.pi, 25), samples
    (du, dv, rows, _, _, _, _, mu, mv, ku, kv, _), weights = spline_attributes(surface, "B_SPLINE_SURFACE")
    control = homogeneous(np.array([[xyz(point) for point in row] for row in rows]), weights)
    (at_u, us), (at_v, vs) = basis(du, mu, ku), basis(dv, mv, kv)
    return lambda u, v: projected(np.einsum("ni,nj,ijk->nk", at_u(u), at_v(v), control, optimize=True)), us, vs


def least_distance(point, enough, at, *samples):
    """By Gauss and Newton from the nearest samples. It stops early at `enough`."""
    starts = np.stack([grid.ravel() for grid in np.meshgrid(*samples)], axis=1)
    least = np.inf
    for place in starts[np.argsort(np.linalg.norm(at(*starts.T) - point, axis=1))[:16]]:
        for _ in range(30):
            steps = 1e-6 * np.eye(len(place))
            here, *around = at(*np.concatenate([[place], place + steps, place - steps]).T)
            least = min(least, np.linalg.norm(here - point))
            if least <= enough:
                return least
            slopes = (np.array(around[: len(place)]) - around[len(place) :]) / 2e-6
            place = place + np.linalg.lstsq(slopes.T, point - here, rcond=1e-9)[0]
    return least


def distance_to_surface(point, surface, enough):
    if surface.kind not in ("PLANE", "CYLINDRICAL_SURFACE", "CONICAL_SURFACE", "SPHERICAL_SURFACE", "TOROIDAL_SURFACE"):
        return least_distance(point, enough, *parametric_surface(surface))
    origin, axes = frame(surface[1])
    x, y, z = axes @ (point - origin)
    out = np.hypot(x, y)
    formulas = {
        "PLANE": lambda: z,
        "CYLINDRICAL_SURFACE": lambda: out - surface[2],
        "CONICAL_SURFACE": lambda: (out - abs(surface[2] + z * np.tan(surface[3]))) * np.cos(surface[3]),
        "SPHERICAL_SURFACE": lambda: np.hypot(out, z) - surface[2],
        "TOROIDAL_SURFACE": lambda: np.hypot(out - surface[2], z) - surface[3],
    }
    return abs(formulas[surface.kind]())


def shell_faults(shell, uncertainty):
    uses = Counter()
    for face in shell[1]:
        if not face[1]:
            yield "a face has no bound"
        for _, loop, sense in (bound[:] for bound in face[1]):
            edges = [] if loop.kind == "VERTEX_LOOP" else [(use[3], use[4]) for use in loop[1]]
            ends = [(edge[1], edge[2]) if forward else (edge[2], edge[1]) for edge, forward in edges]
            if any(before[1] is not after[0] for before, after in zip(ends, ends[1:] + ends[:1], strict=True)):
                yield "a loop does not close"
            uses.update((edge, forward == sense) for edge, forward in edges)
            for vertex in [start for start, _ in ends] or [loop[1]]:
                if distance_to_surface(xyz(vertex[1]), face[2], uncertainty) > uncertainty:
                    yield f"a vertex is off its {face[2].kind}"
    for edge in {edge for edge, _ in uses}:
        if shell.kind == "CLOSED_SHELL" and (uses[edge, True], uses[edge, False]) != (1, 1):
            yield "an edge is not used once each way"
        curve = parametric_curve(edge[3])
        if any(least_distance(xyz(vertex[1]), uncertainty, *curve) > uncertainty for vertex in edge[1:3]):
            yield f"a vertex is off its {edge[3].kind}"


def topology_faults(instances):
    """The number of shells, and how often each fault occurs. Each is held to the uncertainty of its own context."""
    shells = {}
    for shape in instances:
        if shape.kind not in ("ADVANCED_BREP_SHAPE_REPRESENTATION", "MANIFOLD_SURFACE_SHAPE_REPRESENTATION"):
            continue
        ((measure,),) = shape[2].parts["GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT"]
        for item in shape[1][1:]:
            voids = [void[2] for void in item[2]] if item.kind == "BREP_WITH_VOIDS" else []
            shells |= dict.fromkeys(item[1] if isinstance(item[1], list) else [item[1], *voids], measure[0][1][0])
    return len(shells), Counter(fault for shell, within in shells.items() for fault in shell_faults(shell, within))
