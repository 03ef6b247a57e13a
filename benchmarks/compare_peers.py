"""Times ifckernel beside its peers on a folder of IFC models, and prints Markdown tables."""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import geometric_mean, median

from speed_chart import draw_chart

HERE = Path(__file__).resolve().parent
PROGRAM = HERE.parent / "build" / "ifckernel"
PEERS: dict[str, list[str | Path]] = {
    "ifc-lite": [sys.executable, HERE / "peers" / "run_ifclite.py"],
    "web-ifc": ["node", HERE / "peers" / "run_web_ifc.cjs"],
    "IfcOpenShell": [sys.executable, HERE / "peers" / "run_ifcopenshell.py"],
}
PEER_TIMEOUT = "6m"
OURS, OURS_ALONE, OURS_EXACT = "ifckernel", "ifckernel, 1 thread", "ifckernel to STEP"


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    triangles: int


Results = dict[str, dict[str, Run]]  # By model, then by engine. An engine that failed is absent.


def run_with_peak(command: list[str | Path], scratch: Path) -> tuple[str, float]:
    """The output, and the peak resident megabytes. GNU time is small, whereas a child of Python inherits its peak."""
    peak = scratch / "peak"
    done = subprocess.run(["/usr/bin/time", "-qf%M", "-o", peak, *command], capture_output=True, text=True, check=False)
    if done.returncode > 1:
        raise subprocess.CalledProcessError(done.returncode, command)
    return done.stdout, int(peak.read_text()) / 1024


def run_peer(command: list[str | Path], model: Path, scratch: Path) -> Run:
    output, megabytes = run_with_peak(["timeout", PEER_TIMEOUT, *command, model], scratch)
    seconds, triangles = output.split()[-2:]
    return Run(float(seconds), megabytes, int(triangles))


def run_ours(suffix: str, options: list[str], model: Path, scratch: Path) -> Run:
    """Times the whole process. A second run, which is not timed, gives the memory and the triangles."""
    output, report = scratch / f"out{suffix}", scratch / "report.json"
    command: list[str | Path] = [PROGRAM, "convert", model, output, "--quiet", *options]
    output.unlink(missing_ok=True)
    start = time.perf_counter()
    subprocess.run(command, stderr=subprocess.DEVNULL, check=False)
    seconds = time.perf_counter() - start
    _, megabytes = run_with_peak([*command, "--report", report], scratch)
    return Run(seconds, megabytes, sum(element["triangles"] for element in json.loads(report.read_text())["elements"]))


def measure(model: Path, most_runs: int, budget: float) -> dict[str, Run]:
    """The engines take turns, so that a change in the machine's load falls on all of them."""
    engines: dict[str, Callable[[Path, Path], Run]] = {
        OURS: partial(run_ours, ".glb", []),
        **{name: partial(run_peer, command) for name, command in PEERS.items()},
        OURS_ALONE: partial(run_ours, ".glb", ["--threads", "1"]),
        OURS_EXACT: partial(run_ours, ".stp", []),
    }
    runs: dict[str, list[Run]] = {name: [] for name in engines}
    with tempfile.TemporaryDirectory() as scratch:
        for _ in range(most_runs):
            for name in [name for name, done in runs.items() if sum(run.seconds for run in done) < budget]:
                try:
                    runs[name].append(engines[name](model, Path(scratch)))
                except (subprocess.CalledProcessError, ValueError):
                    print(f"{name} failed on {model.name}", file=sys.stderr)
                    del runs[name]
    return {
        name: Run(median(run.seconds for run in done), median(run.megabytes for run in done), done[0].triangles)
        for name, done in runs.items()
    }


def print_table(title: str, columns: list[str], rows: dict[str, list[str]]) -> None:
    print(f"\n| {title} | {' | '.join(columns)} |\n|---|{'--:|' * len(columns)}")
    for label, cells in rows.items():
        print(f"| {label} | {' | '.join(cells)} |")


def print_quantity(results: Results, title: str, engines: list[str], show: Callable[[Run], str]) -> None:
    rows = {
        model: [show(runs[name]) if name in runs else "failed" for name in engines] for model, runs in results.items()
    }
    print_table(title, engines, rows)


def print_ratios(results: Results) -> None:
    ratios = {
        model: [
            min(runs[peer].seconds for peer in PEERS) / runs[OURS].seconds,
            runs["IfcOpenShell"].seconds / runs[OURS].seconds,
            runs["IfcOpenShell"].seconds / runs[OURS_EXACT].seconds,
            runs[OURS_ALONE].seconds / runs[OURS].seconds,
        ]
        for model, runs in results.items()
        if runs.keys() == {OURS, OURS_ALONE, OURS_EXACT, *PEERS}
    }
    if ratios:
        ratios["geometric mean"] = [geometric_mean(column) for column in zip(*ratios.values(), strict=True)]
    columns = ["GLB than the fastest peer", "GLB than IfcOpenShell", "STEP than IfcOpenShell meshes", "than 1 thread"]
    print_table("times as fast", columns, {model: [f"{x:.2f}" for x in row] for model, row in ratios.items()})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--runs", type=int, default=7, help="at most this many for each engine and model")
    parser.add_argument(
        "--budget", type=float, default=5, help="seconds after which an engine is not run again on a model"
    )
    parser.add_argument("--chart", type=Path, help="an SVG or PNG file to draw")
    options = parser.parse_args()
    models = sorted(options.folder.glob("*.ifc"))
    if not models:
        parser.error(f"{options.folder} holds no .ifc file")

    results = {model.stem: measure(model, options.runs, options.budget) for model in models}
    meshers = [OURS, *PEERS]
    print_quantity(results, "median seconds", [*meshers, OURS_ALONE, OURS_EXACT], lambda run: f"{run.seconds:.3f}")
    print_ratios(results)
    print_quantity(results, "peak MiB", [*meshers, OURS_EXACT], lambda run: f"{run.megabytes:.0f}")
    print_quantity(results, "triangles", meshers, lambda run: f"{run.triangles:,}")
    if options.chart:
        seconds = {name: {m: runs[name].seconds for m, runs in results.items() if name in runs} for name in meshers}
        draw_chart(seconds, options.chart)


if __name__ == "__main__":
    main()
