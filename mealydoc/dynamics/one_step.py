"""One time step in plain Python. The compiled engine is tested against this."""

from typing import Any

import numpy as np

from ..automata import boxball
from ..automata.boxball import Automaton, BoxBall
from ..automata.mealy import Mealy, act
from ..automata.words import drop_trailing_zeros
from ..errors import EvolutionError
from .coloured_rings import Carry, closing_loads


def step(automaton: Automaton, cells: list[int], time: int = 1) -> list[int]:
    """The word after a pass from q0 over ``cells`` and endless zeros, less trailing zeros."""
    if isinstance(automaton, BoxBall):
        written = boxball.carry(automaton, load := boxball.load_of(automaton, 0), cells)
        written += boxball.carry(automaton, load, [0] * sum(load[1:]))
    else:
        state, written = act(automaton, 0, cells)
        written += unloading(automaton, state, time)
    return drop_trailing_zeros(written)


def unloading(automaton: Mealy, state: int, time: int) -> list[int]:
    """What is written on zeros from ``state`` until a state repeats; only zeros may follow."""
    place: dict[int, int] = {}
    written: list[int] = []
    while state not in place:
        place[state] = len(written)
        written.append(automaton.output[state][0])
        state = automaton.transition[state][0]
    cycle = list(place)[place[state] :]
    if any(written[place[state] :]):
        raise EvolutionError(
            f"step {time} never ends: from state {automaton.state_names[min(cycle)]} "
            "the automaton emits non-zero letters forever on empty boxes"
        )
    return written


def ring_step(automaton: Automaton, cells: list[int], time: int = 1) -> list[int]:
    """The word after one lap by a carrier that ends in the state in which it began."""
    if isinstance(automaton, BoxBall):
        if automaton.capacity and automaton.colours == 1:
            # More room than the ring has is never used.
            capacity = min(automaton.capacity, automaton.box * max(len(cells), 1))
            return ring_step(boxball.table(BoxBall(capacity, box=automaton.box)), cells, time)
        if automaton.colours > 1:
            return coloured_lap(automaton, cells, time, boxball.carry_colours).tolist()  # type: ignore[no-any-return]
        check_unbounded_ring(sum(cells), automaton.box * len(cells), time)
        boxball.carry(automaton, load := boxball.load_of(automaton, 0), cells)
        return boxball.carry(automaton, load, cells)
    results: dict[tuple[int, ...], str] = {}
    for state, name in enumerate(automaton.state_names):
        final, written = act(automaton, state, cells)
        if final == state:
            results.setdefault(tuple(written), name)
    if len(results) != 1:
        raise ring_error(time, list(results.values()))
    return list(next(iter(results)))


def coloured_lap(system: BoxBall, cells: Any, time: int, carry: Carry) -> Any:
    """:func:`ring_step` for a coloured carrier without a table, as an array."""
    results = {}
    for load in closing_loads(system, cells, carry):
        name, written = f"the load {load[1:].tolist()}", np.empty_like(cells)
        carry(cells, load, written)
        results[written.tobytes()] = name
    if len(results) != 1:
        raise ring_error(time, list(results.values()))
    return written


def check_unbounded_ring(balls: int, room: int, time: int = 1) -> None:
    """An unbounded carrier gains on every lap of a ring that is more than half full."""
    if 2 * balls > room:
        raise EvolutionError(f"{ring_error(time, [])}: over half of the room holds a ball")


def ring_error(time: int, states: list[str]) -> EvolutionError:
    """The error for a ring that no state closes, or that these states close differently."""
    if not states:
        return EvolutionError(
            f"step {time} on the ring is undefined: no carrier state returns to itself"
        )
    return EvolutionError(
        f"step {time} on the ring is ambiguous: several carrier states return to themselves, "
        f"and {states[0]} and {states[1]} give different words"
    )
