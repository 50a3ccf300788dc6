"""Definition 2.3: the two tables of an automaton as the integers k and l."""

import math
from collections.abc import Sequence

from .. import limits
from ..errors import LimitError, MealyError, checked_int, short_repr

Code = tuple[int, int, int, int]


def check_type(states: int, letters: int) -> tuple[int, int]:
    """The type (m, n), if it is within the limits."""
    m = checked_int(states, "the number of states", 1, limits.STATES)
    n = checked_int(letters, "the number of letters", 1, limits.LETTERS)
    checked_int(m * n, "the number of table entries", 1, limits.TABLE_ENTRIES)
    return m, n


def encode(table: Sequence[Sequence[int]], base: int) -> int:
    """The number whose digits are the rows of ``table``, most significant first."""
    _check_size(len(table), len(table[0]))
    number = 0
    for row in table:
        for digit in row:
            number = number * base + digit
    return number


def decode(number: int, name: str, base: int, m: int, n: int) -> list[list[int]]:
    """The m-by-n table of the digits of ``number``."""
    _check_size(m, n)
    rest = checked_int(number, name)
    if rest >= base ** (m * n):
        raise MealyError(
            f"{name} is {short_repr(rest)}, out of range: with {m} states and {n} letters "
            f"it must be below {base}^{m * n}"
            + (f" = {base ** (m * n)}" if m * n * math.log10(base) < 20 else "")
        )
    digits = [0] * (m * n)
    for place in reversed(range(m * n)):
        rest, digits[place] = divmod(rest, base)
    return [digits[row * n : (row + 1) * n] for row in range(m)]


def is_printable(m: int, n: int) -> bool:
    """Whether every code of this type is short enough to be written in decimal."""
    return m * n * math.log10(max(m, n)) <= limits.CODE_DIGITS


def _check_size(m: int, n: int) -> None:
    if m * n > limits.CODE_ENTRIES:
        raise LimitError(
            f"a code for {m * n:,} table entries is past the limit of {limits.CODE_ENTRIES:,}"
        )
