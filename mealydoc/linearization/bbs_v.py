"""Action-angle variables for BBS-V(2), whose nested bijection has one level."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..automata.named_systems import bbs_v
from ..automata.words import Word
from .nested_configurations import from_nested_configuration, nested_configuration
from .rigged_configurations import RiggedConfiguration


def vacancy_configuration(word: Word) -> RiggedConfiguration:
    """Action-angle variables for BBS-V(2): a row for each soliton, as long as it has balls.

    In the frame that moves one box a step (Proposition 6.4) every rigging gains 1 a step; at
    rest a row of length l gains l + 1. This is the KKR image of :func:`mu` in boxes of unbounded
    size. It goes beyond the paper.

    Parameters
    ----------
    word
        A word over 0 and 1.

    Returns
    -------
    RiggedConfiguration

    Examples
    --------
    >>> rows = md.vacancy_configuration("1001100000111110")
    >>> list(rows)
    [(5, 24), (2, 0), (1, -1)]
    """
    return nested_configuration(word, automaton=bbs_v(2))[0]


def from_vacancy_configuration(rows: Iterable[Sequence[int]], length: int | None = None) -> str:
    """The inverse of :func:`vacancy_configuration`.

    ``length`` is as in :func:`from_rigged_configuration`. A step of BBS-V(2) is the flow with
    capacity 1, followed by a shift of one box to the right (Proposition 6.4).

    Parameters
    ----------
    rows
        Pairs (length, rigging).
    length
        The word is padded to this; by default to the length of the word from which ``rows``
        came.

    Returns
    -------
    str

    Raises
    ------
    MealyError
        If a ball would lie left of position 0.

    Examples
    --------
    >>> rows = md.vacancy_configuration("10011")
    >>> "000" + md.from_vacancy_configuration(rows.after(3, capacity=1))
    '00000101001'
    >>> md.evolve(md.bbs_v(2), "10011", steps=3)
    '00000101001'
    """
    return from_nested_configuration([rows], length, automaton=bbs_v(2))
