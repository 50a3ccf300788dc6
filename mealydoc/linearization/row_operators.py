"""From BBS-V(2) to rows of integers: the factorization, mu, T and U (Section 6.2)."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable

from .. import limits
from ..automata import words
from ..automata.words import Word
from ..errors import MealyError, checked_int, short_repr

Vertex = Callable[[int, int], tuple[int, int]]

_FACTOR = re.compile("0|1+01*0")


def factorize(word: Word) -> list[str]:
    r"""The factors of a word over :math:`X = \{0\} \cup \{1^{n+1} 0 1^m 0\}` (Proposition 6.2).

    Each leads BBS-V(2) from q0 to q0. Zeros are appended if the last factor needs them.

    Parameters
    ----------
    word
        A word over 0 and 1.

    Returns
    -------
    list of str
        The factors, in order.

    Examples
    --------
    >>> md.factorize("0011101010001101100")
    ['0', '0', '111010', '100', '0', '110110', '0']
    """
    text = words.text(words.read(word))
    return [match[0] for match in _FACTOR.finditer(text + "00") if match.start() < len(text)]


def mu(word: Word) -> list[int]:
    r"""Replace each factor 0 by 0, and :math:`1^{n+1} 0 1^m 0` by n + 1, m (Example 6.3).

    Parameters
    ----------
    word
        A word over 0 and 1.

    Returns
    -------
    list of int
        The balls before each zero.

    Examples
    --------
    >>> md.mu("0011101010001101100")
    [0, 0, 3, 1, 1, 0, 0, 2, 2, 0]
    """
    return [len(run) for factor in factorize(word) for run in factor[:-1].split("0")]


def mu_inverse(row: Iterable[int]) -> str:
    """The word in X* with this image under :func:`mu`. A last pair is completed with a 0.

    Parameters
    ----------
    row
        The numbers of balls in large boxes.

    Returns
    -------
    str

    Examples
    --------
    >>> md.mu_inverse([0, 0, 3, 1, 1, 0, 0, 2, 2, 0])
    '0011101010001101100'
    """
    numbers = checked_row(row)
    checked_int(sum(numbers), "the number of balls", 0, limits.RIGGED_BALLS)
    numbers += [0] * auxiliary_variables(numbers)[-1]
    return "".join("1" * number + "0" for number in numbers)


def operator_t(i: int, j: int) -> tuple[int, int]:
    """T: (i, j) -> (max(2i + j - 1, 0), min(1 - i, j)), for a carrier i and a box j (Figure 5).

    A full carrier puts its ball into the box; an empty one takes a ball if there is one.

    Parameters
    ----------
    i
        The carrier's load, 0 or 1.
    j
        The balls in the box.

    Returns
    -------
    pair of int
        The box, and the load.

    Examples
    --------
    >>> md.operator_t(0, 3), md.operator_t(1, 3)
    ((2, 1), (4, 0))
    """
    i, j = _checked_vertex(i, j)
    return max(2 * i + j - 1, 0), min(1 - i, j)


def operator_u(i: int, j: int) -> tuple[int, int]:
    """U: (i, j) -> (i + j, min(1 - i, j)), with the same carrier as T (Figure 7).

    Parameters
    ----------
    i
        The carrier's load, 0 or 1.
    j
        The balls in the box.

    Returns
    -------
    pair of int
        The box, and the load.

    Examples
    --------
    >>> md.operator_u(0, 3), md.operator_u(1, 3)
    ((3, 1), (4, 0))
    """
    i, j = _checked_vertex(i, j)
    return i + j, min(1 - i, j)


def row_t(row: Iterable[int]) -> list[int]:
    r"""The row operator :math:`\mathcal{T}`: T at each entry, from an empty carrier.

    The row grows by one entry if the carrier is full at its end.

    Parameters
    ----------
    row
        The numbers of balls in large boxes.

    Returns
    -------
    list of int
        The next row.

    Examples
    --------
    >>> md.row_t([0, 3, 1, 1, 0])
    [0, 2, 2, 0, 1]
    """
    return _along(operator_t, row)


def row_u(row: Iterable[int]) -> list[int]:
    r"""The row operator :math:`\mathcal{U}`, built from U as :func:`row_t` is from T.

    Parameters
    ----------
    row
        The numbers of balls in large boxes.

    Returns
    -------
    list of int
        The row in the variables of uLV.

    Examples
    --------
    >>> md.row_u([0, 3, 1, 1, 0])
    [0, 3, 2, 1, 1]
    """
    return _along(operator_u, row)


def auxiliary_variables(row: Iterable[int]) -> list[int]:
    """The carrier's loads a_0 = 0, a_1, ... along a row, under T and U alike (Figure 9).

    Parameters
    ----------
    row
        The numbers of balls in large boxes.

    Returns
    -------
    list of int
        The load before each box, and after the last.

    Examples
    --------
    >>> md.auxiliary_variables([0, 3, 1, 1, 0])
    [0, 0, 1, 0, 1, 0]
    """
    loads = [0]
    for number in checked_row(row):
        loads.append(min(1 - loads[-1], number))
    return loads


def checked_row(row: Iterable[int]) -> list[int]:
    """A row of non-negative integers, as a new list."""
    if isinstance(row, str) or not isinstance(row, Iterable):
        raise MealyError(f"a row is a sequence of whole numbers, not {short_repr(row)}")
    return [
        entry
        if type(entry) is int and entry >= 0
        else checked_int(entry, f"entry {place} of the row")
        for place, entry in enumerate(row)
    ]


def _checked_vertex(i: int, j: int) -> tuple[int, int]:
    if checked_int(i, "the carrier i") > 1:
        raise MealyError(f"the carrier i must be 0 or 1, not {short_repr(i)}")
    return int(i), checked_int(j, "the box j")


def _along(vertex: Vertex, row: Iterable[int]) -> list[int]:
    load, image = 0, []
    for number in checked_row(row):
        written, load = vertex(load, number)
        image.append(written)
    return [*image, vertex(load, 0)[0]] if load else image
