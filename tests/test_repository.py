"""Holds the manual and the generated files to the sources that they come from."""

import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def test_the_manual_lists_exactly_the_diagnostic_codes():
    sources = [
        path
        for folder in ("schema", "kernel", "converters", "exporters", "cli")
        for path in (ROOT / folder).rglob("*.?pp")
    ]
    used = {
        code
        for path in sources
        for code in re.findall(r'(?:Code\b[\w ]*\{|Error\(\s*)"([a-z0-9-]+)"', path.read_text())
    }
    listed = set(re.findall(r"^\| `([a-z0-9-]+)` \|", (ROOT / "docs" / "diagnostics.md").read_text(), re.MULTILINE))
    assert used - {"some-name"} == listed


def test_the_pavilion_is_what_its_generator_prints():
    folder = ROOT / "examples" / "models"
    printed = subprocess.run(
        [sys.executable, "-B", folder / "make_pavilion.py"], capture_output=True, text=True, check=True
    )
    assert printed.stdout == (folder / "pavilion.ifc").read_text()


def test_links_in_the_manual_lead_somewhere():
    pages = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
    links = [(page, link) for page in pages for link in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text())]
    assert links
    assert [(page.name, link) for page, link in links if not (page.parent / link).exists()] == []
