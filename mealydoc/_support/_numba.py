"""All that the library asks of numba. What is private there is only tried, and may be missing."""

import contextlib
from collections.abc import Callable
from typing import Any

import numba


def dispatcher(function: Callable[..., Any], is_lean: bool) -> Callable[..., Any]:
    """The function as numba compiles it, on its first call with each kind of arguments."""
    options = {"nogil": True, "forceinline": is_lean}
    if is_lean and _can_skip_counting():
        options["_nrt"] = False
    compiled = numba.njit(**options)(function)
    with contextlib.suppress(Exception):  # Also if no folder for a cache is writable
        compiled._cache = _forgiving_cache(function)
    return compiled  # type: ignore[no-any-return]


def _can_skip_counting() -> bool:
    """Whether numba has its option to leave out the counting of references."""
    try:
        from numba.core.cpu import CPUTargetOptions
    except ImportError:
        return False
    return hasattr(CPUTargetOptions, "_nrt")


def _forgiving_cache(function: Callable[..., Any]) -> Any:
    """A cache only saves time, so one that is damaged or full must not stop anything."""
    from numba.core.caching import FunctionCache

    class Cache(FunctionCache):  # type: ignore[misc]
        def load_overload(self, *arguments: Any, **options: Any) -> Any:
            try:
                return super().load_overload(*arguments, **options)
            except Exception:  # Unpickling a damaged file can raise anything.
                with contextlib.suppress(Exception):
                    self.flush()
                return None

        def save_overload(self, *arguments: Any, **options: Any) -> None:
            with contextlib.suppress(Exception):
                super().save_overload(*arguments, **options)

    return Cache(function)
