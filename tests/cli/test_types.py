"""A manufacturer's library: types with representation maps, and no occurrences."""

import json

import ifckernel as ifk
import pytest
from mesh_files import box, read_obj, volume
from sample_model import SampleModel

SMALL, LARGE = "1" * 22, "2" * 22


def library(with_occurrence=False):
    model = SampleModel()
    for global_id, size in [(SMALL, 1), (LARGE, 2)]:
        source = model.add(f"IFCREPRESENTATIONMAP({model.frame((0, 0, 5))},{model.representation(model.block(size))})")
        kind = model.add(f"IFCFURNITURETYPE('{global_id}',$,'Chest',$,$,$,({source}),$,$,.FACTORY.,$)")
    if with_occurrence:
        model.element(model.block(3))
        model.add(f"IFCRELDEFINESBYTYPE('{'R' * 22}',$,$,$,(#{len(model.instances)}),{kind})")
    return model


def test_without_the_option_the_message_names_it(ifckernel, convert, tmp_path):
    path = library().save(tmp_path / "in" / "a.ifc")
    result = convert(path, "out.obj")
    assert result.returncode == 2
    assert "2 types" in result.stderr and "--types" in result.stderr
    assert "--types" in ifckernel("batch", path, "--to=obj", "--out-dir", tmp_path / "out").stderr
    ifckernel("batch", path, "--to=obj", "--out-dir", tmp_path / "out", "--types", check=True)
    assert list(read_obj(tmp_path / "out" / "a.obj")) == [SMALL, LARGE]


def test_types_are_converted_in_their_own_coordinates(convert, tmp_path):
    result = convert(library().save(tmp_path / "in.ifc"), "out.obj", "--types")
    assert [(element["type"], element["name"]) for element in result.elements] == [("IfcFurnitureType", "Chest")] * 2
    assert box(read_obj(result.output)[LARGE]) == [0, 0, 5, 2, 2, 7]


def test_a_type_that_has_an_occurrence_comes_only_by_name(convert, tmp_path):
    path = library(with_occurrence=True).save(tmp_path / "in.ifc")

    def volumes(*options):
        return [volume(group) for group in read_obj(convert(path, "out.obj", *options).output).values()]

    assert volumes() == pytest.approx([27])
    assert volumes("--types") == pytest.approx([1, 27])
    assert volumes("--types", "--include=IfcTypeProduct") == pytest.approx([1, 8])
    assert [element.global_id for element in ifk.open(path).elements(types=True, include=LARGE)] == [LARGE]


def test_a_baseline_remembers_the_option(ifckernel, tmp_path):
    path, baseline = library().save(tmp_path / "in.ifc"), tmp_path / "baseline.json"
    ifckernel("measure", path, "--types", "-o", baseline, check=True)
    assert len(json.loads(baseline.read_text())["models"][0]["elements"]) == 2
    assert ifckernel("compare", baseline, path).returncode == 0
