"""Output appears whole or not at all, and is the same for any number of threads."""

import ctypes
import resource

import pytest

EXTENSIONS = ["stp", "brep", "stl", "obj", "glb", "png"]


def content_of(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def heed_permissions():
    """Even as root."""
    drop_capability, override_permissions = 24, 1
    ctypes.CDLL(None).prctl(drop_capability, override_permissions, 0, 0, 0)


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_a_full_disk_leaves_the_old_file(ifckernel, pavilion, tmp_path, extension):
    output = tmp_path / f"out.{extension}"
    output.write_text("old")
    result = ifckernel(
        "convert", pavilion, output, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))
    )
    assert result.returncode == 2
    assert f"Cannot write {output}" in result.stderr
    assert content_of(tmp_path) == {output.name: b"old"}


def test_an_unwritable_folder_is_refused(ifckernel, pavilion, tmp_path):
    (tmp_path / "out.stl").write_text("old")
    tmp_path.chmod(0o555)
    result = ifckernel("convert", pavilion, tmp_path / "out.stl", preexec_fn=heed_permissions)
    assert result.returncode == 2
    assert "Permission denied" in result.stderr
    assert content_of(tmp_path) == {"out.stl": b"old"}


@pytest.mark.parametrize(("name", "reason"), [("missing/out.stl", "No such file"), ("folder.stl", "not a file")])
def test_an_impossible_target_is_refused(ifckernel, pavilion, tmp_path, name, reason):
    (tmp_path / "folder.stl").mkdir()
    result = ifckernel("convert", pavilion, tmp_path / name)
    assert result.returncode == 2
    assert reason in result.stderr


@pytest.mark.parametrize(
    "arguments",
    [
        ["model.stp", "model.stp"],
        ["model.stp", "symbolic.stp"],
        ["model.stp", "hard.stp"],
        ["-", "model.stp"],
        ["model.stp", "out.stl", "--report", "./model.stp"],
    ],
    ids=" ".join,
)
def test_the_input_is_never_written_over(ifckernel, pavilion, tmp_path, arguments):
    model = tmp_path / "model.stp"
    model.write_bytes(pavilion.read_bytes())
    (tmp_path / "symbolic.stp").symlink_to(model)
    (tmp_path / "hard.stp").hardlink_to(model)
    with model.open() as stream:
        result = ifckernel("convert", *arguments, cwd=tmp_path, stdin=stream)
    assert result.returncode == 2
    assert "it is the input" in result.stderr
    assert model.read_bytes() == pavilion.read_bytes()


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_the_number_of_threads_changes_no_byte(convert, pavilion, extension):
    results = [convert(pavilion, f"{threads}/out.{extension}", "--threads", threads) for threads in (1, 2, 8)]
    one, two, eight = [(content_of(result.output.parent), result.elements) for result in results]
    assert results[0].returncode == 0
    assert one == two == eight
