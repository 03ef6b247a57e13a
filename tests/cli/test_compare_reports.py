"""The comparison's page in a browser, and its topics in a BCF reader."""

import io
import os
import shutil
import zipfile

import numpy as np
import pytest
from bcf.bcfxml import load
from PIL import Image
from playwright.sync_api import sync_playwright
from sample_model import SampleModel, spelled

NAME = '</td><script>document.title="x"</script>&'
IDS = {name: name[0] * 22 for name in ("slab", "gone", "fresh", "keeps")}


def site(hole_at, extra, extra_at):
    model = SampleModel()
    hole = model.box((0.3, 0.3, 2), (hole_at, 5, -1))
    model.element(model.cut(model.box((20, 10, 0.3)), hole), spelled(NAME), IDS["slab"])
    model.element(model.box((20, 0.3, 3), (0, 10, 0)), global_id=IDS["keeps"])
    model.element(model.box((1, 1, 2), (extra_at, 1, 0.3)), global_id=IDS[extra])
    return model


@pytest.fixture
def sides(tmp_path):
    return site(15, "gone", 2).save(tmp_path / "old.ifc"), site(15.05, "fresh", 6).save(tmp_path / "new.ifc")


def shares(png):
    """Of the pixels that are clearly each colour."""
    red, green, blue = np.asarray(Image.open(io.BytesIO(png)).convert("RGB")).astype(int).reshape(-1, 3).T
    return {
        "green": ((green > red + 50) & (green > blue + 30)).mean(),
        "red": ((red > green + 70) & (abs(green - blue) < 20)).mean(),
        "grey": ((abs(red - blue) < 8) & (red < 230)).mean(),
        "blue": (blue > red + 25).mean(),
    }


@pytest.mark.parametrize("from_baseline", [False, True])
def test_the_page_shows_the_changes_and_flies_to_a_row(ifckernel, sides, tmp_path, from_baseline):
    old, new = sides
    if from_baseline:
        ifckernel("measure", old, "-o", old := tmp_path / "old.json", check=True)
    ifckernel("compare", old, new, "--html", tmp_path / "page.html")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page, requests, errors = browser.new_page(viewport={"width": 1400, "height": 1100}), [], []
        page.on("request", lambda request: requests.append(request.url))
        page.on("pageerror", errors.append)
        page.goto((tmp_path / "page.html").as_uri())
        canvas = page.locator("canvas")

        def in_view():
            return shares(canvas.screenshot(style="#view p { visibility: hidden }"))  # The legend has every colour.

        def after_flight(target):
            target.click()
            page.wait_for_selector("canvas[aria-busy=false]")
            return in_view()

        whole = in_view()
        assert min(whole["green"], whole["red"], whole["grey"]) > 0.001
        assert after_flight(page.locator("tr[data-status=added]"))["green"] > 0.1
        assert after_flight(page.locator("tr[data-status=removed]"))["red"] > 0.1
        near = after_flight(page.locator("tr[data-status=reshaped]"))
        assert (near["green"], near["red"]) == (0, 0)
        mark, view = page.locator("#mark").bounding_box(), canvas.bounding_box()
        assert mark["x"] + mark["width"] / 2 == pytest.approx(view["x"] + view["width"] / 2, abs=2)
        assert after_flight(page.get_by_role("button", name="Show all")) == pytest.approx(whole, abs=1e-3)
        assert NAME in page.locator("tr[data-status=reshaped]").inner_text()
        assert (page.title(), errors) == ("Geometry changes", [])
        assert [url for url in requests if not url.startswith("data:")] == [page.url]


def test_bcf_has_a_topic_for_each_change(ifckernel, sides, tmp_path):
    path = tmp_path / "changes.bcf"
    assert ifckernel("compare", *sides, "--bcf", path, env=os.environ | {"SOURCE_DATE_EPOCH": "86400"}).returncode == 1
    found = {}
    with load(path) as bcf:
        assert bcf.version.version_id == "2.1"
        for handler in bcf.topics.values():
            (viewpoint,) = handler.viewpoints.values()
            (component,) = viewpoint.visualization_info.components.selection.component
            found[component.ifc_guid] = (
                handler.topic,
                viewpoint.visualization_info.perspective_camera,
                viewpoint.snapshot,
            )
    assert {key: topic.labels for key, (topic, *_) in found.items()} == {
        IDS["slab"]: ["reshaped"],
        IDS["gone"]: ["removed"],
        IDS["fresh"]: ["added"],
    }
    topic, camera, _ = found[IDS["slab"]]
    assert NAME in topic.title
    assert str(topic.creation_date) == "1970-01-02T00:00:00Z"
    eye, way = (np.array([v.x, v.y, v.z]) for v in (camera.camera_view_point, camera.camera_direction))
    assert np.linalg.norm(np.cross(np.array([15.175, 5.15, 0.15]) - eye, way)) < 0.3
    assert shares(found[IDS["fresh"]][2])["green"] > 0.1
    assert shares(found[IDS["gone"]][2])["red"] > 0.1


def test_bcf_without_changes_has_no_topic(ifckernel, sides, tmp_path):
    ifckernel("compare", sides[0], sides[0], "--bcf", tmp_path / "none.bcf", check=True)
    assert zipfile.ZipFile(tmp_path / "none.bcf").namelist() == ["bcf.version"]
