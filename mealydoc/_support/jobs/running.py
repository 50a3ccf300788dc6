"""Runs the shards of a job and returns their results in order."""

import threading
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import CancelledError
from contextlib import closing
from typing import Any

from ...errors import MealyError, checked_int, short_repr
from ..system import PathLike, cores, pool
from .checkpoints import Checkpoint
from .cluster import on_cluster
from .progress import Progress, reporting

#: Called by a shard between bounded pieces of work; it raises once the run is abandoned.
Pulse = Callable[[], None]
#: Computes a shard. The result is JSON data, and the function must be importable by workers.
Work = Callable[[Any, Pulse], Any]
ShardResults = Generator[tuple[int, Any], None, None]


def run(
    job: dict[str, Any],
    work: Work,
    shards: Sequence[Any],
    *,
    checkpoint: PathLike | None,
    client: Any,
    progress: Progress,
    workers: int | None,
) -> list[Any]:
    """The result of ``work`` on each shard. ``job`` identifies the run in its checkpoint."""
    threads = cores() if workers is None else checked_int(workers, "workers", 1, 1024)
    if client is not None and not hasattr(client, "scheduler_info"):
        raise MealyError(f"client must be a dask.distributed.Client, not {short_repr(client)}")
    store = None if checkpoint is None else Checkpoint(checkpoint, {**job, "shards": len(shards)})
    results = store.finished() if store else {}
    todo = {number: shard for number, shard in enumerate(shards) if number not in results}
    stream = _on_threads(work, todo, threads) if client is None else on_cluster(work, todo, client)
    with closing(stream), reporting(progress, job["task"]) as report:
        report(len(results), len(shards))
        for number, result in stream:
            if store:
                store.store(number, result)
            results[number] = result
            report(len(results), len(shards))
    return [results[number] for number in range(len(shards))]


def _on_threads(work: Work, todo: dict[int, Any], threads: int) -> ShardResults:
    """Kernels release the GIL, so threads use every core and need no set-up."""
    abandoned = threading.Event()

    def pulse() -> None:
        if abandoned.is_set():
            raise CancelledError

    numbers = list(todo)
    with pool(threads) as spread:
        try:
            for index, result in spread(lambda number: work(todo[number], pulse), numbers):
                yield numbers[index], result
        finally:
            abandoned.set()
