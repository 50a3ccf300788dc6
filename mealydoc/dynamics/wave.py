"""The value type of a wave, and how the orbits of a word's parts are written as one."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..automata import words
from ..automata.tables import Row
from ..errors import counted
from .wave_orbits import Balls, Carrier, Orbit, free_motion


@dataclass(frozen=True)
class Wave(Row):
    """A word that comes back ``shift`` boxes further right after ``period`` steps.

    Parameters
    ----------
    word
        Its shape. If the vacuum has a period above one, leading zeros give the phase.
    balls
        The sum of the letters' :func:`weights`, or without those the number of non-zero letters.
    period
        The fundamental period.
    shift
        The distance covered in one period.
    position
        Where ``word`` begins, in the row from which the wave was taken.

    Examples
    --------
    >>> md.solitary_wave(md.bbs_v(2), "11")
    Wave(word='11', balls=2, period=2, shift=3, position=0)
    """

    word: str
    balls: int
    period: int
    shift: int
    position: int = 0

    _COLUMNS = "word", "balls", "period", "speed"

    def _cells(self) -> tuple[object, ...]:
        return self.word, self.balls, self.period, self.speed

    @property
    def speed(self) -> Fraction:
        """The average number of boxes a step.

        Examples
        --------
        >>> md.solitary_wave(md.bbs_v(2), "11111").speed
        Fraction(6, 5)
        """
        return Fraction(self.shift, self.period)

    def __str__(self) -> str:
        return f"{counted(self.balls, 'ball')} at speed {self.speed}"


def listed(waves: Sequence[Wave]) -> str:
    """The balls at each speed, in words."""
    *others, last = [*map(str, waves)] or ["no balls"]
    return f"{', '.join(others)} and {last}" if others else last


def wave_at(group: Sequence[Orbit], time: int, carrier: Carrier) -> Wave:
    """The wave made of parts of equal speed, as it stands at ``time``."""
    return wave_of(free_motion(group, time), group, carrier)


def wave_of(balls: Balls, group: Sequence[Orbit], carrier: Carrier) -> Wave:
    """The wave with these balls, and the period and speed of ``group``."""
    period = math.lcm(*(len(orbit.shapes) for orbit in group))
    word, position = spelled(balls, carrier)
    return Wave(word, carrier.weight(balls), period, int(period * group[0].speed), position)


def spelled(balls: Balls, carrier: Carrier) -> tuple[str, int]:
    """The shortest word with these balls in their phase of the vacuum, and where it begins."""
    position = balls[0][0] - balls[0][0] % carrier.period
    letters = [0] * (balls[-1][0] + 1 - position)
    for place, letter in balls:
        letters[place - position] = letter
    return words.text(letters, carrier.letters), position
