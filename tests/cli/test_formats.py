import math

import numpy as np
import pytest
from consumers import validate_glb
from mesh_files import Glb, box, is_watertight, read_obj, read_stl, volume
from PIL import Image
from sample_model import SampleModel

STEPS_VOLUME = 3 * 0.35 * (0.3 + 0.15)
STEPS_BOX = np.array([-1.5, -4.2, 0, 1.5, -3.5, 0.3])
FAR = (451_000, 5_400_000, 0)


@pytest.fixture
def convert(ifckernel, pavilion, tmp_path):
    def run(name, *options, model=pavilion):
        done = ifckernel("convert", model, tmp_path / name, *options)
        assert done.returncode == 0, done.stderr
        return tmp_path / name

    return run


def edited(pavilion, folder, old, new):
    text = pavilion.read_text()
    assert text.count(old) == 1
    (folder / "edited.ifc").write_text(text.replace(old, new))
    return folder / "edited.ifc"


@pytest.fixture
def far_pavilion(pavilion, tmp_path):
    place = f"#9000);#9000=IFCAXIS2PLACEMENT3D(#9001,$,$);#9001=IFCCARTESIANPOINT({FAR}"
    return edited(pavilion, tmp_path, "IFCLOCALPLACEMENT($,#4", f"IFCLOCALPLACEMENT($,{place}")


def with_operator(pavilion, folder, operator):
    line = next(line for line in pavilion.read_text().splitlines() if "OPERATOR3D" in line)
    return edited(pavilion, folder, line.split("=")[1], operator)


def test_stl_is_in_millimetres_unless_told_otherwise(convert):
    for options, scale in [((), 1000), (("--unit", "m"), 1)]:
        steps = read_stl(convert("steps.STL", "--include", "IfcStair", *options))
        assert is_watertight(steps)
        assert volume(steps) == pytest.approx(STEPS_VOLUME * scale**3, rel=1e-5)
        assert box(steps) == pytest.approx(STEPS_BOX * scale)


def test_obj_has_a_watertight_group_for_each_element(convert):
    groups = read_obj(convert("all.obj", "--exclude", "IfcCovering"))
    assert len(groups) == 20
    assert all(len(name) == 22 and is_watertight(triangles) for name, triangles in groups.items())
    dome = max(groups.values(), key=lambda triangles: box(triangles)[5])
    assert volume(dome) == pytest.approx(2 / 3 * math.pi * 1.7**3, abs=0.001 * 2 * math.pi * 1.7**2)


def test_obj_comes_with_its_materials_and_textures(convert, tmp_path):
    assert "mtllib my_house.mtl\n" in convert("my house.obj").read_text()
    library = (tmp_path / "my_house.mtl").read_text()
    assert "newmtl Glass\nKd 0.5 0.75 0.95\nd 0.5\n" in library
    assert (tmp_path / library.split("map_Kd ")[1].split()[0]).read_bytes().startswith(b"\x89PNG")


def test_glb_is_valid_and_has_the_tree_instances_and_materials(convert):
    path = convert("all.glb")
    validate_glb(path)
    glb = Glb(path)
    assert len(glb.node("Ground")["children"]) == 21
    assert glb.json["nodes"][glb.node("Park")["children"][0]]["extras"]["type"] == "IfcBuilding"
    assert len({glb.node(f"Column {number}")["mesh"] for number in range(1, 6)}) == 1
    materials = {material["name"]: material for material in glb.json["materials"]}
    assert materials["Glass"]["alphaMode"] == "BLEND"
    assert materials["Glass"]["pbrMetallicRoughness"]["baseColorFactor"][0] == pytest.approx(0.214, abs=1e-3)  # Linear.
    assert materials["Tiles"]["doubleSided"]
    assert "baseColorTexture" in materials["Tiles"]["pbrMetallicRoughness"]


def test_glb_has_y_up_and_keeps_micrometres_far_from_the_origin(convert, far_pavilion):
    steps = Glb(convert("steps.glb", "--include", "IfcStair", model=far_pavilion)).triangles()
    assert box(steps[:, :, [0, 2, 1]] * (1, -1, 1)) == pytest.approx(STEPS_BOX + FAR * 2, abs=1e-6, rel=0)
    assert volume(steps) == pytest.approx(STEPS_VOLUME, rel=1e-5)


def test_glb_has_its_large_offset_on_the_root_alone(convert, far_pavilion):
    glb = Glb(convert("all.glb", "--up", "z", "--rotate", "31", model=far_pavilion))
    validate_glb(far_pavilion.with_name("all.glb"))
    exact = read_obj(convert("all.obj", "--rotate", "31", model=far_pavilion))
    root = glb.json["nodes"][glb.json["scenes"][0]["nodes"][0]]
    offset = np.array(root["translation"], dtype="f4").astype(float)
    nodes = {node.get("extras", {}).get("GlobalId"): node for node in glb.json["nodes"]}
    assert not any("matrix" in glb.node(name) or "translation" in glb.node(name) for name in ("Park", "Ground"))
    assert len(exact) == 21
    for global_id, triangles in exact.items():
        assert box(glb.points_in_floats(nodes[global_id])[None] + offset) == pytest.approx(
            box(triangles), abs=1e-5, rel=0
        )


def test_obj_has_an_object_for_each_element_and_either_axis_up(convert):
    path = convert("steps.obj", "--include", "IfcStair", "--up", "y")
    ((name, steps),) = read_obj(path).items()
    assert f"\no {name}\ng {name}\n" in path.read_text()
    assert box(steps) == pytest.approx([-1.5, 0, 3.5, 1.5, 0.3, 4.2])
    assert volume(steps) == pytest.approx(STEPS_VOLUME)


def test_mirrored_and_stretched_instances_face_outward_in_every_format(convert, pavilion, tmp_path):
    options = ("--include", "IfcColumn", "--unit", "m", "--angle", "4")
    plain = volume(read_stl(convert("plain.stl", *options)))
    operator = "IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM($,#9000,#1,2.,$,1.,1.);#9000=IFCDIRECTION((0.,-1.,0.));"
    model = with_operator(pavilion, tmp_path, operator)
    validate_glb(convert("out.glb", *options, model=model))
    for triangles in (
        Glb(tmp_path / "out.glb").triangles(),
        read_stl(convert("out.stl", *options, model=model)),
        np.concatenate(list(read_obj(convert("out.obj", *options, model=model)).values())),
    ):
        assert volume(triangles) == pytest.approx(2 * plain, rel=1e-3)


def test_a_much_stretched_instance_is_valid_glb(convert, tmp_path):
    model = SampleModel()
    source = model.add(f"IFCREPRESENTATIONMAP({model.axes},{model.representation(model.block())})")
    axis = model.add("IFCDIRECTION((3.,5.,1.))")
    target = model.add(f"IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM($,$,{model.origin},1.,{axis},1.,18000.)")
    model.element(model.add(f"IFCMAPPEDITEM({source},{target})"))
    path = convert("out.glb", model=model.save(tmp_path / "in.ifc"))
    validate_glb(path)
    assert volume(Glb(path).triangles()) == pytest.approx(18000, rel=1e-2)


def test_obj_keeps_micrometres_far_from_the_origin(convert, far_pavilion):
    (steps,) = read_obj(convert("steps.obj", "--include", "IfcStair", model=far_pavilion)).values()
    assert box(steps) == pytest.approx(STEPS_BOX + FAR * 2, abs=1e-6, rel=0)


def test_stl_moves_a_far_model_and_says_by_how_much(ifckernel, far_pavilion, tmp_path):
    done = ifckernel("convert", far_pavilion, tmp_path / "steps.stl", "--include", "IfcStair", "--unit", "m")
    assert done.returncode == 0
    assert "moved by (-451000, -5399996, 0) m" in done.stderr
    assert box(read_stl(tmp_path / "steps.stl")) == pytest.approx(STEPS_BOX + (0, 4, 0) * 2, abs=1e-6)


def test_center_moves_the_model_on_request(convert, far_pavilion):
    (steps,) = read_obj(convert("steps.obj", "--include", "IfcStair", "--center", model=far_pavilion)).values()
    assert box(steps) == pytest.approx([-1.5, -0.35, -0.15, 1.5, 0.35, 0.15], abs=1e-6)


def test_png_shows_the_model_in_its_colours_on_white(convert):
    image = Image.open(convert("wall.png", "--include", "IfcWall"))
    pixels = np.asarray(image).astype(int)
    assert pixels.shape == (1200, 1600, 3)
    assert (pixels[:20] == 255).all()
    red, green, blue = pixels.reshape(-1, 3).T
    assert ((red > green + 30) & (green > blue)).mean() > 0.15  # Brick.
    assert (red + green + blue < 150).any()  # Outlines.


def test_png_shows_textures_upright(convert, tmp_path):
    Image.fromarray(np.array([[[0, 255, 0]], [[255, 0, 0]]], dtype=np.uint8)).save(tmp_path / "green-over-red.png")
    model = SampleModel()
    model.element(model.textured("green-over-red.png"))
    pixels = np.asarray(Image.open(convert("out.png", model=model.save(tmp_path / "textured.ifc")))).astype(int)
    red, green, _ = pixels.reshape(-1, 3).T
    # The image's upper half covers a quarter of the triangle.
    assert (green > red + 30).sum() / (red > green + 30).sum() == pytest.approx(1 / 3, rel=0.02)
