"""Finding the inequalities of a certificate by linear programming, in floats, then exactly."""

import math
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial
from typing import Any

import numpy as np

from . import checker
from .checker import Law
from .observer_learning import GiveUp, Guess

#: The simplex iterations that one inequality may take.
ITERATIONS = 200_000
#: The status of ``linprog`` when they were too few
_OUT_OF_ITERATIONS = 1
#: The laws that each version of the format allows, in the order in which they are tried
LAWS = {
    1: [Law(first_mark=False, sees_parity=False)],
    2: [Law(first_mark=False, sees_parity=True), Law(first_mark=True, sees_parity=True)],
}


def bounds(
    edges: list[checker.GraphEdge], guess: Guess, version: int, pulse: Callable[[], object]
) -> list[Any] | None:
    """The field ``bounds`` of a certificate with this observer, or None if there are none."""
    found = []
    for a in range(len(guess.speeds)):
        programme_for = cache(partial(_Programme, edges, guess, a))
        for sign in 1, -1:
            pulse()
            solutions = (programme_for(law).solve(sign) for law in LAWS[version])
            bound = next(filter(None, solutions), None)
            if bound is None:
                return None
            found.append(bound)
    return found


class _Programme:
    """The inequalities of one speed and one law. Each step is a row; P, Y and L are unknown."""

    def __init__(self, edges: list[checker.GraphEdge], guess: Guess, a: int, law: Law) -> None:
        self.law, self.speed = law, guess.speeds[a]
        n = checker.counts_by_move(guess.counts)
        h = checker.check_conservation(edges, n)
        try:
            places, steps = checker.law_graph(edges, n, a, law)
        except ValueError as error:
            raise GiveUp(str(error)) from None
        pairs = checker.pairs_of(len(guess.speeds))

        # The column of each unknown
        self.P = {place: column for column, place in enumerate(places)}
        shape = len(guess.follow), 2, 2 if law.sees_parity else 1, 3 if law.first_mark else 1
        self.Y = len(places) + np.arange(math.prod(shape)).reshape(shape)
        self.first_L = len(places) + self.Y.size
        self.unknowns = self.first_L + len(pairs)

        self.columns, self.values, self.left = [], [], []
        for step in steps:
            before, after, edge = step
            y_written = self._column_of_y(edge.written, before.written, after.written)
            y_read = self._column_of_y(edge.read, before.read, after.read)
            of_pairs = range(self.first_L, self.unknowns)
            self.columns.append([self.P[after], self.P[before], y_written, y_read, *of_pairs])
            self.values.append([1, -1, 1, -1, *(checker.overtaking(edge, n, h, *p) for p in pairs)])
            self.left.append(checker.left_side(step, n, h, a, self.speed, law))

        self.zeros: list[int] = []
        if law.first_mark:
            self.zeros += [self.P[place] for place in checker.ends(law)]
            for edge in checker.vacuum_cycle(edges, guess.period):
                self.zeros += self.Y[edge.read.state, 0, 0].tolist()

    def _column_of_y(self, move: checker.Reading, old: checker.Track, new: checker.Track) -> int:
        return int(self.Y[move.state, move.letter, new.parity, old.flag + new.flag])

    def solve(self, sign: int) -> dict[str, Any] | None:
        """The bound as the file has it, or None if there is none."""
        if (corner := self._corner(sign)) is None:
            return None
        scale, x = _whole(corner)
        y = np.array(x, dtype=object)[self.Y]
        bound = {
            "scale": scale * self.speed.denominator,
            "P": x[: len(self.P)],
            "Y": (y if self.law.sees_parity else y[:, :, 0, 0]).tolist(),
            "L": x[self.first_L :],
        }
        if self.law.sees_parity:
            return {"marks": "first" if self.law.first_mark else "all", **bound}
        return bound

    def _corner(self, sign: int) -> list[float] | None:
        """A corner of the solutions. The simplex method gives one with small denominators.

        Where only differences of P and of Y matter, both may be non-negative, and asking for the
        least sum of Y keeps the numbers small.
        """
        from scipy.optimize import linprog
        from scipy.sparse import csr_array

        rows, _ = np.indices(np.shape(self.columns))
        entries = np.ravel(self.values), (rows.ravel(), np.ravel(self.columns))
        matrix = csr_array(entries, shape=(len(self.left), self.unknowns))  # It adds up repeats.
        matrix.eliminate_zeros()
        costs = np.zeros(self.unknowns)
        ranges = np.tile([-np.inf, np.inf], (self.unknowns, 1))
        if self.zeros:
            ranges[self.zeros] = 0
        else:
            ranges[: self.first_L, 0] = 0
            costs[self.Y.ravel()] = 1
        # linprog takes upper bounds on the rows, and ours are lower ones.
        upper = -sign * np.array(self.left)
        options = {"maxiter": ITERATIONS}
        found = linprog(costs, -matrix, upper, bounds=ranges, method="highs-ds", options=options)
        if found.status == _OUT_OF_ITERATIONS:
            raise GiveUp(f"an inequality took more than {ITERATIONS:,} simplex iterations")
        return found.x.tolist() if found.success else None


def refined(edges: list[checker.GraphEdge], guess: Guess) -> Guess:
    """The certificate's graph as an observer. It counts the same, and remembers more."""
    rows = list(zip(edges[::2], edges[1::2], strict=True))
    return replace(
        guess,
        follow=[[edge.target for edge in row] for row in rows],
        counts=[[guess.counts[edge.read.state][edge.read.letter] for edge in row] for row in rows],
    )


def _whole(solution: list[float]) -> tuple[int, list[int]]:
    """A common denominator of the nearest simple fractions, and the numerators."""
    distinct = set(np.round(solution, 8).tolist())
    scale = math.lcm(*(Fraction(x).limit_denominator(10_000).denominator for x in distinct))
    return scale, [round(Fraction(x) * scale) for x in solution]
