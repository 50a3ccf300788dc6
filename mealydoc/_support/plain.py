"""Exact values as the few types that JSON and pandas know."""

import itertools
import math
import numbers
import sys
import warnings
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ..errors import MealyWarning

_INT64 = range(-(2**63), 2**63)
#: By default, Python's json neither writes nor reads a whole number from this size on.
_JSON_BOUND = 10**sys.int_info.default_max_str_digits


class PandasColumn(NamedTuple):
    """The arguments of a pandas Series. Without a ``dtype``, pandas takes its own for text."""

    values: Sequence[object]
    dtype: str | None


def distinct(names: Iterable[object]) -> list[str]:
    """The names, with ``.1``, ``.2``, ... after a repeated one."""
    given = [str(name) for name in names]
    found: list[str] = []
    for name in given:
        if name in found:
            copies = (f"{name}.{number}" for number in itertools.count(1))
            name = next(copy for copy in copies if copy not in found and copy not in given)
        found.append(name)
    return found


def json_value(cell: object) -> bool | int | float | str | None:
    """The cell as a value of JSON, or as its text if JSON has none that is equal."""
    if cell is None:
        return None
    if isinstance(cell, bool | np.bool_):
        return bool(cell)
    if isinstance(cell, numbers.Integral) and abs(int(cell)) < _JSON_BOUND:
        return int(cell)
    if isinstance(cell, float | np.floating) and math.isfinite(cell):
        return float(cell)
    return _text(cell)


def pandas_column(name: str, cells: Sequence[object]) -> PandasColumn:
    """The cells as values of one type. None is a missing value."""
    present = [cell for cell in cells if cell is not None]
    has_gaps = len(present) < len(cells)
    if not present:
        return PandasColumn(cells, "object")
    truths = [isinstance(cell, bool | np.bool_) for cell in present]
    if all(truths):
        return PandasColumn(cells, "boolean" if has_gaps else "bool")
    reals = [cell for cell in present if isinstance(cell, numbers.Real)]
    if any(truths) or len(reals) < len(present):
        return _text_column(cells)
    if all(isinstance(x, numbers.Integral) and int(x) in _INT64 for x in reals):
        return PandasColumn([json_value(cell) for cell in cells], "Int64" if has_gaps else "int64")
    try:
        floats = [float(cell) if isinstance(cell, numbers.Real) else math.nan for cell in cells]
    except OverflowError:
        _warn(f"the column {name!r} is text, since a number in it is too large for a float")
        return _text_column(cells)
    if any(_loses_units(x) for x in reals):
        _warn(f"the column {name!r} is rounded to floats, which lose the last digits of a number")
    return PandasColumn(floats, "float64")


def _loses_units(number: numbers.Real) -> bool:
    """Whether the nearest float is off by 1 or more."""
    if not isinstance(number, numbers.Rational):
        return False
    exact = Fraction(int(number.numerator), int(number.denominator))
    return abs(Fraction(float(exact)) - exact) >= 1


def _text_column(cells: Sequence[object]) -> PandasColumn:
    return PandasColumn([None if cell is None else _text(cell) for cell in cells], None)


def _text(cell: object) -> str:
    if isinstance(cell, int) and not isinstance(cell, bool):
        return str(Decimal(cell))  # str refuses an int with thousands of digits.
    return str(cell)


def _warn(message: str) -> None:
    warnings.warn(f"{message}; records() has the exact values", MealyWarning, stacklevel=4)
