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

from markdown_table import print_table
from speed_chart import draw_chart

HERE = Path(__file__).resolve().parent
PROGRAM = HERE.parent / "build" / "ifckernel"
PEERS: dict[str, list[str | Path]] = {
    "ifc-lite": [sys.executable, HERE / "peers" / "run_ifclite.py"],
    "web-ifc": ["node", HERE / "peers" / "run_web_ifc.cjs"],
    "IfcOpenShell": [sys.executable, HERE / "peers" / "run_ifcopenshell.py"],
}
OURS, OURS_EXACT = "ifckernel", "ifckernel to STEP"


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


def run_peer(command: list[str | Path], patience: float, model: Path, scratch: Path) -> Run:
    output, megabytes = run_with_peak(["timeout", str(patience), *command, model], scratch)
    seconds, triangles = output.split()[-2:]
    return Run(float(seconds), megabytes, int(triangles))


def run_ours(suffix: str, model: Path, scratch: Path) -> Run:
    """Times the whole process. A second run, which is not timed, gives the memory and the triangles."""
    output, report = scratch / f"out{suffix}", scratch / "report.json"
    command: list[str | Path] = [PROGRAM, "convert", model, output, "--quiet"]
    output.unlink(missing_ok=True)
    start = time.perf_counter()
    subprocess.run(command, stderr=subprocess.DEVNULL, check=False)
    seconds = time.perf_counter() - start
    _, megabytes = run_with_peak([*command, "--report", report], scratch)
    return Run(seconds, megabytes, sum(element["triangles"] for element in json.loads(report.read_text())["elements"]))


def measure(model: Path, most_runs: int, budget: float, patience: float) -> dict[str, Run]:
    """The engines take turns, so that a change in the machine's load falls on all of them."""
    engines: dict[str, Callable[[Path, Path], Run]] = {
        OURS: partial(run_ours, ".glb"),
        OURS_EXACT: partial(run_ours, ".stp"),
        **{name: partial(run_peer, command, patience) for name, command in PEERS.items()},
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


def print_quantity(results: Results, title: str, engines: list[str], show: Callable[[Run], str]) -> None:
    rows = {
        model: [show(runs[name]) if name in runs else "failed" for name in engines] for model, runs in results.items()
    }
    print_table(title, engines, rows)


def print_ratios(results: Results) -> None:
    """A peer that failed or was stopped is not the fastest."""
    ratios = {
        model: [
            min(runs[peer].seconds for peer in PEERS if peer in runs) / runs[own].seconds for own in (OURS, OURS_EXACT)
        ]
        for model, runs in results.items()
        if runs.keys() > {OURS, OURS_EXACT}
    }
    if ratios:
        ratios["geometric mean"] = [geometric_mean(column) for column in zip(*ratios.values(), strict=True)]
    rows = {model: [f"{ratio:.2f}" for ratio in row] for model, row in ratios.items()}
    print_table("times as fast as the fastest peer's mesh", ["GLB", "STEP"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--runs", type=int, default=7, help="at most this many for each engine and model")
    parser.add_argument(
        "--budget", type=float, default=5, help="seconds after which an engine is not run again on a model"
    )
    parser.add_argument("--patience", type=float, default=120, help="seconds after which a peer is stopped")
    parser.add_argument("--chart", type=Path, help="an SVG or PNG file to draw")
    options = parser.parse_args()
    models = sorted(options.folder.glob("*.ifc"))
    if not models:
        parser.error(f"{options.folder} holds no .ifc file")

    results = {model.stem: measure(model, options.runs, options.budget, options.patience) for model in models}
    meshers = [OURS, *PEERS]
    print_quantity(results, "median seconds", [*meshers, OURS_EXACT], lambda run: f"{run.seconds:.3f}")
    print_ratios(results)
    print_quantity(results, "peak MiB", [*meshers, OURS_EXACT], lambda run: f"{run.megabytes:.0f}")
    print_quantity(results, "triangles", meshers, lambda run: f"{run.triangles:,}")
    if options.chart:
        seconds = {name: {m: runs[name].seconds for m, runs in results.items() if name in runs} for name in meshers}
        draw_chart(seconds, options.chart)


if __name__ == "__main__":
    main()
