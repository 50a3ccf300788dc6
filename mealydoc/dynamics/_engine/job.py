"""What is left to do, as every method takes it and hands it back."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..._support.jobs.progress import Report, silent
from ...automata import words
from ...automata.boxball import Automaton
from ...automata.words import Cells
from ...errors import short_repr
from .machine import Machine

#: Table look-ups in one call of a kernel: well under a second, so that Ctrl-C gets through.
BUDGET = 1 << 25
#: Steps after which the planner looks at a short word again.
ROUND = 2048
#: In an estimate, more steps count as this many. A float cannot hold every number.
COUNTABLE = 10**30
#: Empty cells that a round may add to all rows of a batch
PADDING = 1 << 21
#: Cells or balls that NumPy gets at once where it makes an index of 8 bytes for each
CHUNK = 1 << 18


@dataclass(frozen=True)
class Job:
    """Some steps of a word, or of a batch with a word in each row. ``cells`` is never written."""

    automaton: Automaton
    cells: Cells
    steps: int
    periodic: bool
    report: Report = silent
    #: Tables that act on these cells as the automaton does, unless they would be too large
    machine: Machine | None = None
    #: Whether a carrier that starts empty is known to close each ring after a lap, as no other does
    drains: bool = False
    #: The steps that are done, and the empty boxes left of ``cells``
    time: int = 0
    offset: int = 0
    #: The number of the first row, if this is a block of a larger batch
    first_row: int = 0
    #: Rows of a batch that were given up, and must be done again on their own
    dropped: frozenset[int] = frozenset()

    @property
    def is_batch(self) -> bool:
        return self.cells.ndim == 2

    @property
    def rows(self) -> int:
        return len(self.cells) if self.is_batch else 1

    @property
    def width(self) -> int:
        return int(self.cells.shape[-1])

    @cached_property
    def balls(self) -> int:
        return int(np.count_nonzero(self.cells))

    @cached_property
    def growth(self) -> int:
        """The most cells by which a step lengthens a word."""
        if self.periodic:
            return 0
        return int(self.machine.tail.max(initial=0)) if self.machine else self.balls

    @property
    def round(self) -> int:
        """Steps that lengthen a word by so little that one plan serves for them."""
        if not self.growth:
            return self.steps
        room = min(4 * ROUND, PADDING // self.rows) + self.width // 4
        return min(self.steps, 1 + room // (self.growth + 2))

    @property
    def length(self) -> int:
        """The cells of a row that a step visits, on average, if the word spreads at full speed."""
        return self.reach((self.steps + self.round) // 2)

    @property
    def stretch(self) -> int:
        """Steps for a method that does not mind the length. The word may fall apart meanwhile."""
        return min(self.steps, 3 * self.time + 2 * ROUND)

    def reach(self, steps: int) -> int:
        """The cells that a row needs for these steps."""
        return self.width + steps * self.growth

    def is_too_much(self, memory: int) -> bool:
        """Whether so many bytes are out of proportion to the word."""
        least_result = self.cells.size + (0 if self.periodic else self.steps)
        return memory > 3 * least_result + (1 << 22)

    def window(self, start: int, end: int) -> Cells:
        """A copy of these cells of each row, which goes on round the ring, or else with zeros."""
        cells = np.zeros((*self.cells.shape[:-1], end - start), self.cells.dtype)
        for origin in range(start - start % self.width, end, self.width) if self.periodic else [0]:
            part = self.cells[..., max(start - origin, 0) : end - origin]
            cells[..., max(origin - start, 0) :][..., : part.shape[-1]] = part
        return cells

    def tell(self, steps: int) -> None:
        """Report that so many of the steps are done."""
        self.report(self.time + steps, self.time + self.steps)

    def after(self, steps: int, cells: Cells, dropped: Iterable[int] = ()) -> Job:
        """The rest of the job, once some steps have led to ``cells``."""
        cells, skipped = cells if self.periodic else words.trimmed(cells), 0
        period = int(self.machine.period[0]) if self.machine else 1
        is_one_line = not (self.periodic or self.is_batch)
        goes_on = steps < self.steps and len(cells) > 0
        may_skip = is_one_line and goes_on
        if may_skip and period:
            # Whole periods of zeros bring the carrier back to q0, with nothing written.
            skipped = words.leading_zeros(cells) // period * period
            cells = cells[skipped:]
        words.check_length(self.offset + skipped + cells.size)
        return replace(
            self,
            cells=cells,
            steps=self.steps - steps,
            time=self.time + steps,
            offset=self.offset + skipped,
            dropped=self.dropped.union(dropped),
        )

    def after_moving(
        self, steps: int, places: Cells, letters: Cells, firsts: Cells | None = None
    ) -> Job:
        """:meth:`after`, for the places and letters of balls. Each row's begin at ``firsts``."""
        width = self.width if self.periodic else int(places.max(initial=-1)) + 1
        words.check_length(self.offset + self.rows * width)
        cells = np.zeros((self.rows, width), self.cells.dtype)
        for start in range(0, len(places), CHUNK):
            part = slice(start, start + CHUNK)
            rows: Cells | int = 0
            if firsts is not None and self.is_batch:
                numbers = np.arange(start, min(start + CHUNK, len(places)))
                rows = np.searchsorted(firsts, numbers, side="right") - 1
            cells[rows, places[part]] = letters[part]
        return self.after(steps, cells if self.is_batch else cells[0])

    def __str__(self) -> str:
        steps = f"{self.steps:,}" if self.steps <= COUNTABLE else short_repr(self.steps)
        size = f"{self.width:,} cells"
        if self.is_batch:
            size = f"{self.rows:,} rows of {size}"
        if self.periodic:
            size += " on a ring"
        return f"{steps} steps of {size}"
