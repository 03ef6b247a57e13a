"""For tests that crash, stall and kill the program with the library of faulty_open.cpp."""

import time
from pathlib import Path

from sample_model import SampleModel, png


def model_with(folder, *images):
    """An element for each image, between two blocks."""
    model = SampleModel()
    model.element(model.block(1))
    for size, image in enumerate(images, 1):
        (folder / f"{image}.png").write_bytes(png())
        model.element(model.textured(f"{image}.png", size))
    model.element(model.block(2))
    return model.save(folder / "model.ifc")


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False
