"""The one way in which kernels are compiled. Importing this module loads numba, if it is there."""

import contextlib
import functools
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np

from .optional import has, warn_if_slow

Function = TypeVar("Function", bound=Callable[..., Any])

_HAS_NUMBA = has("numba")

if _HAS_NUMBA:
    import numba
    from numba.core.caching import FunctionCache

    class _Cache(FunctionCache):  # type: ignore[misc]
        """A cache only saves time, so one that is damaged or full must not stop anything."""

        def load_overload(self, signature: Any, context: Any) -> Any:
            try:
                return super().load_overload(signature, context)
            except Exception:  # Unpickling a damaged file can raise anything.
                with contextlib.suppress(OSError):
                    self.flush()
                return None

        def save_overload(self, signature: Any, compiled: Any) -> None:
            with contextlib.suppress(Exception):
                super().save_overload(signature, compiled)


def kernel(function: Function, **options: bool) -> Function:
    """Compile ``function`` on first call, free of the GIL, and cache it on disk if possible.

    Without numba it runs as plain Python, and gets each array as a memoryview. Their entries are
    Python's ints, which are quicker than NumPy's and never wrap around. So a kernel takes only
    single entries from an argument with several dimensions, unless it applies ``np.asarray``.
    """
    if not is_enabled():
        return cast(Function, _on_memoryviews(function))
    compiled = numba.njit(nogil=True, **options)(function)
    with contextlib.suppress(RuntimeError):  # No folder for a cache is writable.
        compiled._cache = _Cache(function)
    return cast(Function, compiled)


def lean_kernel(function: Function) -> Function:
    """A :func:`kernel` that makes no array, and so need not count references at every slice.

    It becomes part of any kernel that calls it, since a call costs as much as a short row.
    """
    return kernel(function, _nrt=False, forceinline=True)


def _on_memoryviews(function: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(function)
    def plain(*arguments: Any) -> Any:
        return function(*map(_viewed, arguments))

    return plain


def _viewed(argument: Any) -> Any:
    if isinstance(argument, tuple):
        return getattr(argument, "_make", tuple)(map(_viewed, argument))
    return argument.data if isinstance(argument, np.ndarray) else argument


def is_enabled() -> bool:
    """False without numba and under NUMBA_DISABLE_JIT, when kernels run as plain Python."""
    return _HAS_NUMBA and not numba.config.DISABLE_JIT


def expect(seconds: float) -> None:
    """Announce work for kernels that takes about this long as plain Python."""
    if not _HAS_NUMBA:
        warn_if_slow(seconds, "without the package numba it runs as plain Python")
