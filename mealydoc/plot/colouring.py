"""Telling the solitons of a spacetime apart.

In BBS-C(k), BBS-S(2) and BBS-V(2) every ball belongs to a soliton of known size at all times.
In other automata a cluster takes the colour of its speed while it travels freely, and is grey
otherwise.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache

import numpy as np

from ..automata.words import Cells
from ..dynamics.spacetime import Spacetime
from ..dynamics.wave_arguments import both_ways, table_and_balls
from ..dynamics.wave_orbits import Balls, Carrier, Orbit, balls_of, earlier, orbit_of, shifted
from ..errors import MealyError, counted
from ..formats.layout.geometry import short
from ..linearization.solved_systems import solution_of
from .palette import COLLIDING, PALETTE, PLAIN

#: The most balls in a picture for which solitons are identified: by size, and by speed.
BY_SIZE, BY_SPEED = 2_000_000, 5_000
#: The longest period of a wave that is recognized.
PATIENCE = 64

#: For each cell 0 or a number from 1, and for each number a kind of ball and a caption.
Colouring = tuple[Cells, list[tuple[int, str]]]


def colouring(history: Spacetime, rows: Cells) -> Colouring:
    """The colours of ``rows``, which are some or all of the rows of ``history``."""
    automaton, balls = history.automaton, int(np.count_nonzero(rows))
    if len(automaton.letters) != 2:
        return rows, list(enumerate(map(short, automaton.letters[1:])))
    if balls <= BY_SIZE and (sizes_in := size_finder(history)):
        sizes = np.array([sizes_in(row) for row in rows])
        return _by_size(sizes.reshape(rows.shape))
    is_whole = len(rows) == len(history)
    if is_whole and balls <= BY_SPEED and not history.periodic:
        try:
            table, _ = table_and_balls(automaton, "", "a picture")
            forward, backward = both_ways(table)
            return _by_speed(forward, backward, rows)
        except MealyError:
            pass  # It has no waves to tell apart.
    return rows, [(PLAIN, "")]


def size_finder(history: Spacetime) -> Callable[[Cells], Cells] | None:
    """The function that gives each ball of a row the size of its soliton, if there is one."""
    if history.periodic or len(history.automaton.letters) != 2:
        return None
    system = solution_of(history.automaton)
    return system.membership if system else None


def size_colours(sizes: Sequence[int]) -> dict[int, int]:
    """Indices into the palette. Small solitons keep their colour from picture to picture."""
    if max(sizes, default=0) <= len(PALETTE):
        return {size: size - 1 for size in sizes}
    return {size: min(rank, len(PALETTE) - 1) for rank, size in enumerate(sorted(set(sizes)))}


def _by_size(sizes: Cells) -> Colouring:
    colours = size_colours(np.unique(sizes[sizes > 0]).tolist())
    numbers, key = np.zeros(sizes.max(initial=0) + 1, np.uint8), []
    for colour in sorted(set(colours.values())):
        members = [size for size in colours if colours[size] == colour]
        caption = counted(members[0], "ball") if len(members) == 1 else f"{members[0]} or more"
        key.append((colour, caption))
        numbers[members] = len(key)
    return numbers[sizes], key


def _by_speed(carrier: Carrier, backward: Carrier, rows: Cells) -> Colouring:
    speeds = _free_speeds(carrier, backward, balls_of(rows[0].tolist()), len(rows))
    known = sorted(set(speeds.values()))[: len(PALETTE)]
    numbers = rows * np.uint8(len(known) + 1)
    for cell, speed in speeds.items():
        if speed in known:
            numbers[cell] = known.index(speed) + 1
    key = [(colour, f"speed {speed}") for colour, speed in enumerate(known)]
    caption = "colliding" if len(known) == len(set(speeds.values())) else "other"
    if np.any(numbers > len(known)):
        key.append((COLLIDING, caption))
    return numbers, key


def _free_speeds(
    carrier: Carrier, backward: Carrier, balls: Balls, rows: int
) -> dict[tuple[int, int], Fraction]:
    """The speed at each (time, position) whose ball is in a wave that keeps to itself a period.

    That period may reach beyond the picture, so time runs from before it until after it.
    """

    @cache
    def orbit(shape: Balls) -> Orbit | None:
        return orbit_of(carrier, shape, 0, PATIENCE)

    if not balls:
        return {}
    balls = earlier(backward, balls, PATIENCE)
    clusters = {}
    for time in range(-PATIENCE, rows + PATIENCE):
        clusters[time] = carrier.clusters(balls)
        balls, *_ = carrier.step(balls)
    speeds: dict[tuple[int, int], Fraction] = {}
    for time in range(-PATIENCE, rows):
        for part in clusters[time]:
            first, _ = part[0]
            origin = first - first % carrier.period
            if (time, first) in speeds or not (wave := orbit(shifted(part, -origin))):
                continue
            path = {}
            for later in range(time, rows + PATIENCE):
                shape = shifted(wave.at(later - time), origin)
                if any(piece not in clusters[later] for piece in carrier.clusters(shape)):
                    break
                path[later] = shape
            if len(path) >= len(wave.shapes):
                speeds |= {(t, place): wave.speed for t in path for place, _ in path[t]}
    return {(time, place): speed for (time, place), speed in speeds.items() if 0 <= time < rows}
