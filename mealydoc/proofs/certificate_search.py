"""The search for a certificate: learn an observer, then solve for its inequalities."""

import json
from collections.abc import Callable
from typing import Any

from ..automata.mealy import Mealy, record_of
from ..errors import FormatError
from . import checker, linear_programme, observer_learning
from .certificate import Certificate
from .observer_learning import GiveUp, Guess

#: The graph may have this many nodes for each state that the observer may have.
NODES_PER_STATE = 10


def find_certificate(automaton: Mealy, max_states: int, pulse: Callable[[], object]) -> Certificate:
    """A certificate for a candidate, of version 1 if that serves, or else :class:`GiveUp`."""
    learned = observer_learning.learn(automaton, max_states, pulse)
    try:
        return _of_version_1(automaton, learned, max_states, pulse)
    except GiveUp:
        edges = _graph(automaton, learned, max_states)
        if bounds := linear_programme.bounds(edges, learned, 2, pulse):
            return _checked(automaton, learned, 2, bounds)
        raise


def _of_version_1(
    automaton: Mealy, guess: Guess, max_states: int, pulse: Callable[[], object]
) -> Certificate:
    """Let the observer remember more and more, until the inequalities have a solution."""
    while True:
        edges = _graph(automaton, guess, max_states)
        if bounds := linear_programme.bounds(edges, guess, 1, pulse):
            return _checked(automaton, guess, 1, bounds)
        nodes = len(edges) // 2
        grows = nodes > len(guess.follow)
        if not grows or nodes > max_states:
            raise GiveUp(f"no observer of up to {max_states:,} states met the inequalities", grows)
        guess = linear_programme.refined(edges, guess)


def _graph(automaton: Mealy, guess: Guess, max_states: int) -> list[checker.GraphEdge]:
    edges = observer_learning.product(automaton, guess.follow)
    if len(edges) // 2 > NODES_PER_STATE * max_states:
        raise GiveUp(f"the graph has more than {NODES_PER_STATE * max_states:,} nodes", True)
    return edges


def _checked(automaton: Mealy, guess: Guess, version: int, bounds: list[Any]) -> Certificate:
    record = {
        "format": checker.FORMAT,
        "version": version,
        "automaton": record_of(automaton),
        "speeds": list(map(str, guess.speeds)),
        "observer": {"next": guess.follow, "counts": guess.counts},
        "bounds": bounds,
    }
    if automaton.letters == ("1", "0"):  # A reader would take "0" for the empty box.
        record["vacuum"] = "1"
    try:
        return Certificate(json.loads(json.dumps(record)))
    except FormatError as error:
        raise GiveUp(f"rounded to fractions, {error}") from None
