"""Progress on standard error, once a run has turned out to be long."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ..optional import has

Report = Callable[[int, int], object]
#: A function of (done, total); True for standard error; None for it only if it is a terminal.
Progress = Report | bool | None

#: Seconds before anything is shown.
PATIENCE = 1.0


def silent(done: int, total: int) -> None:
    """The report that goes nowhere."""


def part(report: Report, start: int, size: int, total: int) -> Report:
    """The report for the ``size`` units of a job that follow the first ``start``."""
    return lambda done, all_of_it: report(start + size * done // all_of_it, total)


@contextmanager
def reporting(progress: Progress, label: str) -> Iterator[Report]:
    """The function to call with (done, total)."""
    terminal = sys.stderr is not None and sys.stderr.isatty()
    if callable(progress):
        yield progress
    elif terminal and progress is not False:
        yield from _bar(label) if has("rich") else [_lines(label)]
    else:
        yield _lines(label) if progress else silent


def _bar(label: str) -> Iterator[Report]:
    from rich.console import Console
    from rich.progress import Progress as Bar

    bar = Bar(console=Console(stderr=True), transient=True, redirect_stdout=False)
    task, began = bar.add_task(label), time.monotonic()

    def report(done: int, total: int) -> None:
        bar.update(task, completed=done, total=total)
        if time.monotonic() - began > PATIENCE:
            bar.start()

    try:
        yield report
    finally:
        if bar.live.is_started:
            bar.stop()


def _lines(label: str) -> Report:
    due = time.monotonic() + PATIENCE

    def report(done: int, total: int) -> None:
        nonlocal due
        if time.monotonic() > due:
            due = time.monotonic() + 5 * PATIENCE
            print(f"{label}: {done:,} of {total:,} ({done / total:.0%})", file=sys.stderr)

    return report
