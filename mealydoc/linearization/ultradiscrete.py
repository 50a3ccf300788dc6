"""The ultradiscrete KdV and Lotka-Volterra equations (Section 6.2)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import overload

from numpy.typing import NDArray

from .. import limits
from ..automata import words
from ..automata.words import ArrayWord, Letter, Scalar, Word
from ..errors import MealyError, checked_int, short_repr
from .row_operators import checked_row


@overload
def ukdv_step(word: str) -> str: ...  # type: ignore[overload-overlap]
@overload
def ukdv_step(word: ArrayWord[Scalar]) -> NDArray[Scalar]: ...
@overload
def ukdv_step(word: tuple[Letter, ...]) -> tuple[Letter, ...]: ...  # type: ignore[overload-overlap]
@overload
def ukdv_step(word: Sequence[Letter] | Iterator[Letter]) -> list[Letter]: ...
def ukdv_step(word: Word) -> Word:
    r"""One step of the uKdV equation, which is the original box-ball system.

    .. math::
        \eta_n^{t+1} = \min\Bigl(1 - \eta_n^t, \sum_{i<n} (\eta_i^t - \eta_i^{t+1})\Bigr)

    Parameters
    ----------
    word
        A word over 0 and 1.

    Returns
    -------
    str, list, tuple or array
        The next word.

    Examples
    --------
    >>> md.ukdv_step("11010")
    '001011'
    """
    now = words.read_letters(word)
    later, difference = [], 0
    for eta in now + [0] * sum(now):
        later.append(min(1 - eta, difference))
        difference += eta - later[-1]
    return words.write(words.drop_trailing_zeros(later), word)


def gamma(word: Word) -> list[int]:
    r"""The uLV variables of a uKdV state, for n = -1, 0, 1, ... up to the last non-zero one.

    .. math:: \gamma_n^t = \sum_{j \le n+1} \eta_j^t - \sum_{j \le n} \eta_j^{t+1}

    The list starts at n = -1 because that entry is :math:`\eta_0^t`; all earlier ones are 0.

    Parameters
    ----------
    word
        A word over 0 and 1.

    Returns
    -------
    list of int

    Examples
    --------
    >>> md.gamma("0110")
    [0, 1, 2, 2, 1]
    """
    now = words.read_letters(word)
    later = [0, *ukdv_step(now)]
    values, difference = [], 0
    for eta, next_eta in zip(now + [0] * len(later), later, strict=False):
        difference += eta - next_eta
        values.append(difference)
    return words.drop_trailing_zeros(values)


def ulv_step(row: Iterable[int], *, transposed: bool = False) -> list[int]:
    r"""The next row under the uLV equation, with zeros on the left and trailing zeros dropped.

    .. math::
        \gamma_{n+1}^{t+1} - \gamma_n^t
        = \max(0, \gamma_n^{t+1} - 1) - \max(0, \gamma_{n+1}^t - 1)

    ``transposed`` exchanges n and t, which flips the sign of the right-hand side. That is the
    form in which Theorem 6.5 holds.

    Parameters
    ----------
    row
        The values of gamma at one time.
    transposed
        Exchange space and time, as Theorem 6.5 does.

    Returns
    -------
    list of int

    Examples
    --------
    >>> md.ulv_step(md.gamma("0110")) == md.gamma(md.ukdv_step("0110"))
    True
    >>> x = [0, 3, 1, 1, 0]
    >>> md.ulv_step(md.row_u(x), transposed=True), md.row_u(md.row_t(x))
    ([0, 2, 3, 0, 1, 1], [0, 2, 3, 0, 1, 1])
    """
    now = checked_row(row)
    sign = -1 if transposed else 1
    later: list[int] = []
    left = new = 0  # The entries at n, at the times t and t + 1
    while len(later) <= len(now) or new > 1:
        here = now[len(later)] if len(later) < len(now) else 0
        left, new = here, left + sign * (max(0, new - 1) - max(0, here - 1))
        if new < 0:
            raise MealyError(
                f"the row has no successor in non-negative integers: entry {len(later)} "
                f"would be {short_repr(new)}"
            )
        later.append(new)
        checked_int(len(later) + new, "the length of the row", 0, limits.RIGGED_BALLS)
    return words.drop_trailing_zeros(later)
