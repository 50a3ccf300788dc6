"""Keeps the names of cells that the page cannot run from those that it can. It runs in a kernel.

Heavy cells and hidden ones see all names, and light cells only those of light cells. So a light
cell that needs another kind fails in the build, as it would in the reader's browser. A cell of an
exercise stands alone: it sees no names of the page, and leaves none.
"""

from typing import Any

Names = dict[str, Any]

_light: Names = {}
_all: Names = {}
_fresh: Names = {}
_put_away: Names = {}


def forget(names: Names) -> None:
    """Before a page."""
    _light.clear()
    _all.clear()
    _replace(_fresh, names)


def put_away(names: Names) -> None:
    """Before a cell that stands alone."""
    _replace(_put_away, names)
    _replace(names, _fresh)


def bring_back(names: Names) -> None:
    """After it."""
    _replace(names, _put_away)


def enter(names: Names) -> None:
    """Before a heavy or hidden cell."""
    _all.update({n: v for n, v in names.items() if n not in _light or _light[n] is not v})
    _replace(_light, names)
    names.update(_all)


def leave(names: Names) -> None:
    """After it."""
    _all.update(names)
    _replace(names, _light)


def _replace(names: Names, by: Names) -> None:
    names.clear()
    names.update(by)
