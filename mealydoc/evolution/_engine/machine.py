"""An automaton as the flat arrays that the kernels read."""

from __future__ import annotations

import itertools
import math
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from ... import graphs
from ...automaton import Mealy
from ...boxball import BoxBall, arrays, entries_of
from ...words import Cells
from .symbols import Packing

FOREVER = -1
#: Beyond this many entries, a table no longer fits the processor's caches.
ENTRIES = 1 << 20


class Lookup(NamedTuple):
    """The next states and the written symbols, at ``state * size + symbol``.

    Next states are times ``size`` too. After the automaton's own ``states`` come *unknown* ones:
    the first stands for any state, and each further one for fewer, which zeros empty sooner.
    """

    tables: tuple[Cells, Cells]
    states: int
    size: int
    packing: Packing


class Machine:
    """The tables of an automaton, and what it does on empty boxes."""

    def __init__(self, phi: Cells, psi: Cells, source: Mealy | BoxBall) -> None:
        self.phi, self.psi, self.source = phi, psi, source
        self.states, self.letters = phi.shape
        #: The seconds of work that it has had. Better tables and circuits may cost as much.
        self.spent = 0.0
        self._lookups: dict[int, Lookup] = {}

    @cached_property
    def rule(self) -> BoxBall | None:
        """The box-ball carrier with just these tables, if there is one."""
        if isinstance(self.source, BoxBall):
            return self.source
        n = self.letters - 1
        if not 1 <= n <= 100 or self.states == 1 or self.psi[0, :2].any():
            return None
        k = next(k for k in itertools.count(1) if math.comb(n + k, k) >= self.states)
        for rule in BoxBall(self.states - 1, box=n), BoxBall(k, colours=n):
            other = carrier(rule) if entries_of(rule) == self.phi.size else None
            if other and np.array_equal([other.phi, other.psi], [self.phi, self.psi]):
                return rule
        return None

    @cached_property
    def extremes(self) -> list[int]:
        """Once these states have merged, all have. If a box fits in, loads keep their order."""
        ordered = self.rule and self.rule.colours == 1 and self.states > self.rule.box
        return [0, self.states - 1] if ordered else list(range(self.states))

    def name(self, state: int) -> str:
        return self.source.state_names[state] if isinstance(self.source, Mealy) else f"q{state}"

    def lookup(self, packing: Packing) -> Lookup:
        if packing.group not in self._lookups:
            phi, psi = self._with_unknown_states()
            state, size = np.arange(len(phi))[:, None], packing.digits.shape[1]
            written = np.where(np.arange(size) < packing.single, 0, packing.single)
            for place, letter in enumerate(packing.digits):
                written = written + (letter >= 0) * psi[state, letter] * self.letters**place
                state = np.where(letter >= 0, phi[state, letter], state)
            tables = (state * size).astype(np.uint32).ravel(), written.astype(np.uint16).ravel()
            self._lookups[packing.group] = Lookup(tables, self.states, size, packing)
        return self._lookups[packing.group]

    def _with_unknown_states(self) -> tuple[Cells, Cells]:
        """An unknown state stands for all states up to some rank. Only q0 has the rank 0."""
        rank = np.unique(np.where(np.arange(self.states), self.tail, -2), return_inverse=True)[1]
        highest = np.zeros((rank.max() + 1, self.letters), np.int64)
        np.maximum.at(highest, rank, rank[self.phi])
        bound = np.maximum.accumulate(highest)[::-1]
        unknown = np.where(bound, self.states + rank.max() - bound, 0)
        return np.vstack([self.phi, unknown]), np.vstack([self.psi, 0 * unknown])

    @cached_property
    def tail(self) -> Cells:
        """For each state, the zeros it reads until it has nothing more to write, or FOREVER."""
        # The same for the first ``span`` zeros, which lead to ``later``. The span doubles.
        tail, later, span = np.sign(self.psi[:, 0]), self.phi[:, 0], 1
        while span < 2 * self.states:
            tail, later = np.where(tail[later], span + tail[later], tail), later[later]
            span *= 2
        return np.where(tail > self.states, FOREVER, tail)

    @cached_property
    def period(self) -> Cells:
        """For each state on a cycle that reads and writes zeros, its length; else 0."""
        silent = np.flatnonzero(self.tail == 0)
        following = np.searchsorted(silent, self.phi[silent, :1])
        period = np.zeros(self.states, np.int64)
        for cycle in graphs.closed_components(following.tolist()):
            period[silent[list(cycle)]] = len(cycle)
        return period


def tabled(automaton: Mealy) -> Machine:
    """The machine of an automaton. Hashing a large one takes longer than a small job."""
    global _last
    if (last := _last) is None or last[0] is not automaton:
        _last = last = automaton, _tabled(automaton, automaton.state_names)
    return last[1]


_last: tuple[Mealy, Machine] | None = None


@lru_cache(maxsize=8)
def _tabled(automaton: Mealy, _names: tuple[str, ...]) -> Machine:
    """The names are part of the key because errors quote them and equality ignores them."""
    return Machine(np.array(automaton.transition), np.array(automaton.output), automaton)


@lru_cache(maxsize=8)
def carrier(rule: BoxBall) -> Machine:
    return Machine(*arrays(rule), rule)
