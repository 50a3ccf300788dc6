"""Running shards on a Dask cluster, whose workers must have this very library."""

import contextlib
import hashlib
import time
import warnings
from collections.abc import Callable, Generator
from concurrent.futures import CancelledError
from functools import cache
from pathlib import Path
from typing import Any

from ...errors import MealyError, MealyWarning
from ..optional import needed_for

#: Seconds between two looks at the scheduler and its workers.
PATIENCE = 1.0
#: Evaluated on a worker. It is text, so that it reaches a worker that lacks the library.
_ASK = "__import__('importlib').import_module('mealydoc._support.jobs.cluster').release()"


@cache
def release() -> str:
    """The version, and a digest of the source, since clones differ under one version."""
    from ... import __version__

    files = sorted(Path(__file__).parents[2].rglob("*.py"), key=Path.as_posix)
    source = b"".join(file.read_bytes().replace(b"\r", b"") for file in files)
    return f"{__version__} ({hashlib.sha256(source).hexdigest()[:8]})"


def on_cluster(
    work: Callable[[Any, Any], Any], todo: dict[int, Any], client: Any
) -> Generator[tuple[int, Any], None, None]:
    """The results as they come. The scheduler gives the shards of a lost worker to another."""
    with needed_for("a cluster"):
        import distributed

    futures: dict[Any, int] = {}
    workers = _Workers(client)
    try:
        while todo and not workers.look():
            time.sleep(PATIENCE)
        futures = {client.submit(_run, work, todo[n], release(), pure=False): n for n in todo}
        finished: Any = distributed.as_completed(futures, loop=client.loop)  # type: ignore[no-untyped-call]
        while not finished.is_empty():
            for future in finished.next_batch(block=False):
                if future.status == "error":
                    workers.look(at_once=True)  # A newcomer may be the cause.
                yield futures[future], future.result()
            if not finished.has_ready():
                workers.look()
                time.sleep(0.02)
    except (OSError, CancelledError, distributed.client.ClosedClientError):
        raise MealyError(
            "the Dask scheduler was lost; with a checkpoint, the same call goes on from here"
        ) from None
    finally:
        if client.status == "running":
            with contextlib.suppress(OSError):
                client.cancel(list(futures))


class _Workers:
    """Questions each new worker, and says so when there is none."""

    def __init__(self, client: Any) -> None:
        self.client, self.due, self.told = client, 0.0, False
        self.present: set[str] = set()

    def look(self, at_once: bool = False) -> bool:
        """Whether there is a worker."""
        if at_once or time.monotonic() >= self.due:
            if self.client.status != "running":
                raise OSError
            self.due, known = time.monotonic() + PATIENCE, self.present
            self.present = set(self.client.nthreads())
            if new := sorted(self.present - known):
                for address, answer in self.client.run(
                    eval, _ASK, workers=new, on_error="return"
                ).items():
                    if not isinstance(answer, OSError):  # Otherwise it has left again.
                        _check(address, answer)
            if not self.present and not self.told:
                message = f"waiting for a worker to join {self.client.scheduler.address}"
                warnings.warn(message, MealyWarning, stacklevel=2)
            self.told = not self.present
        return bool(self.present)


def _check(worker: str, answer: object) -> None:
    if isinstance(answer, ModuleNotFoundError) and "'mealydoc'" in str(answer):
        raise MealyError(f"the worker {worker} cannot import mealydoc; install it there")
    if answer != release():
        theirs = f"mealydoc {answer}" if isinstance(answer, str) else "another version of mealydoc"
        raise MealyError(f"the worker {worker} has {theirs}, but this is {release()}")


def _run(work: Callable[[Any, Any], Any], shard: Any, wanted: str) -> Any:
    """On a worker, which may have joined since the last look."""
    if release() != wanted:
        raise MealyError(f"a worker has mealydoc {release()}, but this is {wanted}")
    return work(shard, lambda: None)
