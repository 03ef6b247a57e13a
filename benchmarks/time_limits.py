"""Times the program beside what limits it: copying its bytes, the machine's cores, and writing STEP for measuring."""

import argparse
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

from markdown_table import print_table

PROGRAM = Path(__file__).resolve().parents[1] / "build" / "ifckernel"
BLOCK = 1 << 18
FORMATS = ("glb", "stp")


def run(action: str, model: Path, outputs: list[Path], *options: str) -> float:
    """The seconds of one process for each output, all at once."""
    for output in outputs:
        output.unlink(missing_ok=True)
    flag = ["-o"] if action == "measure" else []
    commands = [[str(PROGRAM), action, str(model), *flag, str(output), "--quiet", *options] for output in outputs]
    start = time.perf_counter()
    for process in [subprocess.Popen(command, stderr=subprocess.DEVNULL) for command in commands]:
        if process.wait() not in (0, 1):
            raise subprocess.CalledProcessError(process.returncode, process.args)
    return time.perf_counter() - start


def copy_alone(model: Path, output: Path) -> float:
    """The seconds to read the model, and to write as many bytes as the output has."""
    size, block = output.stat().st_size, memoryview(bytearray(BLOCK))
    output.unlink()
    start = time.perf_counter()
    with model.open("rb", buffering=0) as source, output.open("wb", buffering=0) as target:
        while source.readinto(block):
            pass
        for done in range(0, size, BLOCK):
            target.write(block[: size - done])
    return time.perf_counter() - start


def time_model(model: Path, scratch: Path, runs: int) -> dict[str, float]:
    """The tasks take turns, so that a change in the machine's load falls on all of them."""
    tasks: dict[str, Callable[[], float]] = {}
    for kind in FORMATS:
        first, second = scratch / f"first.{kind}", scratch / f"second.{kind}"
        tasks[kind] = partial(run, "convert", model, [first], "--threads=2")
        tasks[f"{kind} bytes"] = partial(copy_alone, model, first)
        tasks[f"{kind} alone"] = partial(run, "convert", model, [first], "--threads=1")
        tasks[f"{kind} pair"] = partial(run, "convert", model, [first, second], "--threads=1")
    for kind in ("csv", "json"):
        tasks[kind] = partial(run, "measure", model, [scratch / f"measures.{kind}"], "--exact", "--threads=2")
    rounds = [{name: task() for name, task in tasks.items()} for _ in range(runs)]
    return {name: median(seconds[name] for seconds in rounds) for name in tasks}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", type=Path, nargs="+")
    parser.add_argument("--runs", type=int, default=7)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        times = {model.stem: time_model(model, Path(scratch), options.runs) for model in options.models}

    def show(title: str, columns: list[str], cells: Callable[[dict[str, float]], list[str]]) -> None:
        print_table(title, columns, {model: cells(seconds) for model, seconds in times.items()})

    show(
        "milliseconds",
        ["GLB", "its bytes alone", "STEP", "its bytes alone"],
        lambda t: [f"{1000 * t[kind + part]:.0f}" for kind in FORMATS for part in ("", " bytes")],
    )
    show(
        "gain over one thread",
        [
            f"{name}{part}"
            for name in ("GLB", "STEP")
            for part in (", seconds on one", ", two threads", ", two processes")
        ],
        lambda t: [
            cell
            for kind in FORMATS
            for alone in [t[f"{kind} alone"]]
            for cell in (f"{alone:.3f}", f"{alone / t[kind]:.2f}", f"{2 * alone / t[f'{kind} pair']:.2f}")
        ],
    )
    show(
        "exact measures",
        ["table, seconds", "over STEP", "baseline, seconds", "over STEP"],
        lambda t: [cell for kind in ("csv", "json") for cell in (f"{t[kind]:.3f}", f"{t[kind] / t['stp']:.1f}")],
    )


if __name__ == "__main__":
    main()
