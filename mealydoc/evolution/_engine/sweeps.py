"""The kernels that look symbols up in tables.

To enter a ring, all possible states are followed at once. If they merge, the carrier has forgotten
its start. Then its state at the end is certain, and is the only one that returns to itself.
"""

from typing import NamedTuple

import numpy as np

from ..._support.jit import lean_kernel
from ...words import Cells
from .machine import Lookup

#: Carriers that share a sweep, so that their look-ups overlap.
INTERLEAVED = 8
#: The next state and the written symbol, as in :class:`~.machine.Lookup`
Tables = tuple[Cells, Cells]


class Search(NamedTuple):
    """The tables, the first of their states that is not known, and room to work in."""

    tables: Tables
    unknown: int
    front: Cells
    seen: Cells
    symbols: Cells


def search_in(lookup: Lookup, ring: Cells) -> Search:
    """For rings like this one."""
    front, seen = np.empty(lookup.states, np.uint32), np.zeros(len(lookup.tables[0]), np.uint8)
    return Search(lookup.tables, lookup.states * lookup.size, front, seen, np.empty_like(ring))


@lean_kernel
def lines(tables: Tables, symbols: Cells, kept: Cells, steps: int, carriers: Cells) -> None:
    """``carriers`` has one for each row and step, and gets the states in which they end."""
    rows, together = len(carriers) // steps, 1 if len(kept) else INTERLEAVED
    width = len(symbols) // rows
    for row in range(rows):
        line, own = symbols[row * width :][:width], carriers[row * steps :][:steps]
        for time in range(0, steps, together):
            _sweep(tables, line, own[time : time + together])
            _copy(line, kept[time * width :])


@lean_kernel
def rings(
    search: Search,
    symbols: Cells,
    kept: Cells,
    steps: int,
    starts: Cells,
    closing: Cells,
    carriers: Cells,
    done: Cells,
) -> None:
    """Follow ``starts`` from ever further back. If a whole lap is too short, try ``closing``.

    ``done`` gets the steps of each ring, which are fewer if the next is undefined or ambiguous.
    """
    width, together = len(symbols) // len(done), 1 if len(kept) else INTERLEAVED
    back = 4
    for ring in range(len(done)):
        line, whole_laps = symbols[ring * width :][:width], width < 16
        while done[ring] < steps:
            some = carriers[: min(together, steps - done[ring])]
            if not whole_laps:
                found = _first_states(search, line[max(width - back, 0) :], starts, some)
            elif closing_states(search, line, closing, carriers) == 1:
                found = 1
            else:
                break
            if found == len(some):
                back -= back // 8
            elif back < width:
                back *= 2
            elif not found:
                whole_laps = True
            if found:
                _sweep(search.tables, line, some[:found])
                _copy(line, kept[done[ring] * width :])
                done[ring] += found


@lean_kernel
def _sweep(tables: Tables, line: Cells, carriers: Cells) -> None:
    """Pass the carriers over the line, each reading what the one before has written."""
    next_row, written = tables
    one, two = carriers[0], carriers[min(1, len(carriers) - 1)]  # In registers they are quicker.
    for place in range(len(line)):
        one, symbol = next_row[one + line[place]], written[one + line[place]]
        if len(carriers) > 1:
            two, symbol = next_row[two + symbol], written[two + symbol]
        for carrier in range(2, len(carriers)):
            entry = carriers[carrier] + symbol
            carriers[carrier], symbol = next_row[entry], written[entry]
        line[place] = symbol
    carriers[min(1, len(carriers) - 1)], carriers[0] = two, one


@lean_kernel
def _copy(source: Cells, target: Cells) -> None:
    """As much as fits. Assigning a slice would take seconds to compile."""
    for place in range(min(len(source), len(target))):
        target[place] = source[place]


@lean_kernel
def follow(search: Search, symbols: Cells, starts: Cells, unknown: int) -> tuple[int, int]:
    """Move states along, as one where they meet, until just one is left, and is below ``unknown``.

    They end in ``search.front``. Returns how many they are, and how many symbols were read.
    """
    next_row, front, seen = search.tables[0], search.front, search.seen
    _copy(starts, front)
    count, place = len(starts), 0
    while count > 1 and place < len(symbols):
        before, count = count, 0
        for index in range(before):
            row = next_row[front[index] + symbols[place]]
            if not seen[row]:
                front[count], seen[row], count = row, 1, count + 1
        for index in range(count):
            seen[front[index]] = 0
        place += 1
    row = front[0]
    while row >= unknown and place < len(symbols):
        row, place = next_row[row + symbols[place]], place + 1
    front[0] = row
    return count, place


@lean_kernel
def _first_states(search: Search, end: Cells, starts: Cells, carriers: Cells) -> int:
    """How many of the ``carriers`` this end of a ring tells. Each needs a part of it to forget."""
    _copy(end, search.symbols)
    rest = search.symbols[: len(end)]
    for found in range(len(carriers)):
        count, place = follow(search, rest, starts, search.unknown)
        if count > 1 or search.front[0] >= search.unknown:
            return found
        rest, carriers[found] = rest[place:], search.front[0]
        _sweep(search.tables, rest, carriers[found : found + 1])
    return len(carriers)


@lean_kernel
def closing_states(search: Search, ring: Cells, starts: Cells, carriers: Cells) -> int:
    """How many states return and write different words, up to two. ``carriers`` gets them."""
    (next_row, written), found = search.tables, 0
    count, _ = follow(search, ring, starts, 0)
    for start in search.front[:count]:
        row, first, differs = start, carriers[0] if found else start, not found
        for symbol in ring[: len(ring) if count > 1 else 0]:  # The only state left must return.
            differs = differs or written[row + symbol] != written[first + symbol]
            row, first = next_row[row + symbol], next_row[first + symbol]
        if row == start and differs and found < 2:
            carriers[found], found = start, found + 1
    return found
