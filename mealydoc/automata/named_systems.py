"""The named box-ball systems."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, Literal, NamedTuple, overload

from .. import limits
from ..errors import LimitError, checked_int
from .boxball import Automaton, BoxBall, UnboundedBBS, entries_of, table
from .mealy import Mealy

#: A coloured carrier with more table entries than this stays a rule.
TABLE_ENTRIES = 20_000


def bbs(*, colours: int = 1, box: int = 1) -> UnboundedBBS:
    """The box-ball system of Takahashi and Satsuma, whose carrier is unbounded (Figure 1).

    It can be run, evolved, scattered and drawn. The ``is_`` functions answer as for BBS-C(k),
    whose properties it shares. What needs a table, such as a code or a file, is refused.

    Parameters
    ----------
    colours
        Balls have the colours 1 to this number.
    box
        A box holds up to this many balls, and a letter is their number. Not with ``colours``.

    Returns
    -------
    UnboundedBBS

    Examples
    --------
    >>> md.evolve(md.bbs(), "1110001"), md.evolve(md.bbs(colours=3), "3210002")
    ('00011101', '00032102')
    """
    return UnboundedBBS(None, *_kind(colours, box))


@overload
def bbs_c(k: int, *, colours: Literal[1] = 1, box: int = 1) -> Mealy: ...
@overload
def bbs_c(k: int, *, colours: int, box: int = 1) -> Automaton: ...
def bbs_c(k: int, *, colours: int = 1, box: int = 1) -> Automaton:
    """BBS-C(k): the carrier holds up to k balls, and its state is its load (Section 3).

    Parameters
    ----------
    k
        The capacity of the carrier.
    colours, box
        As for :func:`bbs`.

    Returns
    -------
    Mealy or BoxBall
        A :class:`BoxBall` only with several colours, if the table would have over 20,000 entries.

    Examples
    --------
    >>> print(md.bbs_c(2))
    MA-[3,2,104,11]
    >>> md.bbs_c(2, colours=2).state_names
    ('0', '1', '2', '11', '21', '22')
    """
    rule = BoxBall(_parameter(k), *_kind(colours, box))
    return rule if rule.colours > 1 and entries_of(rule) > TABLE_ENTRIES else table(rule)


def with_table(automaton: Automaton, load: int) -> Mealy:
    """A table that acts as ``automaton`` does while the carrier holds at most ``load``."""
    if isinstance(automaton, Mealy):
        return automaton
    capacity = min(max(load, automaton.box), automaton.capacity or math.inf)
    return table(BoxBall(int(capacity), automaton.colours, automaton.box))


def representative_table(automaton: Automaton) -> Mealy:
    """A small automaton with the same properties.

    Every box-ball carrier has those of BBS-C(2), and for the same reasons: its load is a weight,
    balls and zeros lead from any load to any other, zeros spell the load out and lead to q0, and a
    step is undone from its load and output.
    """
    return automaton if isinstance(automaton, Mealy) else _STAND_IN


def bbs_s(k: int, *, capacity: int = 1) -> Mealy:
    """BBS-S(k): a carried ball skips ahead k boxes at a time until one is vacant (Section 5.1).

    The paper treats k = 2 and capacity 1; the others are our extension.

    Parameters
    ----------
    k
        The length of a skip.
    capacity
        The most balls that are carried at once. All capacities commute, and from k on the step
        is a shift by k boxes.

    Returns
    -------
    Mealy
        With capacity 1 it has k + 1 states.

    Examples
    --------
    >>> print(md.bbs_s(2))
    MA-[3,2,154,7]
    >>> md.evolve(md.bbs_s(3), "111"), md.evolve(md.bbs_s(3, capacity=2), "111")
    ('0111', '00111')
    """
    k = _parameter(k)
    return _tabulated(skip_rule, k, min(checked_int(capacity, "capacity", 1), k))


def bbs_v(k: int, *, capacity: int = 1) -> Mealy:
    """BBS-V(k): a carried ball jumps to the k-th vacant box on its right (Section 6.1).

    The paper treats k = 2 and capacity 1; the others are our extension.

    Parameters
    ----------
    k
        Which vacant box takes the ball.
    capacity
        The most balls that are carried at once, as :doc:`/beyond/insertion` explains. All
        capacities commute.

    Returns
    -------
    Mealy
        With capacity 1 it has k + 1 states. Each further ball at least doubles them.

    Examples
    --------
    >>> print(md.bbs_v(2))
    MA-[3,2,146,7]
    >>> md.bbs_v(2, capacity=2).n_states
    7
    """
    return _tabulated(vacancy_rule, _parameter(k), checked_int(capacity, "capacity", 1))


class Rule(NamedTuple):
    """What a carrier does with a letter, and the state in which it starts."""

    read: Callable[[Any, int], tuple[Any, int]]
    start: Any


def skip_rule(k: int, capacity: int) -> Rule:
    """The state tells, for each carried ball, how many boxes it still has to pass."""

    def read(waits: tuple[int, ...], ball: int) -> tuple[tuple[int, ...], int]:
        written = ball
        if waits and not waits[0]:  # One lands, and takes the place of any ball that is here.
            waits, written = waits[1:] + (k,) * ball, 1
        elif ball and len(waits) < capacity:
            waits, written = (*waits, k), 0
        return tuple(wait - 1 for wait in waits), written

    return Rule(read, ())


def vacancy_rule(k: int, capacity: int) -> Rule:
    """A hand that takes a ball puts it down after k - 1 zeros, and is free after one more.

    The state has the zeros that each busy hand waits for, and the letters not yet written: the
    carrier writes ``capacity`` letters late, which leaves room to take balls out.
    """

    def read(state: tuple[tuple[int, ...], tuple[int, ...]], ball: int) -> tuple[Any, int]:
        waits, owed = state
        if not ball:
            waits = tuple(wait - 1 for wait in waits if wait > 1)
            owed += (0,) + (1,) * waits.count(1)
        elif len(waits) < capacity and k > 1:
            waits += (k,)
        else:
            owed += (1,)
        return (waits, owed[1:]), owed[0]

    return Rule(read, ((), (0,) * capacity))


class Family(NamedTuple):
    """A named system over two letters, with all that is needed to parse and recognize it."""

    #: The public function, of k and a keyword ``capacity``
    make: Callable[..., Mealy]
    #: Its rule for k and a capacity. No two states of the rule may act alike.
    rule: Callable[[int, int], Rule]
    #: The only k and capacity for which a lone ball moves ``speed`` boxes, and the first ball of a
    #: long block moves ``delay``
    parameters: Callable[[int, int], tuple[int, int]]


#: By the capital letter in the name, as V in BBS-V(k). Recognition tries them in this order.
RULE_FAMILIES = {
    "S": Family(bbs_s, skip_rule, lambda speed, delay: (speed, delay)),
    "V": Family(bbs_v, vacancy_rule, lambda speed, delay: (speed - delay + 1, delay)),
}
#: The function for each letter that a name can have
FAMILIES: dict[str, Callable[..., Automaton]] = {
    "C": bbs_c,
    **{letter: family.make for letter, family in RULE_FAMILIES.items()},
}


def _kind(colours: int, box: int) -> tuple[int, int]:
    colours = checked_int(colours, "colours", 1, limits.COLOURS)
    box = checked_int(box, "box", 1, limits.COLOURS)
    return colours, box


def _parameter(k: int) -> int:
    return checked_int(k, "k", 1, limits.STATES - 1)


def _tabulated(make: Callable[[int, int], Rule], k: int, capacity: int) -> Mealy:
    if capacity >= limits.STATES.bit_length():  # There are at least 2**capacity states.
        raise LimitError(f"this capacity needs more than the limit of {limits.STATES:,} states")
    named = Mealy.from_rule(*make(k, capacity))
    return Mealy(named.transition, named.output)


_STAND_IN = bbs_c(2)
