"""The search for a certificate: learn an observer, then solve for its inequalities."""

import json
from collections.abc import Callable

from ..automata.mealy import Mealy, record_of
from ..errors import FormatError
from . import checker, linear_programme, observer_learning
from .certificate import Certificate
from .observer_learning import GiveUp

#: The graph may have this many nodes for each state that the observer may have.
NODES_PER_STATE = 10


def find_certificate(automaton: Mealy, max_states: int, pulse: Callable[[], object]) -> Certificate:
    """A certificate for a candidate, or else :class:`GiveUp`."""
    guess = observer_learning.learn(automaton, max_states, pulse)
    while True:
        edges = observer_learning.product(automaton, guess.follow)
        if len(edges) // 2 > NODES_PER_STATE * max_states:
            raise GiveUp(f"the graph has more than {NODES_PER_STATE * max_states:,} nodes", True)
        if bounds := linear_programme.bounds(edges, guess, pulse):
            break
        if not len(guess.follow) < len(edges) // 2 <= max_states:
            grows = len(guess.follow) < len(edges) // 2
            raise GiveUp(f"no observer of up to {max_states:,} states met the inequalities", grows)
        guess = linear_programme.refined(edges, guess)
    record = {
        "format": checker.FORMAT,
        "version": checker.VERSION,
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
