"""Holds the manual and the generated files to the sources that they come from."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


def sources():
    folders = ("platform", "schema", "kernel", "converters", "model", "exporters", "jobs", "cli", "bindings")
    return [path.read_text() for folder in folders for path in (ROOT / folder).rglob("*.?pp")]


def test_the_manual_lists_exactly_the_codes_and_each_is_used():
    declared = dict(re.findall(r'Code (k\w+)\{"(.+)"\}', (ROOT / "include" / "ifckernel" / "codes.hpp").read_text()))
    listed = re.findall(r"^\| `([a-z0-9-]+)` \|", (ROOT / "docs" / "diagnostics.md").read_text(), re.MULTILINE)
    assert sorted(declared.values()) == sorted(listed)
    assert {name for text in sources() for name in re.findall(r"codes::(k\w+)", text)} == set(declared)


def test_no_code_is_spelled_out_in_the_sources():
    assert [found for text in sources() for found in re.findall(r'(?:Code\{|\bError\(\s*|code\S* == )".*', text)] == []


def test_the_files_that_the_manual_names_exist():
    folders = "platform|schema|kernel|converters|model|exporters|jobs|cli|scripts|tests|benchmarks|examples|include"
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
