"""What printers and solvers need of a file: a scale, 3MF, and STL as text."""

import numpy as np
import pytest
from consumers import read_3mf, read_exact
from mesh_files import Glb, box, read_ascii_stl, read_obj, read_stl, volume
from sample_model import SampleModel, spelled


@pytest.fixture
def blocks(tmp_path):
    model = SampleModel()
    model.element(model.styled(model.box((1, 2, 3)), "'Orange'"), spelled('Pier <1> & "Ü"'))
    model.element(model.box((1, 1, 1), (4, 0, 0)), "$")
    return model.save(tmp_path / "in.ifc")


@pytest.mark.parametrize("scale", ["1:100", "0.01", "2:200"])
def test_a_scale_applies_to_every_format(convert, blocks, scale):
    def written(name):
        return convert(blocks, name, "--scale", scale).output

    assert box(read_stl(written("out.stl"))) == pytest.approx([0, 0, 0, 50, 20, 30])
    assert sum(volume(found.triangles) for found in read_3mf(written("out.3mf"))[1]) == pytest.approx(7000)
    assert sum(map(volume, read_obj(written("out.obj")).values())) == pytest.approx(7e-6)
    assert volume(Glb(written("out.glb")).triangles()) == pytest.approx(7e-6)
    assert [read_exact(written(name)).volume for name in ("out.stp", "out.brep")] == pytest.approx([7e-6] * 2)


@pytest.mark.parametrize("scale", ["0", "1:0", "-1:100", "1:100:2", "large", "1:", "1e-9", "inf"])
def test_an_impossible_scale_is_refused(convert, blocks, scale):
    result = convert(blocks, "out.stl", f"--scale={scale}")
    assert (result.returncode, result.output.exists()) == (2, False)
    assert "scale" in result.stderr


@pytest.mark.parametrize(("options", "unit", "size"), [((), "MilliMeter", 1000), (("--unit=m",), "Meter", 1)])
def test_3mf_has_units_names_and_colours(convert, blocks, options, unit, size):
    found_unit, (pier, block) = read_3mf(convert(blocks, "out.3mf", *options).output)
    assert (found_unit, pier.name, block.name) == (unit, 'Pier <1> & "Ü"', "IfcBuildingElementProxy")
    assert pier.colors == {(255, 128, 0, 255)} != block.colors
    assert pier.is_manifold and block.is_manifold
    assert volume(pier.triangles) == pytest.approx(6 * size**3)


def test_3mf_holds_sheets_and_several_colours(convert, pavilion):
    objects = {found.name: found for found in read_3mf(convert(pavilion, "out.3mf").output)[1]}
    assert (len(objects), len(objects["Roof"].colors), objects["Mosaic"].is_manifold) == (21, 2, False)


def test_ascii_stl_has_the_binary_ones_triangles_in_a_named_solid_for_each_element(convert, pavilion):
    result = convert(pavilion, "text.stl", "--ascii")
    solids = read_ascii_stl(result.output)
    assert list(solids) == [f"{e['type']}-{e['global_id'].replace('$', '-')}" for e in result.elements]
    assert np.array_equal(np.concatenate(list(solids.values())), read_stl(convert(pavilion, "binary.stl").output))


def test_ascii_is_refused_for_other_formats(convert, blocks):
    result = convert(blocks, "out.glb", "--ascii")
    assert result.returncode == 2
    assert "only for STL" in result.stderr
