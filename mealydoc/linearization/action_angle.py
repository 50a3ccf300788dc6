"""What the linearizations tell: any time at once, angles, speeds and phase shifts."""

from __future__ import annotations

import itertools
from collections.abc import Iterable
from fractions import Fraction
from typing import Literal, overload

from ..automata import words
from ..automata.arguments import AutomatonLike, iterable_in_time, resolved
from ..automata.recognition import title
from ..automata.tables import Table
from ..automata.words import Word
from ..dynamics.wave_arguments import MAX_STEPS, check_budget
from ..errors import EvolutionError, MealyError, checked_int, short_repr
from .late_waves import balls_at
from .solved_systems import solution_of, solved


@overload
def positions_at(
    automaton: AutomatonLike,
    word: Word,
    t: int,
    *,
    colours: Literal[False] = False,
    max_steps: int = MAX_STEPS,
) -> list[int]: ...
@overload
def positions_at(
    automaton: AutomatonLike,
    word: Word,
    t: int,
    *,
    colours: Literal[True],
    max_steps: int = MAX_STEPS,
) -> list[tuple[int, int]]: ...
@overload
def positions_at(
    automaton: AutomatonLike, word: Word, t: int, *, colours: bool, max_steps: int = MAX_STEPS
) -> list[int] | list[tuple[int, int]]: ...
def positions_at(
    automaton: AutomatonLike,
    word: Word,
    t: int,
    *,
    colours: bool = False,
    max_steps: int = MAX_STEPS,
) -> list[int] | list[tuple[int, int]]:
    """The positions of the boxes that are not empty at time t, counted from 0.

    However large t is, time and memory stay within a bound that depends on the word.

    Parameters
    ----------
    automaton
        One that acts from q0 as a named system does, or any other bijective one under which the
        word falls apart into waves.
    word
        The word at time 0.
    t
        The time. It may be negative, as long as no ball is left of position 0.
    colours
        Give pairs (position, letter). With large boxes the letter is the number of balls.
    max_steps
        For an automaton that is no named system, the steps that the word may take to fall apart.

    Returns
    -------
    list
        Ascending.

    Raises
    ------
    MealyError
        If the word is not seen to fall apart, or a ball would have left the half-line.

    Notes
    -----
    :doc:`/beyond/insertion` tells the method for each system.

    Examples
    --------
    >>> md.positions_at(md.bbs_v(2), "10011", 3)
    [5, 7, 10]
    >>> md.positions_at(md.bbs_c(2), "11001", 10**18)
    [1000000000000000002, 2000000000000000002, 2000000000000000003]
    >>> md.positions_at(md.bbs(colours=2), "21001", 100, colours=True)
    [(102, 2), (202, 1), (203, 1)]
    >>> md.positions_at("4,2,21234,71", "11", 10**9)
    [0, 2000000001]
    """
    automaton = iterable_in_time(automaton, "time evolution")
    cells, t = words.read(word, automaton.letters), checked_int(t, "t", None)
    budget, system = check_budget(max_steps), solution_of(automaton)
    filled = system.cells_at(cells, t) if system else balls_at(automaton, cells, t, budget)
    if filled and filled[0][0] < 0:
        raise EvolutionError(
            f"at time {short_repr(t)} a ball would have left the half-line on the left"
        )
    return list(filled) if colours else [place for place, _ in filled]


def action_angle(automaton: AutomatonLike, word: Word) -> list[tuple[int, int]]:
    """A pair (balls, angle) for each soliton of a named system, descending.

    For BBS-S(2) with capacity 1 the angle is the paper's b or c. Otherwise it is a rigging of the
    first level of the nested bijection, and a carrier of capacity l adds min(l, balls) to it in a
    step. For BBS-V(k) that holds once the step's shift, of l boxes, is taken off.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.
    word
        A string, a sequence of letters or an array.

    Returns
    -------
    list of pairs
        This is only the first level. With colours, and for BBS-V(k) and BBS-S(k) beyond k = 2, it
        does not tell the word; nor does it for BBS-S(2) with a capacity above 1. Except for
        BBS-S(k), :func:`nested_configuration` gives all the levels, and has an inverse.

    Raises
    ------
    MealyError
        If the automaton is no named system. For BBS-S(k), if there are over 1,000 balls.

    Examples
    --------
    >>> A = md.bbs_s(2)
    >>> md.action_angle(A, "1011"), md.action_angle(A, md.evolve(A, "1011", steps=10))
    ([(2, 1), (1, 0)], [(2, 11), (1, 20)])
    >>> [md.action_angle(md.bbs_s(3), word) for word in ("1", "01", "001")]
    [[(1, -1)], [(1, -1)], [(1, -1)]]
    """
    automaton = resolved(automaton, "a linearization")
    return solved(automaton).angles(words.read(word, automaton.letters))


def soliton_speed(automaton: AutomatonLike, balls: int) -> Fraction:
    """The speed of a soliton with this many balls in a named system.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.
    balls
        The size of the soliton.

    Returns
    -------
    Fraction
        Boxes a step.

    Raises
    ------
    MealyError
        If the automaton is no named system.

    Examples
    --------
    >>> md.soliton_speed(md.bbs_v(2), 5)
    Fraction(6, 5)
    """
    system, size = solved(automaton), checked_int(balls, "the number of balls", 1)
    if size > system.largest:
        name = title(resolved(automaton, "a speed"))
        raise MealyError(f"a soliton of {name} has at most {system.largest} balls, not {size}")
    return system.speed(size)


def phase_shifts(automaton: AutomatonLike, first: int, second: int) -> tuple[Fraction, Fraction]:
    """How many boxes a collision moves two solitons with these numbers of balls.

    :func:`scatter` measures them, for any automaton. Here they follow from the linearizations,
    with one exception. In BBS-S(k) with k above 2, a soliton of n balls gains k boxes as it passes
    one of k balls, which loses n. That is not proved, but checked for every k up to 6.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.
    first, second
        A number of balls.

    Returns
    -------
    pair of Fraction
        The shifts of the first and the second; positive is to the right. :func:`scatter` lists
        the slower first, so name that one first to get the same order.

    Raises
    ------
    MealyError
        If the automaton is no named system, the speeds are equal, or the shifts depend on more
        than the sizes. They do with colours, in BBS-V(k) for k above 2, and in BBS-S(k) unless
        one soliton has k balls.

    Examples
    --------
    >>> [str(shift) for shift in md.phase_shifts(md.bbs_v(2), 2, 5)]
    ['7', '-14/5']
    >>> [str(shift) for shift in md.phase_shifts(md.bbs_s(3), 3, 1)]
    ['-1', '3']
    """
    automaton = resolved(automaton, "a linearization")
    speeds = soliton_speed(automaton, first), soliton_speed(automaton, second)
    if speeds[0] == speeds[1]:
        raise MealyError(
            f"solitons of {first} and {second} balls both have speed {speeds[0]} in "
            f"{title(automaton)}, so they never collide"
        )
    fast, slow = map(int, (first, second) if speeds[0] > speeds[1] else (second, first))
    shifts = solved(automaton).shifts(fast, slow)
    return shifts if speeds[0] > speeds[1] else shifts[::-1]


def phase_shift_table(automaton: AutomatonLike, sizes: Iterable[int] = range(1, 5)) -> Table:
    """The :func:`phase_shifts` of all pairs of these sizes that exist and collide.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.
    sizes
        The numbers of balls.

    Returns
    -------
    Table
        One row for each pair.

    Raises
    ------
    MealyError
        If the automaton is no named system, or the shifts of a pair depend on more than the sizes.

    Examples
    --------
    >>> md.phase_shift_table(md.bbs_s(2))
    fast balls  slow balls  fast speed  slow speed  fast shift  slow shift
    1           2           2           1           2           -1
    """
    largest = solved(automaton).largest
    speed = {size: soliton_speed(automaton, size) for size in sizes if size <= largest}
    rows = [
        (fast, slow, speed[fast], speed[slow], *phase_shifts(automaton, fast, slow))
        for fast, slow in itertools.combinations(sorted(speed, key=lambda size: -speed[size]), 2)
        if speed[fast] != speed[slow]
    ]
    heads = [f"{who} {what}" for what in ("balls", "speed", "shift") for who in ("fast", "slow")]
    return Table(heads, sorted(rows))
