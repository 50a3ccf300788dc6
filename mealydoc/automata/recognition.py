"""Recognizing the named systems by what they do."""

from __future__ import annotations

import itertools
import math
from typing import NamedTuple

from .arguments import AutomatonLike, resolved
from .boxball import Automaton, BoxBall, table
from .mealy import Mealy, act
from .minimization import behaviour, reachable_part
from .named_systems import RULE_FAMILIES, Rule
from .partial import PartialMealy


class Member(NamedTuple):
    """A member of a family such as BBS-S(k) or BBS-V(k), with a capacity."""

    letter: str
    k: int
    capacity: int

    def __str__(self) -> str:
        capacity = f", capacity={self.capacity}" if self.capacity > 1 else ""
        return f"BBS-{self.letter}({self.k}{capacity})"


def member_of(automaton: Automaton) -> Member | None:
    """The member of one of ``RULE_FAMILIES`` that acts as ``automaton`` does from q0, if any."""
    if isinstance(automaton, BoxBall) or automaton.n_letters != 2:
        return None
    form = behaviour(automaton)
    if not form.has_one_alphabet:
        return None
    # A lone ball and a long block leave one possible member of each family.
    _, lone = act(form, 0, [1] + [0] * form.n_states)
    _, block = act(form, 0, [1] + [1] * form.n_states)
    if 1 not in lone or 1 not in block:
        return None
    speed, delay = lone.index(1), block.index(1)
    most = min(speed, form.n_states.bit_length())  # There are at least 2**capacity states.
    for letter, named in RULE_FAMILIES.items():
        k, capacity = named.parameters(speed, delay)
        if 1 <= capacity <= most and _follows(form, named.rule(k, capacity)):
            return Member(letter, k, capacity)
    return None


def family(automaton: Automaton) -> Member | None:
    """:func:`member_of`, for BBS-S(k) and BBS-V(k) alone.

    Theorems and linearizations ask this, so that they claim nothing of any other family.
    """
    member = member_of(automaton)
    return member if member and member.letter in ("S", "V") else None


def _follows(form: Mealy, rule: Rule) -> bool:
    """Whether two minimal automata are the same. The second may be too large to build."""
    states, numbers = [rule.start], {rule.start: 0}
    for source, letter, written, target in form.edges():  # The states are numbered breadth first.
        state, its_letter = rule.read(states[source], letter)
        if state not in numbers:
            numbers[state] = len(states)
            states.append(state)
        if (numbers[state], its_letter) != (target, written):
            return False
    return True


def box_balls_of_type(states: int, letters: int) -> list[BoxBall]:
    """The bounded carriers with so many states and letters: with one colour, then with several."""
    if states < 2 or letters < 2:
        return []
    rules = [BoxBall(states - 1, box=letters - 1)]
    colours = letters - 1
    if colours > 1:
        capacity = next(k for k in itertools.count(1) if math.comb(colours + k, k) >= states)
        if math.comb(colours + capacity, capacity) == states:
            rules.append(BoxBall(capacity, colours=colours))
    return rules


def box_ball(automaton: Automaton) -> BoxBall | None:
    """The rule of the box-ball carrier that acts as ``automaton`` does from q0, if one does."""
    if isinstance(automaton, BoxBall):
        return automaton
    form = behaviour(automaton)
    if not form.has_one_alphabet or any(form.output[0][:2]):
        return None
    rules = box_balls_of_type(form.n_states, form.n_letters)
    # BBS-C(1, colours=n) and BBS-C(n, box=n) are one automaton; only their states' names differ.
    if automaton.state_names[0] == "0":
        rules.reverse()
    for rule in rules:
        named = reachable_part(table(rule))
        if (named.transition, named.output) == (form.transition, form.output):
            return rule
    return None


def known_name(automaton: AutomatonLike) -> str | None:
    """The name of the system that acts as ``automaton`` does from q0, if it has one.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.

    Returns
    -------
    str or None

    Examples
    --------
    >>> md.known_name(md.Mealy.from_code(4, 2, 6627, 23))
    'BBS-V(3)'
    >>> [md.known_name(A) for A in (md.bbs(), md.Mealy.from_code(3, 2, 266, 19))]
    ['BBS', None]
    >>> md.known_name(md.bbs_c(2, colours=3))
    'BBS-C(2, colours=3)'
    >>> md.known_name("7,2,18838902438,127")
    'BBS-V(2, capacity=2)'
    """
    automaton = resolved(automaton, "a name")
    found = box_ball(automaton) or member_of(automaton)
    return str(found) if found else None


def title(automaton: Automaton) -> str:
    """The known name, or else the code."""
    if isinstance(automaton, PartialMealy):
        return str(automaton)
    return known_name(automaton) or str(automaton)
