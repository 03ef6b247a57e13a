"""The check that the build runs on each layer's includes, and the rules that the build gives it."""

import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


def check(root, name, header, kinds=""):
    (root / "upper").mkdir()
    (root / "upper" / name).write_text(f"#include {header}\n")
    rules = [f"-DROOT={root}", "-DFOLDER=upper", "-DFILES=.+", "-DVISIBLE=upper/.+|lower/[^/]+", f"-DKINDS={kinds}"]
    command = ["cmake", *rules, "-P", ROOT / "cmake" / "CheckIncludes.cmake"]
    return subprocess.run(command, capture_output=True, text=True, check=False)


@pytest.mark.parametrize(
    "header", ["<vector>", "<fmt/core.h>", '"upper/a.hpp"', '"lower/a.hpp"', '"ifckernel/mesh.hpp"']
)
def test_a_layer_sees_the_standard_library_itself_and_what_it_uses(tmp_path, header):
    assert check(tmp_path, "a.cpp", header).returncode == 0


@pytest.mark.parametrize(
    ("header", "kind"),
    [
        ("<TopoDS_Shape.hxx>", "occt"),
        ('"gp_Pnt.hxx"', "occt"),
        ('"ifckernel/occt.hpp"', "occt"),
        ("<unistd.h>", "system"),
        ("<sys/mman.h>", "system"),
        ("<mutex>", "threads"),
        ("<Eigen/Core>", "eigen"),
        ("<spdlog/logger.h>", "spdlog"),
    ],
)
def test_a_library_or_the_system_is_seen_only_where_it_is_named(tmp_path_factory, header, kind):
    refused = check(tmp_path_factory.mktemp("refused"), "a.cpp", header, "json")
    assert refused.returncode != 0
    assert header[1:-1] in refused.stderr
    assert check(tmp_path_factory.mktemp("allowed"), "a.cpp", header, f"json,{kind}").returncode == 0


@pytest.mark.parametrize("header", ['"other/a.hpp"', "<other/a.hpp>", '"lower/inside/a.hpp"', '"upper/../other/a.hpp"'])
def test_other_layers_are_hidden_however_they_are_spelled(tmp_path, header):
    assert check(tmp_path, "a.cpp", header).returncode != 0


def test_eigen_stays_out_of_headers(tmp_path):
    assert check(tmp_path, "a.hpp", "<Eigen/Core>", "eigen").returncode != 0


@pytest.mark.parametrize(("kind", "folders"), [("occt", {"kernel/exact"}), ("system", {"platform"})])
def test_only_one_folder_may_know_open_cascade_and_only_one_the_system(kind, folders):
    lists = [path for path in ROOT.rglob("CMakeLists.txt") if not path.relative_to(ROOT).parts[0].startswith("build")]
    naming = {path.parent for path in lists if re.search(rf"MAY_INCLUDE[ a-z0-9_]* {kind}\b", path.read_text())}
    assert naming == {ROOT / folder for folder in folders}
