"""The carrier rules of Sections 5.1 and 6.1, written as moves of balls, with no automaton."""

from __future__ import annotations

from collections.abc import Callable

from .. import limits
from ..errors import checked_int
from . import words
from .words import Word

Move = tuple[int, int]


def skip_moves(word: Word, k: int = 2) -> list[tuple[int, int]]:
    """One step of BBS-S(k) as moves (from, to): skip k boxes at a time until one is vacant.

    Parameters
    ----------
    word
        A word over 0 and 1.
    k
        The length of a skip.

    Returns
    -------
    list of pairs
        From left to right.

    Examples
    --------
    >>> md.skip_moves("101001")
    [(0, 4), (5, 7)]
    """
    k = checked_int(k, "k", 1, limits.STATES)

    def landing(balls: set[int], box: int) -> int:
        while box in balls:
            box += k
        return box

    return _moves(word, landing)


def vacancy_moves(word: Word, k: int = 2) -> list[tuple[int, int]]:
    """One step of BBS-V(k) as moves (from, to): jump to the k-th vacant box on the right.

    Parameters
    ----------
    word
        A word over 0 and 1.
    k
        Which vacant box takes the ball.

    Returns
    -------
    list of pairs
        From left to right.

    Examples
    --------
    >>> md.vacancy_moves("101001")
    [(0, 3), (5, 7)]
    """
    k = checked_int(k, "k", 1, limits.STATES)

    def landing(balls: set[int], box: int) -> int:
        vacant = 0
        while vacant < k:
            box += 1
            vacant += box not in balls
        return box

    return _moves(word, landing)


def _moves(word: Word, landing: Callable[[set[int], int], int]) -> list[Move]:
    """A carrier of one ball takes the next ball that it meets to its ``landing``."""
    balls = {box for box, letter in enumerate(words.read_letters(word)) if letter}
    moves: list[Move] = []
    for box in sorted(balls):
        if not moves or box > moves[-1][1]:
            moves.append((box, landing(balls, box)))
    return moves
