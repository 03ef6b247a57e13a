"""Damages IFC files at random, converts them, and reports every crash, hang or runaway use of memory.

A crash or hang counts even if the supervisor contained it. The same seed and files give the same mutations.
"""

import argparse
import json
import os
import random
import re
import resource
import signal
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FORMATS = ("stp", "obj", "stp", "glb", "stp", "stl", "brep", "png")
FAULT_CODES = {"element-crashed", "element-timeout", "internal-error", "out-of-memory"}
OVERRUNS = (124, -signal.SIGXCPU)  # From timeout(1), and from the cap on processor time.
WALL_PER_PROCESSOR_SECOND = 10  # So that a busy machine is not taken for a deadlock.
REFERENCE = re.compile(rb"#\d+(?=\s*[,)])")
NUMBER = re.compile(rb"(?<=[(,])\s*-?\d+(\.\d*(E[-+]?\d+)?)?(?=\s*[,)])")
FLAG = re.compile(rb"\.[TF]\.")
ODD_NUMBERS = (b"0", b"-1", b"1.E-9", b"1.E-5", b"360.", b"1.E5", b"1.E9", b"1.E300", b"4294967296", b"-1.#IND")
FACTORS = (-1, 0.5, 1.001, 2, 1e-3, 1e3, 1e6)


def replace_one(pattern: re.Pattern[bytes], text: bytes, rng: random.Random, new: Callable[[bytes], bytes]) -> bytes:
    matches = list(pattern.finditer(text))
    if not matches:
        return text
    match = rng.choice(matches)
    return text[: match.start()] + new(match[0]) + text[match.end() :]


def drop_line(text: bytes, rng: random.Random) -> bytes:
    lines = text.split(b"\n")
    del lines[rng.randrange(len(lines))]
    return b"\n".join(lines)


def swap_reference(text: bytes, rng: random.Random) -> bytes:
    """Mostly to an instance of the same type, which gets past the type checks."""
    types = dict(re.findall(rb"(#\d+)\s*=\s*(\w+)", text))

    def other(old: bytes) -> bytes:
        alike = [name for name in types if types[name] == types.get(old)]
        return rng.choice(alike if alike and rng.random() < 0.7 else [old, *types])

    return replace_one(REFERENCE, text, rng, other)


def change_number(text: bytes, rng: random.Random) -> bytes:
    def other(old: bytes) -> bytes:
        if rng.random() < 0.4:
            return rng.choice(ODD_NUMBERS)
        if b"." not in old:
            return b"%d" % (int(old) + rng.choice((-2, -1, 1, 2, 100)))
        return b"%.12E" % ((float(old) or 1) * rng.choice(FACTORS))

    return replace_one(NUMBER, text, rng, other)


def flip_flag(text: bytes, rng: random.Random) -> bytes:
    return replace_one(FLAG, text, rng, lambda old: b".F." if old == b".T." else b".T.")


def truncate(text: bytes, rng: random.Random) -> bytes:
    return text[: rng.randrange(len(text) + 1)]


def mutate(text: bytes, rng: random.Random) -> bytes:
    damage = rng.choices((drop_line, swap_reference, change_number, flip_flag, truncate), (3, 5, 9, 1, 1))[0]
    for _ in range(1 if damage is truncate else rng.choice((1, 2, 4, 8))):
        text = damage(text, rng)
    return text


@dataclass
class Run:
    status: int
    seconds: float
    megabytes: float
    faults: set[str]


def convert(model: Path, extension: str, options: argparse.Namespace) -> Run:
    def cap() -> None:
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (options.seconds, options.seconds + 1))
        if options.megabytes:
            resource.setrlimit(resource.RLIMIT_DATA, (options.megabytes << 20,) * 2)

    report, output = model.with_name("report.json"), model.with_name(f"out.{extension}")
    wall_seconds = str(WALL_PER_PROCESSOR_SECOND * options.seconds)
    command = ["timeout", wall_seconds, options.program, "convert", model, output, "--report", report]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, preexec_fn=cap) as process:
        assert process.stderr
        messages = process.stderr.read()
        _, wait_status, usage = os.wait4(process.pid, 0)
    run = Run(os.waitstatus_to_exitcode(wait_status), usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, set())
    if run.status not in (0, 1, 2):
        run.faults.add("hang" if run.status in OVERRUNS else f"status {run.status}")
    elif output.exists() != (run.status < 2):
        run.faults.add("the status belies the output")
    if found := re.search(rb"worker process|not enough memory|Sanitizer|runtime error", messages):
        run.faults.add(found[0].decode())
    if report.exists():
        elements = json.loads(report.read_bytes())["elements"]
        run.faults |= FAULT_CODES & {d["code"] for element in elements for d in element["diagnostics"]}
    return run


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path, help="searched for .ifc files")
    parser.add_argument("--count", type=int, default=2000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--seconds", type=int, default=20, help="of processor time for each conversion")
    parser.add_argument("--megabytes", type=int, default=2048, help="for each conversion; 0 under a sanitizer")
    parser.add_argument("--largest", type=int, default=200_000, help="leave out files of more bytes")
    parser.add_argument("--keep", type=Path, default=ROOT / "build" / "mutants", help="where the findings go")
    parser.add_argument("--program", type=Path, default=ROOT / "build" / "ifckernel")
    return parser.parse_args()


def main() -> int:
    options = parse_arguments()
    files = sorted(
        f for folder in options.folders for f in folder.rglob("*.ifc") if f.stat().st_size <= options.largest
    )
    runs = []
    for number in range(options.count):
        rng = random.Random(f"{options.seed}/{number}")
        original, extension = rng.choice(files), rng.choice(FORMATS)
        mutant = mutate(original.read_bytes(), rng)
        with tempfile.TemporaryDirectory() as folder:
            model = Path(folder) / "mutant.ifc"
            model.write_bytes(mutant)
            runs.append(convert(model, extension, options))
        if faults := runs[-1].faults:
            options.keep.mkdir(parents=True, exist_ok=True)
            kept = options.keep / f"{options.seed}-{number}-{original.name}"
            kept.write_bytes(mutant)
            print(f"{kept} to .{extension}: {', '.join(sorted(faults))}", flush=True)
    statuses = ", ".join(f"{n} x {status}" for status, n in sorted(Counter(run.status for run in runs).items()))
    faulty = sum(bool(run.faults) for run in runs)
    print(f"{len(runs)} mutations of {len(files)} files, {faulty} with faults; exit status {statuses}")
    seconds, megabytes = max(run.seconds for run in runs), max(run.megabytes for run in runs)
    print(f"at most {seconds:.1f} s of processor time and {megabytes:.0f} MB")
    return 1 if faulty else 0


if __name__ == "__main__":
    sys.exit(main())
