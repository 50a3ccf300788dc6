"""An object for each system that the nested bijection solves. It knows solitons and any time."""

from __future__ import annotations

import copy
import itertools
import math
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable
from fractions import Fraction

import numpy as np

from ...automata.boxball import ENDLESS, Automaton
from ...automata.recognition import box_ball, family
from ...automata.words import Cells
from ...errors import MealyError, short_repr
from ..wave_orbits import balls_of
from . import soliton_of_ball
from .layers import layer_sizes
from .nested_bijection import BoxedBalls, balls_with, levels_of
from .one_colour_bijection import Riggings, blocks_with, riggings_after, riggings_of
from .runs import blocks_of, positions_of

#: The boxes that are not empty, as ascending pairs (position, letter).
Filled = list[tuple[int, int]]
Shifts = tuple[Fraction, Fraction]


class Solved(ABC):
    """A system whose solitons keep their sizes, and whose angles grow steadily."""

    #: The most balls in a soliton
    largest: float = math.inf
    #: For each cell of a word, the size of its ball's soliton, where that is known
    membership: Callable[[Cells], Cells] | None = None

    @abstractmethod
    def angles(self, cells: Cells) -> list[tuple[int, int]]:
        """The size and the angle of each soliton, descending."""

    @abstractmethod
    def cells_at(self, cells: Cells, t: int) -> Filled:
        """The word at time t, on a line that is endless both ways."""

    @abstractmethod
    def speed(self, size: int) -> Fraction:
        """Boxes a step, for a soliton on its own."""

    def shifts(self, fast: int, slow: int) -> Shifts:
        """How far a collision moves two solitons of these sizes."""
        raise MealyError("in this system a phase shift depends on more than the sizes; use scatter")

    def columns(self, cells: Cells) -> list[int]:
        """The number of solitons with at least 1, 2, ... balls."""
        counts = Counter(size for size, _ in self.angles(cells))
        downward = (counts[size] for size in range(max(counts, default=0), 0, -1))
        return list(itertools.accumulate(downward))[::-1]


class Nested(Solved):
    """Balls of some colours in boxes of some size, linearized by the nested bijection."""

    def __init__(self, capacity: int | None, colours: int, room: int) -> None:
        self.capacity, self.colours, self.room = capacity or ENDLESS, colours, room

    @abstractmethod
    def boxed(self, cells: Cells) -> BoxedBalls:
        """The box and the colour of each ball."""

    @abstractmethod
    def unboxed(self, balls: BoxedBalls, t: int = 0) -> Filled:
        """The inverse of :meth:`boxed`, with whatever shift the system makes in t steps."""

    def levels(self, cells: Cells) -> list[Riggings]:
        return levels_of(self.boxed(cells), self.colours, self.room)

    def balls(self, levels: list[Riggings]) -> BoxedBalls:
        """The inverse bijection, which may use ``levels`` up."""
        return balls_with(levels, self.room)

    def cells_with(self, levels: list[Riggings]) -> Filled:
        """The inverse of :meth:`levels`, for levels that may be those of no word."""
        balls = self.balls(copy.deepcopy(levels))
        found = levels_of(sorted(balls, key=lambda b: (b[0], -b[1])), self.colours, self.room)
        if found != levels:
            raise MealyError("no word has these levels: a rigging is too large or too small")
        if (filled := self.unboxed(balls)) and filled[0][0] < 0:
            place = short_repr(filled[0][0])
            raise MealyError(f"a ball would lie at position {place}, left of the word")
        return filled

    def angles(self, cells: Cells) -> list[tuple[int, int]]:
        return descending(self.levels(cells)[0])

    def cells_at(self, cells: Cells, t: int) -> Filled:
        first, *others = self.levels(cells)
        later = riggings_after(first, t, self.capacity)
        return self.unboxed(self.balls([later, *others]), t)

    def speed(self, size: int) -> Fraction:
        return Fraction(min(size, self.capacity), min(size, self.room))


class Colours(Nested):
    """BBS and BBS-C(k) with boxes for one ball."""

    def __init__(self, capacity: int | None, colours: int) -> None:
        super().__init__(capacity, colours, room=1)

    def boxed(self, cells: Cells) -> BoxedBalls:
        return list(balls_of(cells))

    def unboxed(self, balls: BoxedBalls, t: int = 0) -> Filled:
        return balls


class OneColour(Colours):
    """The same with one colour, where the bijection takes linear time."""

    def __init__(self, capacity: int | None) -> None:
        super().__init__(capacity, colours=1)
        self.membership = soliton_of_ball.by_matching

    def levels(self, cells: Cells) -> list[Riggings]:
        return [riggings_of(blocks_of(cells))]

    def balls(self, levels: list[Riggings]) -> BoxedBalls:
        return ones(positions_of(blocks_with(levels[0])))

    def shifts(self, fast: int, slow: int) -> Shifts:
        return Fraction(2 * slow), Fraction(-2 * slow)


class LargeBoxes(Nested):
    """BBS and BBS-C(k) with boxes for several balls, whose number is the letter."""

    def __init__(self, capacity: int | None, room: int) -> None:
        super().__init__(capacity, 1, room)

    def boxed(self, cells: Cells) -> BoxedBalls:
        (places,) = cells.nonzero()
        return ones(places.repeat(cells[places]).tolist())

    def unboxed(self, balls: BoxedBalls, t: int = 0) -> Filled:
        return list(Counter(box for box, _ in balls).items())

    def shifts(self, fast: int, slow: int) -> Shifts:
        gain = 2 * min(fast, slow)
        return Fraction(gain, min(fast, self.room)), Fraction(-gain, min(slow, self.room))


class Vacancy(Nested):
    """BBS-V(k): k - 1 colours in endless boxes. A ball's site is the number of zeros before it."""

    def __init__(self, k: int, capacity: int) -> None:
        super().__init__(capacity, k - 1, room=ENDLESS)
        if (k, capacity) == (2, 1):
            self.membership = soliton_of_ball.by_neighbours

    def boxed(self, cells: Cells) -> BoxedBalls:
        boxes, colours = np.divmod(self._sites(cells), self.colours)
        order = np.lexsort((-colours, boxes))
        return list(zip(boxes[order].tolist(), (colours[order] + 1).tolist(), strict=True))

    def unboxed(self, balls: BoxedBalls, t: int = 0) -> Filled:
        sites = sorted(box * self.colours + colour - 1 for box, colour in balls)
        return ones([site + before for before, site in enumerate(sites, t * self.capacity)])

    def columns(self, cells: Cells) -> list[int]:
        return layer_sizes(self._sites(cells).tolist(), self.colours + 1)

    def speed(self, size: int) -> Fraction:
        return self.capacity + self.colours * super().speed(size)

    def shifts(self, fast: int, slow: int) -> Shifts:
        if self.colours > 1:
            return super().shifts(fast, slow)
        return Fraction(slow + 2), Fraction(-fast * (slow + 2), slow)

    @staticmethod
    def _sites(cells: Cells) -> Cells:
        places = np.flatnonzero(cells)
        return places - np.arange(len(places))


def carrier(capacity: int | None, colours: int, box: int = 1) -> Nested:
    """BBS-C(capacity), or BBS."""
    if box > 1:
        return LargeBoxes(capacity, box)
    return Colours(capacity, colours) if colours > 1 else OneColour(capacity)


def nested_system(automaton: Automaton) -> Nested | None:
    """The one that acts as ``automaton`` does from q0, if there is one."""
    if rule := box_ball(automaton):
        return carrier(rule.capacity, rule.colours, rule.box)
    member = family(automaton)
    return Vacancy(member.k, member.capacity) if member and member.letter == "V" else None


def descending(riggings: Riggings) -> list[tuple[int, int]]:
    """The rows of a level, as pairs (length, rigging)."""
    return sorted(((size, x) for size, some in riggings.items() for x in some), reverse=True)


def ones(places: list[int]) -> Filled:
    """Boxes with one ball each."""
    return [(place, 1) for place in places]
