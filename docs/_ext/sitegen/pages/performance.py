"""The charts of the performance page, from the recorded benchmark."""

import csv
from pathlib import Path

import numpy as np
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

import mealydoc as md

from ..rendering import figures, markup


def write(docs: Path) -> None:
    grids = "".join(_picture(docs, place, _grid(docs, place)) for place in ("half-line", "ring"))
    markup.save(docs / "_generated/grid.md", markup.raw(f'<div class="abreast">{grids}</div>'))
    markup.save(docs / "_generated/speed.md", markup.raw(_picture(docs, "speed", _bars(docs))))


def _picture(docs: Path, name: str, figure: Figure) -> str:
    data, *size = figures.png(figure)
    markup.save(docs / f"_generated/static/{name}.png", data)
    return markup.picture(figure, f"{markup.ROOT}_static/{name}.png", *size)


def _bars(docs: Path) -> Figure:
    table = (docs / "data/benchmark.md").read_text(encoding="utf-8").split("\n\n")[1]
    rows = [line.strip("| ").split(" | ") for line in table.splitlines()[2::2]]
    figure = Figure(figsize=(6, 2.5), layout="constrained")
    ax = figure.add_subplot(xlabel="times as fast as a compiled scalar loop", ylabel="work")
    ratios = [float(row[-1].replace(",", "")) for row in rows]
    bars = ax.barh([row[0] for row in rows], ratios, color=md.PALETTE[0])
    ax.bar_label(bars, [row[-1] for row in rows], padding=3)
    ax.set_label("Speed of evolve: " + ", ".join(f"{row[0]} {row[-1]} times" for row in rows))
    ax.set(ylabel="", xlim=(0, 1.12 * max(ratios)))
    ax.invert_yaxis()
    ax.spines[["top", "right"]].set_visible(False)
    return figure


def _grid(docs: Path, place: str) -> Figure:
    lines = (docs / "data/cliffs.csv").read_text(encoding="utf-8").splitlines()
    cells = {
        (f"{row['system']}, {row['density']}", row["job"]): float(row["ratio"])
        for row in csv.DictReader(lines)
        if row["target"] in ("loop", "few steps") and row["place"] == place
    }
    rows, columns = (list(dict.fromkeys(keys)) for keys in zip(*cells, strict=True))
    speeds = np.array([[1 / cells.get((r, c), np.nan) for c in columns] for r in rows])
    figure = Figure(figsize=(4, 6.6), layout="constrained")
    ax = figure.add_subplot()
    ax.imshow(speeds, cmap="RdBu", norm=LogNorm(1 / 300, 300), aspect="auto")
    for (y, x), speed in np.ndenumerate(speeds):
        digits = 1 if speed >= 0.1 else 2
        if speed >= 10:
            digits = 0
        text = "" if np.isnan(speed) else f"{speed:.{digits}f}"
        colour = "white" if speed > 30 else "black"
        ax.text(x, y, text, ha="center", va="center", size=8, color=colour)
    (row, column), worst = max(cells.items(), key=lambda cell: cell[1])
    corner = columns.index(column) - 0.5, rows.index(row) - 0.5
    ax.add_patch(Rectangle(corner, 1, 1, fill=False, linewidth=2, clip_on=False, zorder=3))
    ax.set_yticks(range(len(rows)), rows, size=8)
    ax.set_xticks(range(len(columns)), columns, rotation=90, size=8)
    ax.set(xlabel="cells × steps")
    worst_cell = f"Worst: {row}, {column}: {1 / worst:.2f}"
    figure.suptitle(f"Times as fast as a plain loop: {place}\n{worst_cell}", size=9)
    ax.set_label(f"A grid of {len(cells)} jobs")
    return figure
