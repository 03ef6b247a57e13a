"""Draws the benchmark's times."""

from pathlib import Path

from matplotlib.figure import Figure

STYLES = [("#1f5fbf", "o"), ("#d9822b", "s"), ("#2e9e6b", "^"), ("#777777", "D")]


def draw_chart(seconds: dict[str, dict[str, float]], path: Path) -> None:
    """`seconds` is by engine, then by model. Dots, since bars would mean nothing on a logarithmic axis."""
    figure = Figure(figsize=(8, 4), layout="constrained")
    axes = figure.subplots()
    for (engine, times), (color, marker) in zip(seconds.items(), STYLES, strict=True):
        axes.scatter(list(times.values()), list(times), label=engine, color=color, marker=marker, zorder=2)
    axes.set_xscale("log")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.set_xlabel("seconds from IFC file to meshes (less is better)")
    axes.invert_yaxis()
    axes.grid(color="#e4e4e4")
    figure.legend(loc="outside upper center", ncols=len(seconds), frameon=False)
    figure.savefig(path, dpi=130)
