"""Compares a number in a sentence with its expression. It runs in the page's kernel."""

from fractions import Fraction
from typing import Any

_WORDS = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "
    "sixteen seventeen eighteen nineteen twenty"
)
_VALUES = {word: value for value, word in enumerate(_WORDS.split())} | {"no": 0, "none": 0}


def value_of(written: str) -> Fraction:
    """``Seven``, ``46,656`` or ``3/2``."""
    return Fraction(_VALUES.get(written.lower(), written.replace(",", "")))


def check_counts(counts: list[tuple[str, str]], names: dict[str, Any]) -> None:
    for written, expression in counts:
        found = eval(expression, names)
        if type(found) not in (int, Fraction) or found != value_of(written):
            raise AssertionError(f"the page says {written}, but {expression} is {found}")
