"""Back in time. The inverse of a bijective automaton undoes a step, reading from the right."""

from collections.abc import Callable

import numpy as np

from ..automata import words
from ..automata.boxball import Automaton, BoxBall, reflection
from ..automata.mealy import Mealy, act
from ..automata.minimization import reachable_part
from ..automata.properties.minimal_transitive_bijective import bijectivity, inverse
from ..automata.words import Cells
from ..errors import EvolutionError, MealyError
from ._engine.machine import machine_for

#: Some steps forward, on the same ring or on the half-line.
Forward = Callable[[Automaton, Cells, int], Cells]


def go_back(
    automaton: Automaton, cells: Cells, steps: int, periodic: bool, forward: Forward
) -> Cells:
    """The word that ``steps`` steps turn into ``cells``, which on a ring may be a batch."""
    backward, period = automaton, 1
    rename = np.arange(len(automaton.letters), dtype=cells.dtype)
    if isinstance(automaton, BoxBall):
        rename = rename[reflection(automaton)]
    elif not (verdict := bijectivity(automaton)):
        raise MealyError(f"negative steps need a bijective automaton, but {verdict.reason}")
    else:
        automaton = automaton if periodic else reachable_part(automaton)
        backward = inverse(automaton)
        if not periodic and not (period := _vacuum_period(automaton)):
            return _by_trial(backward, cells, steps)
    if periodic:
        try:
            return rename[forward(backward, rename[cells[..., ::-1]], steps)[..., ::-1]]
        except EvolutionError as error:
            raise error.within("going back, ") from None

    # In the mirror the last ball never retreats, so one look after many steps is enough.
    mirror = rename[np.pad(cells, (0, -len(cells) % period))[::-1]]
    end, time, stride = len(mirror), 0, 256
    while time < steps:
        stride = min(stride, steps - time)
        try:
            result = forward(backward, mirror, stride)
        except EvolutionError:
            result = None
        if result is not None and len(result) <= end:
            mirror, time, stride = result, time + stride, 4 * stride
        elif stride == 1:
            raise _leaving(time + 1)
        else:
            steps, stride = time + stride, stride // 2
    return words.trimmed(rename[np.pad(mirror, (0, end - len(mirror)))[::-1]])


def _vacuum_period(automaton: Mealy) -> int:
    """The period of the vacuum, if the position alone tells the state behind a word; else 0."""
    periods = machine_for(automaton).period
    period, phase = int(periods[0]), {0: 0}
    if not period or np.count_nonzero(periods) != period:
        return 0
    for source, _, _, target in automaton.edges():  # The states are numbered breadth first.
        if phase.setdefault(target, (phase[source] + 1) % period) != (phase[source] + 1) % period:
            return 0
    return period


def _by_trial(backward: Mealy, cells: Cells, steps: int) -> Cells:
    """Try every state in which the carrier may have left the word."""
    ends = np.flatnonzero(machine_for(backward).period).tolist()
    letters = cells.tolist()
    for time in range(1, steps + 1):
        runs = (act(backward, state, reversed(letters)) for state in ends)
        found = {tuple(written) for state, written in runs if state == 0}
        if len(found) > 1:
            raise EvolutionError(f"going back, step {time} is ambiguous: several words lead there")
        if not found:
            raise _leaving(time)
        letters = words.drop_trailing_zeros(list(found.pop())[::-1])
    return np.array(letters, cells.dtype)


def _leaving(time: int) -> EvolutionError:
    return EvolutionError(
        f"going back, step {time} has no result: a ball would leave the half-line on the left; "
        "put zeros in front of the word, or use a ring"
    )
