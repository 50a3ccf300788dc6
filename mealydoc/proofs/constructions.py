"""Automata over two letters that are built from others. Each result is minimal."""

from ..automata.mealy import Mealy
from ..automata.minimization import behaviour

IDENTITY = Mealy([[0, 0]], [[0, 1]])


def shifted(automaton: Mealy) -> Mealy:
    """A step, and then one box to the right."""

    def rule(state: tuple[int, int], box: int) -> tuple[tuple[int, int], int]:
        q, held = state
        return (automaton.transition[q][box], automaton.output[q][box]), held

    return behaviour(Mealy.from_rule(rule, (0, 0)))


def lanes(*automata: Mealy) -> Mealy:
    """The boxes are dealt to these automata in turn, and each evolves its own."""
    State = tuple[int, tuple[int, ...]]

    def rule(state: State, box: int) -> tuple[State, int]:
        turn, states = state
        automaton, q = automata[turn], states[turn]
        following = (*states[:turn], automaton.transition[q][box], *states[turn + 1 :])
        return ((turn + 1) % len(automata), following), automaton.output[q][box]

    return behaviour(Mealy.from_rule(rule, (0, (0,) * len(automata))))


def through_walls(automaton: Mealy) -> Mealy:
    """Each ball is a wall between runs of another word, and ``automaton`` evolves that word."""
    State = tuple[int, int, int]

    def rule(state: State, wall: int) -> tuple[State, int]:
        q, last_read, last_written = state
        read = last_read ^ wall
        written = automaton.output[q][read]
        return (automaton.transition[q][read], read, written), written ^ last_written

    return behaviour(Mealy.from_rule(rule, (0, 0, 0)))
