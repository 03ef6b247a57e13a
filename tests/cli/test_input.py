"""Any spelling of a model gives the same result, and what is no model is refused by name."""

import os
import socket
import zipfile
from pathlib import Path

import pytest
from sample_model import SampleModel, png

FIXTURES = Path(__file__).resolve().parents[1] / "fixtures"
WALL = FIXTURES / "cases" / "reference-body-opening-cut.ifc"
MECHANICAL = "ISO-10303-21;HEADER;FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;DATA;ENDSEC;END-ISO-10303-21;"


@pytest.fixture
def plain(convert):
    return convert(WALL, "plain.stl").output.read_bytes()


@pytest.mark.parametrize("form", sorted((FIXTURES / "forms").glob("*.ifc")), ids=lambda path: path.stem)
def test_every_spelling_gives_the_same_bytes_from_a_file_and_a_pipe(convert, plain, form):
    for result in convert(form, "file.stl"), convert("-", "pipe.stl", input=form.read_bytes(), text=False):
        assert result.returncode == 0
        assert result.output.read_bytes() == plain


def test_standard_input_may_be_a_socket(convert, plain):
    ours, theirs = socket.socketpair()
    with ours:
        ours.sendall(WALL.read_bytes())
    with theirs:
        assert convert("-", "out.stl", stdin=theirs).output.read_bytes() == plain


def test_a_path_may_name_a_pipe(convert, plain):
    assert convert("/dev/stdin", "out.stl", input=WALL.read_text()).output.read_bytes() == plain


def test_standard_streams_may_be_closed(convert, plain):
    result = convert(WALL, "out.stl", preexec_fn=lambda: os.closerange(0, 3))
    assert result.returncode == 0
    assert result.output.read_bytes() == plain


@pytest.mark.parametrize("name", ["Maison d'été", "建筑 {0} %s", os.fsdecode(b"latin \xe9")])
def test_paths_may_have_spaces_and_accents(convert, plain, tmp_path, name):
    model = tmp_path / f"{name}.ifc"
    model.write_bytes(WALL.read_bytes())
    result = convert(model, f"{name}/{name}.stl", text=False, env=os.environ | {"LC_ALL": "C"})
    assert result.output.read_bytes() == plain


@pytest.mark.parametrize(
    ("content", "named"),
    [
        ("", "empty"),
        ("solid cube\nendsolid\n", "not an IFC file"),
        ('<?xml version="1.0"?>\n<ifcXML></ifcXML>', "ifcXML"),
        (MECHANICAL, "STEP file of the schema AUTOMOTIVE_DESIGN"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n", "Git LFS"),
        ("PK\x03\x04 and no more", "archive"),
    ],
)
def test_what_is_no_model_is_refused_by_name(convert, content, named):
    result = convert("-", "out.stl", input=content)
    assert result.returncode == 2
    assert named in result.stderr
    assert not result.output.exists()


@pytest.mark.parametrize(("name", "reason"), [("missing.ifc", "No such file"), (".", "Is a directory")])
def test_an_unreadable_path_is_refused_with_the_reason(convert, tmp_path, name, reason):
    result = convert(tmp_path / name, "out.stl")
    assert result.returncode == 2
    assert reason in result.stderr


@pytest.mark.parametrize("model", [WALL, FIXTURES / "forms/form-gzip.ifc", FIXTURES / "forms/form-zip-archive.ifc"])
def test_a_truncated_file_never_passes_for_complete(convert, model):
    content = model.read_bytes().removesuffix(b";\nEND-ISO-10303-21;\n")
    for size in [*range(0, len(content), len(content) // 12), len(content) - 1]:
        assert convert("-", "out.stl", input=content[:size], text=False).returncode in (1, 2), size


@pytest.mark.parametrize(
    ("item", "code"),
    [
        ("IFCBLOCK(#999,1.,1.,1.)", "dangling-reference"),
        ("IFCBLOCK(#1,1.,1.,1.)", "wrong-type"),
        ("IFCBLOCK(#2,1.,$,1.)", "missing-attribute"),
        ("IFCBLOCK(#2,1.,-1.#IND,1.)", "invalid-number"),
        ("IFCCSGSOLID(#8)", "cyclic-reference"),
    ],
)
def test_damage_costs_one_element_and_is_located(convert, item, code):
    model = SampleModel()
    model.element(model.add(item))
    model.element(model.block())
    result = convert("-", "out.stl", input=model.text())
    assert result.returncode == 1
    assert [element["outcome"] for element in result.elements] == ["failed", "converted"]
    line = model.text().splitlines().index(f"#8={item};") + 1
    assert [(d["code"], d["id"], d["line"]) for d in result.elements[0]["diagnostics"]] == [(code, 8, line)]


@pytest.mark.parametrize(
    ("url", "is_read"),
    [
        ("inside.png", True),
        ("../outside.png", False),
        ("%2E%2E\\outside.png", False),
        ("link.png", False),
        ("{folder}/outside.png", False),
        ("file://{folder}/outside.png", False),
    ],
)
@pytest.mark.parametrize("zipped", [False, True])
def test_a_texture_is_read_only_from_beside_the_model(convert, tmp_path, url, is_read, zipped):
    home = tmp_path / "home"
    home.mkdir()
    for image in home / "inside.png", tmp_path / "outside.png":
        image.write_bytes(png())
    (home / "link.png").symlink_to(tmp_path / "outside.png")
    model = SampleModel()
    model.element(model.textured(url.format(folder=tmp_path)))
    path = model.save(home / "model.ifc")
    if zipped:
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr("model.ifc", model.text())
            archive.writestr("inside.png", png())
    result = convert(path, "out.glb")
    assert result.returncode == 0
    assert (png() in result.output.read_bytes()) == is_read
    assert ("[texture-unavailable]" in result.stderr) != is_read


def test_a_texture_url_is_never_fetched(convert):
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        model = SampleModel()
        model.element(model.textured(f"http://127.0.0.1:{server.getsockname()[1]}/image.png"))
        assert "never fetched" in convert("-", "out.glb", input=model.text()).stderr
        with pytest.raises(BlockingIOError):
            server.accept()
