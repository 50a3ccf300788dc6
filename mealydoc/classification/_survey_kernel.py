"""The verdict of :func:`~mealydoc.scatter` for many two-letter words, compiled.

The certificate is the same in another form. Number the balls from the left and compare two
times. Suppose that each ball has moved by whole periods of the vacuum and at least as far as
the one before it, and that wherever it has moved further, the carrier reached it empty at
every step. Then the same stretch of time repeats forever, with those gaps wider.
"""

import numpy as np

from .._support.jit import kernel
from ..automata.words import Cells

ELASTIC, INELASTIC, UNDECIDED, CROWDED, COUNTED = range(5)
#: Words in a call of a plain kernel. Between calls it may be compiled, or interrupted.
PLAIN_BATCH = 16


@kernel
def sieve(tables: Cells, vacua: Cells, length: int, first: int, budget: int, out: Cells) -> int:
    """Judge the words ``first``, ``first + 2``, ... in binary, stopping after an inelastic one.

    ``tables`` and ``vacua`` hold the forward and the backward carrier. Returns the number judged.
    """
    tables, vacua = np.asarray(tables), np.asarray(vacua)
    balls = np.empty((2, 3, length), np.int64)
    for index in range(len(out)):
        word, count = first + 2 * index, 0
        for place in range(length):
            if word >> (length - 1 - place) & 1:
                balls[0, 0, count] = place
                count += 1
        # The mirror image, moved right by whole periods so that positions are not negative
        for ball in range(count):
            balls[1, 0, count - 1 - ball] = length * vacua.shape[1] - 1 - balls[0, 0, ball]
        future = _settle(tables[0], vacua[0], balls[0], count, budget)
        past = _settle(tables[1], vacua[1], balls[1], count, budget) if future else 0
        out[index] = ELASTIC if past else UNDECIDED
        for ball in range(count if past else 0):
            after = balls[0, 0, ball] - balls[0, 1, ball]
            before = balls[1, 0, ball] - balls[1, 1, ball]
            if after * past != before * future:
                out[index] = INELASTIC
                return index + 1
    return len(out)


@kernel
def count(table: Cells, vacuum: Cells, text: Cells, budget: int, speeds: Cells, out: Cells) -> int:
    """Count the balls at each speed in the far future, for words that each end in a full stop.

    ``speeds`` has a row (shift, period) for each column of ``out``, and is filled as they are met.
    """
    balls = np.empty((3, 64), np.int64)
    word = place = size = 0
    for character in text:
        balls[0, size] = place
        place += 1
        if character == ord("1"):
            size += 1
        elif character == ord("."):
            period = _settle(table, vacuum, balls, size, budget)
            if not period:
                return UNDECIDED
            for ball in range(size):
                shift, column = balls[0, ball] - balls[1, ball], 0
                while shift * speeds[column, 1] != speeds[column, 0] * period:
                    column += 1
                    if column == len(speeds):
                        return CROWDED
                speeds[column, 0], speeds[column, 1] = shift, period
                out[word, column] += 1
            word, place, size = word + 1, 0, 0
    return COUNTED


@kernel
def _settle(table: Cells, vacuum: Cells, balls: Cells, count: int, budget: int) -> int:
    """Evolve row 0 until it is certified against row 1, an earlier time; return their distance.

    The earlier time moves up as in Brent's cycle search. Returns 0 if the budget runs out.
    """
    period = len(vacuum)
    since = window = touched = 0
    for _ in range(budget):
        if since == window:
            for ball in range(count):
                balls[1, ball] = balls[0, ball]
            since, window, touched = 0, window + window // 2 + 2, 0
        made = read = state = place = 0
        while made < count:
            if made == read:  # The carrier is empty, and so in the vacuum.
                place = balls[0, read]
                state = vacuum[place % period] if period > 1 else 0
            letter = 1 if read < count and balls[0, read] == place else 0
            touched |= (letter & (made != read)) << read
            slot = table[2 * state + letter]
            balls[2, made] = place
            made, read, state, place = made + (slot & 1), read + letter, slot >> 1, place + 1
        since += 1
        certified, behind = True, 0
        for ball in range(count):
            balls[0, ball] = balls[2, ball]
            moved = balls[0, ball] - balls[1, ball]
            if moved != behind:
                certified &= moved > behind and not touched >> ball & 1
                certified &= period == 1 or moved % period == 0
            behind = moved
        if certified:
            return since
    return 0
