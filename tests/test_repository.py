"""Holds the manual and the generated files to the sources that they come from."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
LAYERS = (
    "zip",
    "platform",
    "isolation",
    "schema",
    "kernel",
    "converters",
    "model",
    "exporters",
    "jobs",
    "cli",
    "bindings",
)


def sources():
    return [path.read_text() for folder in LAYERS for path in (ROOT / folder).rglob("*.?pp")]


def files_with(pattern, folders):
    """Those whose code has it, outside comments and strings."""
    files = [path for folder in folders for path in (ROOT / folder).rglob("*.?pp")]
    bare = {
        path: re.sub(r'R"(\w*)\(.*?\)\1"|"(?:\\.|[^"\n])*"|//[^\n]*', "", path.read_text(), flags=re.S)
        for path in files
    }
    return sorted(str(path.relative_to(ROOT)) for path, code in bare.items() if re.search(pattern, code))


def test_no_name_is_a_macro_of_windows_h():
    macros = r"\b(near|far|small|interface|pascal|IN|OUT|ERROR|OPTIONAL|CONST)\b"
    assert files_with(macros, (*LAYERS, "include", "python", "tests")) == []


def test_only_the_export_macro_and_vector_instructions_ask_for_the_system_or_the_compiler():
    extensions = r"\b(_WIN32|__APPLE__|__linux__|_MSC_VER|__GNUC__|__attribute__|__int128|__builtin_\w+)\b|#pragma GCC"
    assert sorted(files_with(extensions, (*LAYERS, "include", "python"))) == [
        "include/ifckernel/api.hpp",
        "platform/lanes.hpp",
        "platform/prefetch.hpp",
        "platform/wide_vectors.hpp",
    ]


def test_only_one_header_asks_for_the_version_of_open_cascade():
    assert files_with("OCC_VERSION", (*LAYERS, "include")) == ["kernel/exact/occt/occt_versions.hpp"]


def test_no_path_becomes_text_in_the_code_page():
    assert files_with(r"(path|\)|\])(\.|->)(generic_)?string\(\)", LAYERS) == ["platform/posix/paths.cpp"]


def test_every_manifest_has_the_same_version():
    version = re.search(r"VERSION (\d+\.\d+\.\d+)", (ROOT / "CMakeLists.txt").read_text())[1]
    assert json.loads((ROOT / "vcpkg.json").read_text())["version"] == version
    assert f'version = "{version}"' in (ROOT / "pyproject.toml").read_text()


def test_the_manual_lists_exactly_the_codes_and_each_is_used():
    declared = dict(re.findall(r'Code (k\w+)\{"(.+)"\}', (ROOT / "include" / "ifckernel" / "codes.hpp").read_text()))
    listed = re.findall(r"^\| `([a-z0-9-]+)` \|", (ROOT / "docs" / "diagnostics.md").read_text(), re.MULTILINE)
    assert sorted(declared.values()) == sorted(listed)
    assert {name for text in sources() for name in re.findall(r"codes::(k\w+)", text)} == set(declared)


def test_no_code_is_spelled_out_in_the_sources():
    assert [found for text in sources() for found in re.findall(r'(?:Code\{|\bError\(\s*|code\S* == )".*', text)] == []


def test_the_files_that_the_manual_names_exist():
    folders = "|".join((*LAYERS, "worker", "scripts", "tests", "benchmarks", "examples", "include"))
    named = {
        path
        for page in (ROOT / "docs").glob("*.md")
        for path in re.findall(rf"`((?:{folders})/[\w./-]+)`", page.read_text())
    }
    assert named
    assert [path for path in named if not (ROOT / path).exists()] == []


@pytest.mark.parametrize("name", ["pavilion", "cottage", "railway"])
def test_an_example_model_is_what_its_generator_prints(name):
    folder = ROOT / "examples" / "models"
    printed = subprocess.run(
        [sys.executable, "-B", folder / f"make_{name}.py"], capture_output=True, text=True, check=True
    )
    assert printed.stdout == (folder / f"{name}.ifc").read_text()


def test_links_in_the_manual_lead_somewhere():
    pages = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
    links = [
        (page, link) for page in pages for link in re.findall(r"(?<![\[&])\]\((?!https?:)([^)#]+)", page.read_text())
    ]
    assert links
    assert [(page.name, link) for page, link in links if not (page.parent / link).exists()] == []
