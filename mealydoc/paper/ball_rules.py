"""The check, shared by Sections 5 and 6, that a rule for moving balls describes an automaton."""

import itertools
from collections.abc import Callable

from ..automata.ball_moves import Move
from ..automata.mealy import Mealy
from ..dynamics.time_evolution import evolve
from . import brute_force
from .brute_force_dynamics import balls
from .cases import binary_words
from .claims import Finding, agree


def follows(system: Callable[[int], Mealy], rule: Callable[[str, int], list[Move]]) -> Finding:
    """The rule's moves lead from where the automaton takes a ball to where it leaves one."""
    systems = {k: system(k) for k in range(1, 6)}

    def by_automaton(case: tuple[str, int]) -> object:
        word, k = case
        later = evolve(systems[k], word)
        return _moves(systems[k], word), {place for place, _ in balls(later)}

    def by_rule(case: tuple[str, int]) -> object:
        word, k = case
        moves = rule(word, k)
        moved = dict(moves)
        return moves, {moved.get(place, place) for place, _ in balls(word)}

    of_the_paper = [(word, 2) for word in binary_words(9)]
    others = itertools.product(binary_words(5), (1, 3, 4, 5))
    return agree([*of_the_paper, *others], by_rule, by_automaton)


def _moves(a: Mealy, word: str) -> list[Move]:
    """The boxes at which the carrier leaves its empty state, and next returns to it."""
    states = itertools.accumulate(word + "0" * 10, lambda q, s: brute_force.phi(a, q, s), initial=0)
    loaded = [state != 0 for state in states]
    changes = [place for place in range(len(loaded) - 1) if loaded[place] != loaded[place + 1]]
    return list(zip(changes[::2], changes[1::2], strict=True))
