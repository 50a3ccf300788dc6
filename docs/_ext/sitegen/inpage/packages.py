"""Notices that a cell needs a package which the page can fetch.

A download cannot happen in the middle of an import. So the run ends, the worker loads the package,
and the run is taken up again.
"""

import ast
import contextlib
import importlib.machinery
import sys
from types import FrameType

#: An import by these asks for the package. Other modules also try packages that they do not need.
_ASKERS = "__main__", "mealydoc", "sitegen"


class Wanted(BaseException):
    """Ends a run. Unlike an ImportError, it is not taken for an answer."""


class Packages:
    """The last place in which Python looks for a module."""

    def __init__(self, by_module: dict[str, str]) -> None:
        #: For the name of each module, the package that has it
        self.by_module = dict(by_module)
        self.wanted: str | None = None
        self.last_missed: str | None = None

    def find_spec(self, name: str, *_: object) -> None:
        if name in self.by_module:
            self.last_missed = self.by_module[name]
            if _importer(sys._getframe(1)) in _ASKERS:
                self.wanted = self.last_missed
                raise Wanted

    def named_in(self, source: str) -> str | None:
        """A missing package that this code imports at its top level, so that it need not begin."""
        modules = []
        with contextlib.suppress(SyntaxError, ValueError):
            for statement in ast.parse(source).body:
                if isinstance(statement, ast.Import):
                    modules += [alias.name for alias in statement.names]
                elif isinstance(statement, ast.ImportFrom) and not statement.level:
                    modules.append(statement.module)
        for name in (module.partition(".")[0] for module in modules):
            if name in self.by_module and not importlib.machinery.PathFinder.find_spec(name):
                return self.by_module[name]
        return None

    def take(self, error: BaseException | None) -> str | None:
        """The package for lack of which the cell went wrong, whether or not it caught the error."""
        wanted = self.wanted or (self.last_missed if isinstance(error, ImportError) else None)
        self.wanted = self.last_missed = None
        return wanted

    def loaded(self, package: str) -> None:
        """It is not asked for again, even if it does not have all that it promised."""
        self.by_module = {name: p for name, p in self.by_module.items() if p != package}
        importlib.invalidate_caches()


def _importer(frame: FrameType | None) -> str:
    """The top-level name of the module that asked Python's import machinery."""
    while frame:
        name = frame.f_globals.get("__name__", "").partition(".")[0]
        if name not in ("importlib", "_frozen_importlib", "_frozen_importlib_external"):
            return name
        frame = frame.f_back
    return ""
