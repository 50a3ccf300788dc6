"""Lets automata, spacetimes and rigged configurations show themselves in Jupyter."""

import base64
from typing import Any

from .._support.display import Pictured
from .._support.optional import needed_for
from ..dynamics.spacetime import Spacetime
from ..errors import LimitError


def _bundle(value: Any) -> dict[str, Any]:
    with needed_for("a picture"):
        from .pictures import DRAWING, figure_of, image_bytes

    try:
        with DRAWING:
            if isinstance(value, Spacetime):  # Thousands of discs would make a heavy SVG.
                png = image_bytes(figure_of(value), "png", dpi=110)
                return {"image/png": base64.b64encode(png).decode()}
            return {"image/svg+xml": image_bytes(figure_of(value), "svg").decode()}
    except LimitError:
        return {}  # Too large to draw: the notebook shows the text form.


def register() -> None:
    """Make the pictures available to the value types."""
    Pictured._render = _bundle
