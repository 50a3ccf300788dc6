"""An automaton as the flat arrays that the kernels read."""

from functools import cached_property, lru_cache

import numpy as np

from ...automata import graphs
from ...automata.boxball import Automaton, BoxBall, arrays
from ...automata.mealy import Mealy
from ...automata.recognition import box_balls_of_type
from ...automata.words import Cells

FOREVER = -1
#: Beyond this many entries, a table no longer fits the processor's caches.
ENTRIES = 1 << 20
#: A table with more letters is not compared with the box-ball carriers.
_MOST_RULE_LETTERS = 101


class Machine:
    """The tables of an automaton, and what it does on empty boxes."""

    def __init__(self, source: Automaton) -> None:
        self.source = source
        if isinstance(source, BoxBall):
            self.phi, self.psi = arrays(source)
        else:
            self.phi, self.psi = np.array(source.transition), np.array(source.output)
        self.states, self.letters = self.phi.shape
        #: The seconds of work that it has had. Better tables and circuits may cost as much.
        self.spent = 0.0

    @cached_property
    def rule(self) -> BoxBall | None:
        """The box-ball carrier with just these tables. It is found without minimizing them."""
        if isinstance(self.source, BoxBall):
            return self.source
        if self.letters > _MOST_RULE_LETTERS or self.psi[0, :2].any():
            return None
        for rule in box_balls_of_type(self.states, self.letters):
            if np.array_equal(arrays(rule), [self.phi, self.psi]):
                return rule
        return None

    @cached_property
    def extremes(self) -> list[int]:
        """Once these states have merged, all have. If a box fits in, loads keep their order."""
        rule = self.rule
        is_one_colour = rule is not None and rule.colours == 1
        if is_one_colour and self.states >= self.letters:
            return [0, self.states - 1]
        return list(range(self.states))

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
    def resets(self) -> bool:
        """Whether every state is in q0 after its tail."""
        return bool(self.tail[0] == 0 and (self.tail[1:] > 0).all())

    @cached_property
    def period(self) -> Cells:
        """For each state on a cycle that reads and writes zeros, its length; else 0."""
        silent = np.flatnonzero(self.tail == 0)
        following = np.searchsorted(silent, self.phi[silent, :1])
        period = np.zeros(self.states, np.int64)
        for cycle in graphs.closed_components(following.tolist()):
            period[silent[list(cycle)]] = len(cycle)
        return period


machine_of = lru_cache(maxsize=16)(Machine)
_last: tuple[Mealy, Machine] | None = None


def machine_for(automaton: Mealy) -> Machine:
    """:func:`machine_of`, but quicker for the last table. Hashing it may outlast a small job."""
    global _last
    if (last := _last) is None or last[0] is not automaton:
        _last = last = automaton, machine_of(automaton)
    return last[1]
