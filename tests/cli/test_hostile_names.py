"""Text stays text in every output, whatever an element, a style or the project is named."""

import json
import re
import struct
import unicodedata

import pytest
from sample_model import SampleModel, spelled

NAMES = [
    "x');#1=INJECTED('",
    "it's /* no */ \\X2\\0041\\X0\\ \\",
    "x\nv 9 9 9\r\nmap_Kd /injected\n",
    'x","injected":"\\',
    "\x1b]0;title\x07\x9b2J\x00\x7f",
    "x\x85v 9 9 9\u2028v 9 9 9",
    "{} {0} %s %n % #",
    "Wand é 壁 🧱",
]


@pytest.fixture(params=NAMES, ids=ascii)
def name(request):
    return request.param


@pytest.fixture
def model(name):
    model = SampleModel(project=spelled(name))
    model.element(model.styled(model.block(), spelled(name)), spelled(name), global_id=name)
    return model


def decoded(literal):
    """As ISO 10303-21 prescribes."""

    def character(match):
        if match[1]:
            return bytes.fromhex(match[2]).decode("utf-16-be" if match[1] == "2" else "utf-32-be")
        return chr(int(match[3], 16)) if match[3] else match[0][0]

    return re.sub(r"\\X([24])\\([0-9A-F]*)\\X0\\|\\X\\([0-9A-F]{2})|\\\\|''", character, literal)


def test_step(convert, model, name):
    text = convert("-", "out.stp", input=model.text()).output.read_text("ascii")
    string = r"'((?:[^']|'')*)'"
    assert [name, name] in [list(map(decoded, texts)) for texts in re.findall(rf"=PRODUCT\({string},{string}", text)]
    assert "INJECTED" not in re.sub(string, "", text)
    assert re.fullmatch(r"[ -~\n]*", text)


def test_obj_and_mtl(convert, model):
    output = convert("-", "out.obj", input=model.text()).output
    obj, mtl = (
        [line.split() for line in f.read_text().splitlines() if line] for f in (output, output.with_suffix(".mtl"))
    )
    assert sum(words[0] == "v" for words in obj) == 8
    named = [words for words in obj if words[0] not in ("#", "v", "vn", "f")]
    assert [(words[0], len(words)) for words in named] == [("o", 2), ("g", 2), ("mtllib", 2), ("usemtl", 2)]
    assert [words[0] for words in mtl] == ["newmtl", "Kd", "d"]
    assert mtl[0][1:] == named[3][1:]


def test_gltf(convert, model, name):
    content = convert("-", "out.glb", input=model.text()).output.read_bytes()
    document = json.loads(content[20 : 20 + struct.unpack_from("<I", content, 12)[0]].decode())
    assert name in [node.get("name") for node in document["nodes"]]
    assert [material["name"] for material in document["materials"]] == [name]


def test_report(convert, model, name):
    [element] = convert("-", "out.stl", input=model.text()).elements
    assert (element["global_id"], element["name"]) == (name, name)


def test_terminal(ifckernel, convert, model, name):
    model.element(model.block(-1), global_id=name + "2")
    plain = SampleModel()
    plain.element(plain.block())
    plain.element(plain.block(-1))

    def printed(sample):
        info = ifckernel("info", "-", input=sample.text().encode(), text=False)
        failure = convert("-", "out.stl", input=sample.text().encode(), text=False)
        assert failure.returncode == 1
        return (info.stdout + failure.stderr).decode()

    text = printed(model)
    assert {c for c in text if unicodedata.category(c) == "Cc"} == {"\n"}
    assert text.count("\n") == printed(plain).count("\n")
