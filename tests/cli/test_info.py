from pathlib import Path

import pytest

PLACES = Path(__file__).resolve().parents[1] / "fixtures" / "georeferences"


@pytest.mark.parametrize(
    ("name", "row"),
    [
        ("scaled-factors", "Map factors   x 0.9996, y 0.9996, z 1"),
        ("world-offset", "World offset  x 1000, y 2000, z 0 m, turned by 0 degrees"),
    ],
)
def test_all_that_places_a_model_on_the_map_is_shown(ifckernel, name, row):
    rows = ifckernel("info", PLACES / f"{name}.ifc").stdout.splitlines()
    assert row in rows
    assert "Map origin    easting 500000, northing 5400000, height 100" in rows
