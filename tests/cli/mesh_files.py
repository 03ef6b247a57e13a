"""Reads the mesh formats back, sharing no code with the writers. Triangles are arrays of the shape (n, 3, 3)."""

import json
import struct

import numpy as np


def volume(triangles):
    a, b, c = (triangles - triangles[0, 0]).transpose(1, 0, 2)
    return float((a * np.cross(b, c)).sum() / 6)


def box(triangles):
    return [*triangles.min(axis=(0, 1)), *triangles.max(axis=(0, 1))]


def is_watertight(triangles):
    ids = np.unique(triangles.reshape(-1, 3), axis=0, return_inverse=True)[1].reshape(-1, 3)
    edges = np.stack([ids, np.roll(ids, 1, axis=1)], axis=2).reshape(-1, 2).tolist()
    return sorted(edges) == sorted(edge[::-1] for edge in edges)


def is_manifold(triangles):
    """With equal corners welded, no triangle is degenerate, and each edge is walked exactly once each way."""
    a, b, c = triangles.transpose(1, 0, 2)
    ids = np.unique(triangles.reshape(-1, 3) + 0.0, axis=0, return_inverse=True)[1].reshape(-1, 3)
    edges = [tuple(edge) for edge in np.stack([ids, np.roll(ids, 1, axis=1)], axis=2).reshape(-1, 2).tolist()]
    once = set(edges)
    return np.cross(b - a, c - a).any(axis=1).all() and len(once) == len(edges) and once == {e[::-1] for e in edges}


def area(triangles):
    a, b, c = triangles.transpose(1, 0, 2)
    return float(np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2)


def read_ascii_stl(path):
    """The triangles of each named solid."""
    solids = {}
    for keyword, *words in map(str.split, path.read_text().splitlines()):
        if keyword == "solid":
            (name,) = words
            assert name not in solids
            corners = solids[name] = []
        elif keyword == "vertex":
            corners.append(words)
    return {name: np.array(corners, dtype="f4").astype(float).reshape(-1, 3, 3) for name, corners in solids.items()}


def read_stl(path):
    data = path.read_bytes()
    records = np.frombuffer(data[84:], np.dtype([("normal", "<3f4"), ("corners", "<(3,3)f4"), ("spare", "<u2")]))
    assert len(records) == struct.unpack_from("<I", data, 80)[0]
    return records["corners"].astype(float)


def read_obj(path):
    """The triangles of each group."""
    points, groups = [], {}
    for keyword, *words in map(str.split, path.read_text().splitlines()):
        if keyword == "v":
            points.append([float(word) for word in words])
        elif keyword == "g":
            group = groups.setdefault(words[0], [])
        elif keyword == "f":
            group.append([points[int(word.split("/")[0]) - 1] for word in words])
    return {name: np.array(triangles) for name, triangles in groups.items()}


def read_obj_lines(path):
    """The lines and points of each object."""
    points, objects = [], {}
    for keyword, *words in map(str.split, path.read_text().splitlines()):
        if keyword == "v":
            points.append([float(word) for word in words])
        elif keyword == "o":
            lines = objects[words[0]] = []
        elif keyword in ("l", "p"):
            lines.append(np.array([points[int(word) - 1] for word in words]))
    return objects


class Glb:
    def __init__(self, path):
        data = path.read_bytes()
        (size,) = struct.unpack_from("<I", data, 12)
        self.json = json.loads(data[20 : 20 + size])
        self.binary = data[28 + size :]

    def node(self, name):
        return next(node for node in self.json["nodes"] if node.get("name") == name)

    def values(self, number):
        accessor = self.json["accessors"][number]
        view = self.json["bufferViews"][accessor["bufferView"]]
        kind = np.dtype({5123: "<u2", 5125: "<u4", 5126: "<f4"}[accessor["componentType"]])
        width = {"SCALAR": 1, "VEC2": 2, "VEC3": 3}[accessor["type"]]
        strides = (view.get("byteStride", kind.itemsize), kind.itemsize)
        return np.ndarray(
            (accessor["count"], width), kind, self.binary, view["byteOffset"] + accessor["byteOffset"], strides
        )

    def triangles(self, node=None, outer=None):
        """All under a node, in the scene's coordinates, facing as glTF says they do."""
        node = node or self.json["nodes"][self.json["scenes"][0]["nodes"][0]]
        matrix = np.reshape(node.get("matrix", np.eye(4)), (4, 4)).T.astype(float)
        matrix[:3, 3] += node.get("translation", 0)
        matrix = matrix if outer is None else outer @ matrix
        found = [self.triangles(self.json["nodes"][child], matrix) for child in node.get("children", [])]
        for primitive in self.json["meshes"][node["mesh"]]["primitives"] if "mesh" in node else []:
            if "mode" in primitive:
                continue
            points = self.values(primitive["attributes"]["POSITION"]) @ matrix[:3, :3].T + matrix[:3, 3]
            corners = points[self.values(primitive["indices"]).reshape(-1, 3)]
            found.append(corners if np.linalg.det(matrix) > 0 else corners[:, ::-1])
        return np.concatenate([np.empty((0, 3, 3)), *found])

    def points_in_floats(self, node, outer=None):
        """The vertices under a node, with every transform and product rounded as a viewer does."""
        matrix = np.reshape(node.get("matrix", np.eye(4)), (4, 4)).T.astype("f4")
        matrix[:3, 3] += np.array(node.get("translation", 0), dtype="f4")
        matrix = matrix if outer is None else outer @ matrix
        found = [self.points_in_floats(self.json["nodes"][child], matrix) for child in node.get("children", [])]
        for primitive in self.json["meshes"][node["mesh"]]["primitives"] if "mesh" in node else []:
            points = self.values(primitive["attributes"]["POSITION"])[self.values(primitive["indices"]).ravel()]
            found.append(points @ matrix[:3, :3].T + matrix[:3, 3])
        return np.concatenate(found)
