"""Particle-preserving automata and their weights (Definition 3.6)."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..arguments import AutomatonLike, finite, resolved, with_one_alphabet
from ..mealy import Edge, Mealy
from ..named_systems import representative_table
from ..recognition import box_ball
from .verdict import Verdict

#: A linear form in the weights of the letters, without zero terms.
Form = dict[int, Fraction | int]
#: Edges, each walked forward (+1) or backward (-1).
Walk = tuple[tuple[Edge, int], ...]
#: For each state, the edge and the direction by which a spanning forest enters it.
Forest = dict[int, tuple[Edge, int] | None]


class Weights(NamedTuple):
    """A weight function w of Definition 3.6, as whole numbers.

    Letter 0 weighs 0, and so does the first state of each connected part.

    Examples
    --------
    >>> md.weights(md.bbs_c(2))
    Weights(states=(0, 1, 2), letters=(0, 1))
    """

    states: tuple[int, ...]
    letters: tuple[int, ...]


def conservation(automaton: Mealy) -> Verdict[Weights | tuple[Walk, ...]]:
    """Definition 3.6; the witness is the weights, or closed walks that rule them out."""
    n = with_one_alphabet(automaton, "particle preservation").n_letters
    forest = _spanning_forest(automaton)
    pivots: dict[int, Form] = {}
    decisive = []
    for edge, balance in _balances(automaton, forest):
        if len(pivots) < n - 1 and _add_equation(pivots, balance):
            decisive.append(edge)
    if len(pivots) == n - 1:
        walks = tuple(_closed_walk(forest, edge) for edge in decisive)
        return Verdict(False, _why_not(automaton, walks), walks)
    found = _solution(automaton, forest, pivots)
    reason = f"the letters weigh {_listed(found.letters)} and the states {_listed(found.states)}"
    return Verdict(True, reason, found)


def weights(automaton: AutomatonLike) -> Weights | None:
    r"""Weights with :math:`w(q) + w(s) = w(\tilde q) + w(\tilde s)`, or None (Definition 3.6).

    The letters may not all weigh the same. With large boxes a letter weighs its balls.
    Otherwise, if every letter but 0 can weigh 1, it does.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.

    Returns
    -------
    Weights or None

    Raises
    ------
    MealyError
        If the automaton writes other letters than it reads.

    Notes
    -----
    A spanning forest gives the weight of each state in terms of the letters' weights. Every
    other edge is then an equation in those, solved by elimination over the rationals.

    Examples
    --------
    >>> md.weights(md.Mealy.from_code(3, 2, 318, 52))
    Weights(states=(0, -1, -1), letters=(0, 1))
    """
    automaton = finite(automaton, "particle preservation")
    witness = conservation(automaton).witness
    return witness if isinstance(witness, Weights) else None


def is_particle_preserving(automaton: AutomatonLike) -> bool:
    """Whether the automaton has :func:`weights` (Definition 3.6).

    Parameters
    ----------
    automaton
        An automaton, or its name or code.

    Returns
    -------
    bool
        :func:`explain` gives the reason.

    Raises
    ------
    MealyError
        If the automaton writes other letters than it reads.

    Examples
    --------
    >>> md.is_particle_preserving(md.bbs_s(2))
    True
    """
    return conservation(representative_table(resolved(automaton, "a property"))).holds


def _spanning_forest(automaton: Mealy) -> Forest:
    around: list[list[tuple[int, Edge, int]]] = [[] for _ in automaton.transition]
    for edge in automaton.edges():
        around[edge.source].append((edge.target, edge, 1))
        around[edge.target].append((edge.source, edge, -1))
    forest: Forest = {}
    for root in range(automaton.n_states):
        if root not in forest:
            forest[root] = None
            queue = [root]
            for state in queue:
                for neighbour, edge, sign in around[state]:
                    if neighbour not in forest:
                        forest[neighbour] = edge, sign
                        queue.append(neighbour)
    return forest


def _parent(edge: Edge, sign: int) -> int:
    return edge.source if sign > 0 else edge.target


def _plus(form: Form, other: Form, factor: Fraction | int) -> Form:
    total = dict(form)
    for letter, coefficient in other.items():
        total[letter] = total.get(letter, 0) + factor * coefficient
    return {letter: coefficient for letter, coefficient in total.items() if coefficient}


def _gain(edge: Edge) -> Form:
    """What the carrier gains along ``edge``. Letter 0 weighs 0, so it is left out."""
    gain = _plus({edge.read: 1}, {edge.written: 1}, -1)
    gain.pop(0, None)
    return gain


def _balances(automaton: Mealy, forest: Forest) -> Iterator[tuple[Edge, Form]]:
    """For each edge, the form that must vanish for weight to be kept along it."""
    potential: dict[int, Form] = {}
    for state, step in forest.items():
        if step is None:
            potential[state] = {}
        else:
            edge, sign = step
            potential[state] = _plus(potential[_parent(edge, sign)], _gain(edge), sign)
    for edge in automaton.edges():
        after = _plus(potential[edge.source], _gain(edge), 1)
        yield edge, _plus(after, potential[edge.target], -1)


def _add_equation(pivots: dict[int, Form], form: Form) -> bool:
    """Add ``form = 0`` to a triangular system; False if it was implied."""
    while form and (letter := max(form)) in pivots:
        form = _plus(form, pivots[letter], -form[letter])
    if form:
        pivots[max(form)] = _plus({}, form, Fraction(1) / form[max(form)])
    return bool(form)


def _solution(automaton: Mealy, forest: Forest, pivots: dict[int, Form]) -> Weights:
    rule = box_ball(automaton) if automaton.n_letters - len(pivots) > 2 else None
    rational, box = [Fraction(0)], rule.box if rule else 1
    for letter in range(1, automaton.n_letters):
        terms = (-c * rational[s] for s, c in pivots.get(letter, {}).items() if s != letter)
        rational.append(Fraction(sum(terms) if letter in pivots else min(letter, box)))
    scale = math.lcm(*(weight.denominator for weight in rational))
    letters = tuple(int(weight * scale) for weight in rational)
    states = [0] * automaton.n_states
    for state, step in forest.items():
        if step:
            edge, sign = step
            gain = letters[edge.read] - letters[edge.written]
            states[state] = states[_parent(edge, sign)] + sign * gain
    return Weights(tuple(states), letters)


def _closed_walk(forest: Forest, edge: Edge) -> Walk:
    def from_root(state: int) -> list[tuple[Edge, int]]:
        steps = []
        while step := forest[state]:
            steps.append(step)
            state = _parent(*step)
        return steps[::-1]

    down, up = from_root(edge.source), from_root(edge.target)
    shared = sum(a == b for a, b in zip(down, up, strict=False))
    return (*down[shared:], (edge, 1), *((e, -sign) for e, sign in reversed(up[shared:])))


def _why_not(automaton: Mealy, walks: Sequence[Walk]) -> str:
    if not walks:
        return "there is only one letter, so all letters weigh the same"
    names, letters = automaton.state_names, automaton.letters
    if len(walks) > 1 or len(walks[0]) > 8:
        longest = max(map(len, walks))
        return f"closed walks of up to {longest} edges balance only if all letters weigh the same"
    route = names[_parent(*walks[0][0])]
    for edge, sign in walks[0]:
        label = f"{letters[edge.read]}/{letters[edge.written]}"
        arrow = f"-{label}->" if sign > 0 else f"<-{label}-"
        route += f" {arrow} {names[_parent(edge, -sign)]}"
    return f"the closed walk {route} balances only if both letters weigh the same"


def _listed(numbers: Sequence[int]) -> str:
    text = ", ".join(map(str, numbers[:12]))
    return f"{text}, ..." if len(numbers) > 12 else text
