"""The nested KKR bijection and the energies, for colours, large boxes and BBS-V(k)."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Sequence

import numpy as np

from .. import limits
from ..automata import words
from ..automata.arguments import AutomatonLike, resolved
from ..automata.words import Alphabet, Cells, Word
from ..dynamics._kkr.nested_systems import Colours, Nested, Solved, carrier
from ..errors import MealyError, checked_int, counted, short_repr
from .rigged_configurations import RiggedConfiguration, as_rigged, rigged_from, width_of
from .solved_systems import solved


def nested_configuration(
    word: Word, colours: int | None = None, *, automaton: AutomatonLike | None = None
) -> tuple[RiggedConfiguration, ...]:
    """All the action-angle variables of a word: its image under the nested KKR bijection.

    Parameters
    ----------
    word
        Any word over 0 to ``colours``.
    colours
        By default the largest digit or number in the word.
    automaton
        In place of ``colours``: BBS or BBS-C(k) with colours or large boxes, or BBS-V(k), which
        has k - 1 colours. Without it, a box holds one ball.

    Returns
    -------
    tuple of RiggedConfiguration
        One for each colour. The rows of the first are the solitons, and a step moves their
        riggings as :meth:`RiggedConfiguration.after` does. The others never change. For BBS-V(k)
        that holds once the step's shift, of ``capacity`` boxes, is taken off.

    Notes
    -----
    A ball of colour x lengthens a singular row on each of the levels x to 1. Each takes time
    in proportion to the number of different lengths.

    Examples
    --------
    >>> [list(level) for level in md.nested_configuration("020102", 2)]
    [[(1, 2), (1, 1), (1, 1)], [(1, -1), (1, -1)]]
    >>> [list(level) for level in md.nested_configuration("1101000111011", automaton=md.bbs_v(3))]
    [[(5, 2), (3, -2)], [(3, -1)]]
    """
    system, cells = _read(word, colours, automaton)
    return tuple(rigged_from(level, len(cells)) for level in _nested(system).levels(cells))


def from_nested_configuration(
    levels: Iterable[Iterable[Sequence[int]]],
    length: int | None = None,
    *,
    automaton: AutomatonLike | None = None,
) -> str:
    """The inverse of :func:`nested_configuration`.

    Parameters
    ----------
    levels
        The rows (length, rigging) of each level.
    length
        The word is padded to this, by default to that of the word from which the levels came.
    automaton
        The one with which they were made.

    Returns
    -------
    str

    Raises
    ------
    MealyError
        If no word has these levels.

    Examples
    --------
    >>> first, second = md.nested_configuration("21001")
    >>> md.from_nested_configuration([first.after(3), second])
    '0000020011'
    >>> md.from_nested_configuration([[(5, 2), (3, -2)], [(3, -1)]], automaton=md.bbs_v(3))
    '1101000111011'
    """
    if not isinstance(levels, Iterable) or not (rigged := tuple(map(as_rigged, levels))):
        raise MealyError(
            f"expected a rigged configuration for each colour, not {short_repr(levels)}"
        )
    system: Nested = Colours(None, len(rigged))
    letters: Alphabet = words.numbered(len(rigged) + 1)
    if automaton is not None:
        automaton = resolved(automaton, "a linearization")
        system, letters = _nested(solved(automaton)), automaton.letters
    if len(rigged) != system.colours:
        needed = counted(system.colours, "level")
        raise MealyError(f"this system has {needed}, not {len(rigged)}")
    filled = system.cells_with([level.by_length() for level in rigged])
    width = max(width_of(rigged, length), filled[-1][0] + 1 if filled else 0)
    words.check_length(width)
    cells = np.zeros(width, words.cell_type(len(letters)))
    for place, letter in filled:
        cells[place] = letter
    return words.text(cells, letters)


def energies(
    word: Word, colours: int | None = None, *, automaton: AutomatonLike | None = None
) -> tuple[int, ...]:
    """The energies E_1, E_2, ... that an automaton conserves; by default BBS and BBS-C(k).

    E_l is the sum of min(l, n) over the solitons, where n is a soliton's number of balls. It counts
    how often a carrier of capacity l gives a letter for a greater one.

    Parameters
    ----------
    word, colours
        As for :func:`nested_configuration`.
    automaton
        In place of ``colours``: any named system. BBS-S(k), BBS-V(k) and those with large boxes
        each have energies of their own.

    Returns
    -------
    tuple of int
        Up to the longest soliton. From there on, E_l is the number of balls.

    Examples
    --------
    >>> md.energies("3221000310002")
    (3, 5, 6, 7)
    >>> md.energies("1101000111011"), md.energies("1101000111011", automaton=md.bbs_s(3))
    ((4, 6, 7, 8), (4, 7, 8))
    """
    system, cells = _read(word, colours, automaton)
    return tuple(itertools.accumulate(system.columns(cells)))


def _read(word: Word, colours: int | None, automaton: AutomatonLike | None) -> tuple[Solved, Cells]:
    if automaton is not None:
        if colours is not None:
            raise MealyError("give colours or an automaton, not both")
        automaton = resolved(automaton, "a linearization")
        return solved(automaton), words.read(word, automaton.letters)
    most = 9 if isinstance(word, str) and " " not in word else limits.COLOURS
    n = most if colours is None else checked_int(colours, "colours", 1, limits.COLOURS)
    cells = words.read(word, words.numbered(n + 1))
    return carrier(None, int(cells.max(initial=1)) if colours is None else n), cells


def _nested(system: Solved) -> Nested:
    if isinstance(system, Nested):
        return system
    raise MealyError(
        "BBS-S(k) would need a level for every ball; "
        "action_angle gives the first, and skip_coordinates all of BBS-S(2)"
    )
