"""Several cells as one *symbol*, so that one look-up in a table serves them all."""

from functools import lru_cache

import numpy as np

from ...automata.words import Cells
from .machine import FOREVER, Machine


class Symbols:
    """A symbol stands for ``group`` cells, the first in its lowest digit.

    The cells that are left over at the end of a row have a symbol each, from ``single`` on. The
    tables have an entry at ``state + symbol``, where each state is multiplied by ``count``.
    """

    def __init__(self, machine: Machine, group: int) -> None:
        n, places = machine.letters, np.arange(group)[:, None]
        self.letters, self.group, self.single = n, group, n**group
        # For each place in a group, the letter of each symbol, or -1 if it has none there
        digits = np.arange(self.single) // n**places % n
        if group > 1:
            digits = np.hstack([digits, np.where(places, -1, np.arange(n))])
            self.spellings = digits.T.astype(np.uint8, order="C").view(f"u{group}").ravel()
        self.count = digits.shape[1]
        state = np.arange(machine.states)[:, None]
        written = np.where(np.arange(self.count) < self.single, 0, self.single)
        for place, letter in enumerate(digits):
            written = written + np.where(letter >= 0, machine.psi[state, letter], 0) * n**place
            state = np.where(letter >= 0, machine.phi[state, letter], state)
        self.next_state = (state * self.count).astype(np.uint32).ravel()
        self.written = written.astype(np.uint16).ravel()
        #: So many empty symbols bring every state to q0; 0 if that is not known.
        self.quiet = -(-int(machine.tail.max()) // group) if machine.resets else 0
        #: Whether the state writes on empty boxes for ever
        self.stuck = np.repeat(machine.tail == FOREVER, self.count)

    def packed(self, cells: Cells) -> Cells:
        """The symbols of each row."""
        if self.group == 1:
            return cells
        count, rest = divmod(cells.shape[-1], self.group)
        groups = cells[..., : count * self.group].view(f"<u{self.group}")
        # Read a group as one number. Multiplying it by this sums its digits in the top byte.
        weights = int.from_bytes([self.letters**place for place in range(self.group)], "big")
        symbols = np.empty((*cells.shape[:-1], count + rest), np.uint16)
        summed = groups * groups.dtype.type(weights)
        np.right_shift(summed, 8 * (self.group - 1), symbols[..., :count], casting="unsafe")
        symbols[..., count:] = cells[..., count * self.group :] + np.uint16(self.single)
        return symbols

    def unpacked(self, symbols: Cells, width: int) -> Cells:
        """The inverse of :meth:`packed`."""
        if self.group == 1:
            return symbols
        cells, count = self.spellings[symbols].view(np.uint8)[..., :width], width // self.group
        cells[..., count * self.group :] = symbols[..., count:] - self.single
        return cells


symbols_of = lru_cache(maxsize=8)(Symbols)
