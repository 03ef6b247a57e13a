import ifckernel
import numpy as np
import pytest


def test_a_placed_element_has_its_transform_in_every_form(cottage):
    (floor,), diagnostics = ifckernel.open(cottage).place(include="IfcSlab", rotate=90, offset=(100, 0, 1))
    assert diagnostics == []
    assert floor.transform.tolist() == [[0, -1, 0, 100], [1, 0, 0, 0], [0, 0, 1, 1], [0, 0, 0, 1]]
    assert floor.mesh().positions.min(axis=0) == pytest.approx([94, 0, 1])
    assert floor.measure(exact=True).centroid == pytest.approx((97, 4, 1.15))


def test_streaming_takes_a_box_and_a_placing(cottage):
    ((chest, mesh),) = ifckernel.open(cottage).meshes(box=(1, 4, 0.5, 2, 5, 1), offset=np.array([0, 0, 10]))
    assert chest.name == "Chest"
    assert mesh.positions[:, 2].max() == pytest.approx(10.8)


def test_several_models_go_into_one_file(cottage, pavilion, tmp_path):
    models = [ifckernel.open(path) for path in (cottage, pavilion)]
    report = ifckernel.write(models, tmp_path / "both.obj", offset=(1, 2, 3), up="y", openings=False)
    assert [entry.path for entry in report.inputs] == [cottage, pavilion]
    assert report.inputs[1].transform[:3, 3].tolist() == [1, 2, 3]
    assert (tmp_path / "both.obj").read_text().count("\no ") == sum(len(model.elements()) for model in models)


def test_curves_are_polylines(railway):
    (grid,) = ifckernel.open(railway).elements(include="IfcGrid", curves=True)
    polylines, diagnostics = grid.curves()
    assert (len(polylines), diagnostics) == (7, [])
    assert polylines[0].points.tolist() == [[-2, 2, 0], [22, 2, 0]]


@pytest.mark.parametrize("options", [{"offset": (1, 2)}, {"box": "big"}, {"coordinates": "moon"}])
def test_a_malformed_value_is_refused(cottage, options):
    with pytest.raises(ifckernel.Error, match="must be"):
        ifckernel.open(cottage).place(**options)
