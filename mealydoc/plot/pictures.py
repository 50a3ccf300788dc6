"""The picture of a value as the bytes of an image file, made without pyplot."""

import io
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, cast

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure, FigureBase

from ..automata.boxball import Automaton
from ..dynamics.spacetime import Spacetime
from ..linearization.rigged_configurations import RiggedConfiguration
from ..proofs.certificate import Certificate
from .animation import animated
from .diagrams import draw_automaton
from .spacetimes import draw_spacetime
from .style import Style
from .young_diagrams import draw_rigged_configuration

Picturable = Automaton | Spacetime | RiggedConfiguration | Certificate

#: Matplotlib's settings and its parser of formulas are global, so threads draw in turn.
DRAWING = threading.RLock()
#: SVG gets the same ids on every run, and PDF gets TrueType, as journals want.
_SETTINGS: dict[str, dict[Any, Any]] = {
    "svg": {"svg.hashsalt": "mealydoc"},
    "pdf": {"pdf.fonttype": 42},
}


@contextmanager
def _settings(wanted: dict[Any, Any]) -> Iterator[None]:
    """Unlike ``rc_context``, this keeps what another thread sets meanwhile under other names."""
    before = {name: matplotlib.rcParams[name] for name in wanted}
    matplotlib.rcParams.update(wanted)
    try:
        yield
    finally:
        matplotlib.rcParams.update(before)


def figure_of(value: Picturable, style: Style = "colour") -> Figure:
    """A figure of the natural size for ``value``."""
    figure = Figure()
    if isinstance(value, Spacetime):
        draw_spacetime(value, figure, style=style)
    elif isinstance(value, RiggedConfiguration):
        draw_rigged_configuration(value, figure, style=style)
    else:
        draw_automaton(
            value.observer if isinstance(value, Certificate) else value, figure, style=style
        )
    return figure


def image_bytes(figure: Figure, kind: str, dpi: float = 200) -> bytes:
    """The figure as ``png``, ``svg`` or ``pdf``, the same on every run."""
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(kind)
    buffer = io.BytesIO()
    with DRAWING, _settings(_SETTINGS.get(kind, {})):
        figure.savefig(buffer, format=kind, dpi=dpi, bbox_inches="tight", metadata=undated)
    return buffer.getvalue()


def file_bytes(value: Any, kind: str, style: Style) -> bytes:
    """The picture of a value or of axes, or as ``gif`` an animation or a spacetime in motion."""
    with DRAWING:
        if isinstance(value, Axes | FigureBase):
            return image_bytes(cast(Figure, value.get_figure(root=True)), kind)
        if kind != "gif":
            return image_bytes(figure_of(value, style), kind)
        if isinstance(value, Spacetime):
            value = animated(value, Figure(layout="constrained"), 300, style)
        with tempfile.TemporaryDirectory() as folder:
            value.save(path := Path(folder, "animation.gif"), writer="pillow", dpi=100)
            return path.read_bytes()
