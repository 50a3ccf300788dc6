"""The solved systems: those of the nested bijection, and BBS-S(k), whose jump takes some steps."""

from __future__ import annotations

from fractions import Fraction

import numpy as np

from .. import limits
from ..automata.arguments import AutomatonLike, resolved
from ..automata.boxball import ENDLESS, Automaton
from ..automata.recognition import family, title
from ..automata.words import Cells
from ..dynamics._kkr import soliton_of_ball
from ..dynamics._kkr.layers import layer_sizes
from ..dynamics._kkr.nested_bijection import levels_of
from ..dynamics._kkr.nested_systems import Filled, Shifts, Solved, descending, nested_system, ones
from ..dynamics._kkr.runs import positions_of
from ..errors import MealyError, checked_int
from .bbs_s import skip_blocks, skip_coordinates
from .late_layers import skipped
from .rigged_configurations import RiggedRow


class Skip(Solved):
    """BBS-S(k): k colours in endless boxes, none twice in a box. A ball's site is its position."""

    def __init__(self, k: int, capacity: int) -> None:
        self.k, self.capacity, self.largest = k, capacity, k

    def angles(self, cells: Cells) -> list[RiggedRow]:
        """Number the balls by colour, and then from the left. These numbers act as in BBS-V."""
        places = np.flatnonzero(cells).tolist()
        checked_int(len(places), "the number of balls", 0, limits.NUMBERED_BALLS)
        numbered = enumerate(sorted(places, key=lambda place: place % self.k), 1)
        balls = sorted(((place // self.k, n) for n, place in numbered), key=lambda b: (b[0], -b[1]))
        return descending(levels_of(balls, len(balls) or 1, ENDLESS)[0])

    def cells_at(self, cells: Cells, t: int) -> Filled:
        if t >= 0:
            return ones(skipped(cells, t, self.k, self.capacity))
        mirrored = skipped(cells[::-1], -t, self.k, self.capacity)
        return ones([len(cells) - 1 - place for place in reversed(mirrored)])

    def columns(self, cells: Cells) -> list[int]:
        return layer_sizes(np.flatnonzero(cells).tolist(), self.k)

    def speed(self, size: int) -> Fraction:
        return Fraction(self.k * min(size, self.capacity), size)

    def shifts(self, fast: int, slow: int) -> Shifts:
        """A soliton of k balls has only one shape. For k above 2 this is checked, not proved."""
        if slow < self.k:
            return super().shifts(fast, slow)
        return Fraction(slow), Fraction(-fast)


class PapersSkip(Skip):
    """BBS-S(2) with capacity 1, in the coordinates of Proposition 5.1."""

    def __init__(self) -> None:
        super().__init__(2, 1)
        self.membership = soliton_of_ball.by_pairs

    def angles(self, cells: Cells) -> list[RiggedRow]:
        b, c = skip_coordinates(cells)
        return [(2, angle) for angle in b[::-1]] + [(1, angle) for angle in c[::-1]]

    def cells_at(self, cells: Cells, t: int) -> Filled:
        return ones(positions_of(skip_blocks(skip_coordinates(cells).after(t))))


def solution_of(automaton: Automaton) -> Solved | None:
    """The solved system that acts as ``automaton`` does from q0, if there is one."""
    if system := nested_system(automaton):
        return system
    if not (member := family(automaton)):
        return None
    return PapersSkip() if member == ("S", 2, 1) else Skip(member.k, member.capacity)


def solved(automaton: AutomatonLike) -> Solved:
    """:func:`solution_of`, or an error."""
    automaton = resolved(automaton, "a linearization")
    if system := solution_of(automaton):
        return system
    raise MealyError(
        f"there is no linearization of {title(automaton)} here, since it is none of BBS, BBS-C(k), "
        "BBS-S(k) and BBS-V(k); scatter measures its waves, and positions_at moves them"
    )
