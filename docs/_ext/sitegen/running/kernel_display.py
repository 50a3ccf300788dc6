"""Runs in each chapter's kernel: pictures get alternative text and a link to the explorer."""

import base64
import sys
from typing import Any

import matplotlib
from matplotlib.figure import Figure

import mealydoc as md
from mealydoc._support.display import Pictured
from mealydoc.plot.pictures import figure_of

from ..rendering import figures, markup


def _figure(figure: Figure) -> dict[str, str]:
    data, *size = figures.png(figure)
    source = "data:image/png;base64," + base64.b64encode(data).decode()
    return {"text/html": markup.picture(figure, source, *size)}


def install(shell: Any) -> None:
    sys.stdout.flush_interval = 3600  # However slow a cell is, what it prints stays in one piece.
    matplotlib.use("module://matplotlib_inline.backend_inline")
    bundles = shell.display_formatter.mimebundle_formatter
    bundles.for_type(Figure, _figure)
    bundles.for_type(Pictured, lambda value: _figure(figure_of(value)))
    bundles.for_type(md.Table, lambda rows: {"text/html": markup.table(rows)})
    bundles.for_type(md.Census, lambda row: {"text/html": markup.table(md.census_table([row]))})
