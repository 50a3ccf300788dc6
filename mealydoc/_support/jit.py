"""Kernels: functions that run as plain Python until compiling them with numba pays.

Loading numba takes about a second, and compiling a kernel some more. That is its *price*. A kernel
is compiled once the price is covered by the plain work that is known to lie ahead, together with
a share of the plain work so far. With a share below a half, no run takes over one and a half times
as long as without numba, if the estimates are right.
"""

import functools
import importlib.util
import os
import sys
import threading
import time
from collections.abc import Callable
from pathlib import Path
from types import FunctionType
from typing import Any, TypeVar, cast

import numpy as np

from .optional import has, warn_if_slow
from .system import repeat_lost_interrupts

Function = TypeVar("Function", bound=Callable[..., Any])

#: Seconds to load numba, a kernel from its cache, and to compile one for each byte of its bytecode
LOADING, CACHED, COMPILING = 1.5, 0.02, 1e-3
#: The share of past plain work that counts towards a price
SHARE = 0.4
#: Within a compiled kernel, this name is True.
COMPILED = False

#: Seconds of plain work that have not yet paid for a kernel
_spent = 0.0
_is_loaded = _is_broken = False
_lock = threading.RLock()


class Kernel:
    """A function in both forms. Each calls other kernels in the same form."""

    def __init__(self, function: Callable[..., Any], is_lean: bool) -> None:
        self.function, self.is_lean = cast(FunctionType, function), is_lean
        #: Whether calls go to the compiled form
        self.is_compiled = False

    def __call__(self, *arguments: Any) -> Any:
        if self.is_compiled or expect(0, self):
            return self.compiled(*arguments)
        if not is_enabled():
            return self.plain(*arguments)
        began = time.thread_time()
        result = self.plain(*arguments)
        earn(time.thread_time() - began)
        return result

    @functools.cached_property
    def callees(self) -> dict[str, "Kernel"]:
        used = {
            name: self.function.__globals__.get(name) for name in self.function.__code__.co_names
        }
        return {name: value for name, value in used.items() if isinstance(value, Kernel)}

    @functools.cached_property
    def plain(self) -> Callable[..., Any]:
        """It gets arrays as memoryviews, whose entries are Python's ints and never wrap around."""
        return lambda *arguments: self._on_views(*map(_viewed, arguments))

    @functools.cached_property
    def _on_views(self) -> Callable[..., Any]:
        """A lean kernel makes no array, so all that it passes on is a view already."""
        return self._with(
            {name: k._on_views if self.is_lean else k.plain for name, k in self.callees.items()}
        )

    @functools.cached_property
    def compiled(self) -> Callable[..., Any]:
        from ._numba import dispatcher

        names: dict[str, Any] = {name: kernel.compiled for name, kernel in self.callees.items()}
        return dispatcher(self._with(names | {"COMPILED": True}), self.is_lean)

    @functools.cached_property
    def compiling(self) -> float:
        """Seconds to compile it, or to take it from numba's cache."""
        if _is_cached(self.function):
            return CACHED
        own = COMPILING * len(self.function.__code__.co_code)
        return own + sum(kernel.compiling for kernel in self.callees.values())

    def _with(self, names: dict[str, Any]) -> FunctionType:
        """A copy of the function that sees these globals."""
        return FunctionType(self.function.__code__, self.function.__globals__ | names)


def kernel(function: Function) -> Function:
    """Compile ``function`` when that pays, free of the GIL, and cache it on disk if possible.

    It must run on memoryviews too. So it takes only single entries from an argument with several
    dimensions, unless it applies ``np.asarray``.
    """
    return cast(Function, Kernel(function, is_lean=False))


def lean_kernel(function: Function) -> Function:
    """A :func:`kernel` that makes no array, and so need not count references at every slice.

    It becomes part of any kernel that calls it, since a call costs as much as a short row.
    """
    return cast(Function, Kernel(function, is_lean=True))


def is_enabled() -> bool:
    """False without numba and under NUMBA_DISABLE_JIT, when kernels are never compiled."""
    return is_installed() and os.environ.get("NUMBA_DISABLE_JIT", "0") in ("", "0")


def is_installed() -> bool:
    """Whether numba is there, and has not failed to load."""
    return not _is_broken and _is_found()


def is_compiled(kernel: Any) -> bool:
    """Whether its calls go to the compiled form."""
    return bool(kernel.is_compiled)


def price(*kernels: Any) -> float:
    """Seconds that compiling these would cost now, less what plain work has paid."""
    return unpaid(_full_price(kernels))


def unpaid(seconds: float) -> float:
    """What is left of a price after the plain work so far."""
    return max(seconds - SHARE * _spent, 0)


def earn(seconds: float) -> None:
    """Count plain work that a compiled kernel would have saved."""
    global _spent
    _spent += seconds


def expect(seconds: float, *kernels: Any) -> bool:
    """Announce that these kernels would save so many seconds. Returns whether they are compiled."""
    global _spent, _is_loaded
    if all(each.is_compiled for each in kernels):
        return True
    with _lock:
        if not is_enabled() or seconds < price(*kernels):
            return False
        if not loads("numba"):
            return False
        _spent, _is_loaded = max(_spent - _full_price(kernels) / SHARE, 0), True
        for each in kernels:
            each.is_compiled = each.compiled is not None
    return True


def loads(module: str) -> bool:
    """Import numba or a part of llvmlite. If that fails, all work is plain from then on."""
    global _is_broken
    repeat_lost_interrupts()
    _is_broken = _is_broken or not has(module)
    return not _is_broken


def warn_without(seconds: float) -> None:
    """Warn if numba is missing for work that takes about this long as plain Python."""
    if not is_installed():
        warn_if_slow(seconds, "without the package numba it runs as plain Python")


def _full_price(kernels: tuple[Kernel, ...]) -> float:
    loading = 0 if _is_loaded else LOADING
    return loading + sum(kernel.compiling for kernel in kernels if not kernel.is_compiled)


@functools.cache
def _is_found() -> bool:
    try:
        return all(importlib.util.find_spec(name) for name in ("numba", "llvmlite"))
    except (ImportError, ValueError):
        return False


def _is_cached(function: FunctionType) -> bool:
    """A guess from the names of numba's files. If it is wrong, compiling comes late or early."""
    code, version = function.__code__, "{}{}".format(*sys.version_info)
    source = Path(code.co_filename)
    name = f"{source.stem}.{function.__name__}-{code.co_firstlineno}.py{version}*.nbi"
    try:
        if folder := os.environ.get("NUMBA_CACHE_DIR"):
            files = Path(folder).glob(f"{source.parent.name}_*/{name}")
        else:
            files = source.parent.glob(f"__pycache__/{name}")
        return any(file.stat().st_mtime >= source.stat().st_mtime for file in files)
    except OSError:
        return False


def _viewed(argument: Any) -> Any:
    if isinstance(argument, tuple):
        return getattr(argument, "_make", tuple)(map(_viewed, argument))
    return argument.data if isinstance(argument, np.ndarray) else argument
