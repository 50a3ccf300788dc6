"""The carriers that close a coloured ring, found without trying every state.

Describe a carrier by the numbers U(i) of its letters up to i, less the times that it has had no
smaller letter to put down. Reading x then takes each U(i) to the minimum of itself and
U(x - 1) - 1, plus the capacity if i >= x. So a lap is a min-plus matrix, and the carriers that
return to themselves are its eigenvectors.
"""

import itertools
from collections.abc import Callable
from typing import Any

import numpy as np

from ..automata.boxball import BoxBall

#: :func:`~mealydoc.automata.boxball.carry_colours`, or its compiled form.
Carry = Callable[[Any, Any, Any], int]


def closing_loads(system: BoxBall, cells: Any, carry: Carry) -> list[Any]:
    """Loads that return after a lap. If these all write the same, so does any other that does."""
    n = system.colours + 1
    # No carrier of an unbounded system needs more room than this.
    k = min(system.capacity or 2 * len(cells) + 1, 1 << 40)
    lap, scratch = np.empty((n, n), np.int64), np.empty_like(cells)
    for j in range(n):  # All letters are j + 1; these carriers generate the others.
        load = np.zeros(n, np.int64)
        load[(j + 1) % n] = k
        wraps = carry(cells, load, scratch)
        lap[:, j] = load.cumsum() - wraps
    lap[:, -1] -= k

    walks = list(itertools.accumulate([lap] * n, _times))
    means = [int(walk.diagonal().min()) / length for length, walk in enumerate(walks, 1)]
    eigenvalue = int(min(means))
    if eigenvalue != min(means):
        return []
    # An unbounded carrier is never full, so it has nothing smaller only when it reads a zero.
    zeros = len(cells) - np.count_nonzero(cells)
    if system.capacity is None and eigenvalue != -zeros:
        return []
    paths = np.min([walk - eigenvalue * length for length, walk in enumerate(walks, 1)], axis=0)
    critical = paths.T[paths.diagonal() == 0]
    return list(np.unique([np.diff(u, prepend=u[-1] - k) for u in critical], axis=0))


def _times(one: Any, other: Any) -> Any:
    return (one[:, :, None] + other[None]).min(axis=1)
