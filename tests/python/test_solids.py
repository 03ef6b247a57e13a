import ifckernel as ifk
import pytest

PITCH = 2 / 3
SECTION = 5.4 * (2.7 + 0.3 * PITCH) + 5.4 * 2.7 * PITCH / 2  # Of the cottage's rooms, from the floor to the roof.


def test_the_air_of_the_cottage_is_two_clean_solids(cottage):
    rooms, diagnostics = ifk.open(cottage).unite(unite="air")
    assert ([room.global_id for room in rooms], diagnostics) == (["air-1", "air-2"], [])
    assert all(room.mesh().manifold for room in rooms)
    reveals, chest = 1.2 * 1.2 * 0.18 + 1 * 2.1 * 0.15, 1.2 * 0.6 * 0.5
    over_walls = 2 * 0.3 * 0.3 * PITCH / 2
    assert rooms[0].measure().volume == pytest.approx(4.2 * (SECTION + over_walls) + reveals - chest, rel=1e-4)


def test_a_leak_comes_back_as_a_diagnostic(cottage):
    _, diagnostics = ifk.open(cottage).unite(unite="envelope", gap=0.005)
    assert [diagnostic.code for diagnostic in diagnostics] == ["leak"]


def test_one_element_is_united(pavilion):
    column = ifk.open(pavilion).elements(include="IfcColumn")[0]
    assert column.united().mesh().manifold
    assert column.united().measure(exact=True).volume == pytest.approx(column.measure(exact=True).volume)
    assert not ifk.open(pavilion).elements(include="IfcCovering")[0].mesh().manifold


def test_streaming_and_writing_take_the_options(convert, cottage, tmp_path):
    model = ifk.open(cottage)
    ((solid, mesh),) = model.meshes(unite="all")
    assert (solid.type, mesh.manifold) == ("Union", True)
    assert {part.item for part in mesh.parts} == {element.id for element in model.elements()}

    report = model.write(tmp_path / "own.stl", unite="envelope", scale="1:100", ascii=True)
    assert [solid.global_id for solid in report.solids] == ["envelope"]
    other = convert(cottage, "other.stl", "--unite=envelope", "--scale=0.01", "--ascii").output
    assert (tmp_path / "own.stl").read_bytes() == other.read_bytes()


def test_an_unknown_mode_is_an_error(cottage):
    with pytest.raises(ifk.Error, match="envelope"):
        ifk.open(cottage).unite(unite="shell")
