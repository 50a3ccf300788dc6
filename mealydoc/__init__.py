"""Soliton Mealy automata and box-ball systems, after Maeno, Tsujimoto and Yura."""

import ast as _ast
import importlib as _importlib
import importlib.util as _util
import pkgutil as _pkgutil

from ._support import old_paths as _old_paths
from ._support.optional import needed_for as _needed_for
from .plot import notebook as _notebook

__version__ = "0.4.0"

#: The module of each public name, which is imported on first use.
_HOMES = {
    alias.name: f".{statement.module}"
    for statement in _ast.parse(_pkgutil.get_data(__name__, "__init__.pyi") or b"").body
    if isinstance(statement, _ast.ImportFrom)
    for alias in statement.names
}
__all__ = sorted(_HOMES)


def __dir__() -> list[str]:
    return list(__all__)


def __getattr__(name: str) -> object:
    """A public name, or else a module such as ``limits``."""
    with _needed_for(f"{__name__}.{name}"):
        if name in _HOMES:
            value = globals()[name] = getattr(
                _importlib.import_module(_HOMES[name], __name__), name
            )
            return value
        if name.isidentifier() and _util.find_spec(f".{name}", __name__):
            return _importlib.import_module(f".{name}", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


_old_paths.install()
_notebook.register()
