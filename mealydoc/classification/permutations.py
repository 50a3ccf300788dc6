"""The bijection between candidates with one vacuum state and indecomposable permutations.

Both are built level by level from the same choices; :doc:`/beyond/census` has the proof.
"""

from __future__ import annotations

import bisect
from collections.abc import Sequence

from .. import limits
from ..automata.arguments import AutomatonLike, with_one_alphabet
from ..automata.mealy import Mealy
from ..automata.properties.local_interaction import final_state_sets
from ..automata.properties.report import explain
from ..errors import MealyError, checked_int, short_repr
from .orderly import automaton_of


def permutation_of(candidate: AutomatonLike) -> tuple[int, ...]:
    """The indecomposable permutation of 1..m for a candidate whose vacuum is one state.

    It depends only on the candidate's class. :func:`candidate_of` is the inverse.

    Parameters
    ----------
    candidate
        An automaton over two letters.

    Returns
    -------
    tuple of int
        The images of 1 to m.

    Raises
    ------
    MealyError
        If it is no such candidate.

    Examples
    --------
    >>> [md.permutation_of(A) for A in (md.bbs_c(2), md.bbs_s(2), md.bbs_v(2))]
    [(2, 3, 1), (3, 2, 1), (3, 1, 2)]
    """
    candidate = with_one_alphabet(candidate, "the bijection")
    phi, psi = candidate.transition, candidate.output
    level = [_vacuum_state(candidate)]
    unused = list(range(1, candidate.n_states + 1))
    permutation: list[int] = []
    while level:
        # From each state of this level: take a ball, then read zeros until one is put down.
        above: list[int] = []
        marks, returns = {}, []
        for place, start in enumerate(level):
            state, letter = start, 1
            while not psi[state][letter]:
                state, letter = phi[state][letter], 0
                above.append(state)
            marks[start] = len(above) + place
            returns.append(phi[state][letter])
        permutation += [unused[marks[state]] for state in returns]
        for mark in reversed(marks.values()):
            del unused[mark]
        level = above
    return tuple(permutation)


def candidate_of(permutation: Sequence[int]) -> Mealy:
    """The candidate for an indecomposable permutation of 1..m, with q0 its vacuum state.

    A permutation is indecomposable if it maps no shorter range 1..j to itself.

    Parameters
    ----------
    permutation
        The images of 1 to m.

    Returns
    -------
    Mealy
        With m states.

    Raises
    ------
    MealyError
        If it is no permutation, or a decomposable one.

    Examples
    --------
    >>> md.known_name(md.candidate_of([2, 3, 4, 1]))
    'BBS-C(3)'
    """
    m = checked_int(len(permutation), "the length of the permutation", 1, limits.STATES)
    values = [checked_int(value, "an entry of the permutation") for value in permutation]
    unused = list(range(1, m + 1))
    if sorted(values) != unused:
        raise MealyError(f"expected a permutation of 1 to {m}, not {short_repr(permutation)}")
    slots = [0] * (2 * m)
    first, end = 0, 1  # The states of this level
    while first < m:
        if first == end:
            raise MealyError(f"the permutation is decomposable: it maps 1..{end} to itself")
        chosen = [bisect.bisect_left(unused, value) for value in values[first:end]]
        marks = sorted(chosen)
        fresh = end
        for place, mark in enumerate(marks):
            entry = 2 * (first + place) + 1
            while fresh < end + mark - place:
                slots[entry], entry, fresh = 2 * fresh, 2 * fresh, fresh + 1
            slots[entry] = 2 * (first + bisect.bisect_left(marks, chosen[place])) + 1
        for mark in reversed(marks):
            del unused[mark]
        first, end = end, fresh
    return automaton_of(slots)


def _vacuum_state(automaton: Mealy) -> int:
    if automaton.n_letters != 2:
        raise MealyError(f"the bijection is for two letters, not {automaton.n_letters}")
    for name in "bijective", "particle-preserving":
        if not (verdict := explain(automaton, name)):
            raise MealyError(f"{automaton} is not {name}, so no candidate: {verdict.reason}")
    vacuum = [state for final in final_state_sets(automaton) for state in final]
    if len(vacuum) != 1:
        raise MealyError(f"zeros lead {automaton} into {len(vacuum)} states, not into one")
    return vacuum[0]
