"""Several cells as one *symbol*, so that one look-up in a table serves them all."""

from functools import cached_property

import numpy as np

from ...words import Cells


class Packing:
    """A symbol stands for ``group`` cells, the first in its lowest digit.

    The cells that are left over at the end of a row have a symbol each. These symbols come last.
    """

    def __init__(self, letters: int, most: float = 256) -> None:
        """The largest group that has at most so many spellings."""
        self.letters = letters
        self.group = next((g for g in (8, 4, 2) if 1 < letters**g <= min(most, 256)), 1)
        #: The first symbol for a cell that is left over
        self.single = letters**self.group

    @cached_property
    def digits(self) -> Cells:
        """For each place in a group, the letter of each symbol, or -1 if it has none there."""
        places = np.arange(self.group)[:, None]
        whole = np.arange(self.single) // self.letters**places % self.letters
        singles = np.where(places, -1, np.arange(self.letters))
        return np.hstack([whole, singles]) if self.group > 1 else whole

    def packed(self, cells: Cells) -> Cells:
        """The symbols of each row, in a new array."""
        if self.group == 1:
            return cells.copy()
        count, rest = divmod(cells.shape[-1], self.group)
        groups = np.ascontiguousarray(cells)[..., : count * self.group].view(f"<u{self.group}")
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
        spellings = self.digits.T.astype(np.uint8, order="C").view(f"u{self.group}").ravel()
        cells, count = spellings[symbols].view(np.uint8)[..., :width], width // self.group
        cells[..., count * self.group :] = symbols[..., count:] - self.single
        return cells
