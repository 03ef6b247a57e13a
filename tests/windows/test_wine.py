"""The zip for Windows, under Wine, beside the program for Linux. scripts/test-ports builds both."""

import json
import re
import shutil
import subprocess
import zipfile
from pathlib import Path

import pytest
from sample_model import SampleModel, png

ROOT = Path(__file__).resolve().parents[2]
FIXTURES = ROOT / "tests" / "fixtures"
FOREIGN = "Дом и 家 (neu) 🏠"


def output_of(*command, **options):
    return subprocess.run(command, check=True, capture_output=True, text=True, **options).stdout


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("zip")
    output_of("cpack", "--config", ROOT / "build" / "mingw" / "CPackConfig.cmake", "-B", folder)
    (package,) = folder.glob("*.zip")
    with zipfile.ZipFile(package) as archive:
        archive.extractall(folder)
    return (folder / package.stem).rename(folder / FOREIGN)


@pytest.fixture(scope="module")
def windows(unpacked):
    def run(*arguments, **options):
        command = ["wine", unpacked / "bin" / "ifckernel.exe", *arguments]
        return subprocess.run(command, **{"capture_output": True, "encoding": "utf-8", "timeout": 300} | options)

    return run


def tree(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_dll_exports_the_api_and_nothing_else(unpacked):
    def exports(name):
        listing = output_of("x86_64-w64-mingw32-objdump", "-p", unpacked / "bin" / name)
        names = re.findall(r"^\t\[ *\d+\] (\S+)$", listing, re.MULTILINE)
        return output_of("c++filt", input="\n".join(names)).splitlines()

    names = exports("ifckernel.dll")
    of_c = [name for name in names if name.startswith("ifckernel_")]
    assert sorted(of_c) == (ROOT / "tests" / "api" / "c_symbols.txt").read_text().split()
    headers = "".join(path.read_text() for path in (ROOT / "include" / "ifckernel").glob("*.h*"))
    owners = {re.match(r"ifckernel::(?:detail::)?(\w+)", name)[1] for name in names if name not in of_c}
    assert {"Model", "write"} <= owners
    assert [owner for owner in owners if not re.search(rf"IFCKERNEL_API [^;]*?\b{owner}\b", headers)] == []
    assert exports("ifckernel.exe") == exports("ifckernel-worker.exe") == []


def test_the_zip_has_the_licences_of_what_it_carries(unpacked):
    licences = {path.stem for path in (unpacked / "share" / "doc" / "ifckernel" / "licences").iterdir()}
    assert {"gcc", "libzip", "mingw-w64", "zlib"} <= licences


def test_the_examples_build_against_the_zip_and_run(unpacked, cottage, pavilion, tmp_path):
    toolchain = ROOT / "cmake" / "toolchains" / "mingw-w64.cmake"
    prefix = shutil.copytree(unpacked, tmp_path / "prefix")
    output_of("cmake", "-GNinja", "-S", ROOT / "examples", "-B", tmp_path / "build", "--toolchain", toolchain,
              f"-DCMAKE_PREFIX_PATH={prefix}", f"-DCMAKE_RUNTIME_OUTPUT_DIRECTORY={prefix}/bin")  # fmt: skip
    output_of("cmake", "--build", tmp_path / "build")
    assert "Back wall: 6.480 m3" in output_of("wine", prefix / "bin" / "quantities.exe", cottage)
    assert "22 draws" in output_of("wine", prefix / "bin" / "viewer_buffers.exe", pavilion)


def test_a_batch_with_a_bad_file_and_foreign_names_ends_as_on_linux(windows, ifckernel, cottage, tmp_path):
    models = tmp_path / FOREIGN / "τα μοντέλα"
    (models / "ü b").mkdir(parents=True)
    # Flat faces only, as the last digit of a sine depends on the system's library.
    flat = SampleModel()
    flat.element(flat.block())
    flat.save(models / "ü b" / "小屋 1.ifc")
    (models / "письмо.ifc").write_text("Dear reader,")
    (models / "cut short.ifc").write_bytes(cottage.read_bytes()[:6000])
    (models / "木.png").write_bytes(png())
    textured = SampleModel()
    textured.element(textured.textured("木.png"))
    textured.save(models / "Ξύλο.ifc")

    def outcome(program, out):
        command = ["batch", models.name, "--to=stl,obj,glb", "--out-dir=вывод 1", "--report=отчёт.json", "--threads=1"]
        first, again = (program(*command, cwd=models.parent) for _ in range(2))
        report = json.loads((models.parent / "отчёт.json").read_bytes())
        said = [(done.returncode, done.stdout, done.stderr) for done in (first, again)]
        return said, report, tree((models.parent / "вывод 1").rename(tmp_path / out))

    said, report, files = outcome(windows, "windows")
    assert (said, report, files) == outcome(ifckernel, "linux")
    assert said[0][0] == 1
    assert {row["name"]: row["skipped"] for row in report["files"]}["ü b/小屋 1.ifc"]
    assert "Ξύλο-texture-1.png" in files


@pytest.mark.parametrize("models", [FIXTURES / "cases", FIXTURES / "forms", ROOT / "examples" / "models"])
def test_a_baseline_from_linux_shows_no_change(windows, ifckernel, models, tmp_path):
    assert ifckernel("measure", models, "-o", tmp_path / "linux.json").returncode in (0, 1)
    done = windows("compare", tmp_path / "linux.json", models)
    assert (done.returncode, done.stdout[:9]) == (0, "No change"), done.stdout + done.stderr


def test_a_change_is_found_and_reported(windows, cottage, tmp_path):
    done = windows("compare", cottage, cottage.with_name("pavilion.ifc"), "--html", tmp_path / "изменения.html")
    assert done.returncode == 1
    assert "Back wall" in (tmp_path / "изменения.html").read_text()


def test_standard_input_is_read_as_bytes(windows, ifckernel, tmp_path):
    packed = FIXTURES / "forms" / "form-zip-archive.ifc"
    assert windows("convert", "-", tmp_path / "w.stl", input=packed.read_bytes(), encoding=None).returncode == 0
    ifckernel("convert", packed, tmp_path / "l.stl")
    assert (tmp_path / "w.stl").read_bytes() == (tmp_path / "l.stl").read_bytes()


def test_the_log_goes_to_a_file_of_any_name(windows, cottage, tmp_path):
    log = tmp_path / f"{FOREIGN}.log"
    assert windows("convert", cottage, tmp_path / "out.glb", "--log-file", log, "--log-format=json").returncode == 0
    assert b"\r" not in log.read_bytes()
    assert {"index", "build", "total"} <= {json.loads(line).get("phase") for line in log.read_text().splitlines()}


def test_names_that_differ_only_in_case_would_overwrite_each_other(windows, cottage, tmp_path):
    inputs = []
    for folder, name in (("a", "Дом.ifc"), ("b", "дом.ifc")):
        (tmp_path / folder).mkdir()
        inputs.append(shutil.copy(cottage, tmp_path / folder / name))
    done = windows("batch", *inputs, "--to=stl", "--out-dir", tmp_path / "out")
    assert done.returncode == 2
    assert "would both be written" in done.stderr


def test_an_input_is_never_overwritten(windows, cottage, tmp_path):
    model = shutil.copy(cottage, tmp_path / "model.stl")
    assert "it is the input" in windows("convert", model, tmp_path / "MODEL.STL").stderr
    assert tree(tmp_path) == {"model.stl": cottage.read_bytes()}
