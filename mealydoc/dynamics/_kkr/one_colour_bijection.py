"""The bijection for one colour and boxes for one ball, in linear time.

Deleting every pair ``01`` at once shortens each soliton by one. A deleted pair that leaves no
``01`` boundary behind was a soliton of length one, and its position in the shortened word is
its rigging. A round costs one operation for each soliton left, so all rounds together cost one
for each ball. Left of the word lie endless zeros, which gives negative riggings a meaning.
"""

import itertools

from .runs import Blocks

#: The ascending riggings of the rows of each length.
Riggings = dict[int, list[int]]


def riggings_of(blocks: Blocks) -> Riggings:
    """The solitons of the word with these runs, shortest first."""
    riggings: Riggings = {}
    length = 0
    while blocks:
        length += 1
        shortened: Blocks = []
        for index, (start, size) in enumerate(blocks):
            start -= 2 * index + 1
            if shortened and sum(shortened[-1]) == start:
                riggings.setdefault(length, []).append(start)
                shortened[-1] = shortened[-1][0], shortened[-1][1] + size - 1
            elif size == 1:
                riggings.setdefault(length, []).append(start)
            else:
                shortened.append((start, size - 1))
        blocks = shortened
    return riggings


def riggings_after(riggings: Riggings, steps: int, capacity: int) -> Riggings:
    """The linear flow: a row of length l gains min(capacity, l) a step."""
    return {
        length: [rigging + steps * min(capacity, length) for rigging in rows]
        for length, rows in riggings.items()
    }


def blocks_with(riggings: Riggings) -> Blocks:
    """Undo the rounds, longest rows first: put a ``01`` at each boundary and each rigging."""
    blocks: Blocks = []
    for length, shorter in itertools.pairwise([*sorted(riggings, reverse=True), 0]):
        cuts: Blocks = []
        end = 0
        for start, size in sorted(blocks + [(r, 0) for r in riggings[length]]):
            is_inside_run = bool(cuts) and start < end
            if is_inside_run and not size:  # It cuts the run in two.
                cuts[-1] = cuts[-1][0], start - cuts[-1][0]
                size = end - start
            cuts.append((start, size))
            end = start + size
        rounds = length - shorter
        blocks = [(at + (2 * i + 1) * rounds, size + rounds) for i, (at, size) in enumerate(cuts)]
    return blocks
