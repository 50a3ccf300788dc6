"""Notebook display, without the value types having to import the drawing layer."""

from collections.abc import Callable
from typing import Any

#: Filled by :mod:`mealydoc.plot.notebook`: a type, and the function that pictures its values.
renderers: dict[type, Callable[[Any], dict[str, Any]]] = {}


class Pictured:
    """A value that shows itself as a picture in Jupyter."""

    __slots__ = ()

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, Any]:
        return next((draw(self) for kind, draw in renderers.items() if isinstance(self, kind)), {})
