"""Automata made from others, and whether two of them commute."""

from __future__ import annotations

import math
from collections.abc import Iterator
from numbers import Number
from typing import Any

from .. import limits
from ..errors import LimitError, MealyError, checked_int, short_repr
from . import codes, words
from .arguments import AutomatonLike, finite, with_one_alphabet
from .mealy import Mealy
from .named_systems import bbs_c
from .properties.verdict import Verdict
from .recognition import box_ball

StatePair = tuple[int, int]


def compose(first: AutomatonLike, second: AutomatonLike) -> Mealy:
    """The automaton that does what ``first`` does, and then what ``second`` does to the result.

    Parameters
    ----------
    first, second
        Finite automata. ``second`` must read every letter that ``first`` can write.

    Returns
    -------
    Mealy
        Its states are all pairs (p, q), numbered ``p * second.n_states + q``.

    Examples
    --------
    >>> both = md.compose(md.bbs_c(1), md.bbs_c(2))
    >>> both.n_states, md.evolve(both, "11")
    (6, '00011')
    """
    a, b = finite(first, "composition"), finite(second, "composition")
    codes.check_type(a.n_states * b.n_states, a.n_letters)
    number = {name: letter for letter, name in enumerate(b.letters)}
    if foreign := [name for name in a.output_letters if name not in number]:
        raise MealyError(
            f"the first automaton writes {short_repr(foreign[0])}; the second cannot read it"
        )
    passed = [[number[a.output_letters[letter]] for letter in row] for row in a.output]
    pairs = [(p, q) for p in range(a.n_states) for q in range(b.n_states)]
    names = [f"{a.state_names[p]},{b.state_names[q]}" for p, q in pairs]
    return Mealy(
        (
            [
                r * b.n_states + b.transition[q][s]
                for r, s in zip(a.transition[p], passed[p], strict=True)
            ]
            for p, q in pairs
        ),
        ([b.output[q][s] for s in passed[p]] for p, q in pairs),
        state_names=names if len(set(names)) == len(names) else None,
        letters=a.letters,
        output_letters=b.output_letters,
    )


def dual(automaton: AutomatonLike) -> Mealy:
    """The automaton with states and letters exchanged, which exchanges space and time.

    Parameters
    ----------
    automaton
        A finite automaton that writes the letters that it reads.

    Returns
    -------
    Mealy
        In the state s it reads q, writes ``transition[q][s]`` and goes to ``output[q][s]``.
        Names other than the default ones are exchanged too.

    Examples
    --------
    >>> md.dual(md.bbs_c(3)) == md.bbs_c(1, box=3)
    True
    """
    a = with_one_alphabet(automaton, "the dual")
    plain = a.state_names == tuple(f"q{q}" for q in range(a.n_states))
    return Mealy(
        zip(*a.output, strict=True),
        zip(*a.transition, strict=True),
        state_names=None if a.letters == words.numbered(a.n_letters) else a.letters,
        letters=None if plain else a.state_names,
    )


def commute(
    first: AutomatonLike, second: AutomatonLike
) -> Verdict[str | list[tuple[StatePair, StatePair]]]:
    """Whether the two orders of composition act alike on all words, from the start states.

    Parameters
    ----------
    first, second
        Finite automata over one alphabet.

    Returns
    -------
    Verdict
        If false, its witness is a shortest word on which the orders differ. If true, it is the
        list of matching pairs of states ``((p, q), (q', p'))``, which is closed under every letter.

    Examples
    --------
    >>> bool(md.commute(md.bbs_c(2), md.bbs_c(5)))
    True
    >>> print(md.commute(md.bbs_c(2), md.bbs_v(2)))
    no: on 110 one order writes 000, and the other 001
    """
    a, b = (with_one_alphabet(given, "commuting") for given in (first, second))
    if a.letters != b.letters:
        raise MealyError(
            f"the alphabets differ: {short_repr(a.letters)} and {short_repr(b.letters)}"
        )
    if a.n_letters == 2 and a.n_states * b.n_states > limits.STATE_PAIRS:
        carriers = box_ball(a), box_ball(b)
        if carriers[0] and carriers[1]:  # They commute, and words lead to every pair of loads.
            _check_pairs(math.prod((carrier.capacity or 0) + 1 for carrier in carriers if carrier))
    queue = [((0, 0), (0, 0))]
    came_from = {queue[0]: (queue[0], 0)}
    for node in queue:
        moves = zip(_moves(a, b, node[0]), _moves(b, a, node[1]), strict=True)
        for letter, ((one, written), (other, also)) in enumerate(moves):
            if written != also:
                letters = [letter]
                while node != queue[0]:
                    node, earlier = came_from[node]
                    letters.append(earlier)
                word = words.text(letters[::-1], a.letters)
                results = b.run(a.run(word)[1])[1], a.run(b.run(word)[1])[1]
                reason = "on {} one order writes {}, and the other {}".format(word, *results)
                return Verdict(False, reason, word)
            if (one, other) not in came_from:
                came_from[one, other] = node, letter
                queue.append((one, other))
        _check_pairs(len(queue))
    return Verdict(True, f"the two orders write alike in all {len(queue):,} matching states", queue)


def r_matrix(first: AutomatonLike | int, second: AutomatonLike | int) -> dict[StatePair, StatePair]:
    """The combinatorial R matrix: how two commuting carriers share their load when they swap.

    Parameters
    ----------
    first, second
        Automata that :func:`commute`. A number k stands for BBS-C(k).

    Returns
    -------
    dict
        For each state (p, q) of ``compose(first, second)`` that a word reaches, the state
        (q', p') that it reaches in ``compose(second, first)``.

    Raises
    ------
    MealyError
        If they do not commute, or if the states do not match one to one.

    Examples
    --------
    >>> md.r_matrix(1, 2)
    {(0, 0): (0, 0), (0, 1): (0, 1), (0, 2): (1, 1), (1, 0): (1, 0), (1, 1): (2, 0), (1, 2): (2, 1)}
    >>> md.r_matrix(md.bbs_c(2), md.bbs_c(3))[0, 3]
    (1, 2)
    """
    verdict = commute(_carrier(first), _carrier(second))
    matches = verdict.witness
    if not isinstance(matches, list):
        raise MealyError(f"an R matrix needs automata that commute, but {verdict.reason}")
    matrix = dict(sorted(matches))
    if len(set(matrix.values())) != len(matches):
        raise MealyError(
            "the automata commute, but the states of the two orders match in many ways"
        )
    return matrix


def _check_pairs(count: int) -> None:
    if count > limits.STATE_PAIRS:
        raise LimitError(f"the search is past the limit of {limits.STATE_PAIRS:,} state pairs")


def _carrier(given: Any) -> Any:
    return bbs_c(checked_int(given, "a capacity", 1)) if isinstance(given, Number) else given


def _moves(a: Mealy, b: Mealy, state: StatePair) -> Iterator[tuple[StatePair, int]]:
    p, q = state
    for target, passed in zip(a.transition[p], a.output[p], strict=True):
        yield (target, b.transition[q][passed]), b.output[q][passed]
