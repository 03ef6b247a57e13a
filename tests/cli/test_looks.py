"""Colours and textures, as a viewer gets them from GLB."""

import io
from pathlib import Path

import numpy as np
import pytest
from mesh_files import Glb
from PIL import Image
from sample_model import SampleModel

LOOKS = Path(__file__).resolve().parents[1] / "fixtures" / "looks"
RED, GREEN, BLUE = [1, 0, 0, 1], [0, 1, 0, 1], [0, 0, 1, 1]


@pytest.fixture
def glb(convert):
    def run(model):
        result = convert(model, "out.glb")
        assert (result.returncode, result.stderr) == (0, "")
        return Glb(result.output)

    return run


def primitives(file):
    found = [primitive for mesh in file.json["meshes"] for primitive in mesh["primitives"]]
    return [(primitive, file.json["materials"][primitive["material"]]) for primitive in found]


@pytest.mark.parametrize(
    ("name", "colours"),
    [
        ("constituents-by-shape-aspect", [RED, [0, 0, 1, 0.3]]),
        ("diffuse-of-rendering", [RED]),
        ("from-layer", [GREEN]),
        ("of-material-by-context", [GREEN]),
        ("of-positive-side", [GREEN]),
        ("of-surfaces-in-set", [RED, BLUE]),
    ],
)
def test_colours(glb, name, colours):
    materials = [material for _, material in primitives(glb(LOOKS / f"colour-{name}.ifc"))]
    found = [material["pbrMetallicRoughness"]["baseColorFactor"] for material in materials]
    assert np.array(found) == pytest.approx(np.array(colours))
    assert [material.get("alphaMode") for material in materials] == ["BLEND" if c[3] < 1 else None for c in colours]


@pytest.mark.parametrize(
    "name", ["coordinate-generator", "default-mapping", "map-on-face", "mode-diffuse", "transform-centre"]
)
def test_textures(glb, name):
    file = glb(LOOKS / f"texture-{name}.ifc")
    ((primitive, material),) = primitives(file)
    texture = file.json["textures"][material["pbrMetallicRoughness"]["baseColorTexture"]["index"]]
    view = file.json["bufferViews"][file.json["images"][texture["source"]]["bufferView"]]
    image = Image.open(io.BytesIO(file.binary[view["byteOffset"] :][: view["byteLength"]]))
    assert image.convert("RGB").getpixel((0, 0)) == (200, 30, 30)
    # Each lies on a square from the origin, with one image for each metre. glTF counts t from the top.
    positions, coordinates = (file.values(primitive["attributes"][key]) for key in ("POSITION", "TEXCOORD_0"))
    assert coordinates * (1, -1) + (0, 1) == pytest.approx(positions[:, :2])


@pytest.mark.parametrize(("alpha", "mode"), [(255, None), (0, "MASK"), (100, "BLEND")])
def test_an_images_alpha_shows_in_every_format(convert, glb, tmp_path, alpha, mode):
    Image.new("RGBA", (1, 1), (0, 255, 0, alpha)).save(tmp_path / "leaf.png")
    model = SampleModel()
    model.element(model.textured("leaf.png"))
    path = model.save(tmp_path / "in.ifc")
    assert [material.get("alphaMode") for _, material in primitives(glb(path))] == [mode]
    assert ("map_d" in convert(path, "out.obj").output.with_suffix(".mtl").read_text()) == (alpha < 255)
    # The background is white, and the leaf has no blue.
    least_blue = np.array(Image.open(convert(path, "out.png").output))[:, :, 2].min()
    assert {255: least_blue == 0, 0: least_blue == 255, 100: 100 < least_blue < 240}[alpha]


def test_a_transparent_colour_counts_as_alpha(glb, tmp_path):
    Image.new("RGB", (1, 1), (0, 255, 0)).save(tmp_path / "leaf.png", transparency=(0, 255, 0))
    model = SampleModel()
    model.element(model.textured("leaf.png"))
    assert [material.get("alphaMode") for _, material in primitives(glb(model.save(tmp_path / "in.ifc")))] == ["MASK"]
