"""The speeds of all the waves of an automaton: a list, and perhaps endlessly many by a formula."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction


@dataclass(frozen=True)
class Series:
    """The speeds ``limit + excess / n`` for each n from ``least`` on.

    If it is ``exponential``, 2^n - 1 stands in the place of n. A wave with speed number n comes out
    of the word that has n copies of ``repeated`` between ``before`` and ``after``.
    """

    limit: int
    excess: int
    repeated: str = "1"
    before: str = ""
    after: str = ""
    least: int = 1
    exponential: bool = False

    def speed(self, n: int) -> Fraction:
        return self.limit + Fraction(self.excess, 2**n - 1 if self.exponential else n)

    def word(self, n: int) -> str:
        return self.before + self.repeated * n + self.after

    @property
    def formula(self) -> str:
        divisor = "(2^n - 1)" if self.exponential else "n"
        return f"{self.limit} {'+' if self.excess > 0 else '-'} {abs(self.excess)}/{divisor}"

    def __contains__(self, speed: Fraction) -> bool:
        if speed == self.limit:
            return False
        divisor = int(self.excess / (speed - self.limit))
        n = divisor.bit_length() if self.exponential else divisor
        return n >= self.least and self.speed(n) == speed


@dataclass(frozen=True)
class Speeds:
    """Those that are listed, and those of the series.

    Examples
    --------
    >>> speeds = Speeds((Fraction(2),), Series(2, 1, "11"))
    >>> print(speeds)
    2, and 2 + 1/n for n ≥ 1
    >>> Fraction(7, 3) in speeds, Fraction(8, 3) in speeds
    (True, False)
    """

    listed: tuple[Fraction, ...] = ()
    series: Series | None = None

    def reflected(self) -> Speeds:
        """Those of the inverse, whose waves are the reflected waves, if the vacuum has period 1."""
        if not (s := self.series):
            return self
        turned = replace(s, repeated=s.repeated[::-1], before=s.after[::-1], after=s.before[::-1])
        return Speeds(self.listed, turned)

    def __contains__(self, speed: Fraction) -> bool:
        return speed in self.listed or (self.series is not None and speed in self.series)

    def __str__(self) -> str:
        listed = ", ".join(map(str, self.listed))
        if not self.series:
            return listed
        endless = f"{self.series.formula} for n ≥ {self.series.least}"
        return f"{listed}, and {endless}" if listed else endless
