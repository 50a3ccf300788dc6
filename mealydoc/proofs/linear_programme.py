"""Finding the inequalities of a certificate by linear programming, in floats, then exactly."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np

from ..automata.words import Cells
from . import checker
from .observer_learning import GiveUp, Guess

#: The simplex iterations that one inequality may take.
ITERATIONS = 200_000
#: The status of ``linprog`` when they were too few
_OUT_OF_ITERATIONS = 1


def bounds(
    edges: list[checker.GraphEdge], guess: Guess, pulse: Callable[[], object]
) -> list[Any] | None:
    """The field ``bounds`` of a certificate with this observer, or None if there are none."""
    i, j, read, written = np.array(
        [(i, j, 2 * o + s, 2 * u + t) for i, j, (o, s), (u, t) in edges]
    ).T
    counts = np.array(guess.counts).reshape(2 * len(guess.follow), -1)
    n, n_out, r = counts[read], counts[written], len(guess.speeds)
    h = np.array([checker.potential(edges, gains, "") for gains in (n - n_out).T.tolist()]).T
    pairs = [h[j, c] * n[:, b] - h[i, b] * n_out[:, c] for b in range(r) for c in range(b)]
    nodes, free = len(h), len(h) + len(counts)
    # The unknowns are P, Y and L. Each edge has the same number of entries, many of them zero.
    columns = np.column_stack(
        [j, i, nodes + written, nodes + read, *(0 * i + free + k for k in range(len(pairs)))]
    )
    moves, differs = (i != j).astype(int), (read != written).astype(int)
    values = np.column_stack([moves, -moves, differs, -differs, *pairs])
    solve = _solver(columns, values, nodes, len(counts), len(pairs))
    found = []
    for a, speed in enumerate(guess.speeds):
        for sign in 1, -1:
            pulse()
            left = sign * (speed.denominator * h[j, a] - speed.numerator * n[:, a])
            if (solution := solve(left)) is None:
                return None
            scale, x = _whole(solution)
            found.append(
                {
                    "scale": scale * speed.denominator,
                    "P": x[:nodes],
                    "Y": [x[place : place + 2] for place in range(nodes, free, 2)],
                    "L": x[free:],
                }
            )
    return found


def refined(edges: list[checker.GraphEdge], guess: Guess) -> Guess:
    """The certificate's graph as an observer. It counts the same, and remembers more."""
    rows = list(zip(edges[::2], edges[1::2], strict=True))
    return Guess(
        guess.speeds,
        [[j for _, j, _, _ in row] for row in rows],
        [[guess.counts[o][s] for _, _, (o, s), _ in row] for row in rows],
    )


def _solver(columns: Cells, values: Cells, *sizes: int) -> Callable[[Cells], Any]:
    """A function from the left sides to a corner of the solutions, or None.

    Only differences of P and of Y matter, so both may be non-negative. Asking for the least sum of
    Y gives a corner with small denominators, which rounding then finds exactly.
    """
    from scipy.optimize import linprog
    from scipy.sparse import csr_array

    kept = values != 0
    places = np.nonzero(kept)[0], columns[kept]
    matrix = csr_array((values[kept], places), shape=(len(values), sum(sizes)))
    costs = np.repeat([0.0, 1.0, 0.0], sizes)
    ranges = [(least, np.inf) for least in np.repeat([0, 0, -np.inf], sizes)]
    options = {"maxiter": ITERATIONS}

    def solve(left: Cells) -> Any:
        # linprog takes upper bounds on the rows, and ours are lower ones.
        found = linprog(costs, -matrix, -left, bounds=ranges, method="highs-ds", options=options)
        if found.status == _OUT_OF_ITERATIONS:
            raise GiveUp(f"an inequality took more than {ITERATIONS:,} simplex iterations")
        return found.x.tolist() if found.success else None

    return solve


def _whole(solution: list[float]) -> tuple[int, list[int]]:
    """A common denominator of the nearest simple fractions, and the numerators."""
    distinct = set(np.round(solution, 8).tolist())
    scale = math.lcm(*(Fraction(x).limit_denominator(10_000).denominator for x in distinct))
    return scale, [round(Fraction(x) * scale) for x in solution]
