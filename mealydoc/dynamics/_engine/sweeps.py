"""The kernels that look symbols up in tables.

Look-ups that wait for each other are slow. So a word is cut into parts, whose carriers all start in
q0 and run side by side. Each part is then *mended*: the true carrier writes it again, until it is
in the same state as the one from q0. A ring is closed by mending its beginning.
"""

from typing import NamedTuple

import numpy as np

from ..._support.jit import COMPILED, lean_kernel
from ...automata.words import Cells
from .symbols import Symbols

#: Parts whose length is a power of two would push each other out of the cache.
PARTS = 7
#: A word of no more symbols stays whole. In plain Python, parts would gain nothing.
WHOLE = 64
#: In place of a number of states: closing this ring takes too long for one call.
TOO_LONG = -1


class Tables(NamedTuple):
    """Those of :class:`~.symbols.Symbols`, the states that may enter a ring, and room to work."""

    next_state: Cells
    written: Cells
    stuck: Cells
    quiet: int
    starts: Cells
    #: The look-ups that closing a ring may take in one call, beyond a few sweeps
    fuel: int
    front: Cells
    seen: Cells


def tables_for(symbols: Symbols, starts: list[int], fuel: int) -> Tables:
    front, seen = np.empty(len(starts) + PARTS, np.uint32), np.zeros_like(symbols.stuck)
    entering = np.array(starts, np.uint32) * symbols.count
    tables = symbols.next_state, symbols.written, symbols.stuck, symbols.quiet
    return Tables(*tables, entering, fuel, front, seen)


@lean_kernel
def take_steps(tables: Tables, first: Cells, second: Cells, steps: int, done: Cells) -> int:
    """Write each row from ``first`` to ``second`` and back, or on in ``second`` if that is longer.

    ``done`` gets the steps of each row. If the last row has fewer, the states to blame are in
    ``tables.front``, and their number is returned, or else TOO_LONG.
    """
    width, count = len(first) // len(done), 1
    for row in range(len(done)):
        old, new = first[row * width :][:width], second[row * width :][:width]
        for time in range(1, steps + 1):
            end = tables.front[0] = _sweep(tables, old, new)
            if len(tables.starts):
                count, read = (1, 0) if _has_gap(tables, old) else follow(tables, old)
                if count > 1 and (read < width or (count - 4) * width > tables.fuel):
                    count = TOO_LONG
                if count > 1:  # Else all states merge, and only the end can return to itself.
                    count, end = _closing(tables, old, count), tables.front[0]
                if count != 1:
                    break
                _mend(tables, old, new, end, end)
            elif tables.stuck[end]:
                break
            old, new, done[row] = new, old, time
            if len(second) > len(first):
                new = second[time * width :][:width]
    return count


@lean_kernel
def _sweep(tables: Tables, old: Cells, new: Cells) -> int:
    """Pass a carrier from q0 over ``old``, and return its last state."""
    next_state, written, states = tables.next_state, tables.written, tables.front
    for number in range(PARTS):
        states[number] = 0
    state, part = states[0], len(old) // PARTS if COMPILED and len(old) > WHOLE else 0
    if part:
        for offset in range(part):
            for number in range(PARTS):
                place = np.uint64(number * part + offset)  # A signed index costs a comparison.
                entry = states[number] + old[place]
                states[number], new[place] = next_state[entry], written[entry]
        for number in range(PARTS):
            start = number * part
            state = _mend(tables, old[start:][:part], new[start:], state, states[number])
    return carry(tables, old[PARTS * part :], new[PARTS * part :], state)


@lean_kernel
def carry(tables: Tables, old: Cells, new: Cells, state: int) -> int:
    """Pass one carrier over ``old``, and return its last state."""
    next_state, written = tables.next_state, tables.written
    for place in range(len(old)):
        state, new[place] = next_state[state + old[place]], written[state + old[place]]
    return state


@lean_kernel
def _mend(tables: Tables, old: Cells, new: Cells, state: int, end: int) -> int:
    """The last state from ``state``. The carrier from q0 wrote ``new``, and ended in ``end``."""
    other = 0
    for place in range(len(old)):
        if state == other:
            return end
        entry, other = state + old[place], tables.next_state[other + old[place]]
        state, new[place] = tables.next_state[entry], tables.written[entry]
    return state


@lean_kernel
def _has_gap(tables: Tables, word: Cells) -> bool:
    """Whether all states merge in a gap. The search takes no longer than following them would."""
    empty = 0
    for symbol in word[: tables.quiet * (len(tables.starts) // 2)]:
        empty = 0 if symbol else empty + 1
        if empty == tables.quiet:
            return True
    return False


@lean_kernel
def follow(tables: Tables, word: Cells) -> tuple[int, int]:
    """Move all ``starts`` along, as one where they meet, until one is left or the fuel is used.

    They end in ``tables.front``. Returns how many they are, and how many symbols were read.
    """
    states, front, seen = tables.starts, tables.front, tables.seen
    count, place, fuel = len(states), 0, tables.fuel
    while count > 1 and place < len(word) and fuel >= 0:
        before, count, fuel = count, 0, fuel - count + 4
        for index in range(before):
            state = tables.next_state[states[index] + word[place]]
            if not seen[state]:
                front[count], seen[state], count = state, True, count + 1
        for index in range(count):
            seen[front[index]] = False
        states, place = front, place + 1
    return count, place


@lean_kernel
def _closing(tables: Tables, ring: Cells, count: int) -> int:
    """Keep the first state of the front that returns, and all that do and write another word."""
    next_state, written, front, found = tables.next_state, tables.written, tables.front, 0
    for start in front[:count]:
        state, first, differs = start, front[0], not found
        for symbol in ring:
            differs = differs or written[state + symbol] != written[first + symbol]
            state, first = next_state[state + symbol], next_state[first + symbol]
        if state == start and differs:
            front[found], found = start, found + 1
    return found


def step_in_calls(tables: Tables, old: Cells, new: Cells) -> list[int]:
    """A step that was TOO_LONG, in many short calls. Returns the states of :func:`_closing`."""
    states, place, scratch = tables.starts, 0, np.empty_like(new)
    while len(states) > 1 and place < len(old):
        count, read = follow(tables._replace(starts=states), old[place:])
        states, place = tables.front[:count].copy(), place + read
    closing: list[int] = []
    for state in states.tolist():
        end = carry(tables, old[place:], scratch, state)
        if carry(tables, old, scratch, end) != end:
            continue
        if not closing:
            closing, new[:] = [end], scratch
        elif not np.array_equal(new, scratch):
            return [*closing, end]
    return closing
