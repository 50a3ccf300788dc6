"""The nested bijection, for any number of colours and boxes of any size.

Level a has a row for each of some lengths l, and a vacancy number
``p(l) = Q[a-1](l) - 2 Q[a](l) + Q[a+1](l)``. Here ``Q[a](l)`` counts the squares in its first l
columns. The rows of level 0 are the boxes read so far, each as long as it has room, and the balls
read in the present box. A row is singular if its rigging equals p.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable
from typing import NamedTuple

from .one_colour_bijection import Riggings

#: Pairs (box, colour), by rising box and then by falling colour.
BoxedBalls = list[tuple[int, int]]


class _Reading(NamedTuple):
    """Level 0: the boxes that have been read, and the balls that have been in the next."""

    boxes: int
    balls: int
    room: int

    def squares(self, columns: int) -> int:
        return self.boxes * min(columns, self.room) + min(columns, self.balls)

    @classmethod
    def having(cls, squares: int, columns: int, room: int) -> _Reading:
        """The first reading with this many squares in its first columns."""
        boxes, rest = divmod(squares - 1, min(columns, room))
        return cls(boxes, rest + 1, room)


class _Level:
    """The riggings of a level, and its vacancy numbers less the share of level 0."""

    def __init__(self, riggings: Riggings) -> None:
        self.riggings = riggings
        self.vacancy: dict[int, int] = {}
        self.terms: list[tuple[_Level, int]] = []

    def vacancy_of(self, length: int) -> int:
        if length not in self.vacancy:
            self.vacancy[length] = sum(
                factor * min(length, size) * len(rows)
                for level, factor in self.terms
                for size, rows in level.riggings.items()
            )
        return self.vacancy[length]

    def excess(self) -> list[tuple[int, int]]:
        """Each length, and by how much its greatest rigging exceeds ``vacancy``."""
        return [(size, rows[-1] - self.vacancy[size]) for size, rows in self.riggings.items()]

    def singular(self, reading: _Reading | None = None) -> list[int]:
        """The lengths of the singular rows. Only the first level needs the ``reading``."""
        if reading:
            return [size for size, excess in self.excess() if excess == reading.squares(size)]
        return [size for size, rows in self.riggings.items() if rows[-1] == self.vacancy[size]]

    def resize(self, old: int, new: int) -> None:
        """Change a singular row by one square. Its new rigging is left to :func:`_change`."""
        if old:
            self.riggings[old].pop()
            if not self.riggings[old]:
                del self.riggings[old], self.vacancy[old]
        if new:
            self.riggings.setdefault(new, []).append(0)
        column = max(old, new)
        for level, factor in self.terms:
            vacancy, change = level.vacancy, factor * (new - old)
            for size in vacancy:
                if size >= column:
                    vacancy[size] += change


def levels_of(balls: BoxedBalls, colours: int, room: int) -> list[Riggings]:
    """A ball of colour x lengthens a singular row on each of the levels x to 1."""
    levels = _linked({} for _ in range(colours))
    for box, contents in itertools.groupby(balls, lambda ball: ball[0]):
        for count, (_, colour) in enumerate(contents):
            bound, sizes = math.inf, [0] * colour
            for a in reversed(range(colour)):
                singular = levels[a].singular(None if a else _Reading(box, count, room))
                bound = sizes[a] = max((size for size in singular if size <= bound), default=0)
            _change(levels, sizes, 1, _Reading(box, count + 1, room))
    return [level.riggings for level in levels]


def balls_with(riggings: Iterable[Riggings], room: int) -> BoxedBalls:
    """The inverse, which uses ``riggings`` up. It finds the last ball first, at any distance."""
    levels = _linked(riggings)
    balls = []
    while levels[0].riggings:
        readings = [(_Reading.having(x, size, room), -size) for size, x in levels[0].excess()]
        reading, negated = max(readings)  # The shortest of the rows that are singular last
        sizes = [-negated]
        for level in levels[1:]:
            if not (longer := [size for size in level.singular() if size >= sizes[-1]]):
                break
            sizes.append(min(longer))
        _change(levels, sizes, -1, _Reading(reading.boxes, reading.balls - 1, room))
        balls.append((reading.boxes, len(sizes)))
    return balls[::-1]


def _change(levels: list[_Level], sizes: list[int], by: int, reading: _Reading) -> None:
    """Resize a singular row on each of the first levels, and make these rows singular again."""
    for level, size in zip(levels, sizes, strict=False):
        level.resize(size, size + by)
    for a, size in enumerate(size + by for size in sizes):
        if size:
            rigging = levels[a].vacancy_of(size) + (0 if a else reading.squares(size))
            levels[a].riggings[size][-1] = rigging


def _linked(riggings: Iterable[Riggings]) -> list[_Level]:
    levels = [*map(_Level, riggings)]
    for a, level in enumerate(levels):
        level.terms = [(x, -2 if x is level else 1) for x in levels[max(a - 1, 0) : a + 2]]
        for length in level.riggings:
            level.vacancy_of(length)
    return levels
