"""Lets automata, spacetimes and rigged configurations show themselves in Jupyter."""

from typing import Any

from .._display import Pictured
from ..errors import LimitError


def _bundle(value: Any) -> dict[str, Any]:
    from .pictures import figure_of, image_bytes

    try:
        return {"image/svg+xml": image_bytes(figure_of(value), "svg").decode()}
    except LimitError:
        return {}  # Too large to draw: the notebook shows the text form.


def register() -> None:
    """Make the pictures available to the value types."""
    Pictured._render = _bundle
