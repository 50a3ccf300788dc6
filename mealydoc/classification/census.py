"""The census and the stream of candidates, from the orderly search."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import limits
from .._support import jit
from .._support.jobs.progress import Progress, reporting
from .._support.jobs.running import Pulse, run
from .._support.system import PathLike
from ..automata.mealy import Mealy
from ..automata.properties.local_interaction import from_vacuum
from ..errors import MealyError, checked_int
from . import orderly
from .census_row import Census
from .symmetry import candidates_by_symmetry, census_by_symmetry

#: Up to this many states the search of :mod:`.orderly` serves, and beyond it the kernel.
PLAIN_STATES = 5
#: Table entries left to one call of the kernel, which then returns within a second.
KERNEL_ENTRIES = 13


@dataclass(frozen=True)
class _Shard:
    """Some subtrees of the search. Checkpoints rely on how :func:`_shards` deals them out."""

    states: int
    prefixes: Sequence[orderly.Slots]


def census(
    states: int,
    letters: int = 2,
    *,
    checkpoint: PathLike | None = None,
    client: Any = None,
    progress: Progress = None,
    workers: int | None = None,
) -> Census:
    """Every count of Section 4 for one type, exactly, computed on each call.

    Parameters
    ----------
    states, letters
        The type. With other than two letters, states times letters may be at most 9. Then one
        automaton is tested for all its renamings, and there are no shards.
    checkpoint
        A folder that keeps finished shards, so that a stopped run resumes.
    client
        A ``dask.distributed.Client`` that runs the shards.
    progress
        True or False, or a function of (done, total). By default a terminal shows it.
    workers
        The number of threads; by default one for each core.

    Returns
    -------
    Census

    Raises
    ------
    LimitError
        If the type is past the :doc:`limits </reference/limits>`.

    Notes
    -----
    An orderly search visits each transitive, particle-preserving automaton once for each of
    its states of least weight, up to symmetry. A bijective automaton is a disjoint union of
    transitive ones, so the exponential formula gives the columns ``transitive`` and
    ``particle_preserving``.

    Examples
    --------
    >>> counts = md.census(4)
    >>> counts.bijective, counts.minimal, counts.classes, counts.candidates
    (40320, 1152, 48, 14)
    """
    if checked_int(letters, "the number of letters", 1) != 2:
        if checkpoint is not None or client is not None:
            raise MealyError("checkpoints and clusters serve the census over two letters only")
        with reporting(progress, "census") as report:
            return census_by_symmetry(states, letters, report)
    m = _size(states)
    shards = [shard for size in range(1, m + 1) for shard in _shards(size)]
    results = run(
        {"task": "census", "states": m},
        _tally,
        shards,
        checkpoint=checkpoint,
        client=client,
        progress=progress,
        workers=workers,
    )
    tallies = {size: np.zeros((3, size + 1), object) for size in range(1, m + 1)}
    for shard, result in zip(shards, results, strict=True):
        tallies[shard.states] += np.array(result, object)

    def labelled(size: int, row: int) -> int:
        rooted = enumerate(tallies[size][row])
        return sum(math.factorial(size) // roots * count for roots, count in rooted if roots)

    both = [0, *(labelled(size, orderly.ALL) for size in range(1, m + 1))]
    bijective = [math.factorial(2 * size) for size in range(m + 1)]
    minimal = labelled(m, orderly.MINIMAL)
    return Census(
        states=m,
        letters=2,
        total=(2 * m) ** (2 * m),
        bijective=bijective[m],
        transitive=_connected(bijective),
        particle_preserving=_unions(both),
        transitive_and_preserving=both[m],
        minimal=minimal,
        classes=minimal // math.factorial(m),  # A minimal automaton has no symmetry.
        candidates=labelled(m, orderly.CANDIDATES) // math.factorial(m),
        single_vacuum=tallies[m][orderly.CANDIDATES, 1],
    )


def candidates(states: int, letters: int = 2) -> Iterator[Mealy]:
    """The candidates of a type, one for each class. For two letters they come lazily.

    A candidate is bijective, transitive, particle-preserving, minimal and locally interacting.
    Each comes with the smallest code in which q0 is a vacuum state. The order is fixed,
    but is not that of the codes.

    Parameters
    ----------
    states
        The number of states.
    letters
        The number of letters.

    Returns
    -------
    iterator of Mealy

    Raises
    ------
    LimitError
        If the type is past the limits of :func:`census`.

    Examples
    --------
    >>> sorted(map(md.known_name, md.candidates(3)))
    ['BBS-C(2)', 'BBS-S(2)', 'BBS-V(2)']
    """
    if checked_int(letters, "the number of letters", 1) != 2:
        return iter(candidates_by_symmetry(states, letters))
    rooted = map(orderly.automaton_of, _rooted_candidates(_size(states)))
    return filter(_has_best_root, rooted)


def _size(states: int) -> int:
    """The number of states of a search that is about to begin."""
    m = checked_int(states, "the number of states", 1, limits.CENSUS_STATES)
    if m > PLAIN_STATES:
        from ._orderly_kernel import search

        jit.warn_without(seconds := 10.0 ** (m - 6))
        jit.expect(seconds, search)
    return m


def _prefixes(m: int) -> Iterator[orderly.Slots]:
    return orderly.tables(m, max(2 * m - KERNEL_ENTRIES, 0))


def _shards(m: int) -> list[_Shard]:
    """Subtrees are dealt out in turn, which evens out their very different sizes."""
    prefixes = list(_prefixes(m))
    count = min(len(prefixes), 4 ** max(m - 6, 0))
    return [_Shard(m, prefixes[first::count]) for first in range(count)]


def _tally(shard: _Shard, pulse: Pulse) -> orderly.Tally:
    m = shard.states
    if m <= PLAIN_STATES:
        return orderly.search(m)[0]
    from ._orderly_kernel import search

    tally, nowhere = np.zeros((3, m + 1), np.int64), np.empty((0, 2 * m), np.uint8)
    for prefix in shard.prefixes:
        pulse()
        search(m, np.array(prefix, np.int64), tally, nowhere)
    result: orderly.Tally = tally.tolist()
    return result


def _rooted_candidates(m: int) -> Iterator[Sequence[int]]:
    if m <= PLAIN_STATES:
        yield from orderly.search(m)[1]
        return
    from ._orderly_kernel import search

    tally, found = np.zeros((3, m + 1), np.int64), np.empty((1024, 2 * m), np.uint8)
    for prefix in _prefixes(m):
        while (count := search(m, np.array(prefix, np.int64), tally, found)) > len(found):
            found = np.empty((2 * count, 2 * m), np.uint8)
        yield from (row.tolist() for row in found[:count])


def _has_best_root(automaton: Mealy) -> bool:
    """Whether no other vacuum state, taken as q0, gives a smaller code."""
    return not automaton.transition[0][0] or from_vacuum(automaton) == automaton


def _with_first_state(parts: Sequence[int], wholes: Sequence[int], m: int, sizes: range) -> int:
    """Count the automata with m states by the size of the component that holds state 0."""
    return sum(math.comb(m - 1, size - 1) * parts[size] * wholes[m - size] for size in sizes)


def _unions(connected: Sequence[int]) -> int:
    wholes = [1]
    for m in range(1, len(connected)):
        wholes.append(_with_first_state(connected, wholes, m, range(1, m + 1)))
    return wholes[-1]


def _connected(wholes: Sequence[int]) -> int:
    parts = [0]
    for m in range(1, len(wholes)):
        parts.append(wholes[m] - _with_first_state(parts, wholes, m, range(1, m)))
    return parts[-1]
