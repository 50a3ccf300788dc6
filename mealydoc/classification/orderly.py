"""The orderly search over two letters, in plain Python.

It visits the bijective, transitive, particle-preserving automata. With the letters weighing 0
and 1, such an automaton permutes the pairs (q, s) of equal total weight. Number its states
breadth first from a root of least weight, and fill the table in that order: every rooted
automaton then appears exactly once.

A table is a tuple of slots: entry ``2q + s`` holds ``2 phi(q, s) + psi(q, s)``.
"""

from collections.abc import Iterator, Sequence

from ..automata.mealy import Mealy
from ..automata.properties.local_interaction import is_locally_interacting
from ..automata.properties.minimal_transitive_bijective import is_minimal
from ..automata.properties.particle_preservation import weights

Slots = tuple[int, ...]
#: Three rows, for all rooted tables, the minimal ones and the candidates; column r counts those
#: with r states of least weight.
Tally = list[list[int]]
ALL, MINIMAL, CANDIDATES = range(3)


def tables(m: int, depth: int, slots: Slots = (), weight: Slots = (0,)) -> Iterator[Slots]:
    """The first ``depth`` entries of the rooted tables with m states."""
    if len(slots) == 2 * len(weight) and len(weight) < m:
        return
    if len(slots) == depth:
        yield slots
        return
    state, letter = divmod(len(slots), 2)
    total = weight[state] + letter
    for slot in range(2 * len(weight)):
        if slot not in slots and weight[slot // 2] + slot % 2 == total:
            yield from tables(m, depth, (*slots, slot), weight)
    if len(weight) < m:
        for written in range(min(total, 1) + 1):
            slot = 2 * len(weight) + written
            yield from tables(m, depth, (*slots, slot), (*weight, total - written))


def automaton_of(slots: Sequence[int]) -> Mealy:
    """The automaton with this table."""
    rows = list(zip(slots[::2], slots[1::2], strict=True))
    return Mealy([(a // 2, b // 2) for a, b in rows], [(a % 2, b % 2) for a, b in rows])


def search(m: int) -> tuple[Tally, list[Slots]]:
    """The tally of the rooted tables with m states, and those that are candidates."""
    tally = [[0] * (m + 1) for _ in range(3)]
    found = []
    for slots in tables(m, 2 * m):
        automaton = automaton_of(slots)
        weighed = weights(automaton)
        assert weighed  # Every one of these tables keeps weight.
        roots = weighed.states.count(0)
        tally[ALL][roots] += 1
        if is_minimal(automaton):
            tally[MINIMAL][roots] += 1
            if is_locally_interacting(automaton):
                tally[CANDIDATES][roots] += 1
                found.append(slots)
    return tally, found
