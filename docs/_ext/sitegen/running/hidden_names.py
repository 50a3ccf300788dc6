"""Keeps the names of cells that the page cannot run from those that it can. It runs in a kernel.

Heavy cells and hidden ones see all names, and light cells only those of light cells. So a light
cell that needs another kind fails in the build, as it would in the reader's browser.
"""

from typing import Any

Names = dict[str, Any]

_light: Names = {}
_all: Names = {}


def forget() -> None:
    _light.clear()
    _all.clear()


def enter(names: Names) -> None:
    """Before a heavy or hidden cell."""
    _all.update({n: v for n, v in names.items() if n not in _light or _light[n] is not v})
    _light.clear()
    _light.update(names)
    names.update(_all)


def leave(names: Names) -> None:
    """After it."""
    _all.update(names)
    names.clear()
    names.update(_light)
