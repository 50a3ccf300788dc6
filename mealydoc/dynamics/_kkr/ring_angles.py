"""Angle variables of BBS-C(k) on a ring, after Kuniba, Takagi and Takenouchi.

The m riggings of one length continue periodically, by J(i + m) = J(i) + p, where p is the vacancy
number. A *slide* of length j moves their index by one, and adds 2 min(j, l) to every rigging of
each length l. It does not change the ring. Adding 1 to all riggings turns the ring by one box.
"""

import bisect
import math
from fractions import Fraction

import numpy as np

from ...automata.words import Cells
from .one_colour_bijection import Riggings, blocks_with, riggings_of
from .runs import blocks_of, positions_of


def ring_after(cells: Cells, steps: int, capacity: int) -> Cells:
    """The ring after any number of steps, forward or back."""
    if 2 * np.count_nonzero(cells) > len(cells):  # BBS-C(k) treats balls and empty boxes alike.
        return 1 - ring_after(1 - cells, steps, capacity)
    if not cells.any():
        return cells.copy()
    riggings, vacancy, turn = _angles(cells)
    # Slide each length, the longest first, until its riggings lie between 0 and p. ``origin`` is
    # the turn of the ring, less what the slides add to the present length.
    longer = max(riggings)
    origin, slides = steps * min(longer, capacity), 0
    for size, rows in reversed(riggings.items()):
        origin, longer = origin + 2 * (longer - size) * slides, size
        # Only the longest rows of a half-full ring have p = 0, and for those 0 is divided.
        laps, cut = divmod(origin - steps * min(size, capacity), vacancy[size] or 1)
        passed = bisect.bisect_left(rows, cut)
        riggings[size] = [r - cut for r in rows[passed:]]
        riggings[size] += [r + vacancy[size] - cut for r in rows[:passed]]
        slides += laps * len(rows) + passed
    result = np.zeros_like(cells)
    result[positions_of(blocks_with(riggings))] = 1
    return np.roll(result, (turn + origin + 2 * longer * slides) % len(cells))


def period(cells: Cells, capacity: int) -> int:
    """The least number of steps after which the ring returns."""
    if 2 * np.count_nonzero(cells) > len(cells):
        return period(1 - cells, capacity)
    if not cells.any():
        return 1
    riggings, vacancy, _ = _angles(cells)
    counts = {size: len(rows) for size, rows in riggings.items()}

    def shoot(total: Fraction) -> tuple[list[Fraction], Fraction]:
        """Solve p_i y_i + 2 sum_j min(i, j) m_j y_j = min(i, k), given the sum of all m_j y_j.

        Returns y, and the error in the last equation.
        """
        rates, inner, before = [], Fraction(0), 0
        for size in counts:
            inner, before = inner + (size - before) * total, size
            wanted = min(size, capacity) - 2 * inner
            rates.append(total / counts[size] if size == longest else wanted / vacancy[size])
            total -= counts[size] * rates[-1]
        return rates, vacancy[longest] * rates[-1] - wanted

    longest = max(counts)
    at_zero, at_one = shoot(Fraction(0))[1], shoot(Fraction(1))[1]
    rates = shoot(at_zero / (at_zero - at_one))[0]
    turns = (y * _symmetry(riggings[j], vacancy[j]) for j, y in zip(counts, rates, strict=True))
    return math.lcm(*(turn.denominator for turn in turns))


def _angles(cells: Cells) -> tuple[Riggings, dict[int, int], int]:
    """The riggings and vacancy numbers, from a box on which no prefix has more balls than zeros."""
    first = int(np.argmax(np.cumsum(2 * cells.astype(np.int64) - 1))) + 1
    riggings = riggings_of(blocks_of(np.roll(cells, -first)))
    taken = {j: sum(min(i, j) * len(rows) for i, rows in riggings.items()) for j in riggings}
    return riggings, {j: len(cells) - 2 * taken[j] for j in riggings}, first


def _symmetry(riggings: list[int], vacancy: int) -> int:
    """The order of the rotations that keep the riggings, as points on a circle of this length."""
    gaps = np.diff(riggings, append=riggings[0] + vacancy)
    orders = (g for g in range(len(gaps), 0, -1) if len(gaps) % g == 0)
    return next(g for g in orders if np.array_equal(gaps, np.roll(gaps, len(gaps) // g)))
