"""The linearization of BBS-S(2) (Section 5)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ..automata.words import Word
from ..dynamics._kkr.runs import Blocks, blocks_of, spelled
from ..errors import MealyError, checked_int, short_repr


class SkipCoordinates(NamedTuple):
    """The sequences b and c of Proposition 5.1.

    Examples
    --------
    >>> md.skip_coordinates("0111")
    SkipCoordinates(b=(1,), c=(1,))
    """

    b: tuple[int, ...]
    c: tuple[int, ...]

    def after(self, steps: int) -> SkipCoordinates:
        """The linear flow of Section 5.3: each b gains 1 a step, and each c gains 2.

        Parameters
        ----------
        steps
            The number of time steps.

        Returns
        -------
        SkipCoordinates

        Examples
        --------
        >>> md.skip_coordinates("0111").after(10)
        SkipCoordinates(b=(11,), c=(21,))
        """
        t = checked_int(steps, "steps", None)
        return SkipCoordinates(tuple(x + t for x in self.b), tuple(x + 2 * t for x in self.c))


def skip_coordinates(word: Word) -> SkipCoordinates:
    """The number of zeros left of each pair of balls, b, and of each odd ball out, c.

    This is the bijection of Proposition 5.1, for words up to trailing zeros.

    Parameters
    ----------
    word
        A word over 0 and 1.

    Returns
    -------
    SkipCoordinates
        The sequences b and c.

    Examples
    --------
    >>> md.skip_coordinates("1000100100011110011011011110000")
    SkipCoordinates(b=(8, 8, 10, 11, 12, 12), c=(0, 3, 5))
    """
    b: list[int] = []
    c: list[int] = []
    balls = 0
    for start, length in blocks_of(word):
        b += [start - balls] * (length // 2)
        c += [start - balls] * (length % 2)
        balls += length
    return SkipCoordinates(tuple(b), tuple(c))


def from_skip_coordinates(
    b: Iterable[int] | SkipCoordinates, c: Iterable[int] | None = None
) -> str:
    """The word for a non-decreasing b and an increasing c (Proposition 5.1).

    Parameters
    ----------
    b
        The zeros left of each pair of balls, or else the pair (b, c).
    c
        The zeros left of each odd ball.

    Returns
    -------
    str

    Raises
    ------
    MealyError
        If b falls somewhere, or c does not rise.

    Examples
    --------
    >>> md.from_skip_coordinates((5, 5, 7, 8), (0, 1, 3))
    '1010010011110011011'
    >>> md.from_skip_coordinates(md.skip_coordinates("0111"))
    '0111'
    """
    if c is None:
        try:
            b, c = b  # type: ignore[assignment]
        except (TypeError, ValueError):
            raise MealyError(
                f"expected b and c, or the pair of them, not {short_repr(b)}"
            ) from None
    coordinates = SkipCoordinates(_ascending(b, "b", 0), _ascending(c, "c", 1))
    return spelled(skip_blocks(coordinates))


def skip_blocks(coordinates: SkipCoordinates) -> Blocks:
    """The runs of balls with these coordinates."""
    blocks, balls = [], 0
    for zeros, length in sorted(Counter(2 * coordinates.b + coordinates.c).items()):
        blocks.append((zeros + balls, length))
        balls += length
    return blocks


def _ascending(values: object, name: str, least_gap: int) -> tuple[int, ...]:
    if not isinstance(values, Iterable):
        raise MealyError(f"{name} must be a sequence of whole numbers, not {short_repr(values)}")
    numbers = tuple(checked_int(value, f"{name}[{j}]") for j, value in enumerate(values))
    for j in range(1, len(numbers)):
        if numbers[j] < numbers[j - 1] + least_gap:
            raise MealyError(
                f"{name} must be {'increasing' if least_gap else 'non-decreasing'}, but "
                f"{name}[{j}] is {short_repr(numbers[j])} after {short_repr(numbers[j - 1])}"
            )
    return numbers
