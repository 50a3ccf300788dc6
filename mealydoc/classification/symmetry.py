"""The census over any alphabet, which tests one automaton from each orbit of the renamings.

No property of Section 3 changes when states, or letters other than 0, are renamed.
"""

import itertools
import math
from collections import Counter
from collections.abc import Iterator

import numpy as np

from .._support.jobs.progress import Report
from ..automata.isomorphism import relabel
from ..automata.mealy import Mealy
from ..automata.properties.local_interaction import (
    final_state_sets,
    from_vacuum,
    is_locally_interacting,
)
from ..automata.properties.minimal_transitive_bijective import is_minimal, is_transitive
from ..automata.properties.particle_preservation import is_particle_preserving
from .census_row import Census
from .enumeration import small_type


def orbits(m: int, n: int) -> Iterator[tuple[Mealy, int, int]]:
    """Bijective automata, one from each orbit, with its size and the number of orbits."""
    tables = np.zeros((1, 0), np.uint8)  # Entry n q + s holds n phi + psi.
    for size in range(m * n):
        tables = np.concatenate([np.insert(tables, at, size, axis=1) for at in range(size + 1)])
    digits = (m * n) ** np.arange(m * n)
    keys, fixed = tables @ digits, np.zeros(len(tables), np.int64)
    for states in itertools.permutations(range(m)):
        for letters in itertools.permutations(range(1, n)):
            renamed = np.add.outer(n * np.array(states), (0, *letters)).ravel()
            images = renamed.astype(np.uint8)[tables] @ digits[renamed]
            fixed[keys == images] += 1
            least = keys <= images
            tables, keys, fixed = tables[least], keys[least], fixed[least]
    phi, psi = (part.reshape(-1, m, n).tolist() for part in np.divmod(tables, n))
    sizes = (math.factorial(m) * math.factorial(n - 1) // fixed).tolist()
    return zip(map(Mealy, phi, psi), sizes, itertools.repeat(len(sizes)))


def census_by_symmetry(states: int, letters: int, report: Report) -> Census:
    """The counts that :func:`classify` finds."""
    m, n = small_type(states, letters)
    count = Counter(transitive=0, particle_preserving=0, transitive_and_preserving=0, minimal=0)
    for done, (automaton, size, total) in enumerate(orbits(m, n), 1):
        transitive, preserving = is_transitive(automaton), is_particle_preserving(automaton)
        count["bijective"] += size
        if transitive:
            count["transitive"] += size
        if preserving:
            count["particle_preserving"] += size
        if transitive and preserving:
            for column in _later_columns(automaton):
                count[column] += size
        if done % 500 == 0 or done == total:
            report(done, total)
    count["classes"] = count["minimal"]
    for column in "classes", "candidates", "single_vacuum":
        count[column] //= math.factorial(m)  # A minimal automaton has no symmetry.
    return Census(m, n, (m * n) ** (m * n), **count)


def _later_columns(automaton: Mealy) -> Iterator[str]:
    """The further columns that count a transitive, particle-preserving automaton."""
    yield "transitive_and_preserving"
    if not is_minimal(automaton):
        return
    yield "minimal"
    if not is_locally_interacting(automaton):
        return
    yield "candidates"
    if len(final_state_sets(automaton)[0]) == 1:
        yield "single_vacuum"


def candidates_by_symmetry(states: int, letters: int) -> list[Mealy]:
    """The candidates in the order of their codes, each starting in a final state."""
    m, n = small_type(states, letters)
    found = set()
    tests = is_transitive, is_locally_interacting, is_particle_preserving, is_minimal
    for automaton, _, _ in orbits(m, n):
        if all(test(automaton) for test in tests):
            for order in itertools.permutations(range(1, n)):
                found.add(from_vacuum(relabel(automaton, range(m), (0, *order))).code)
    return [Mealy.from_code(*code) for code in sorted(found)]
