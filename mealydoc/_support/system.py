"""What the library needs from the operating system: cores, threads and safe writes."""

import _thread
import functools
import os
import shutil
import sys
import threading
import time
import uuid
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, as_completed
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ..errors import FormatError, MealyError, short_repr
from .optional import warn_if_slow

PathLike = str | os.PathLike[str]
#: Applies a function to items, and gives each item's number with its result as they finish.
Spread = Callable[[Callable[[Any], Any], Sequence[Any]], Iterator[tuple[int, Any]]]


def cores() -> int:
    """The number of cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextmanager
def pool(threads: int) -> Iterator[Spread]:
    """A way to spread calls over threads, or to make them in turn if there is one, or none can be.

    The calls begin in order. On leaving, those that have not begun are dropped. The others are
    awaited, except after Ctrl-C.
    """
    if threads == 1 or not _has_threads():
        yield _in_turn if threads > 1 else lambda function, items: enumerate(map(function, items))
        return
    futures: dict[Future[Any], int] = {}

    def spread(function: Callable[[Any], Any], items: Sequence[Any]) -> Iterator[tuple[int, Any]]:
        futures.clear()
        futures.update((executor.submit(function, item), n) for n, item in enumerate(items))
        return ((futures[future], future.result()) for future in as_completed(futures))

    executor, waits = ThreadPoolExecutor(threads), True
    try:
        yield spread
    except KeyboardInterrupt:
        waits = False  # A call may be compiling its kernel, which takes seconds.
        raise
    finally:
        for future in reversed(futures):  # A call may wait for an earlier one.
            future.cancel()
        executor.shutdown(wait=waits)


@functools.cache
def repeat_lost_interrupts() -> None:
    """From now on, raise again a Ctrl-C that Python could only print.

    Python ignores an exception in a finalizer or a callback from C, and LLVM runs many of both.
    """
    report = sys.unraisablehook

    def hook(lost: Any) -> None:
        if lost.exc_type is KeyboardInterrupt:
            threading.Timer(0.05, _thread.interrupt_main).start()  # By then the callback is over.
        else:
            report(lost)

    sys.unraisablehook = hook


def _has_threads() -> bool:
    try:
        threading.Thread().start()
    except RuntimeError:
        return False
    return True


def _in_turn(function: Callable[[Any], Any], items: Sequence[Any]) -> Iterator[tuple[int, Any]]:
    """The calls one by one, with a warning as soon as their pace shows that the rest is long."""
    began = time.monotonic()
    for done, item in enumerate(items):
        if done and (spent := time.monotonic() - began) > 1:
            warn_if_slow(spent / done * (len(items) - done), "no thread can be started here")
        yield done, function(item)


def as_path(path: PathLike) -> Path:
    """``path`` as a Path, with ``~`` expanded."""
    if not isinstance(path, str | os.PathLike) or "\0" in os.fspath(path):
        raise MealyError(f"expected a path, not {short_repr(path)}")
    return Path(os.path.expanduser(path))


def write_atomically(path: PathLike, data: bytes) -> None:
    """Replace the file at ``path`` in one step, so that a failure leaves the old one whole."""
    target = Path(os.path.realpath(as_path(path)))
    draft = target.parent / f".{uuid.uuid4().hex}.tmp"
    try:
        is_writable_file = target.is_file() and os.access(target, os.W_OK)
        if target.exists() and not is_writable_file:
            raise FormatError(f"cannot write {path}: it is not a writable file")
        try:
            with draft.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise FormatError(f"cannot write {path}: {error.strerror or error}") from None
